/**
 * Makes longitudes run on past 180 or 360 instead of jumping: 170 to -170 becomes 170 to 190.
 * @module
 */
import type { Place } from "@qubeflow/fields";

/** Takes every edge the short way round, unless `isMeant` holds for the edge that ends at that position. */
export function unwrap<T extends Place>(line: readonly T[], isMeant = (_end: number): boolean => false): T[] {
  let shift = 0;
  return line.map((vertex, at) => {
    const jump = at === 0 ? 0 : vertex.longitude - line[at - 1].longitude;
    if (Math.abs(jump) > 180 && !isMeant(at)) shift -= 360 * Math.round(jump / 360);
    return { ...vertex, longitude: vertex.longitude + shift };
  });
}

/**
 * As `unwrap`, for a closed outline. Edges up to `longestEdge` are kept, and so is one of 360 degrees that circles
 * the globe. One that only renames a meridian, as in 170, 180, -180, -170, is not.
 */
export function unwrapRing(ring: readonly Place[], longestEdge: number): Place[] {
  const edges = ring.length - 1;
  const jumpTo = (end: number): number => {
    const start = (end - 1 + edges) % edges;
    return ring[start + 1].longitude - ring[start].longitude;
  };
  return unwrap(ring, (end) => {
    const jump = jumpTo(end);
    if (Math.abs(Math.abs(jump) - 360) > 1e-9) return Math.abs(jump) <= longestEdge;
    const headsOn = (neighbour: number): boolean => neighbour * jump < 0 && Math.abs(neighbour) < 180;
    return !(headsOn(jumpTo(end - 1)) && headsOn(jumpTo(end + 1)));
  });
}
