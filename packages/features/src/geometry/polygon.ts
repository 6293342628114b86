import type { Span } from "@qubeflow/fields";
import type { Ring } from "./ring.ts";
import { CHEAP_TESTS, type Meter, type MeteredRegion, subtract, unite } from "./spans.ts";

/** The region inside `outer` and outside every hole. Points on any of the outlines belong to it. */
export function polygonRegion(outer: Ring, holes: readonly Ring[]): MeteredRegion {
  const { south, north, west, east } = outer;
  // A hole may be written in other longitudes than its polygon, or lie across the meridian where a cap is cut open.
  const placed = holes.flatMap((hole) => {
    const first = Math.ceil((west - hole.east) / 360);
    const last = Math.floor((east - hole.west) / 360);
    return Array.from({ length: last - first + 1 }, (_, turn) => ({ hole, shift: 360 * (first + turn) }));
  });
  const spansAt = (latitude: number, meter?: Meter): Span[] => {
    const spans = outer.covered(latitude, meter);
    if (placed.length === 0) return spans;
    meter?.(placed.length / CHEAP_TESTS);
    const cuts = placed
      .filter(({ hole }) => hole.reaches(latitude))
      .flatMap(({ hole, shift }) =>
        hole.enclosed(latitude, meter).map(([from, to]): Span => [from + shift, to + shift]),
      );
    return subtract(spans, unite(cuts));
  };
  return { south, north, west, east, spansAt };
}
