import type { Scanning } from "./definition.ts";

/** Where the value of a point is stored, in a rectangle whose columns count from the west and rows from the north. */
export function storageIndex(nx: number, ny: number, scanning: Scanning, column: number, row: number): number {
  const i = scanning.westwards ? nx - 1 - column : column;
  const j = scanning.northwards ? ny - 1 - row : row;
  if (scanning.columnsFirst) return i * ny + (scanning.alternating && i % 2 === 1 ? ny - 1 - j : j);
  return j * nx + (scanning.alternating && j % 2 === 1 ? nx - 1 - i : i);
}
