/**
 * Writes section 3 of GRIB 2, which rounds angles to millionths of a degree.
 * @module
 */
import {
  DEFAULT_EARTH_RADIUS,
  eastOfGreenwich,
  type Grid,
  type ProjectedDefinition,
  type RowDefinition,
} from "@qubeflow/fields";
import { cannotEncode, SectionWriter } from "../encode/section-writer.ts";
import { cornersOf, lastPointOf } from "./corners.ts";
import { SOUTH_POLE, scanningMode, WINDS_FOLLOW_GRID } from "./flags.ts";
import { EARTH_SHAPES, readGrib2Grid } from "./read-grib2.ts";

const millionths = (degrees: number): number => Math.round(degrees * 1e6);
/** GRIB 2 has no negative longitudes. */
const meridian = (degrees: number): number => millionths(degrees === 360 ? 360 : eastOfGreenwich(degrees));

function begin(grid: Grid, template: number, countSize = 0, countMeaning = 0): SectionWriter {
  const section = new SectionWriter(3).octets(0).unsigned(grid.size, 4);
  return section.octets(countSize, countMeaning).unsigned(template, 2);
}

function position(section: SectionWriter, latitude: number, longitude: number): SectionWriter {
  return section.signed(millionths(latitude), 4).unsigned(meridian(longitude), 4);
}

function earth(section: SectionWriter, radii: readonly number[] = [DEFAULT_EARTH_RADIUS, DEFAULT_EARTH_RADIUS]): void {
  const [major, minor] = radii;
  const [known] = [...EARTH_SHAPES].find(([, [a, b]]) => a === major && b === minor) ?? [];
  const shape = known ?? (major === minor ? 1 : 7);
  section.unsigned(shape).scaled(shape === 1 ? major : undefined);
  section.scaled(shape === 7 ? major : undefined).scaled(shape === 7 ? minor : undefined);
}

function writeRows(grid: Grid, definition: RowDefinition): SectionWriter {
  const corners = cornersOf(definition, 1e6);
  const { nx, ny, dx, dy, counts, gaussianNumber, rotation } = corners;
  const countSize = counts ? (counts.some((points) => points > 0xffff) ? 4 : 2) : 0;
  // Code table 3.11: the counts are of whole circles, or of the points between the bounds.
  const countMeaning = counts ? (definition.kind === "reduced_ll" && !grid.isPeriodic ? 2 : 1) : 0;
  const section = begin(grid, (gaussianNumber ? 40 : 0) + (rotation ? 1 : 0), countSize, countMeaning);
  earth(section);
  section.unsigned(nx, 4).unsigned(ny, 4).unsigned(0, 4).unsigned(undefined, 4);
  position(section, corners.firstLatitude, corners.firstLongitude);
  const dyGiven = dy !== undefined || (gaussianNumber !== undefined && dx !== undefined);
  section.unsigned((dx ? 0x20 : 0) | (dyGiven ? 0x10 : 0) | (corners.windsFollowGrid ? WINDS_FOLLOW_GRID : 0));
  position(section, corners.lastLatitude, corners.lastLongitude).unsigned(dx && millionths(dx), 4);
  section.unsigned(gaussianNumber ?? (dy && millionths(dy)), 4).unsigned(scanningMode(corners.scanning));
  if (rotation)
    position(section, rotation.southPoleLatitude, rotation.southPoleLongitude).ieeeFloat(rotation.angle ?? 0);
  for (const points of counts ?? []) section.unsigned(points, countSize);
  return section;
}

const PROJECTED_TEMPLATES = { mercator: 10, polar_stereographic: 20, lambert: 30, lambert_azimuthal_equal_area: 140 };

function writeProjected(grid: Grid, definition: ProjectedDefinition): SectionWriter {
  const section = begin(grid, PROJECTED_TEMPLATES[definition.kind]);
  earth(section, definition.earth);
  section.unsigned(definition.nx, 4).unsigned(definition.ny, 4);
  position(section, definition.firstLatitude, definition.firstLongitude);
  const flags = 0x30 | (definition.windsFollowGrid ? WINDS_FOLLOW_GRID : 0);
  const mode = scanningMode(grid.scanning);
  const spacing = (): SectionWriter => {
    for (const metres of [definition.dx, definition.dy]) {
      section.unsigned(Math.round(metres * 1000), 4, "the grid length in millimetres");
    }
    return section;
  };

  switch (definition.kind) {
    case "mercator":
      section.unsigned(flags).signed(millionths(definition.trueScaleLatitude), 4);
      position(section, ...lastPointOf(grid))
        .unsigned(mode)
        .unsigned(0, 4);
      return spacing();
    case "polar_stereographic":
      position(section.unsigned(flags), definition.trueScaleLatitude, definition.centralLongitude);
      return spacing().octets(definition.pole === "south" ? SOUTH_POLE : 0, mode);
    case "lambert": {
      const [first, second] = definition.standardParallels;
      position(section.unsigned(flags), first, definition.centralLongitude);
      spacing().octets(first + second < 0 ? SOUTH_POLE : 0, mode);
      return position(section.signed(millionths(first), 4).signed(millionths(second), 4), -90, 0);
    }
    case "lambert_azimuthal_equal_area":
      position(section, definition.centralLatitude, definition.centralLongitude).unsigned(flags);
      return spacing().unsigned(mode);
  }
}

function writeTemplate(grid: Grid): SectionWriter {
  const { definition } = grid;
  if (definition.kind === "sh") {
    const section = begin(grid, 50);
    for (let repeat = 0; repeat < 3; repeat++) section.unsigned(definition.truncation, 4);
    return section.octets(1, 1);
  }
  if (definition.kind === "points" || definition.kind === "unstructured_grid") {
    // A message cannot hold positions. A digest of them at least tells one set of points from another.
    const named = definition.kind === "points" ? { uuid: grid.id.slice(-32) } : definition;
    const {
      number = 0,
      reference = 0,
      uuid = "0".repeat(32),
    }: { number?: number; reference?: number; uuid?: string } = named;
    return begin(grid, 101).octets(6).unsigned(number, 3).octets(reference).bytes(Buffer.from(uuid, "hex"));
  }
  return "dx" in definition ? writeProjected(grid, definition) : writeRows(grid, definition);
}

const written = new WeakMap<Grid, Uint8Array>();

/** The inverse of `readGrib2Grid`. The bytes are shared between calls. */
export function writeGrib2Grid(grid: Grid): Uint8Array {
  let section = written.get(grid);
  if (section) return section;
  section = writeTemplate(grid).finish();
  try {
    readGrib2Grid(section);
  } catch {
    throw cannotEncode(`With angles rounded to millionths of a degree, the grid ${grid} would not be read back.`);
  }
  written.set(grid, section);
  return section;
}
