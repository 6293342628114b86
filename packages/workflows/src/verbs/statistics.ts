/**
 * The built-in reductions. The arithmetic is in the `fields` package; here it becomes tasks.
 * @module
 */
import { defineTask, foldLayer } from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import {
  checkProbabilities,
  concatenateValues,
  type StatisticOptions as FoldOptions,
  type Numeric,
  quantilesOf,
  type StatisticName,
  stackValues,
  statisticFold,
} from "@qubeflow/fields";
import { pickAlong } from "../expansion/pick.ts";
import { createDimension } from "../tree/axes.ts";
import { changeEach, type DataTree } from "../tree/data-tree.ts";
import { type KeepDimOptions, reduceAll, reduceArray } from "./reduce.ts";

/** Options of the statistics. */
export interface StatisticOptions extends KeepDimOptions {
  /** Leaves NaN out, so that a point is missing only if it is missing from every input. By default NaN spreads. */
  readonly skipMissing?: boolean;
}

/** Options of `std` and `variance`. */
export interface VarianceOptions extends StatisticOptions {
  /** The divisor is the number of values less this. Default 0. */
  readonly ddof?: number;
}

/** Options of `probability`. Give one bound or both; they are strict. */
export interface ProbabilityOptions extends StatisticOptions {
  /** Counts the values greater than this, in their own units. */
  readonly above?: number;
  /** Counts the values less than this. */
  readonly below?: number;
}

const STATISTICS: readonly StatisticName[] = ["sum", "mean", "std", "variance", "min", "max", "prod", "probability"];

const foldTasks = Object.fromEntries(
  STATISTICS.map((name) => [
    name,
    defineTask(import.meta.url, name, (options: FoldOptions) => () => statisticFold(name, options)),
  ]),
);

const quantilesTask = defineTask(
  import.meta.url,
  "quantiles",
  ({ probabilities, ...options }: FoldOptions & { probabilities: readonly number[] }) =>
    (values: Numeric[]) =>
      new Map(quantilesOf(values, probabilities, options).map((value, index) => [probabilities[index], value])),
  { borrows: true },
);

const gatherTasks = {
  stack: defineTask(import.meta.url, "stack", () => stackValues),
  concatenate: defineTask(import.meta.url, "concatenate", () => concatenateValues),
};

export function statistic(
  tree: DataTree,
  name: StatisticName,
  dim: string,
  options: VarianceOptions & ProbabilityOptions = {},
): DataTree {
  checkOptions(name, options, ["skipMissing", "keepDim", "path", "ddof", "above", "below"]);
  const { path, keepDim: _, ...settings } = options;
  // Made once here only to refuse wrong options at the call.
  statisticFold(name, settings);
  return changeEach(tree, path, (array) =>
    reduceArray(name, array, dim, options, (result, inputs, along) =>
      foldLayer(foldTasks[name]({ dim, ...settings }), result, inputs, along.labels.length),
    ),
  );
}

export function quantiles(
  tree: DataTree,
  dim: string,
  probabilities: readonly number[],
  options: StatisticOptions = {},
): DataTree {
  checkOptions("quantiles", options, ["skipMissing", "keepDim", "path"]);
  checkProbabilities(probabilities);
  const added = [createDimension("quantiles", "quantile", probabilities)];
  const payload = quantilesTask({ probabilities, dim, skipMissing: options.skipMissing });
  return changeEach(tree, options.path, (array) =>
    pickAlong("quantiles", reduceAll("quantiles", array, { kind: "reduce", payload }, dim, options), added),
  );
}

export function gatherAlong(
  tree: DataTree,
  verb: "stack" | "concatenate",
  dim: string,
  options: KeepDimOptions = {},
): DataTree {
  checkOptions(verb, options, ["keepDim", "path"]);
  const operation = { kind: "reduce", payload: gatherTasks[verb](), light: true } as const;
  return changeEach(tree, options.path, (array) => reduceAll(verb, array, operation, dim, options));
}
