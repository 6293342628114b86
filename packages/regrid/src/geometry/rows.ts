import type { Grid } from "@qubeflow/fields";
import { ANGLE_TOLERANCE, clamp, eastOf } from "./sphere.ts";

/**
 * The rows of a latitude-longitude or Gaussian grid, north to south, in the grid's own frame. Empty rows are left
 * out. On a periodic grid any whole number is a column, and longitudes run on past a full turn.
 */
export class Rows {
  readonly length: number;
  readonly latitudes: Float64Array;
  /** The distinct points of each row: a column that repeats the first one 360 degrees on is not counted. */
  readonly counts: Int32Array;
  readonly wests: Float64Array;
  readonly increments: Float64Array;
  /** The number of each row's first point, and last the number of all points. */
  readonly offsets: Int32Array;
  readonly periodic: boolean;
  /** The area that the grid covers. It reaches a pole where no further row would fit. */
  readonly north: number;
  readonly south: number;
  readonly west: number;
  readonly east: number;
  #lastRow = 0;

  /** @param grid A grid with rows, in the usual order of points. */
  constructor(grid: Grid) {
    const { definition } = grid;
    const rows = (grid.rows ?? []).filter((row) => row.count > 0);
    const last = rows.length - 1;
    this.length = rows.length;
    this.latitudes = Float64Array.from(rows, (row) => row.latitude);
    this.wests = Float64Array.from(rows, (row) => row.firstLongitude);
    this.increments = Float64Array.from(rows, (row) => row.increment);
    this.offsets = Int32Array.from([...rows.map((row) => row.offset), grid.size]);
    this.counts = Int32Array.from(rows, (row) => Math.min(row.count, Math.ceil(360 / row.increment - 0.01)));
    this.periodic = rows.every((row) => (row.count + 0.01) * row.increment > 360);

    const reachesPole = (row: number, inner: number): boolean =>
      (this.periodic || "n" in definition) &&
      last > 0 &&
      Math.abs(2 * rows[row].latitude - rows[inner].latitude) > 90 + ANGLE_TOLERANCE;
    this.north = rows[0].latitude > 0 && reachesPole(0, 1) ? 90 : rows[0].latitude;
    this.south = rows[last].latitude < 0 && reachesPole(last, last - 1) ? -90 : rows[last].latitude;
    this.west = ("west" in definition ? definition.west : undefined) ?? 0;
    this.east = (!this.periodic && "east" in definition ? definition.east : undefined) ?? this.west + 360;
  }

  /** The longitude as this grid counts it, or NaN for a position outside the grid. */
  longitudeWithin(latitude: number, longitude: number): number {
    if (!(latitude <= this.north + ANGLE_TOLERANCE && latitude >= this.south - ANGLE_TOLERANCE)) return Number.NaN;
    if (this.periodic) return eastOf(this.west, longitude);
    const turned = eastOf(this.west - ANGLE_TOLERANCE, longitude);
    return turned <= this.east + ANGLE_TOLERANCE ? turned : Number.NaN;
  }

  /** The last row at or north of the latitude, or -1. Quick for latitudes near that of the call before. */
  rowAbove(latitude: number): number {
    let row = this.#lastRow;
    while (row >= 0 && this.latitudes[row] < latitude) row--;
    while (row + 1 < this.length && this.latitudes[row + 1] >= latitude) row++;
    this.#lastRow = row;
    return row;
  }

  /** The last column at or west of the longitude; on a regional grid, the nearest that exists. */
  columnAt(row: number, longitude: number): number {
    const count = this.counts[row];
    const east = longitude - this.wests[row];
    const turns = this.periodic && (east < 0 || east >= 360) ? Math.floor(east / 360) : 0;
    const column = count > 1 ? clamp(Math.floor((east - 360 * turns) / this.increments[row]), 0, count - 1) : 0;
    return (column + turns * count) | 0;
  }

  longitudeOf(row: number, column: number): number {
    const count = this.counts[row];
    const turns = column >= 0 && column < count ? 0 : Math.floor(column / count);
    return this.wests[row] + (column - turns * count) * this.increments[row] + 360 * turns;
  }

  pointAt(row: number, column: number): number {
    const count = this.counts[row];
    return this.offsets[row] + (column >= 0 && column < count ? column : ((column % count) + count) % count);
  }

  /** The row that holds a point. */
  rowOf(point: number): number {
    let [low, high] = [0, this.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsets[middle] <= point) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The western edge of a point's grid box. A regional grid's boxes end at its bounds. */
  westEdge(row: number, column: number): number {
    if (!this.periodic && column <= 0) return this.west;
    if (!this.periodic && column >= this.counts[row]) return this.east;
    return (this.longitudeOf(row, column - 1) + this.longitudeOf(row, column)) / 2;
  }
}
