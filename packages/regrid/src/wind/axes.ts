/**
 * Turns wind components between east and north and the axes of a rotated or projected grid.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { positionsInFrame, sameRotation } from "../geometry/layout.ts";
import { type Positions, RADIANS, setVector } from "../geometry/sphere.ts";
import type { Values } from "../matrix/matrix.ts";

/** In metres on the map, for the direction of its x axis. */
const STEP = 100;

/** For each point, the unit vectors towards east and towards north. */
export function compassOf({ latitudes, longitudes }: Positions): { east: Float64Array; north: Float64Array } {
  const [east, north] = [new Float64Array(3 * latitudes.length), new Float64Array(3 * latitudes.length)];
  for (let point = 0; point < latitudes.length; point++) {
    east[3 * point] = -Math.sin(longitudes[point] * RADIANS);
    east[3 * point + 1] = Math.cos(longitudes[point] * RADIANS);
    setVector(north, 3 * point, latitudes[point] + 90, longitudes[point]);
  }
  return { east, north };
}

export function sameAxes(first: Grid, second: Grid): boolean {
  return sameRotation(first, second) && first.projection?.proj === second.projection?.proj;
}

/** The cosine and sine of the angle from east to the x axis of `frame`, at each point of `grid`. */
function anglesOf(frame: Grid, grid: Grid): Float64Array {
  const { rotation, projection } = frame;
  const own = positionsInFrame({ kind: "points", grid, stored: undefined }, frame);
  const { east, north } = compassOf({ latitudes: grid.latitudes(), longitudes: grid.longitudes() });
  const angles = new Float64Array(2 * grid.size);
  const axis = new Float64Array(6);
  for (let point = 0; point < grid.size; point++) {
    // A frame's east is the direction of the point on its equator a quarter turn further on.
    if (rotation) setVector(axis, 0, ...rotation.inverse(0, own.longitudes[point] + 90));
    if (projection) {
      const [x, y] = projection.forward(own.latitudes[point], own.longitudes[point]);
      setVector(axis, 0, ...projection.inverse(x + STEP, y));
      setVector(axis, 3, ...projection.inverse(x - STEP, y));
    }
    let [eastwards, northwards] = [0, 0];
    for (let part = 0; part < 3; part++) {
      eastwards += (axis[part] - axis[part + 3]) * east[3 * point + part];
      northwards += (axis[part] - axis[part + 3]) * north[3 * point + part];
    }
    const length = Math.sqrt(eastwards ** 2 + northwards ** 2);
    angles[2 * point] = eastwards / length;
    angles[2 * point + 1] = northwards / length;
  }
  return angles;
}

const knownAngles = new WeakMap<Grid, WeakMap<Grid, Float64Array>>();

/** Turns components on `grid`, in place, from the axes of `frame` to east and north, or the other way. */
export function turnWinds([u, v]: readonly Values[], grid: Grid, frame: Grid, towards: "compass" | "frame"): void {
  const byFrame = knownAngles.get(grid) ?? new WeakMap<Grid, Float64Array>();
  const angles = byFrame.get(frame) ?? anglesOf(frame, grid);
  knownAngles.set(grid, byFrame.set(frame, angles));
  const sense = towards === "compass" ? 1 : -1;
  for (let point = 0; point < u.length; point++) {
    const cosine = angles[2 * point];
    const sine = sense * angles[2 * point + 1];
    const turned = u[point] * cosine - v[point] * sine;
    v[point] = u[point] * sine + v[point] * cosine;
    u[point] = turned;
  }
}
