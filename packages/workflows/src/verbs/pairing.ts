/**
 * The verbs that take two Actions value by value: they pair by path, align by label and broadcast.
 * @module
 */
import { type Axis, type Box, defineTask, type Operation, type Payload } from "@qubeflow/engine";
import { checkOptions, preview, QubeflowError } from "@qubeflow/errors";
import { type ArithmeticOperation, arithmetic, type Numeric } from "@qubeflow/fields";
import { checkFunction } from "../arguments.ts";
import { findAxis, haveSameLabels } from "../tree/axes.ts";
import { arraysOf, arraysWithin, changeAll, changeEach, type DataTree } from "../tree/data-tree.ts";
import { apply, arrange, type LazyArray, unequalLabels } from "../tree/lazy-array.ts";
import type { PathOptions } from "../tree/paths.ts";

const OPERATIONS: readonly ArithmeticOperation[] = ["add", "subtract", "multiply", "divide", "power"];

// The number travels as text, since JSON has no Infinity or NaN.
const arithmeticTasks = Object.fromEntries(
  OPERATIONS.map((name) => {
    const create = (number: string | undefined): Payload =>
      number === undefined
        ? ([left, right]: Numeric[]) => arithmetic(name, left, right)
        : (left: Numeric) => arithmetic(name, left, Number(number));
    return [name, defineTask(import.meta.url, name, create, { borrows: true })];
  }),
);

/** Replaces the arrays within `path` by what `combine` makes of each with its partner. A lone array pairs with all. */
export function changePairs(
  verb: string,
  [tree, other]: readonly [DataTree, DataTree],
  within: string | undefined,
  combine: (left: LazyArray, right: LazyArray, path: string) => LazyArray,
): DataTree {
  const rights = other.paths.length === 1 ? arraysOf(other) : arraysWithin(other, within);
  return changeAll(tree, within, (lefts) => {
    if (rights.length === 1) return lefts.map((left) => combine(left, rights[0], left.path));
    if (lefts.length === 1 && rights.length > 0) return rights.map((right) => combine(lefts[0], right, right.path));
    const byPath = new Map(rights.map((right) => [right.path, right]));
    if (lefts.length === rights.length && lefts.every(({ path }) => byPath.has(path))) {
      return lefts.map((left) => combine(left, byPath.get(left.path) as LazyArray, left.path));
    }
    const [first, second] = [lefts, rights].map((arrays) =>
      preview(
        arrays.map(({ path }) => path),
        "path",
      ),
    );
    const message = `${verb}: the branches do not pair up. One side has ${first}, the other ${second}. Select the same paths on both.`;
    throw new QubeflowError("PATH_MISMATCH", message);
  });
}

/** The axes of both. A dimension outranks a scalar coordinate, and scalar coordinates that disagree are dropped. */
function alignedBox(verb: string, path: string, left: Box, right: Box): Box {
  const fromLeft = left.flatMap((axis): Axis | [] => {
    const other = findAxis(right, axis.name);
    if (!other) return axis;
    if (axis.scalar !== other.scalar) return axis.scalar ? other : axis;
    if (haveSameLabels(axis, other)) return axis;
    if (axis.scalar) return [];
    throw unequalLabels(verb, axis, other, path);
  });
  return [...fromLeft, ...right.filter(({ name }) => !findAxis(left, name))];
}

function spreadOver(array: LazyArray, box: Box): LazyArray {
  return arrange({ ...array, box: array.box.filter(({ scalar }) => !scalar) }, box);
}

function applyToPairs(
  verb: string,
  trees: readonly [DataTree, DataTree],
  operation: Operation,
  options: PathOptions,
): DataTree {
  checkOptions(verb, options, ["path"]);
  return changePairs(verb, trees, options.path, (left, right, path) => {
    const box = alignedBox(verb, path, left.box, right.box);
    return apply(operation, { path, box }, spreadOver(left, box), spreadOver(right, box));
  });
}

export function zip(tree: DataTree, other: DataTree, payload: Payload, options: PathOptions = {}): DataTree {
  checkFunction("zip", payload);
  return applyToPairs("zip", [tree, other], { kind: "reduce", payload }, options);
}

export function calculate(
  tree: DataTree,
  verb: ArithmeticOperation,
  other: DataTree | number,
  options: PathOptions = {},
): DataTree {
  const task = arithmeticTasks[verb];
  if (typeof other !== "number") {
    return applyToPairs(verb, [tree, other], { kind: "reduce", payload: task(undefined), light: true }, options);
  }
  checkOptions(verb, options, ["path"]);
  const operation = { kind: "map", payload: task(Object.is(other, -0) ? "-0" : String(other)), light: true } as const;
  return changeEach(tree, options.path, (array) => apply(operation, array, array));
}

export function broadcast(tree: DataTree, other: DataTree, options: PathOptions = {}): DataTree {
  checkOptions("broadcast", options, ["path"]);
  return changePairs("broadcast", [tree, other], options.path, (left, right, path) => {
    const dimensions = right.box.filter(({ scalar }) => !scalar);
    return { ...spreadOver(left, alignedBox("broadcast", path, left.box, dimensions)), path };
  });
}
