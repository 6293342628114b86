/**
 * A labelled array of values that are not computed yet, and the two ways to make one from others without new tasks.
 * @module
 */
import {
  type Axis,
  type Box,
  type Branch,
  concatenate,
  createLayer,
  type Operation,
  remap,
  stridesOf,
  type View,
} from "@qubeflow/engine";
import { preview, QubeflowError } from "@qubeflow/errors";
import { createAxis, findAxis, hasLabel, haveSameLabels, positionOn } from "./axes.ts";

export interface LazyArray extends Branch {
  /** Its values, in the order of `box`. */
  readonly view: View;
}

/**
 * The array's values laid out over `box`, matched by label. This one step selects, reorders, transposes and
 * broadcasts. The caller makes sure that shared axes have no unknown labels, and that axes left out have only one.
 */
export function arrange(array: LazyArray, box: Box): LazyArray {
  const strides = stridesOf(array.box);
  const tables = box.map(({ name, labels }) => {
    const table = new Float64Array(labels.length);
    const index = array.box.findIndex((axis) => axis.name === name);
    if (index < 0) return table;
    const own = array.box[index];
    for (let at = 0; at < table.length; at++) {
      table[at] = strides[index] * (own.labels === labels ? at : (positionOn(own, labels[at]) as number));
    }
    return table;
  });
  return { path: array.path, box, view: remap(array.view, tables) };
}

/** A task for each position of the branch, with one value from each of `inputs`, which have that box already. */
export function apply(operation: Operation, { path, box }: Branch, ...inputs: readonly LazyArray[]): LazyArray {
  const reads = inputs.map(({ view }) => ({ view, starts: [0, 1] }));
  return { path, box, view: createLayer({ path, box, operation }, reads) };
}

export function unequalLabels(verb: string, a: Axis, b: Axis, path: string): QubeflowError {
  const onlyIn = (one: Axis, other: Axis): string => preview(one.labels.filter((label) => !hasLabel(other, label)));
  const message = `${verb}: the labels of ${a.name} differ at ${path}. Only in the first: ${onlyIn(a, b)}. Only in the second: ${onlyIn(b, a)}. Select the same labels on both sides.`;
  return new QubeflowError("LABEL_MISMATCH", message, { path, dim: a.name });
}

/** What all of the arrays have besides `dim`. Dimensions must agree; scalar coordinates that do not are dropped. */
function sharedAxes(verb: string, path: string, arrays: readonly LazyArray[], dim: string): Axis[] {
  const shared = new Map<string, Axis>();
  for (const axis of arrays.flatMap(({ box }) => box)) {
    if (axis.name !== dim && shared.get(axis.name)?.scalar !== false) shared.set(axis.name, axis);
  }
  return [...shared.values()].filter((axis) =>
    arrays.every((array) => {
      const own = findAxis(array.box, axis.name);
      if (own && haveSameLabels(own, axis)) return true;
      if (axis.scalar) return false;
      if (own) throw unequalLabels(verb, axis, own, path);
      const message = `${verb}: one array at ${array.path} lacks the dimension ${axis.name} (${preview(axis.labels)}), which another has. Broadcast it, or keep them in separate branches.`;
      throw new QubeflowError("DIMENSION_MISMATCH", message, { path, dim: axis.name });
    }),
  );
}

/** The arrays one after another along `dim`, which each has as a dimension or a scalar coordinate. */
export function concatenateAlong(verb: string, path: string, arrays: readonly LazyArray[], dim: string): LazyArray {
  const others = sharedAxes(verb, path, arrays, dim);
  const pieces = arrays.map(({ box }) => findAxis(box, dim) as Axis);
  const joined = createAxis(
    verb,
    dim,
    pieces.flatMap(({ labels }) => labels),
  );
  const view = concatenate(arrays.map((array, index) => arrange(array, [pieces[index], ...others]).view));
  const order = arrays[0].box.map(({ name }) => name);
  const rank = ({ name }: Axis): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const box = [joined, ...others];
  return arrange(
    { path, box, view },
    box.toSorted((a, b) => rank(a) - rank(b)),
  );
}
