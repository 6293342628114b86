/**
 * Options hold grids as JSON. For a million loose points either way takes time, so both are remembered.
 * @module
 */
import { Grid, type GridDefinition } from "@qubeflow/fields";

const definitions = new WeakMap<Grid, GridDefinition>();
const grids = new WeakMap<GridDefinition, Grid>();

export function definitionOf(grid: Grid): GridDefinition {
  const definition = definitions.get(grid) ?? grid.toJSON();
  definitions.set(grid, definition);
  grids.set(definition, grid);
  return definition;
}

export function gridOf(definition: GridDefinition): Grid {
  return grids.get(definition) ?? Grid.fromJSON(definition);
}
