import { hasRows } from "../grid/definition.ts";
import type { Grid } from "../grid/grid.ts";
import type { PointFinder } from "./finder.ts";
import { ProjectedFinder } from "./projected.ts";
import { RotatedFinder } from "./rotated.ts";
import { RowFinder } from "./rows.ts";
import { ScatteredFinder } from "./scattered.ts";

const finders = new WeakMap<Grid, PointFinder>();

/**
 * Finds places on a grid. Only a grid of explicit points needs the positions of all of them for that.
 * @throws {QubeflowError} `GRID_HAS_NO_POSITIONS` for spherical harmonics and unstructured grids.
 */
export function pointFinder(grid: Grid): PointFinder {
  const finder = finders.get(grid) ?? newFinder(grid);
  finders.set(grid, finder);
  return finder;
}

function newFinder(grid: Grid): PointFinder {
  const { definition, projection, rotation, shape } = grid;
  if (projection && shape) return new ProjectedFinder(grid, projection, shape);
  if (!hasRows(definition)) return new ScatteredFinder(grid.latitudes(), grid.longitudes());
  const inFrame = new RowFinder(grid, definition);
  return rotation ? new RotatedFinder(inFrame, rotation) : inFrame;
}
