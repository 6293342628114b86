/**
 * A view is a numbered sequence of the values of layers. Selecting, transposing, broadcasting and joining only
 * renumber, so they cost in proportion to the axes and add no tasks.
 * @module
 */
import { digest } from "./digest.ts";
import type { Layer } from "./layer.ts";

export type View = Layer | Remap | Concatenation;

/** Reads its position as indices along axes; each axis's table says what its index adds to the position in `base`. */
export interface Remap {
  readonly type: "remap";
  readonly key: string;
  readonly size: number;
  readonly base: View;
  readonly offset: number;
  readonly tables: readonly Float64Array[];
  /** How many positions of `base` it reaches at most. Fewer than `size` when it broadcasts. */
  readonly reach: number;
}

export interface Concatenation {
  readonly type: "concatenation";
  readonly key: string;
  readonly size: number;
  readonly parts: readonly View[];
  readonly starts: readonly number[];
}

export function remap(base: View, allTables: readonly Float64Array[], baseOffset = 0): View {
  const tables = allTables.filter((table) => table.length > 1);
  const offset = allTables.reduce((sum, table) => (table.length === 1 ? sum + table[0] : sum), baseOffset);
  const size = tables.reduce((product, table) => product * table.length, 1);
  if (size === base.size && offset === 0 && keepsOrder(tables)) return base;
  const reach = tables.reduce(
    (product, table) => (table.some((step) => step !== table[0]) ? product * table.length : product),
    1,
  );
  return { type: "remap", key: digest(["remap", base.key, offset, ...tables]), size, base, offset, tables, reach };
}

function keepsOrder(tables: readonly Float64Array[]): boolean {
  let stride = 1;
  for (const table of tables.toReversed()) {
    if (table.some((step, index) => step !== index * stride)) return false;
    stride *= table.length;
  }
  return true;
}

export function concatenate(parts: readonly View[]): View {
  if (parts.length === 1) return parts[0];
  const starts = startsOf(parts.map(({ size }) => size));
  const size = starts.pop() as number;
  return { type: "concatenation", key: digest(["concatenation", ...parts.map(({ key }) => key)]), size, parts, starts };
}

/** Where a value of a view comes from. One object is filled again and again, since lowering asks millions of times. */
export class Origin {
  layer!: Layer;
  position = 0;

  find(start: View, startPosition: number): void {
    let view = start;
    let position = startPosition;
    while (view.type !== "layer") {
      if (view.type === "remap") {
        position = mapPosition(view, position);
        view = view.base;
      } else {
        const part = lastAtOrBefore(view.starts, position);
        position -= view.starts[part];
        view = view.parts[part];
      }
    }
    this.layer = view;
    this.position = position;
  }
}

function mapPosition({ offset, tables }: Remap, position: number): number {
  let mapped = offset;
  for (let axis = tables.length - 1, rest = position; axis >= 0; axis--) {
    const table = tables[axis];
    // Positions pass 2^32, where `%` is slow and `|` wrong.
    const above = Math.floor(rest / table.length);
    mapped += table[rest - above * table.length];
    rest = above;
  }
  return mapped;
}

/** Where runs of these sizes start when laid end to end, followed by the total. */
export function startsOf(sizes: readonly number[]): number[] {
  const starts = [0];
  for (const size of sizes) starts.push(starts[starts.length - 1] + size);
  return starts;
}

/** The index of the last of the ascending `starts` that is not past `position`. */
export function lastAtOrBefore(starts: readonly number[], position: number): number {
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= position) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The layers behind a view, each with the most values that reading `wanted` positions can take from it. */
export function layersBehind(start: View, wanted: number = start.size): [Layer, number][] {
  const found: [Layer, number][] = [];
  const pending: [View, number][] = [[start, wanted]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const view = next[0];
    const most = Math.min(next[1], view.size);
    if (view.type === "layer") found.push([view, most]);
    else if (view.type === "remap") pending.push([view.base, Math.min(most, view.reach)]);
    else for (const part of view.parts.toReversed()) pending.push([part, most]);
  }
  return found;
}
