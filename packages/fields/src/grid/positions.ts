/**
 * The position of every point, in the order of the values.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { Grid } from "./grid.ts";
import { rowsOf } from "./rows.ts";

export interface Positions {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
}

function noPositions(grid: Grid): QubeflowError {
  const remedy =
    grid.kind === "sh"
      ? "Its values are spherical harmonics: regrid the field to get points."
      : "They are kept in a grid file: give them with field.with({ grid: Grid.fromPoints(latitudes, longitudes) }).";
  return new QubeflowError("GRID_HAS_NO_POSITIONS", `The grid ${grid} has no latitudes and longitudes. ${remedy}`);
}

export function positionsOf(grid: Grid): Positions {
  const { definition } = grid;
  if (definition.kind === "points") return definition as Positions & typeof definition;
  if (definition.kind === "sh" || definition.kind === "unstructured_grid") throw noPositions(grid);
  const latitudes = new Float64Array(grid.size);
  const longitudes = new Float64Array(grid.size);

  if ("dx" in definition) {
    const { left, top, dx, dy, inverse } = grid.projection as NonNullable<Grid["projection"]>;
    for (let row = 0; row < definition.ny; row++) {
      for (let column = 0; column < definition.nx; column++) {
        const point = grid.indexOf(column, row);
        const position = inverse(left + column * dx, top - row * dy);
        latitudes[point] = position[0];
        longitudes[point] = position[1];
      }
    }
    return { latitudes, longitudes };
  }

  const evenRows = grid.rows;
  for (const [row, { latitude, count, firstLongitude, increment, offset, stride }] of (
    evenRows ?? rowsOf(definition)
  ).entries()) {
    for (let column = 0; column < count; column++) {
      const point = evenRows ? offset + column * stride : grid.indexOf(column, row);
      latitudes[point] = latitude;
      longitudes[point] = firstLongitude + column * increment;
    }
  }
  const { rotation } = grid;
  for (let point = 0; rotation && point < latitudes.length; point++) {
    const position = rotation.inverse(latitudes[point], longitudes[point]);
    latitudes[point] = position[0];
    longitudes[point] = position[1];
  }
  return { latitudes, longitudes };
}
