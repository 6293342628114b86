/**
 * Reductions along one dimension, by a payload that is given all of the values.
 * @module
 */
import { type Axis, type Branch, createLayer, type Operation, type Payload, type View } from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import type { Label } from "@qubeflow/qubed-ts";
import { checkFunction, invalidArgument } from "../arguments.ts";
import { requireAxis } from "../tree/axes.ts";
import { changeEach, type DataTree } from "../tree/data-tree.ts";
import { arrange, type LazyArray } from "../tree/lazy-array.ts";
import type { PathOptions } from "../tree/paths.ts";

/** Options of every reduction. */
export interface KeepDimOptions extends PathOptions {
  /** Keeps the dimension, with the one label `first-last`. */
  readonly keepDim?: boolean;
}

/** Options of `reduce`. */
export interface ReduceOptions extends KeepDimOptions {
  /** Reduces at most this many values at a time, and then the results, so the payload must accept its own results. */
  readonly batchSize?: number;
}

function span(labels: readonly Label[]): Label {
  return labels.length === 1 ? labels[0] : `${labels[0]}-${labels.at(-1)}`;
}

/** Calls `build` with the result's branch and with the inputs, in which each task's run along `dim` is consecutive. */
export function reduceArray(
  verb: string,
  array: LazyArray,
  dim: string,
  { keepDim }: KeepDimOptions,
  build: (result: Branch, inputs: View, along: Axis) => View,
): LazyArray {
  const along = requireAxis(verb, array, dim);
  const others = array.box.filter((axis) => axis !== along);
  const kept = { name: dim, labels: [span(along.labels)], scalar: along.scalar };
  const result = { path: array.path, box: keepDim ? array.box.map((axis) => (axis === along ? kept : axis)) : others };
  return { ...result, view: build(result, arrange(array, [...others, along]).view, along) };
}

export function reduceAll(
  verb: string,
  array: LazyArray,
  operation: Operation,
  dim: string,
  options: ReduceOptions,
): LazyArray {
  const { batchSize = Number.POSITIVE_INFINITY } = options;
  return reduceArray(verb, array, dim, options, ({ path, box }, inputs, along) => {
    let view = inputs;
    let width = along.labels.length;
    for (let covered = batchSize; width > batchSize; covered *= batchSize) {
      const batches = Math.ceil(width / batchSize);
      const starts = Array.from({ length: batches + 1 }, (_, batch) => Math.min(batch * batchSize, width));
      const labels = Array.from({ length: batches }, (_, batch) =>
        span(along.labels.slice(batch * covered, (batch + 1) * covered)),
      );
      const batchBox = [...box.filter(({ name }) => name !== dim), { name: dim, labels, scalar: false }];
      view = createLayer({ path, box: batchBox, operation }, [{ view, starts }]);
      width = batches;
    }
    return createLayer({ path, box, operation }, [{ view, starts: [0, width] }]);
  });
}

export function reduce(tree: DataTree, payload: Payload, dim: string, options: ReduceOptions = {}): DataTree {
  checkFunction("reduce", payload);
  checkOptions("reduce", options, ["batchSize", "keepDim", "path"]);
  const { batchSize } = options;
  if (batchSize !== undefined && !(Number.isInteger(batchSize) && batchSize >= 2)) {
    throw invalidArgument("reduce", "a whole number from 2 up as batchSize", batchSize);
  }
  return changeEach(tree, options.path, (array) =>
    reduceAll("reduce", array, { kind: "reduce", payload }, dim, options),
  );
}
