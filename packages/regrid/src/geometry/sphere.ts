/**
 * Angles, and points on the unit sphere as x, y and z in flat arrays.
 * @module
 */

export const RADIANS: number = Math.PI / 180;
/** In metres, as the IFS has it. */
export const EARTH_RADIUS = 6_371_229;
/** Degrees within which two positions are one. GRIB 2 stores millionths. */
export const ANGLE_TOLERANCE = 2e-6;
/** The latitude at which vector components are taken for a pole, where they differ from one meridian to the next. */
export const BESIDE_POLE = 89.9999;

export interface Positions {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function isPole(latitude: number): boolean {
  return Math.abs(latitude) > 90 - ANGLE_TOLERANCE;
}

/** The same meridian, from `west` up to but not including `west + 360`. */
export function eastOf(west: number, longitude: number): number {
  return longitude >= west && longitude < west + 360
    ? longitude
    : longitude - 360 * Math.floor((longitude - west) / 360);
}

/** The square of the straight distance between two points of the unit circle that lie `degrees` apart. */
export function squaredChord(degrees: number): number {
  const angle = degrees * RADIANS;
  const square = angle * angle;
  // Between neighbours the series is exact to the last bit, and several times as fast as a sine.
  if (square < 1e-3) return square * (1 - (square / 12) * (1 - (square / 30) * (1 - square / 56)));
  return 4 * Math.sin(angle / 2) ** 2;
}

export function setVector(vectors: Float64Array, at: number, latitude: number, longitude: number): void {
  const radius = Math.cos(latitude * RADIANS);
  vectors[at] = radius * Math.cos(longitude * RADIANS);
  vectors[at + 1] = radius * Math.sin(longitude * RADIANS);
  vectors[at + 2] = Math.sin(latitude * RADIANS);
}

export function vectorsOf({ latitudes, longitudes }: Positions): Float64Array {
  const vectors = new Float64Array(3 * latitudes.length);
  for (let point = 0; point < latitudes.length; point++) {
    setVector(vectors, 3 * point, latitudes[point], longitudes[point]);
  }
  return vectors;
}

/**
 * The triple product of `point` and the vectors at `a` and `b`: positive where the point lies left of the arc from a
 * to b. For the sides of a triangle these are in the ratio of the point's barycentric coordinates.
 */
export function leftOf(point: Float64Array, vectors: Float64Array, a: number, b: number): number {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  // Differences keep the digits that a product of three nearly equal vectors would lose.
  const ax = vectors[a] - x;
  const ay = vectors[a + 1] - y;
  const az = vectors[a + 2] - z;
  const bx = vectors[b] - x;
  const by = vectors[b + 1] - y;
  const bz = vectors[b + 2] - z;
  return x * (ay * bz - az * by) + y * (az * bx - ax * bz) + z * (ax * by - ay * bx);
}
