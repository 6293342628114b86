import type { Grid } from "@qubeflow/fields";
import type { Values } from "../matrix/matrix.ts";
import { optionError } from "../options/values.ts";

/** Makes all values missing, in place, that lie more than `width` points from every edge of the grid. */
export function keepFrame(values: Values, grid: Grid, width: number): void {
  const { shape, rows } = grid;
  const counts = shape ? new Array<number>(shape.ny).fill(shape.nx) : rows?.map((row) => row.count);
  if (!counts) throw optionError("frame", `needs a grid with rows, not ${grid}.`);
  const filled = Array.from(counts.keys()).filter((row) => counts[row] > 0);
  for (const row of filled.slice(width, -width)) {
    for (let column = width; column < counts[row] - width; column++) values[grid.indexOf(column, row)] = Number.NaN;
  }
}
