/**
 * Finds where an outline crosses itself. One that only touches itself has a clear inside, and is accepted.
 * @module
 */
import type { Place } from "@qubeflow/fields";
import { CHEAP_TESTS, type Meter } from "./spans.ts";

/** @param ring Closed, with no vertex repeated in a row. */
export function findCrossing(ring: readonly Place[], meter: Meter): Place | undefined {
  const edges = ring
    .slice(1)
    .map(({ latitude, longitude }, start) => ({
      start,
      south: Math.min(latitude, ring[start].latitude),
      north: Math.max(latitude, ring[start].latitude),
      west: Math.min(longitude, ring[start].longitude),
      east: Math.max(longitude, ring[start].longitude),
    }))
    .sort((a, b) => a.south - b.south);
  for (let at = 0; at < edges.length; at++) {
    const edge = edges[at];
    let tests = 0;
    for (let next = at + 1; next < edges.length && edges[next].south <= edge.north; next++) {
      const other = edges[next];
      const isApart = other.west > edge.east || other.east < edge.west;
      tests += isApart ? 1 / CHEAP_TESTS : 1;
      if (isApart) continue;
      const crossing = crossingOf(ring, edge.start, other.start);
      if (crossing) return crossing;
    }
    meter(tests);
  }
  return undefined;
}

function crossingOf(ring: readonly Place[], first: number, second: number): Place | undefined {
  const a = ring[first];
  const b = ring[first + 1];
  const c = ring[second];
  const d = ring[second + 1];
  const sideOfA = side(c, d, a);
  const sideOfB = side(c, d, b);
  if (sideOfA * sideOfB > 0) return undefined;
  const sideOfC = side(a, b, c);
  if (sideOfA * sideOfB < 0 && sideOfC * side(a, b, d) < 0) {
    const share = sideOfA / (sideOfA - sideOfB);
    return {
      latitude: a.latitude + share * (b.latitude - a.latitude),
      longitude: a.longitude + share * (b.longitude - a.longitude),
    };
  }
  if (sideOfA === 0 && passesThrough(ring, first, second)) return a;
  return sideOfC === 0 && passesThrough(ring, second, first) ? c : undefined;
}

/** Whether the outline changes sides of `edge` at `vertex`, which is in line with that edge. */
function passesThrough(ring: readonly Place[], vertex: number, edge: number): boolean {
  const before = (index: number): Place => ring[index === 0 ? ring.length - 2 : index - 1];
  const centre = ring[vertex];
  const [start, end] = [ring[edge], ring[edge + 1]];
  const distance = (a: Place, b: Place): number => Math.hypot(a.latitude - b.latitude, a.longitude - b.longitude);
  // The edge's end counts as the start of the next edge.
  if (distance(centre, end) === 0 || Math.max(distance(centre, start), distance(centre, end)) > distance(start, end)) {
    return false;
  }
  const bearing = (to: Place): number => Math.atan2(to.latitude - centre.latitude, to.longitude - centre.longitude);
  const walls = [bearing(distance(centre, start) === 0 ? before(edge) : start), bearing(end)];
  const ways = [bearing(before(vertex)), bearing(ring[vertex + 1])];
  if (ways.some((way) => walls.some((wall) => Math.abs(way - wall) < 1e-9))) return false;
  const [comesIn, goesOut] = ways.map((way) => way > Math.min(...walls) && way < Math.max(...walls));
  return comesIn !== goesOut;
}

/** Positive where `point` is left of the line from `from` to `to`, and 0 within rounding of it. */
function side(from: Place, to: Place, point: Place): number {
  const east = to.longitude - from.longitude;
  const north = to.latitude - from.latitude;
  const cross = east * (point.latitude - from.latitude) - north * (point.longitude - from.longitude);
  return Math.abs(cross) <= 1e-12 * (Math.abs(east) + Math.abs(north)) ? 0 : cross;
}
