/**
 * The dimensions of a grid. Rows run from north to south and columns from west to east, whatever the file's order.
 * @module
 */
import { type Grid, gaussianLatitude } from "@qubeflow/fields";
import type { Axis, Coordinate, Names } from "./axes.ts";

export interface Horizontal {
  readonly axes: readonly Axis[];
  readonly coordinates: readonly Coordinate[];
  /** Where the value at these positions is stored in a field. */
  pointAt(positions: readonly number[]): number;
}

const tidy = (degrees: number): number => Number(degrees.toFixed(9)) + 0;

function rectangleAxes(grid: Grid, nx: number, ny: number, names: Names): Axis[] {
  const { definition } = grid;
  if (definition.kind !== "regular_ll" && definition.kind !== "regular_gg") {
    const map = (): NonNullable<Grid["projection"]> => grid.projection as NonNullable<Grid["projection"]>;
    return [
      names.share<Axis>("y", grid.id, { size: ny, labelAt: (row) => map().top - row * map().dy }),
      names.share<Axis>("x", grid.id, { size: nx, labelAt: (column) => map().left + column * map().dx }),
    ];
  }
  const { west, east } = definition;
  const latitudeAt = (row: number): number =>
    definition.kind === "regular_gg"
      ? gaussianLatitude(definition.n, (definition.firstRow ?? 0) + row)
      : definition.north + ((definition.south - definition.north) * row) / Math.max(1, ny - 1);
  const prefix = definition.rotation ? "rotated_" : "";
  const frame = JSON.stringify(definition.rotation);
  return [
    names.share<Axis>(`${prefix}latitude`, `${frame} ${definition.kind} ${ny} ${latitudeAt(0)} ${latitudeAt(ny - 1)}`, {
      size: ny,
      labelAt: (row) => tidy(latitudeAt(row)),
    }),
    names.share<Axis>(`${prefix}longitude`, `${frame} ${nx} ${west} ${east}`, {
      size: nx,
      labelAt: (column) => tidy(west + ((east - west) * column) / Math.max(1, nx - 1)),
    }),
  ];
}

export function horizontalOf(grid: Grid, names: Names): Horizontal {
  const { shape, kind, size, id } = grid;
  const axes = shape
    ? rectangleAxes(grid, shape.nx, shape.ny, names)
    : [names.share<Axis>(kind === "sh" ? "coefficient" : "point", id, { size, labelAt: (point) => point })];
  const pointAt = (positions: readonly number[]): number =>
    shape ? grid.indexOf(positions[1], positions[0]) : positions[0];
  if (axes[0].family === "latitude" || kind === "sh" || kind === "unstructured_grid")
    return { axes, coordinates: [], pointAt };
  const coordinates = [
    names.share<Coordinate>("latitude", id, { axes, labelAt: (positions) => grid.latitudes()[pointAt(positions)] }),
    names.share<Coordinate>("longitude", id, { axes, labelAt: (positions) => grid.longitudes()[pointAt(positions)] }),
  ];
  return { axes, coordinates, pointAt };
}
