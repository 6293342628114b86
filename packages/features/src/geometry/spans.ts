/**
 * Sets of longitudes on one parallel, as sorted spans that do not overlap.
 * @module
 */
import type { Span } from "@qubeflow/fields";

/** A grid point this many degrees (about 1 cm) from an outline is on it: coordinates are sums of rounded increments. */
export const ON_THE_LINE = 1e-7;

export function unite(spans: readonly Span[]): Span[] {
  const united: [number, number][] = [];
  for (const [west, east] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = united.at(-1);
    if (last && west <= last[1]) last[1] = Math.max(last[1], east);
    else united.push([west, east]);
  }
  return united;
}

/** Both operands must be united. */
export function subtract(spans: readonly Span[], cuts: readonly Span[]): Span[] {
  const rest: Span[] = [];
  let first = 0;
  for (const [start, east] of spans) {
    let west = start;
    while (first < cuts.length && cuts[first][1] < west) first++;
    for (let next = first; next < cuts.length && cuts[next][0] <= east; next++) {
      if (cuts[next][0] > west) rest.push([west, cuts[next][0]]);
      west = Math.max(west, cuts[next][1]);
    }
    if (west < east) rest.push([west, east]);
  }
  return rest;
}
