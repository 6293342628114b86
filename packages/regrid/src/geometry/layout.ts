/**
 * The three shapes that methods tell apart: rows on the sphere, a rectangle on a map, and loose points.
 *
 * Methods number points in the usual order, north to south and west to east, so that no result depends on how a file
 * scans its grid. `stored` leads back to the order of the values.
 * @module
 */
import { Grid } from "@qubeflow/fields";
import { Rows } from "./rows.ts";
import { clamp, type Positions } from "./sphere.ts";

interface Common {
  readonly grid: Grid;
  /** Where each point's value is stored. Undefined if that is the point's number. */
  readonly stored: Int32Array | undefined;
}

export interface RowLayout extends Common {
  readonly kind: "rows";
  readonly rows: Rows;
}

export interface MapLayout extends Common {
  readonly kind: "map";
  readonly nx: number;
  readonly ny: number;
  /** The fractional column and row of a position, or undefined outside the grid. */
  locate(latitude: number, longitude: number): [number, number] | undefined;
  /** The latitude and longitude at a fractional column and row. */
  positionAt(column: number, row: number): [number, number];
}

interface PointLayout extends Common {
  readonly kind: "points";
}

export type Layout = RowLayout | MapLayout | PointLayout;

/** In grid steps. The first point of a projected grid is stored rounded, which shifts all others. */
const MAP_TOLERANCE = 1e-3;

function storageOrder(grid: Grid): Int32Array | undefined {
  if (Object.keys(grid.scanning).length === 0) return undefined;
  const stored = new Int32Array(grid.size);
  const counts = grid.shape ? new Array<number>(grid.shape.ny).fill(grid.shape.nx) : grid.rows?.map((row) => row.count);
  let point = 0;
  for (const [row, count] of (counts ?? []).entries()) {
    for (let column = 0; column < count; column++) stored[point++] = grid.indexOf(column, row);
  }
  return stored;
}

export function layoutOf(grid: Grid): Layout {
  const { definition, projection, shape } = grid;
  const stored = storageOrder(grid);
  if (projection && shape) {
    const { left, top, dx, dy } = projection;
    const locate = (latitude: number, longitude: number): [number, number] | undefined => {
      const [x, y] = projection.forward(latitude, longitude);
      const [column, row] = [(x - left) / dx, (top - y) / dy];
      const inside: [number, number] = [clamp(column, 0, shape.nx - 1), clamp(row, 0, shape.ny - 1)];
      return Math.abs(inside[0] - column) + Math.abs(inside[1] - row) < MAP_TOLERANCE ? inside : undefined;
    };
    const positionAt = (column: number, row: number): [number, number] =>
      projection.inverse(left + column * dx, top - row * dy);
    return { kind: "map", grid, stored, ...shape, locate, positionAt };
  }
  if (!("n" in definition || "north" in definition)) return { kind: "points", grid, stored };
  const usual = stored ? Grid.fromJSON({ ...definition, scanning: undefined }) : grid;
  return { kind: "rows", grid: usual, stored, rows: new Rows(usual) };
}

/** Geographic positions, in the usual order. */
export function positionsOf({ kind, grid, stored }: Layout): Positions {
  const inOrder = (angles: Float64Array): Float64Array =>
    stored && kind === "map" ? angles.map((_, point) => angles[stored[point]]) : angles;
  return { latitudes: inOrder(grid.latitudes()), longitudes: inOrder(grid.longitudes()) };
}

export function sameRotation(first: Grid, second: Grid): boolean {
  const members = ["southPoleLatitude", "southPoleLongitude", "angle"] as const;
  return members.every((member) => first.rotation?.[member] === second.rotation?.[member]);
}

/** The positions of `layout` in the frame of `frame`, which is the globe unless that grid is rotated. */
export function positionsInFrame(layout: Layout, frame: Grid): Positions {
  const { rotation } = frame;
  const { definition } = layout.grid;
  if (!rotation) return positionsOf(layout);
  if ("rotation" in definition && sameRotation(layout.grid, frame)) {
    return positionsOf({ ...layout, grid: Grid.fromJSON({ ...definition, rotation: undefined }) });
  }
  const geographic = positionsOf(layout);
  const [latitudes, longitudes] = [geographic.latitudes.slice(), geographic.longitudes.slice()];
  for (let point = 0; point < latitudes.length; point++) {
    [latitudes[point], longitudes[point]] = rotation.forward(latitudes[point], longitudes[point]);
  }
  return { latitudes, longitudes };
}
