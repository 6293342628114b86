/**
 * The verbs that put arrays end to end along a dimension. None adds a task.
 * @module
 */
import { checkOptions, preview, QubeflowError } from "@qubeflow/errors";
import type { Label } from "@qubeflow/qubed-ts";
import { checkFunction, checkName, invalidArgument } from "../arguments.ts";
import { createAxis, createDimension, extendBox, findAxis, requireAxis } from "../tree/axes.ts";
import { arraysOf, changeAll, type DataTree, treeOf } from "../tree/data-tree.ts";
import { concatenateAlong, type LazyArray } from "../tree/lazy-array.ts";
import { joinPath, type PathOptions } from "../tree/paths.ts";
import { changePairs } from "./pairing.ts";

/** Options of `join`. */
export interface JoinOptions extends PathOptions {
  /** The two labels of a dimension that neither side has. Default `[0, 1]`. */
  readonly labels?: readonly [Label, Label];
}

/** Puts the new axis first, and in place of a scalar coordinate of its name. */
function labelled(verb: string, array: LazyArray, dim: string, label: Label): LazyArray {
  const box = array.box.filter(({ name, scalar }) => name !== dim || !scalar);
  const axis = createAxis(verb, dim, label);
  extendBox(verb, { path: array.path, box }, [axis]);
  return { ...array, box: [axis, ...box] };
}

/** Along `dim` if the arrays have it, and otherwise along a new dimension with `labels`. */
function joinArrays(
  verb: string,
  path: string,
  arrays: readonly LazyArray[],
  dim: string,
  labels: readonly Label[],
): LazyArray {
  checkName(verb, dim);
  if (!arrays.some(({ box }) => findAxis(box, dim))) {
    return concatenateAlong(
      verb,
      path,
      arrays.map((array, index) => labelled(verb, array, dim, labels[index])),
      dim,
    );
  }
  for (const array of arrays) requireAxis(verb, array, dim);
  return concatenateAlong(verb, path, arrays, dim);
}

export function join(tree: DataTree, other: DataTree, dim: string, options: JoinOptions = {}): DataTree {
  checkOptions("join", options, ["labels", "path"]);
  const { labels } = options;
  if (labels !== undefined && !(Array.isArray(labels) && labels.length === 2))
    throw invalidArgument("join", "two labels", labels);
  return changePairs("join", [tree, other], options.path, (left, right, path) => {
    const arrays = [left, right].map((array, index) => (labels ? labelled("join", array, dim, labels[index]) : array));
    return joinArrays("join", path, arrays, dim, [0, 1]);
  });
}

export function combineBranches(tree: DataTree, dim: string, options: PathOptions = {}): DataTree {
  checkOptions("combineBranches", options, ["path"]);
  const parent = joinPath(options.path ?? "/");
  return changeAll(tree, parent, (arrays) => {
    const names = arrays.map(({ path }) => path.slice(parent.length).replace(/^\//, "") || "/");
    return [joinArrays("combineBranches", parent, arrays, dim, names)];
  });
}

export function transform(
  tree: DataTree,
  change: (part: DataTree, label: Label) => DataTree,
  dim: string,
  givenLabels: readonly Label[],
  options: PathOptions = {},
): DataTree {
  checkFunction("transform", change);
  checkOptions("transform", options, ["path"]);
  const { labels } = createDimension("transform", dim, givenLabels);
  return changeAll(tree, options.path, (arrays) => {
    const results = labels.map((label) => change(treeOf(arrays), label));
    const { paths } = results[0];
    const odd = results.findIndex(
      (result) => result.paths.length !== paths.length || !paths.every((path) => result.has(path)),
    );
    if (odd >= 0) {
      const found = `${dim}=${labels[0]} gives ${preview(paths, "path")}, and ${dim}=${labels[odd]} gives ${preview(results[odd].paths, "path")}`;
      throw new QubeflowError("PATH_MISMATCH", `transform: every label must give the same branches, but ${found}.`);
    }
    return paths.map((path) => {
      const parts = results.map((result, index) =>
        labelled("transform", arraysOf(result)[result.paths.indexOf(path)], dim, labels[index]),
      );
      return concatenateAlong("transform", path, parts, dim);
    });
  });
}
