/**
 * Interpolation by Lagrange polynomials, first along the nearest rows and then across them.
 * @module
 */
import type { MapLayout } from "../geometry/layout.ts";
import type { Rows } from "../geometry/rows.ts";
import { clamp, isPole, type Positions } from "../geometry/sphere.ts";
import type { Stencil, Terms } from "../matrix/terms.ts";

/** The points taken from each row of the stencil. */
export const STRUCTURED_WIDTHS: Readonly<Record<"bilinear" | "bicubic" | "biquasicubic", readonly number[]>> = {
  bilinear: [2, 2],
  bicubic: [4, 4, 4, 4],
  biquasicubic: [2, 4, 4, 2],
};

/** The polynomial that is 1 at `nodes[node]` and 0 at the other of the first `count` nodes. */
function lagrange(nodes: Float64Array, count: number, node: number, at: number): number {
  let product = 1;
  for (let other = 0; other < count; other++) {
    if (other !== node) product *= (at - nodes[other]) / (nodes[node] - nodes[other]);
  }
  return product;
}

/** Where a stencil starts that lies around the gap after `before`, as far as `size` points allow. */
function stencilStart(before: number, width: number, size: number): number {
  return clamp(before + 1 - (width >> 1), 0, size - width);
}

const longitudes = new Float64Array(4);

/** Adds `scale` times the value of a row at a longitude, from `most` points. */
export function addAlongRow(
  rows: Rows,
  row: number,
  longitude: number,
  most: number,
  scale: number,
  terms: Terms,
): void {
  const count = rows.counts[row];
  const width = Math.min(most, count);
  const before = rows.columnAt(row, longitude);
  const first = rows.periodic ? before + 1 - (width >> 1) : stencilStart(before, width, count);
  const at = rows.periodic ? longitude : clamp(longitude, rows.wests[row], rows.longitudeOf(row, count - 1));
  for (let node = 0; node < width; node++) longitudes[node] = rows.longitudeOf(row, first + node);
  for (let node = 0; node < width; node++) {
    terms.add(rows.pointAt(row, first + node), scale * lagrange(longitudes, width, node, at));
  }
}

/** Rows carried on over the poles, where they come again, half a turn on. */
export interface ContinuedRows {
  readonly rows: readonly number[];
  readonly latitudes: readonly number[];
  readonly turns: readonly number[];
  /** The place of the grid's first row. */
  readonly start: number;
}

export function continueRows(rows: Rows, beyondPole: number): ContinuedRows {
  const own = Array.from(rows.latitudes.keys());
  const offPole = rows.periodic && beyondPole > 0 ? own.filter((row) => !isPole(rows.latitudes[row])) : [];
  const north = rows.north === 90 ? offPole.slice(0, beyondPole).reverse() : [];
  const south = rows.south === -90 ? offPole.slice(-beyondPole).reverse() : [];
  const mirrored = (list: number[], pole: number): number[] => list.map((row) => 2 * pole - rows.latitudes[row]);
  return {
    rows: [...north, ...own, ...south],
    latitudes: [...mirrored(north, 90), ...rows.latitudes, ...mirrored(south, -90)],
    turns: [...north.map(() => 180), ...own.map(() => 0), ...south.map(() => 180)],
    start: north.length,
  };
}

/** @param isVector A component changes its sign over a pole, so its stencil stays on one side. */
export function structuredOnRows(
  rows: Rows,
  targets: Positions,
  widths: readonly number[],
  isVector: boolean,
): Stencil {
  const continued = continueRows(rows, isVector ? 0 : 2);
  const height = Math.min(widths.length, continued.rows.length);
  const latitudes = new Float64Array(height);
  return (point, terms) => {
    const latitude = targets.latitudes[point];
    const longitude = rows.longitudeWithin(latitude, targets.longitudes[point]);
    if (Number.isNaN(longitude)) return;
    const above = rows.rowAbove(latitude) + continued.start;
    const first = stencilStart(above, height, continued.rows.length);
    const centred = height === widths.length && first === above + 1 - (height >> 1);
    for (let node = 0; node < height; node++) latitudes[node] = continued.latitudes[first + node];
    // Beyond the last row a straight line would leave the range of the values.
    const level = height > 2 ? latitude : clamp(latitude, latitudes[height - 1], latitudes[0]);
    for (let node = 0; node < height; node++) {
      const at = longitude + continued.turns[first + node];
      const scale = lagrange(latitudes, height, node, level);
      addAlongRow(rows, continued.rows[first + node], at, centred ? widths[node] : widths[1], scale, terms);
    }
  };
}

const STEPS = new Float64Array([0, 1, 2, 3]);

export function structuredOnMap(source: MapLayout, targets: Positions, widths: readonly number[]): Stencil {
  const { nx, ny } = source;
  const height = Math.min(widths.length, ny);
  return (point, terms) => {
    const place = source.locate(targets.latitudes[point], targets.longitudes[point]);
    if (!place) return;
    const [x, y] = place;
    const top = stencilStart(Math.floor(y), height, ny);
    const centred = height === widths.length && top === Math.floor(y) + 1 - (height >> 1);
    for (let row = 0; row < height; row++) {
      const width = Math.min(centred ? widths[row] : widths[1], nx);
      const left = stencilStart(Math.floor(x), width, nx);
      const scale = lagrange(STEPS, height, row, y - top);
      for (let column = 0; column < width; column++) {
        terms.add((top + row) * nx + left + column, scale * lagrange(STEPS, width, column, x - left));
      }
    }
  };
}
