/**
 * Between grids of rows and the way both editions describe them: by a first and a last point, with rounded angles.
 * @module
 */
import {
  circleCounts,
  eastOfGreenwich,
  type Grid,
  gaussianLatitude,
  nearestGaussianRow,
  type Rotation,
  type RowDefinition,
  type Scanning,
} from "@qubeflow/fields";
import { damaged } from "../errors.ts";
import { gridOf } from "./flags.ts";

/** Angles in degrees. */
export interface Corners {
  /** Undefined where rows differ in length. */
  readonly nx: number | undefined;
  readonly ny: number;
  /** In the order of the message. */
  readonly counts?: readonly number[] | undefined;
  readonly gaussianNumber?: number | undefined;
  readonly firstLatitude: number;
  readonly firstLongitude: number;
  readonly lastLatitude: number;
  readonly lastLongitude: number;
  readonly dx?: number | undefined;
  readonly dy?: number | undefined;
  readonly scanning: Scanning;
  readonly windsFollowGrid?: boolean | undefined;
  readonly rotation?: Rotation | undefined;
}

/** The precision of GRIB 1, which files converted from it keep. */
const MILLIDEGREE = 1.001e-3;

const tidy = (degrees: number): number => Number(degrees.toFixed(10));
const longest = (counts: readonly number[]): number => counts.reduce((most, points) => Math.max(most, points), 1);

function longitudeBounds({ nx, dx, firstLongitude, lastLongitude, scanning }: Corners): { west: number; east: number } {
  const [from, to] = scanning.westwards ? [lastLongitude, firstLongitude] : [firstLongitude, lastLongitude];
  let width = to >= from ? to - from : eastOfGreenwich(to - from);
  if (nx === 1) width = 0;
  else if (nx !== undefined) {
    const byIncrement = dx === undefined ? 0 : dx * (nx - 1);
    // Alternating rows may end where they began. Otherwise a row that does so has gone round the globe.
    if (width === 0) width = scanning.alternating && byIncrement > 0 ? byIncrement : 360;
    else if (Math.abs(width + 360 - byIncrement) < 1) width += 360;
    if (Math.abs(width + 360 / nx - 360) < Math.min(MILLIDEGREE, 45 / nx)) width = 360 - 360 / nx;
  }
  const start = scanning.westwards ? firstLongitude - width : firstLongitude;
  const west = start >= 180 && start + width >= 360 ? start - 360 : start;
  return { west: tidy(west), east: tidy(west + width) };
}

function latitudeBounds({ ny, dy, firstLatitude, lastLatitude, scanning }: Corners): [first: number, last: number] {
  if (ny === 1) return [firstLatitude, firstLatitude];
  if (firstLatitude !== lastLatitude || dy === undefined) return [firstLatitude, lastLatitude];
  return [firstLatitude, tidy(firstLatitude + (scanning.northwards ? dy : -dy) * (ny - 1))];
}

type ReducedGaussian = Extract<RowDefinition, { kind: "reduced_gg" }>;

/** Producers cut sub-areas by different rules, and only the number of values shows which was used. */
function reducedGaussian(whole: ReducedGaussian, west: number, east: number, valueCount: number | undefined): Grid {
  const circles = circleCounts(whole);
  const spacing = 360 / longest(circles);
  // Some global octahedral grids give the last longitude of the classic grid, which is a little short.
  const slack = circles.length === 2 * whole.n ? spacing : 0;
  const goesRound = (shortfall: number): boolean => west === 0 && east > 360 - spacing - shortfall - MILLIDEGREE;
  const widened = (margin: number): ReducedGaussian => ({ ...whole, west: west - margin, east: east + margin });
  const usual = gridOf(goesRound(slack) ? whole : widened(0));
  if (valueCount === undefined || usual.size === valueCount) return usual;
  const others = [widened(0), { ...widened(0), overshoots: true }, widened(1e-6), widened(MILLIDEGREE / 2)];
  if (goesRound(spacing)) others.push(whole);
  return others.map(gridOf).find((grid) => grid.size === valueCount) ?? usual;
}

/** @param valueCount The number of points, where the message tells it. */
export function gridOfCorners(corners: Corners, valueCount?: number): Grid {
  const { nx, ny, gaussianNumber: n, windsFollowGrid, rotation } = corners;
  const [first, last] = latitudeBounds(corners);
  const [north, south] = [Math.max(first, last), Math.min(first, last)];
  const { west, east } = longitudeBounds(corners);
  // Where the flag and the two latitudes contradict each other, it is the flag that producers forget to set.
  const scanning = { ...corners.scanning, northwards: ny === 1 ? corners.scanning.northwards : last > first };
  const common = { scanning, ...(windsFollowGrid && { windsFollowGrid }), ...(rotation && { rotation }) };
  const counts = (scanning.northwards ? corners.counts?.toReversed() : corners.counts) ?? [];

  if (n === undefined) {
    if (nx !== undefined) return gridOf({ kind: "regular_ll", nx, ny, north, south, west, east, ...common });
    const goesRound = east - west > 360 - 720 / longest(counts);
    return gridOf({ kind: "reduced_ll", counts, north, south, west, ...(!goesRound && { east }), ...common });
  }
  const firstRow = nearestGaussianRow(n, north);
  if (n > 0 && Math.abs(nearestGaussianRow(n, south) - firstRow + 1 - ny) > 1) {
    throw damaged(`its Gaussian grid of number ${n} does not have ${ny} rows from latitude ${north} to ${south}`);
  }
  if (nx !== undefined) return gridOf({ kind: "regular_gg", n, firstRow, nx, ny, west, east, ...common });
  return reducedGaussian({ kind: "reduced_gg", n, firstRow, counts, ...common }, west, east, valueCount);
}

/** Rounds outwards, so that a reader finds the same points between the bounds. */
function reducedBounds(definition: ReducedGaussian, subdivisions: number): [west: number, east: number] {
  const { west = 0, east = 360 - 360 / longest(circleCounts(definition)) } = definition;
  return [Math.floor(west * subdivisions + 1e-3) / subdivisions, Math.ceil(east * subdivisions - 1e-3) / subdivisions];
}

/** @param subdivisions The parts of a degree that the edition counts in. */
export function cornersOf(definition: RowDefinition, subdivisions: number): Corners {
  const { scanning = {}, windsFollowGrid, rotation } = definition;
  const nx = "nx" in definition ? definition.nx : undefined;
  const gaussianNumber = "n" in definition ? definition.n : undefined;
  let counts: readonly number[] | undefined;
  let [ny, north, south, west, east] = [0, 0, 0, 0, 0];

  if ("n" in definition) {
    const { n, firstRow = 0 } = definition;
    ny = definition.ny ?? 2 * n;
    [north, south] = [gaussianLatitude(n, firstRow), gaussianLatitude(n, firstRow + ny - 1)];
  } else {
    ({ north, south } = definition);
    ny = definition.kind === "regular_ll" ? definition.ny : definition.counts.length;
  }
  if (definition.kind === "reduced_gg") {
    counts = circleCounts(definition);
    [west, east] = reducedBounds(definition, subdivisions);
  } else if (definition.kind === "reduced_ll") {
    counts = definition.counts;
    [west, east] = [definition.west, definition.east ?? definition.west + 360 - 360 / longest(counts)];
  } else {
    ({ west, east } = definition);
  }

  return {
    nx,
    ny,
    counts: scanning.northwards ? counts?.toReversed() : counts,
    gaussianNumber,
    firstLatitude: scanning.northwards ? south : north,
    lastLatitude: scanning.northwards ? north : south,
    firstLongitude: scanning.westwards ? east : west,
    lastLongitude: scanning.westwards ? west : east,
    // A single row or column has no increment, but ecCodes cannot do without one.
    dx: nx === undefined ? undefined : (east - west) / (nx - 1) || 1,
    dy: gaussianNumber === undefined ? (north - south) / (ny - 1) || 1 : undefined,
    scanning,
    windsFollowGrid,
    rotation,
  };
}

/** The corner of a projected grid that lies opposite its first point. */
export function lastPointOf(grid: Grid): [latitude: number, longitude: number] {
  const { left, top, dx, dy, inverse } = grid.projection as NonNullable<Grid["projection"]>;
  const { nx, ny } = grid.shape as NonNullable<Grid["shape"]>;
  const { westwards, northwards } = grid.scanning;
  return inverse(westwards ? left : left + (nx - 1) * dx, northwards ? top : top - (ny - 1) * dy);
}
