/**
 * Sets of longitudes on one parallel, as sorted spans that do not overlap.
 * @module
 */
import { LimitError } from "@qubeflow/errors";
import type { Region, Span } from "@qubeflow/fields";

/** A grid point this many degrees (about 1 cm) from an outline is on it: coordinates are sums of rounded increments. */
export const ON_THE_LINE = 1e-7;

/** Is told how much work a question took, in tests of one point, and throws when that has been too much. */
export type Meter = (tests: number) => void;

export function meterUpTo(maxPointTests: number): Meter {
  let spent = 0;
  return (tests) => {
    spent += tests;
    if (spent > maxPointTests)
      throw new LimitError("The work of testing the feature's points and edges", "maxPointTests", maxPointTests);
  };
}

/** Passing over this many edges or holes is as much work as testing one point. */
export const CHEAP_TESTS = 16;

/** A region whose outline may be costly to cut. */
export interface MeteredRegion extends Region {
  spansAt(latitude: number, meter?: Meter): readonly Span[];
}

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
