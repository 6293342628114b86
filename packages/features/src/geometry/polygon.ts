import type { Region, Span } from "@qubeflow/fields";
import type { Ring } from "./ring.ts";
import { subtract, unite } from "./spans.ts";

/** The region inside `outer` and outside every hole. Points on any of the outlines belong to it. */
export function polygonRegion(outer: Ring, holes: readonly Ring[]): Region {
  const { south, north, west, east } = outer;
  // A hole may be written in other longitudes than its polygon, or lie across the meridian where a cap is cut open.
  const placed = holes.flatMap((hole) => {
    const first = Math.ceil((west - hole.east) / 360);
    const last = Math.floor((east - hole.west) / 360);
    return Array.from({ length: last - first + 1 }, (_, turn) => ({ hole, shift: 360 * (first + turn) }));
  });
  const spansAt = (latitude: number): Span[] => {
    const spans = outer.covered(latitude);
    if (placed.length === 0) return spans;
    const cuts = placed.flatMap(({ hole, shift }) =>
      hole.enclosed(latitude).map(([from, to]): Span => [from + shift, to + shift]),
    );
    return subtract(spans, unite(cuts));
  };
  return { south, north, west, east, spansAt };
}
