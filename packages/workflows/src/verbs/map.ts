/**
 * The verbs that make one task of each value.
 * @module
 */
import { generateLayer, type Payload } from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import type { Label } from "@qubeflow/qubed-ts";
import { checkFunction, checkRecord, invalidArgument } from "../arguments.ts";
import { createBox, extendBox } from "../tree/axes.ts";
import { arraysWithin, changeEach, type DataTree } from "../tree/data-tree.ts";
import { apply } from "../tree/lazy-array.ts";
import { isWithin, joinPath, type PathOptions } from "../tree/paths.ts";

/** Options of `map` with a generator. */
export interface YieldOptions extends PathOptions {
  /** The dimension that the yielded values fill, in order. With several, the last varies fastest. */
  readonly yields: Readonly<Record<string, readonly Label[]>>;
}

export function map(tree: DataTree, payload: Payload, options: Partial<YieldOptions> = {}): DataTree {
  checkFunction("map", payload);
  checkOptions("map", options, ["yields", "path"]);
  if (options.yields === undefined) {
    return changeEach(tree, options.path, (array) => apply({ kind: "map", payload }, array, array));
  }
  const yields = createBox("map", options.yields);
  if (yields.length === 0) throw invalidArgument("map", "yields such as { step: [6, 12] }", options.yields);
  return changeEach(tree, options.path, (array) => ({
    path: array.path,
    box: extendBox("map", array, yields),
    view: generateLayer(payload, array, array.view, yields),
  }));
}

export function split(
  tree: DataTree,
  payloads: Readonly<Record<string, Payload>>,
  options: PathOptions = {},
): DataTree {
  const wanted = 'paths with their payloads, such as { "/wind": speed }';
  checkRecord("split", wanted, payloads);
  checkOptions("split", options, ["path"]);
  const parts = Object.entries(payloads).map(([name, payload]) => ({ name: joinPath(name), payload }));
  if (parts.length === 0) throw invalidArgument("split", wanted, payloads);
  for (const { payload } of parts) checkFunction("split", payload);

  // Paths that all go on from an existing branch are whole paths, and split the deepest such branch alone.
  const [parent] = arraysWithin(tree, options.path)
    .map(({ path }) => path)
    .filter((path) => path !== "/" && parts.every(({ name }) => name !== path && isWithin(name, path)))
    .sort((a, b) => b.length - a.length);
  return changeEach(tree, options.path, (array) => {
    if (parent !== undefined && array.path !== parent) return array;
    return parts.map(({ name, payload }) => {
      const path = parent === undefined ? joinPath(array.path, name) : name;
      return apply({ kind: "map", payload }, { path, box: array.box }, array);
    });
  });
}
