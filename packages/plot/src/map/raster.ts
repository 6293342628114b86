/**
 * Paints a field pixel by pixel: each pixel is traced back to the globe and looked up on the grid. The cost follows
 * the size of the picture, whatever the size and the kind of the grid.
 * @module
 */
import { type Field, pointFinder, type Stencil } from "@qubeflow/fields";
import { encode } from "fast-png";
import { element } from "../svg.ts";
import { MISSING_COLOR, type Palette, rgbOf } from "./palette.ts";
import type { View } from "./view.ts";

/** Marks pixels off the grid. NaN marks those where a value is missing. */
const OFF_GRID = Number.NEGATIVE_INFINITY;
const MOST_COLUMNS = 4096;

/** The value at the middle of each pixel. */
export interface Raster {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float64Array;
  readonly isSmooth: boolean;
}

export function rasterOf({ grid, values: source }: Field, view: View, isSmooth: boolean): Raster {
  const { width: columns, height: rows } = view;
  const values = new Float64Array(columns * rows);
  const finder = pointFinder(grid);
  const stencil = { indices: new Int32Array(4), weights: new Float64Array(4) };
  const [latitudes, longitudes] = [new Float64Array(columns), new Float64Array(columns)];
  for (let row = 0; row < rows; row++) {
    traceRow(view, row + 0.5, latitudes, longitudes);
    for (let column = 0; column < columns; column++) {
      const isOnGrid =
        !Number.isNaN(latitudes[column]) && finder.surround(latitudes[column], longitudes[column], stencil);
      values[row * columns + column] = isOnGrid ? valueAt(source, stencil, isSmooth) : OFF_GRID;
    }
  }
  return { columns, rows, values, isSmooth };
}

/** The place behind each pixel of a row. */
function traceRow(view: View, y: number, latitudes: Float64Array, longitudes: Float64Array): void {
  const placeAt = (column: number): number[] => view.projection.invert?.([column + 0.5, y]) ?? [Number.NaN];
  if (view.hasLevelRows) {
    const middle = latitudes.length >> 1;
    const [longitude, latitude] = placeAt(middle);
    const increment = (placeAt(middle + 1)[0] - longitude + 360) % 360;
    latitudes.fill(latitude);
    for (let column = 0; column < longitudes.length; column++)
      longitudes[column] = longitude + (column - middle) * increment;
    return;
  }
  for (let column = 0; column < latitudes.length; column++) {
    const place = placeAt(column);
    longitudes[column] = place[0];
    latitudes[column] = place[1];
  }
}

/** Missing where the points with values hold less than half of the weight. */
function valueAt(values: ArrayLike<number>, { indices, weights }: Stencil, isSmooth: boolean): number {
  let heaviest = 0;
  for (let corner = 1; corner < 4; corner++) if (weights[corner] > weights[heaviest]) heaviest = corner;
  const nearest = values[indices[heaviest]];
  if (!isSmooth) return Number.isFinite(nearest) ? nearest : Number.NaN;
  // Summing differences keeps a flat area exactly flat, so that it cannot flicker between two colours.
  const base = Number.isFinite(nearest) ? nearest : 0;
  let sum = 0;
  let weight = 0;
  for (let corner = 0; corner < 4; corner++) {
    const value = values[indices[corner]];
    if (!Number.isFinite(value)) continue;
    sum += weights[corner] * (value - base);
    weight += weights[corner];
  }
  return weight >= 0.5 ? base + sum / weight : Number.NaN;
}

/** Splits each pixel in four, which smooths the edges of the colours and serves screens of double density. */
function doubled({ columns, rows, values }: Raster): Raster {
  const fine = new Float64Array(4 * values.length);
  for (let y = 0; y < 2 * rows; y++) {
    const row = (y >> 1) * columns;
    const nextRow = Math.max(0, Math.min(rows - 1, (y >> 1) + (y & 1 ? 1 : -1))) * columns;
    for (let x = 0; x < 2 * columns; x++) {
      const column = x >> 1;
      const nextColumn = Math.max(0, Math.min(columns - 1, column + (x & 1 ? 1 : -1)));
      const own = values[row + column];
      const change = (values[row + nextColumn] - own + (values[nextRow + column] - own)) / 4;
      fine[y * 2 * columns + x] = Number.isFinite(change) ? own + change : own;
    }
  }
  return { columns: 2 * columns, rows: 2 * rows, values: fine, isSmooth: true };
}

/** The raster as an SVG image with one byte a pixel. */
export function imageOf(raster: Raster, palette: Palette, view: View): string {
  const { columns, rows, values } = raster.isSmooth && 2 * raster.columns <= MOST_COLUMNS ? doubled(raster) : raster;
  const data = new Uint8Array(values.length);
  for (let pixel = 0; pixel < values.length; pixel++) {
    const value = values[pixel];
    data[pixel] = value === OFF_GRID ? 0 : Number.isNaN(value) ? 1 : 2 + palette.bandOf(value);
  }
  const colors = ["#ffffff", MISSING_COLOR, ...palette.colors].map(rgbOf);
  const png = encode(
    { width: columns, height: rows, data, channels: 1, depth: 8, palette: colors },
    { zlib: { level: 4 } },
  );
  const href = `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
  return element("image", { width: view.width, height: view.height, preserveAspectRatio: "none", href });
}
