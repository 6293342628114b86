/**
 * Locates places on latitude-longitude and Gaussian grids, by arithmetic on their rows.
 * @module
 */
import type { RowDefinition } from "../grid/definition.ts";
import type { Grid } from "../grid/grid.ts";
import { eastOfGreenwich } from "../grid/projection.ts";
import { type GridRow, rowsOf } from "../grid/rows.ts";
import type { GridPoint, PointFinder, Region, Stencil } from "./finder.ts";
import { arcBetween, SLACK } from "./sphere.ts";

/** Works in the grid's own frame, which for a rotated grid is not the geographic one. */
export class RowFinder implements PointFinder {
  readonly #grid: Grid;
  readonly #rows: readonly GridRow[];
  readonly #isPeriodic: boolean;
  readonly #hasEvenStrides: boolean;
  readonly #north: number;
  readonly #south: number;
  /** The margin of a grid that is one column wide. */
  readonly #halfRowGap: number;

  constructor(grid: Grid, definition: RowDefinition) {
    this.#grid = grid;
    this.#isPeriodic = grid.isPeriodic;
    this.#hasEvenStrides = grid.rows !== undefined;
    // Without even strides, `offset` holds the number of the row instead.
    const rows =
      grid.rows?.filter((row) => row.count > 0) ?? rowsOf(definition).map((row, offset) => ({ ...row, offset }));
    this.#rows = rows;
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const gap = rows.length > 1 ? (first.latitude - last.latitude) / (rows.length - 1) : first.increment;
    // The last row of a global grid may stop short of the pole.
    const limit = (latitude: number): number =>
      this.#isPeriodic && latitude + gap > 90 - SLACK ? 90 + SLACK : latitude + gap / 2 + SLACK;
    this.#north = limit(first.latitude);
    this.#south = -limit(-last.latitude);
    this.#halfRowGap = gap / 2;
  }

  nearest(latitude: number, longitude: number): GridPoint | undefined {
    if (!this.surround(latitude, longitude, { indices: new Int32Array(4), weights: new Float64Array(4) })) return;
    const below = this.#firstRowBelow(latitude);
    let nearest: GridPoint | undefined;
    let least = Number.POSITIVE_INFINITY;
    // Of two points that are equally near, the southern or western one is taken, as in ecCodes.
    // Where rows are sparse, the nearest point may lie beyond the two rows next to the place.
    for (const way of [1, -1]) {
      for (let at = way < 0 ? below - 1 : below; Math.abs(this.#rows[at]?.latitude - latitude) < least; at += way) {
        const row = this.#rows[at];
        const column = Math.max(0, Math.min(this.#lastColumn(row), Math.ceil(this.#columnAt(row, longitude) - 0.5)));
        const point = this.#point(row, column % row.count);
        const arc = arcBetween(latitude, longitude, point);
        if (arc < least - 1e-12) [nearest, least] = [point, arc];
      }
    }
    return nearest;
  }

  surround(latitude: number, longitude: number, stencil: Stencil): boolean {
    if (!(latitude <= this.#north && latitude >= this.#south)) return false;
    const below = this.#firstRowBelow(latitude);
    const upper = this.#rows[Math.max(0, below - 1)];
    const lower = this.#rows[Math.min(this.#rows.length - 1, below)];
    const share = upper === lower ? 0 : (upper.latitude - latitude) / (upper.latitude - lower.latitude);
    const onUpper = this.#addRow(upper, longitude, 1 - share, stencil, 0);
    return this.#addRow(lower, longitude, share, stencil, 2) || onUpper;
  }

  within(region: Region, visit: (point: GridPoint) => void): void {
    const rows = this.#rows;
    for (let at = this.#firstRowBelow(region.north + SLACK); rows[at]?.latitude >= region.south - SLACK; at++) {
      const row = rows[at];
      const step = row.increment || 360;
      // A last column at 360 degrees from the first repeats it.
      const distinct = row.increment > 0 ? Math.min(row.count, Math.ceil(360 / step - 1e-3)) : row.count;
      for (const [west, east] of region.spansAt(row.latitude)) {
        const start = eastOfGreenwich(west - row.firstLongitude);
        // A span may pass the row's first longitude, and so come round to its beginning.
        for (const from of [start, start - 360]) {
          const last = Math.min(distinct - 1, Math.floor((from + east - west) / step));
          for (let column = Math.max(0, Math.ceil(from / step)); column <= last; column++) {
            visit(this.#point(row, column));
          }
        }
      }
    }
  }

  /** Writes the two points of a row that enclose a longitude, and tells whether the row reaches that far. */
  #addRow(row: GridRow, longitude: number, weight: number, { indices, weights }: Stencil, slot: number): boolean {
    const exact = this.#columnAt(row, longitude);
    const column = Math.max(0, Math.min(this.#lastColumn(row), exact));
    const west = Math.min(row.count - 1, Math.floor(column));
    indices[slot] = this.#index(row, west);
    indices[slot + 1] = this.#index(row, west + 1 === row.count ? 0 : west + 1);
    weights[slot] = weight * (1 - (column - west));
    weights[slot + 1] = weight * (column - west);
    // The rows of a reduced area each end up to a whole increment inside it.
    return this.#isPeriodic || Math.abs(exact - column) <= (this.#grid.shape ? 0.5 : 1) + SLACK;
  }

  /** A fractional column: negative for a place nearer to a regional row's western end than to its eastern one. */
  #columnAt(row: GridRow, longitude: number): number {
    const east = eastOfGreenwich(longitude - row.firstLongitude);
    const isBefore = !this.#isPeriodic && east > 180 + ((row.count - 1) * row.increment) / 2;
    return (isBefore ? east - 360 : east) / (row.increment || 2 * this.#halfRowGap || SLACK);
  }

  /** On a periodic row, column `count` is the first one again. */
  #lastColumn(row: GridRow): number {
    return this.#isPeriodic ? row.count : row.count - 1;
  }

  #firstRowBelow(latitude: number): number {
    let low = 0;
    for (let high = this.#rows.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#rows[middle].latitude >= latitude) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #index(row: GridRow, column: number): number {
    return this.#hasEvenStrides ? row.offset + column * row.stride : this.#grid.indexOf(column, row.offset);
  }

  #point(row: GridRow, column: number): GridPoint {
    const longitude = row.firstLongitude + column * row.increment;
    return { index: this.#index(row, column), latitude: row.latitude, longitude };
  }
}
