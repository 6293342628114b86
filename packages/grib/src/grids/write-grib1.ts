/**
 * Writes the grid description section of GRIB 1, which rounds angles to thousandths of a degree.
 * @module
 */
import { DEFAULT_EARTH_RADIUS, type Grid, type ProjectedDefinition, type RowDefinition } from "@qubeflow/fields";
import { needsEdition2, SectionWriter } from "../encode/section-writer.ts";
import { cornersOf, lastPointOf } from "./corners.ts";
import { GRIB1_SPHERE, IAU_1965, SOUTH_POLE, scanningMode, WINDS_FOLLOW_GRID } from "./flags.ts";
import { readGrib1Grid } from "./read-grib1.ts";

/** What follows the first six octets: the description of the grid, and then the lengths of its rows. */
interface Description {
  readonly type: number;
  readonly body: SectionWriter;
  readonly counts?: readonly number[] | undefined;
}

function angles(body: SectionWriter, ...degrees: number[]): SectionWriter {
  for (const angle of degrees) body.signed(Math.round(angle * 1000), 3);
  return body;
}

function sizes(nx: number | undefined, ny: number): SectionWriter {
  if (Math.max(nx ?? 0, ny) >= 0xffff) throw needsEdition2("rows or columns of more than 65,534 points");
  return new SectionWriter().unsigned(nx, 2).unsigned(ny, 2);
}

/** An increment that would have to be rounded is left out, so that readers go by the corners. */
function increment(degrees: number | undefined): number | undefined {
  const coded = Math.round((degrees ?? 0) * 1000);
  return degrees !== undefined && coded < 0xffff && Math.abs(coded - degrees * 1000) < 1e-6 ? coded : undefined;
}

function describeRows(definition: RowDefinition): Description {
  const corners = cornersOf(definition, 1000);
  const { nx, ny, counts, gaussianNumber, rotation } = corners;
  const [dx, dy] = [increment(corners.dx), gaussianNumber ?? increment(corners.dy)];
  const given = dx !== undefined && dy !== undefined;
  const body = angles(sizes(nx, ny), corners.firstLatitude, corners.firstLongitude);
  body.unsigned((given ? 0x80 : 0) | (corners.windsFollowGrid ? WINDS_FOLLOW_GRID : 0));
  angles(body, corners.lastLatitude, corners.lastLongitude).unsigned(given ? dx : undefined, 2);
  body
    .unsigned(given || counts || gaussianNumber ? dy : undefined, 2)
    .unsigned(scanningMode(corners.scanning))
    .zeros(4);
  if (rotation) angles(body, rotation.southPoleLatitude, rotation.southPoleLongitude).ibmFloat(rotation.angle ?? 0);
  return { type: (gaussianNumber ? 4 : 0) + (rotation ? 10 : 0), body, counts };
}

function describeProjected(grid: Grid, definition: ProjectedDefinition): Description {
  const { nx, ny, dx, dy, earth = [DEFAULT_EARTH_RADIUS, DEFAULT_EARTH_RADIUS] } = definition;
  if (definition.kind === "lambert_azimuthal_equal_area") throw needsEdition2("an equal-area grid");
  const oblate = String(earth) === String(IAU_1965);
  if (!oblate && String(earth) !== String(GRIB1_SPHERE)) throw needsEdition2(`an earth of radius ${earth[0]} m`);
  const body = angles(sizes(nx, ny), definition.firstLatitude, definition.firstLongitude);
  body.unsigned(0x80 | (oblate ? 0x40 : 0) | (definition.windsFollowGrid ? WINDS_FOLLOW_GRID : 0));
  const spacing = (): SectionWriter => body.signed(dx, 3, "the grid length").signed(dy, 3, "the grid length");
  const mode = scanningMode(grid.scanning);

  if (definition.kind === "mercator") {
    angles(body, ...lastPointOf(grid), definition.trueScaleLatitude).octets(0, mode);
    return { type: 1, body: spacing().zeros(8) };
  }
  angles(body, definition.centralLongitude);
  if (definition.kind === "lambert") {
    const [first, second] = definition.standardParallels;
    spacing().octets(first + second < 0 ? SOUTH_POLE : 0, mode);
    return { type: 3, body: angles(body, first, second, -90, 0).zeros(2) };
  }
  if (Math.abs(definition.trueScaleLatitude) !== 60) throw needsEdition2("a polar grid that is not true at 60 degrees");
  return {
    type: 5,
    body: spacing()
      .octets(definition.pole === "south" ? SOUTH_POLE : 0, mode)
      .zeros(4),
  };
}

function describe(grid: Grid, complexPacking: boolean): Description {
  const { definition } = grid;
  if (grid.scanning.alternating) throw needsEdition2("rows that alternate in direction");
  if (definition.kind === "points" || definition.kind === "unstructured_grid")
    throw needsEdition2("unstructured grids");
  if (definition.kind !== "sh")
    return "dx" in definition ? describeProjected(grid, definition) : describeRows(definition);
  const body = new SectionWriter();
  for (let repeat = 0; repeat < 3; repeat++) body.unsigned(definition.truncation, 2);
  // Associated Legendre functions, and how their coefficients are packed.
  return { type: 50, body: body.octets(1, complexPacking ? 2 : 1).zeros(18) };
}

/** The inverse of `readGrib1Grid`. */
export function writeGrib1Grid(
  grid: Grid,
  verticalCoordinates: readonly number[] = [],
  complexPacking = true,
): Uint8Array {
  const { type, body, counts } = describe(grid, complexPacking);
  const description = body.body();
  const section = new SectionWriter().unsigned(verticalCoordinates.length, 1, "vertical coordinates numbering");
  section.octets(counts || verticalCoordinates.length > 0 ? description.length + 7 : 255, type).bytes(description);
  for (const coordinate of verticalCoordinates) section.ibmFloat(coordinate);
  for (const points of counts ?? []) section.unsigned(points, 2, "a row of length");
  const bytes = section.finish();
  if (counts && readGrib1Grid(bytes, { valueCount: grid.size }).size !== grid.size) {
    throw needsEdition2("bounds fine enough to keep the points of this sub-area");
  }
  return bytes;
}
