/**
 * The maps between the globe and a grid's own frame: rotations, and projections by way of proj4.
 * @module
 */
import { createRequire } from "node:module";
import { invalidGrid } from "./check.ts";
import { DEFAULT_EARTH_RADIUS, type ProjectedDefinition, type Rotation } from "./definition.ts";

const RADIANS = Math.PI / 180;

/** Between geographic positions and those of a rotated frame. Both give `[latitude, longitude]`. */
export interface GridRotation extends Rotation {
  /** From the globe to the rotated frame. */
  forward(latitude: number, longitude: number): [number, number];
  inverse(latitude: number, longitude: number): [number, number];
}

/** A projected grid on its map. The point in `column` and `row` lies at `left + column * dx`, `top - row * dy`. */
export interface GridProjection {
  /** The projection as a PROJ string. */
  readonly proj: string;
  readonly left: number;
  readonly top: number;
  readonly dx: number;
  readonly dy: number;
  /** Gives `[x, y]` in metres, or NaNs for a position that is not on the map. */
  forward(latitude: number, longitude: number): [number, number];
  /** Gives `[latitude, longitude]`, the longitude from 0 to 360. */
  inverse(x: number, y: number): [number, number];
}

/** The same meridian, from 0 up to but not including 360. */
export function eastOfGreenwich(longitude: number): number {
  const turned = longitude - 360 * Math.floor(longitude / 360);
  return turned === 360 ? 0 : turned;
}

/** Turns the sphere about the axis through longitudes 90 and 270. */
function tilt(latitude: number, longitude: number, sine: number, cosine: number): [number, number] {
  const radius = Math.cos(latitude * RADIANS);
  const x = radius * Math.cos(longitude * RADIANS);
  const y = radius * Math.sin(longitude * RADIANS);
  const z = Math.sin(latitude * RADIANS);
  const tiltedX = cosine * x + sine * z;
  const tiltedZ = cosine * z - sine * x;
  return [Math.atan2(tiltedZ, Math.sqrt(tiltedX * tiltedX + y * y)) / RADIANS, Math.atan2(y, tiltedX) / RADIANS];
}

export function rotationOf(rotation: Rotation): GridRotation {
  const { southPoleLatitude, southPoleLongitude, angle = 0 } = rotation;
  const sine = Math.sin((90 + southPoleLatitude) * RADIANS);
  const cosine = Math.cos((90 + southPoleLatitude) * RADIANS);
  const nearGreenwich = (longitude: number): number => longitude - 360 * Math.round(longitude / 360);
  return {
    ...rotation,
    forward(latitude, longitude) {
      const position = tilt(latitude, longitude - southPoleLongitude, sine, cosine);
      position[1] = nearGreenwich(position[1] - angle);
      return position;
    },
    inverse(latitude, longitude) {
      const position = tilt(latitude, longitude + angle, -sine, cosine);
      position[1] = nearGreenwich(position[1] + southPoleLongitude);
      return position;
    },
  };
}

function projParameters(definition: ProjectedDefinition): string {
  switch (definition.kind) {
    case "lambert": {
      // proj4 takes a parallel of 0 for one that was not given, and would make another cone.
      const [first, second] = definition.standardParallels.map((latitude) => latitude || 1e-12);
      return `lcc +lat_1=${first} +lat_2=${second} +lat_0=${(first + second) / 2}`;
    }
    case "lambert_azimuthal_equal_area":
      return `laea +lat_0=${definition.centralLatitude}`;
    case "polar_stereographic":
      return `stere +lat_0=${definition.pole === "north" ? 90 : -90} +lat_ts=${definition.trueScaleLatitude}`;
    case "mercator":
      return `merc +lat_ts=${definition.trueScaleLatitude}`;
  }
}

/** Mercator has no meridian of its own: the grid's middle keeps the map's cut away from its points. */
function centralLongitude(definition: ProjectedDefinition, radius: number): number {
  if (definition.kind !== "mercator") return definition.centralLongitude;
  const { nx, dx, trueScaleLatitude, firstLongitude, scanning } = definition;
  const halfWidth = ((nx - 1) * dx) / (2 * radius * Math.cos(trueScaleLatitude * RADIANS) * RADIANS);
  return firstLongitude + Math.min(halfWidth, 179.999) * (scanning?.westwards ? -1 : 1);
}

interface Point {
  x: number;
  y: number;
}

/** proj4's bare projection, which works in radians and shifts no datum. */
interface BareProjection {
  forward(point: Point): Point | null;
  inverse(point: Point): Point | null;
}

export function projectionOf(definition: ProjectedDefinition): GridProjection {
  const { nx, ny, dx, dy, firstLatitude, firstLongitude, scanning = {} } = definition;
  const [a, b] = definition.earth ?? [DEFAULT_EARTH_RADIUS, DEFAULT_EARTH_RADIUS];
  const meridian = eastOfGreenwich(centralLongitude(definition, a) + 180) - 180;
  const proj = `+proj=${projParameters(definition)} +lon_0=${meridian} +x_0=0 +y_0=0 +a=${a} +b=${b} +units=m`;
  // Required here, since positions are synchronous and most programs never meet a projected grid.
  const { Proj } = createRequire(import.meta.url)("proj4") as { Proj: new (proj: string) => BareProjection };
  const bare = new Proj(proj);

  const forward = (latitude: number, longitude: number): [number, number] => {
    const point = bare.forward({ x: (eastOfGreenwich(longitude + 180) - 180) * RADIANS, y: latitude * RADIANS });
    return point ? [point.x, point.y] : [Number.NaN, Number.NaN];
  };
  const inverse = (x: number, y: number): [number, number] => {
    const point = bare.inverse({ x, y });
    return point ? [point.y / RADIANS, eastOfGreenwich(point.x / RADIANS)] : [Number.NaN, Number.NaN];
  };

  const [x, y] = forward(firstLatitude, firstLongitude);
  if (!Number.isFinite(x + y)) throw invalidGrid(`the first point, ${firstLatitude}/${firstLongitude}, is off the map`);
  const left = scanning.westwards ? x - (nx - 1) * dx : x;
  const top = scanning.northwards ? y + (ny - 1) * dy : y;
  return { proj, left, top, dx, dy, forward, inverse };
}
