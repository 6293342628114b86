/**
 * A view is a numbered sequence of the values of layers. Selecting, transposing, broadcasting and joining only
 * renumber, so they cost in proportion to the axes and add no tasks.
 * @module
 */
import { digest } from "./digest.ts";
import type { Layer } from "./layer.ts";

export type View = Layer | Remap | Concatenation;

/** Reads its position as indices along axes, each of which adds something to the position in `base`. */
export interface Remap {
  readonly type: "remap";
  readonly key: string;
  readonly size: number;
  readonly base: View;
  readonly offset: number;
  readonly axes: readonly RemapAxis[];
  /** How many positions of `base` it reaches at most. Fewer than `size` when it broadcasts. */
  readonly reach: number;
}

/** Index `i` adds `table[i]`, or `i * stride` where the steps are even. */
interface RemapAxis {
  readonly length: number;
  readonly stride: number;
  readonly table: Float64Array | undefined;
}

interface Concatenation {
  readonly type: "concatenation";
  readonly key: string;
  readonly size: number;
  readonly parts: readonly View[];
  readonly starts: readonly number[];
}

/** A view with an axis for each table. The table says what each index along it adds to the position in `base`. */
export function remap(base: View, tables: readonly Float64Array[]): View {
  const axes: RemapAxis[] = [];
  let offset = 0;
  for (const table of tables) {
    const { length } = table;
    const stride = length > 1 ? table[1] - table[0] : 0;
    if (table.some((step, index) => step !== table[0] + index * stride)) {
      axes.push({ length, stride: Number.NaN, table });
      continue;
    }
    offset += table[0];
    if (length === 1) continue;
    // Axes that count on from each other become one, which saves a division for every task.
    const outer = axes.at(-1)?.stride === stride * length ? (axes.pop() as RemapAxis).length : 1;
    axes.push({ length: outer * length, stride, table: undefined });
  }
  const size = axes.reduce((product, { length }) => product * length, 1);
  if (size === base.size && offset === 0 && axes.length <= 1 && (axes[0]?.stride ?? 1) === 1) return base;
  const reach = axes.reduce((product, { length, stride }) => (stride === 0 ? product : product * length), 1);
  const key = digest([
    "remap",
    base.key,
    offset,
    ...axes.flatMap(({ length, stride, table }) => [length, table ?? stride]),
  ]);
  return { type: "remap", key, size, base, offset, axes, reach };
}

export function concatenate(parts: readonly View[]): View {
  if (parts.length === 1) return parts[0];
  const starts = startsOf(parts.map(({ size }) => size));
  const size = starts.pop() as number;
  return { type: "concatenation", key: digest(["concatenation", ...parts.map(({ key }) => key)]), size, parts, starts };
}

export function mapPosition({ offset, axes }: Remap, position: number): number {
  let mapped = offset;
  let rest = position;
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    const { length, stride, table } = axes[axis];
    // Positions pass 2^32, where `%` is slow and `|` wrong.
    const above = axis === 0 ? 0 : Math.floor(rest / length);
    const index = rest - above * length;
    mapped += table === undefined ? index * stride : table[index];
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
  const asked = new Map([[start, wanted]]);
  for (const view of viewsFromTop(start)) {
    const most = Math.min(asked.get(view) as number, view.size);
    if (view.type === "layer") found.push([view, most]);
    const passedOn = view.type === "remap" ? Math.min(most, view.reach) : most;
    for (const below of viewsBelow(view)) asked.set(below, (asked.get(below) ?? 0) + passedOn);
  }
  return found;
}

function viewsBelow(view: View): readonly View[] {
  if (view.type === "layer") return [];
  return view.type === "remap" ? [view.base] : view.parts;
}

/** Each view once, after all that read it. Selecting and merging in a loop doubles the ways to a view in each round. */
function viewsFromTop(start: View): View[] {
  const bottomUp: View[] = [];
  const seen = new Set<View>();
  const pending = [{ view: start, isOpened: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { view, isOpened } = next;
    if (isOpened) bottomUp.push(view);
    else if (!seen.has(view)) {
      seen.add(view);
      pending.push({ view, isOpened: true });
      for (const below of viewsBelow(view)) pending.push({ view: below, isOpened: false });
    }
  }
  return bottomUp.reverse();
}
