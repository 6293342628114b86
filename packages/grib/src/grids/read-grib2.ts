/**
 * Reads section 3 of GRIB 2 (WMO FM 92, grid definition templates 3.x). Angles are in millionths of a degree.
 * @module
 */
import { count } from "@qubeflow/errors";
import { DEFAULT_EARTH_RADIUS, type Grid, type Scanning } from "@qubeflow/fields";
import { damaged } from "../errors.ts";
import { ieeeFloat, scaledValue, signed, unsigned } from "../messages/section.ts";
import { gridOfCorners } from "./corners.ts";
import {
  BIPOLAR,
  GRIB1_SPHERE,
  gridOf,
  IAU_1965,
  SOUTH_POLE,
  scanningOf,
  spectralGrid,
  unsupportedGrid,
  WINDS_FOLLOW_GRID,
} from "./flags.ts";

const MISSING = 0xffffffff;
const DX_GIVEN = 0x20;
const DY_GIVEN = 0x10;
const STAGGERED = 0x0e;

/** Code table 3.2: the equatorial and the polar radius of the shapes that need no further numbers. */
export const EARTH_SHAPES: ReadonlyMap<number, readonly [number, number]> = new Map([
  [0, GRIB1_SPHERE],
  [2, IAU_1965],
  [5, [6_378_137, 6_356_752.314245]],
  [4, [6_378_137, 6_356_752.31414]],
  [6, [DEFAULT_EARTH_RADIUS, DEFAULT_EARTH_RADIUS]],
  [8, [6_371_200, 6_371_200]],
  [9, [6_377_563.396, 6_356_256.909]],
]);

const angle = (section: Uint8Array, octet: number): number => signed(section, octet, 4) / 1e6;

function readEarth(section: Uint8Array): readonly [number, number] {
  const shape = unsigned(section, 15);
  const known = EARTH_SHAPES.get(shape);
  if (known) return known;
  if (shape !== 1 && shape !== 3 && shape !== 7) throw unsupportedGrid(`a projection of the earth of shape ${shape}`);
  const [major, minor] = (shape === 1 ? [16, 16] : [21, 26]).map((octet) => {
    const radius = scaledValue(section, octet);
    if (radius === undefined) throw damaged(`its earth of shape ${shape} has no radius`);
    // Shape 3 counts kilometres and the others metres, but producers mix them up, and no earth is in between.
    return radius < 10_000 ? radius * 1000 : radius;
  });
  return [major, minor];
}

function readScanning(section: Uint8Array, octet: number): Scanning {
  const mode = unsigned(section, octet);
  if (mode & STAGGERED) throw unsupportedGrid(`a staggered grid (scanning mode ${mode})`);
  return scanningOf(mode);
}

function readCounts(section: Uint8Array, first: number, rows: number): number[] {
  const size = unsigned(section, 11);
  if (size === 0 || size > 4 || first - 1 + rows * size > section.length) {
    throw damaged(`its reduced grid has no list of the points in each of its ${count(rows, "row")}`);
  }
  return Array.from({ length: rows }, (_, row) => unsigned(section, first + row * size, size));
}

/** Templates 3.0, 3.1, 3.40 and 3.41. */
function readRows(section: Uint8Array, template: number): Grid {
  const [nx, ny, basicAngle, parts] = [31, 35, 39, 43].map((octet) => unsigned(section, octet, 4));
  if (ny === MISSING) throw unsupportedGrid("a grid whose columns differ in length");
  const [gaussian, rotated] = [template >= 40, template % 2 === 1];
  const given = (value: number): number | undefined => (value === 0 || value === MISSING ? undefined : value);
  const degrees = (coded: number): number => (coded * (given(basicAngle) ?? 1)) / (given(parts) ?? 1e6);
  const flags = unsigned(section, 55);
  const increment = (octet: number, flag: number): number | undefined => {
    const coded = given(unsigned(section, octet, 4));
    return flags & flag && coded !== undefined ? degrees(coded) : undefined;
  };
  const corners = {
    nx: nx === MISSING ? undefined : nx,
    ny,
    counts: nx === MISSING ? readCounts(section, rotated ? 85 : 73, ny) : undefined,
    firstLatitude: degrees(signed(section, 47, 4)),
    firstLongitude: degrees(signed(section, 51, 4)),
    lastLatitude: degrees(signed(section, 56, 4)),
    lastLongitude: degrees(signed(section, 60, 4)),
    dx: increment(64, DX_GIVEN),
    dy: gaussian ? undefined : increment(68, DY_GIVEN),
    gaussianNumber: gaussian ? unsigned(section, 68, 4) : undefined,
    scanning: readScanning(section, 72),
    windsFollowGrid: (flags & WINDS_FOLLOW_GRID) !== 0,
    rotation: rotated
      ? { southPoleLatitude: angle(section, 73), southPoleLongitude: angle(section, 77), angle: ieeeFloat(section, 81) }
      : undefined,
  };
  return gridOfCorners(corners, unsigned(section, 7, 4));
}

/** By template, the octets of the component flags, of the grid lengths and of the scanning mode. */
const PROJECTED_OCTETS: Record<number, readonly [number, number, number]> = {
  10: [47, 65, 60],
  20: [47, 56, 65],
  30: [47, 56, 65],
  140: [55, 56, 64],
};

function readProjected(section: Uint8Array, template: number): Grid {
  const [flagsAt, spacingAt, scanningAt] = PROJECTED_OCTETS[template];
  const common = {
    nx: unsigned(section, 31, 4),
    ny: unsigned(section, 35, 4),
    dx: unsigned(section, spacingAt, 4) / 1000,
    dy: unsigned(section, spacingAt + 4, 4) / 1000,
    firstLatitude: angle(section, 39),
    firstLongitude: angle(section, 43),
    earth: readEarth(section),
    scanning: readScanning(section, scanningAt),
    windsFollowGrid: (unsigned(section, flagsAt) & WINDS_FOLLOW_GRID) !== 0,
  };
  if (template === 140) {
    const [centralLatitude, centralLongitude] = [angle(section, 47), angle(section, 51)];
    return gridOf({ kind: "lambert_azimuthal_equal_area", ...common, centralLatitude, centralLongitude });
  }
  const trueScaleLatitude = angle(section, 48);
  if (template === 10) {
    if (![0, MISSING].includes(unsigned(section, 61, 4))) throw unsupportedGrid("a Mercator grid that is turned");
    return gridOf({ kind: "mercator", ...common, trueScaleLatitude });
  }
  const centre = unsigned(section, 64);
  if (centre & BIPOLAR) throw unsupportedGrid("a bipolar projection");
  const centralLongitude = angle(section, 52);
  if (template === 30) {
    const standardParallels = [angle(section, 66), angle(section, 70)] as const;
    return gridOf({ kind: "lambert", ...common, centralLongitude, standardParallels });
  }
  const pole = centre & SOUTH_POLE || trueScaleLatitude < 0 ? "south" : "north";
  return gridOf({ kind: "polar_stereographic", ...common, pole, centralLongitude, trueScaleLatitude });
}

function readUnstructured(section: Uint8Array): Grid {
  const octets = Array.from({ length: 16 }, (_, at) => unsigned(section, 20 + at));
  return gridOf({
    kind: "unstructured_grid",
    size: unsigned(section, 7, 4),
    number: unsigned(section, 16, 3),
    reference: unsigned(section, 19),
    ...(octets.some((octet) => octet !== 0) && { uuid: Buffer.from(octets).toString("hex") }),
  });
}

function readTemplate(section: Uint8Array): Grid {
  const template = unsigned(section, 13, 2);
  if ([0, 1, 40, 41].includes(template)) return readRows(section, template);
  if (template in PROJECTED_OCTETS) return readProjected(section, template);
  if (template === 101) return readUnstructured(section);
  if (template !== 50) throw unsupportedGrid(`a grid of template 3.${template}`);
  return spectralGrid([15, 19, 23].map((octet) => unsigned(section, octet, 4)));
}

/** The grid of a whole section 3. Nothing is allocated for its points. */
export function readGrib2Grid(section: Uint8Array): Grid {
  const grid = readTemplate(section);
  const points = unsigned(section, 7, 4);
  if (grid.size !== points) throw damaged(`it claims ${count(points, "point")} for the grid ${grid}`);
  return grid;
}
