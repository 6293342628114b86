import type { NeighbourSearch, Neighbours } from "./neighbours.ts";
import type { Rows } from "./rows.ts";
import { clamp, RADIANS, squaredChord } from "./sphere.ts";

/**
 * Finds neighbours on a grid of rows without a tree: distance grows steadily from row to row and along each row, so
 * the search spreads outwards until it is out of reach.
 * @param highest The latitude at which to take a row that lies nearer to a pole.
 */
export function rowSearch(rows: Rows, highest: number): NeighbourSearch {
  const latitudes = rows.latitudes.map((latitude) => clamp(latitude, -highest, highest));
  const cosines = latitudes.map((latitude) => Math.cos(latitude * RADIANS));
  const last = new Float64Array([Number.NaN, 0]);

  /** Whether the row was within reach. */
  function searchRow(row: number, latitude: number, longitude: number, found: Neighbours): boolean {
    if (row < 0 || row >= rows.length) return false;
    const across = squaredChord(latitudes[row] - latitude);
    if (across > found.reach) return false;
    const scale = last[1] * cosines[row];
    const count = rows.counts[row];
    const start = rows.columnAt(row, longitude);
    const westmost = rows.periodic ? start - ((count - 1) >> 1) : 0;
    for (let column = start; column >= westmost; column--) {
      const square = across + scale * squaredChord(rows.longitudeOf(row, column) - longitude);
      if (square > found.reach) break;
      found.offer(rows.pointAt(row, column), square);
    }
    for (let column = start + 1; column < westmost + count; column++) {
      const square = across + scale * squaredChord(rows.longitudeOf(row, column) - longitude);
      if (square > found.reach) break;
      found.offer(rows.pointAt(row, column), square);
    }
    return true;
  }

  return (latitude, longitude, found) => {
    if (latitude !== last[0]) last.set([latitude, Math.cos(latitude * RADIANS)]);
    const above = rows.rowAbove(latitude);
    const southIsNearer = above < 0 || latitudes[above] - latitude > latitude - (latitudes[above + 1] ?? -270);
    const nearest = southIsNearer ? above + 1 : above;
    let northwards = searchRow(nearest, latitude, longitude, found);
    let southwards = northwards;
    for (let step = 1; northwards || southwards; step++) {
      northwards &&= searchRow(nearest - step, latitude, longitude, found);
      southwards &&= searchRow(nearest + step, latitude, longitude, found);
    }
  };
}
