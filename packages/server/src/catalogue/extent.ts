/**
 * Where and when fields lie, as STAC and GeoJSON say it.
 * @module
 */
import { eastOfGreenwich, type Grid } from "@qubeflow/fields";
import type { GribEntry } from "@qubeflow/grib";

/** West is greater than east where the box crosses the antimeridian. */
export type Box = readonly [west: number, south: number, east: number, north: number];

export interface Extent {
  readonly bbox: Box;
  /** The first and the last valid time, in ISO 8601. Null where no field has a real date. */
  readonly start: string | null;
  readonly end: string | null;
}

const WORLD: Box = [-180, -90, 180, 90];
/** A grid without rows that is larger than this is taken for global, rather than listing its points. */
const MOST_POINTS_LISTED = 5_000_000;

const boxes = new WeakMap<Grid, Box>();

function range(values: Iterable<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

function boxBetween([west, east]: [number, number], [south, north]: [number, number]): Box {
  const rounded = (degrees: number): number => Number(degrees.toFixed(6));
  if (east - west >= 358) return [-180, rounded(south), 180, rounded(north)];
  const start = eastOfGreenwich(west + 180) - 180;
  const end = start + east - west;
  return [rounded(start), rounded(south), rounded(end > 180 ? end - 360 : end), rounded(north)];
}

function measure(grid: Grid): Box {
  const rows = grid.rotation ? undefined : grid.rows?.filter(({ count }) => count > 0);
  if (rows) {
    const ends = rows.flatMap(({ firstLongitude: first, increment, count }) => [
      first,
      first + increment * (count - 1),
    ]);
    return boxBetween(grid.isPeriodic ? [0, 360] : range(ends), range(rows.map(({ latitude }) => latitude)));
  }
  if (grid.kind === "sh" || grid.kind === "unstructured_grid" || grid.size > MOST_POINTS_LISTED) return WORLD;
  // The narrower of two cuts, at Greenwich and at the antimeridian, is the one that misses the grid.
  const [a, b] = [0, 180].map((cut) => range(grid.longitudes().map((each) => eastOfGreenwich(each + cut) - cut)));
  return boxBetween(a[1] - a[0] <= b[1] - b[0] ? a : b, range(grid.latitudes()));
}

function boxOf(entry: GribEntry): Box {
  try {
    const { grid } = entry;
    if (!boxes.has(grid)) boxes.set(grid, measure(grid));
    return boxes.get(grid) as Box;
  } catch {
    // A field on a grid that we cannot read is still served as it is.
    return WORLD;
  }
}

function enclosing(all: readonly Box[]): Box {
  if (all.length <= 1) return all[0] ?? WORLD;
  const [south, north] = range(all.flatMap((box) => [box[1], box[3]]));
  const [west, east] = all.some((box) => box[0] > box[2]) ? [-180, 180] : range(all.flatMap((box) => [box[0], box[2]]));
  return [west, south, east, north];
}

export function extentOf(fields: Iterable<{ readonly entry: GribEntry }>): Extent {
  const distinct = new Set<Box>();
  const times = new Map<string, number>();
  for (const { entry } of fields) {
    distinct.add(boxOf(entry));
    const { date, hdate, time, step } = entry.keys;
    const moment = `${hdate ?? date} ${time} ${step}`;
    if (!times.has(moment)) times.set(moment, entry.validTime?.getTime() ?? Number.NaN);
  }
  const [start, end] = range(times.values()).map((time) =>
    Number.isFinite(time) ? new Date(time).toISOString().replace(".000", "") : null,
  );
  return { bbox: enclosing([...distinct]), start, end };
}
