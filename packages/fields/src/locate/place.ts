/**
 * Places that users name, and the errors for those that are not on the globe or not on a grid.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { Grid } from "../grid/grid.ts";
import type { GridPoint } from "./finder.ts";
import { pointFinder } from "./of-grid.ts";

/** A position in degrees. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

/** `38.75°N 9.25°W` */
export function placeName({ latitude, longitude }: Place): string {
  const east = longitude - 360 * Math.ceil((longitude - 180) / 360);
  const degrees = (angle: number): number => Number(Math.abs(angle).toFixed(3));
  return `${degrees(latitude)}°${latitude < 0 ? "S" : "N"} ${degrees(east)}°${east < 0 ? "W" : "E"}`;
}

/** @param where Names the place in the error. */
export function checkPlace({ latitude, longitude }: Place, where: string, order = "[latitude, longitude]"): void {
  const fail = (problem: string): never => {
    throw new QubeflowError("INVALID_POSITION", `${where} has ${problem}`, { latitude, longitude });
  };
  if (!(Math.abs(latitude) <= 90)) {
    fail(`the latitude ${latitude}, which is not within 90 degrees. Is the pair swapped? Write it as ${order}.`);
  }
  if (!(Math.abs(longitude) <= 540)) fail(`the longitude ${longitude}. Give it from -180 to 180, or from 0 to 360.`);
}

/** @throws {QubeflowError} `POINT_OUTSIDE_GRID` where a regional grid does not reach the place. */
export function pointNearest(grid: Grid, { latitude, longitude }: Place): GridPoint {
  const finder = pointFinder(grid);
  const point = finder.nearest(latitude, longitude);
  if (point) return point;
  const swapped = Math.abs(longitude) <= 90 && finder.nearest(longitude, latitude);
  const remedy = swapped ? ` [${longitude}, ${latitude}] is inside: is the pair swapped? Latitude comes first.` : "";
  const message = `The point [${latitude}, ${longitude}] is outside the regional grid ${grid}.${remedy}`;
  throw new QubeflowError("POINT_OUTSIDE_GRID", message, { latitude, longitude });
}
