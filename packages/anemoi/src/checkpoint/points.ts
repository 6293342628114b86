/**
 * A checkpoint lists its grid point by point. Here the list is recognised as a grid with a name where it is one,
 * since only such a grid can be written to GRIB or drawn by rows.
 * @module
 */
import { Grid } from "@qubeflow/fields";

/** In degrees. GRIB 1 holds positions to a thousandth. */
const TOLERANCE = 2e-3;

/** The place of the first point at which two grids of one size differ, or -1. */
export function firstDifference(left: Grid, right: Grid): number {
  if (left.equals(right)) return -1;
  const [latitudes, longitudes, otherLongitudes] = [right.latitudes(), left.longitudes(), right.longitudes()];
  return left.latitudes().findIndex((latitude, at) => {
    const turns = (longitudes[at] - otherLongitudes[at]) / 360;
    return Math.abs(latitude - latitudes[at]) > TOLERANCE || Math.abs(turns - Math.round(turns)) * 360 > TOLERANCE;
  });
}

export function gridOfPoints(latitudes: ArrayLike<number>, longitudes: ArrayLike<number>): Grid {
  const points = Grid.fromPoints(latitudes, longitudes);
  const candidates = candidatesFor(points.latitudes(), points.longitudes());
  return candidates.find((grid) => grid?.size === points.size && firstDifference(grid, points) === -1) ?? points;
}

/** Undefined where `make` refuses: for a name that is no grid's, or bounds that contradict each other. */
export function gridOrNothing(make: () => Grid): Grid | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function candidatesFor(latitudes: Float64Array, longitudes: Float64Array): (Grid | undefined)[] {
  const ny = latitudes.reduce((rows, latitude, at) => rows + Number(latitude !== latitudes[at - 1]), 0);
  const nx = latitudes.length / ny;
  // Gaussian grids have at least 16 points in a row; this spares scattered points a search for their latitudes.
  const gaussian = nx >= 16 ? ["O", "N", "F"].map((letter) => gridOrNothing(() => Grid.named(letter + ny / 2))) : [];
  const [first, last, west] = [latitudes[0], latitudes[latitudes.length - 1], longitudes[0]];
  const east = longitudes[nx - 1] + (longitudes[nx - 1] < west ? 360 : 0);
  const bounds = { north: Math.max(first, last), south: Math.min(first, last), west, east };
  const scanning = { northwards: first < last };
  return [...gaussian, gridOrNothing(() => Grid.fromJSON({ kind: "regular_ll", nx, ny, ...bounds, scanning }))];
}
