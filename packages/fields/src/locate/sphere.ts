/**
 * Distances and circles on the globe, in degrees.
 * @module
 */
import type { Box, GridPoint, Region, Span } from "./finder.ts";

const RADIAN = Math.PI / 180;
/** Covers the rounding of positions on their way through a rotation or a projection. */
export const SLACK = 1e-6;

/** All places within `radius` degrees of a centre. */
export interface Cap {
  readonly latitude: number;
  readonly longitude: number;
  readonly radius: number;
}

export function arcBetween(latitude: number, longitude: number, other: Omit<GridPoint, "index">): number {
  const north = Math.sin(((other.latitude - latitude) * RADIAN) / 2);
  const east = Math.sin(((other.longitude - longitude) * RADIAN) / 2);
  const haversine = north ** 2 + Math.cos(latitude * RADIAN) * Math.cos(other.latitude * RADIAN) * east ** 2;
  return (2 * Math.asin(Math.sqrt(Math.min(1, haversine)))) / RADIAN;
}

/** The first of the points at the least distance. */
export function nearestOf(points: Iterable<GridPoint>, latitude: number, longitude: number): GridPoint | undefined {
  let nearest: GridPoint | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const point of points) {
    const arc = arcBetween(latitude, longitude, point);
    if (arc < least) [nearest, least] = [point, arc];
  }
  return nearest;
}

export function capAround({ south, north, west, east }: Box): Cap {
  const caps = [
    { latitude: 90, longitude: 0, radius: 90 - south },
    { latitude: -90, longitude: 0, radius: 90 + north },
  ];
  if (east - west <= 180) {
    const [top, bottom] = [Math.min(90, north), Math.max(-90, south)];
    const centre = { latitude: (top + bottom) / 2, longitude: (west + east) / 2 };
    caps.push({ ...centre, radius: Math.max(arcBetween(top, west, centre), arcBetween(bottom, west, centre)) });
  }
  const least = caps.reduce((a, b) => (b.radius < a.radius ? b : a));
  return { ...least, radius: least.radius + SLACK };
}

export function boxAround({ latitude, longitude, radius }: Cap): Box {
  const holdsPole = Math.abs(latitude) + radius >= 90;
  const reach = holdsPole ? 180 : Math.asin(Math.sin(radius * RADIAN) / Math.cos(latitude * RADIAN)) / RADIAN;
  return { south: latitude - radius, north: latitude + radius, west: longitude - reach, east: longitude + reach };
}

/** The place on the edge of a cap at `bearing` radians from north, as `[latitude, longitude]`. */
export function edgeOf({ latitude, longitude, radius }: Cap, bearing: number): [number, number] {
  const [sine, cosine] = [Math.sin(latitude * RADIAN), Math.cos(latitude * RADIAN)];
  const [out, up] = [Math.sin(radius * RADIAN), Math.cos(radius * RADIAN)];
  const x = cosine * up - sine * out * Math.cos(bearing);
  const y = out * Math.sin(bearing);
  const z = sine * up + cosine * out * Math.cos(bearing);
  return [Math.atan2(z, Math.hypot(x, y)) / RADIAN, longitude + Math.atan2(y, x) / RADIAN];
}

export function contains(region: Region, { latitude, longitude }: GridPoint): boolean {
  if (latitude < region.south - SLACK || latitude > region.north + SLACK) return false;
  return region.spansAt(latitude).some((span) => isOnSpan(longitude, span));
}

/** In any turn of the globe. */
export function isOnSpan(longitude: number, [west, east]: Span): boolean {
  return longitude + 360 * Math.ceil((west - longitude) / 360) <= east;
}
