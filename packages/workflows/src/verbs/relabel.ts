/**
 * The verbs that give the same values other coordinates or another path.
 * @module
 */
import { type Axis, sizeOf } from "@qubeflow/engine";
import { checkOptions, count, preview, QubeflowError } from "@qubeflow/errors";
import { assignKeysTask } from "@qubeflow/fields";
import type { Label } from "@qubeflow/qubed-ts";
import { checkName, checkRecord, listOfNames } from "../arguments.ts";
import { createAxis, extendBox, findAxis, requireAxis } from "../tree/axes.ts";
import { changeAll, changeEach, type DataTree } from "../tree/data-tree.ts";
import { apply, arrange } from "../tree/lazy-array.ts";
import { joinPath, type PathOptions } from "../tree/paths.ts";

/** Options of `flatten`. */
export interface FlattenOptions extends PathOptions {
  /** The dimensions to leave as they are. */
  readonly keep?: string | readonly string[];
}

/** Options of `assignKeys`. */
export interface AssignKeysOptions extends PathOptions {
  /** What the values are in, such as `"m s**-1"`. Nothing is converted. By default each Field keeps its units. */
  readonly units?: string;
}

/** Labels are listed one by one, in a Map that can hold no more. */
const MOST_LABELS = 2 ** 24;

export function assignCoords(
  tree: DataTree,
  coords: Readonly<Record<string, Label | readonly Label[] | null>>,
  options: PathOptions = {},
): DataTree {
  checkRecord("assignCoords", "coordinates such as { date: 20250101 }", coords);
  checkOptions("assignCoords", options, ["path"]);
  const changes = Object.entries(coords).map(([name, labels]) => ({
    name,
    axis: labels === null ? undefined : createAxis("assignCoords", name, labels),
  }));
  return changeEach(tree, options.path, (array) => {
    const box = new Map<string, Axis>(array.box.map((axis) => [axis.name, axis]));
    for (const { name, axis } of changes) {
      const given = axis?.labels.length ?? 1;
      const old = given > 1 ? requireAxis("assignCoords", array, name) : findAxis(array.box, name);
      if (old && old.labels.length !== given) {
        const message = `assignCoords: ${name} has ${count(old.labels.length, "label")} at ${array.path} (${preview(old.labels)}), and was given ${axis ? given : "none"}. Give one for each, or select first.`;
        throw new QubeflowError("LABEL_MISMATCH", message, { path: array.path, dim: name });
      }
      if (axis) box.set(name, axis);
      else box.delete(name);
    }
    return { ...array, box: [...box.values()] };
  });
}

export function assignKeys(
  tree: DataTree,
  keys: Readonly<Record<string, Label | null>>,
  options: AssignKeysOptions = {},
): DataTree {
  checkRecord("assignKeys", 'keys such as { param: "ws" }', keys);
  checkOptions("assignKeys", options, ["units", "path"]);
  const { units, ...where } = options;
  const operation = { kind: "map", payload: assignKeysTask(keys, units), light: true } as const;
  return changeEach(assignCoords(tree, keys, where), where.path, (array) => apply(operation, array, array));
}

export function flatten(tree: DataTree, newDim: string, options: FlattenOptions = {}): DataTree {
  checkName("flatten", newDim);
  checkOptions("flatten", options, ["keep", "path"]);
  const keep = listOfNames("flatten", options.keep ?? []);
  return changeEach(tree, options.path, (array) => {
    for (const name of keep) requireAxis("flatten", array, name);
    const kept = array.box.filter(({ name, scalar }) => scalar || keep.includes(name));
    const flattened = array.box.filter((axis) => !kept.includes(axis));
    const length = sizeOf(flattened);
    if (length > MOST_LABELS) {
      const message = `flatten: ${newDim} would have ${count(length, "label")} at ${array.path}, and can have ${count(MOST_LABELS, "label")}. Keep some dimensions.`;
      throw new QubeflowError("LIMIT_EXCEEDED", message, { path: array.path });
    }
    const axis = { name: newDim, labels: Object.freeze(Array.from({ length }, (_, index) => index)), scalar: false };
    return {
      ...arrange(array, [...kept, ...flattened]),
      box: extendBox("flatten", { path: array.path, box: kept }, [axis]),
    };
  });
}

export function setPath(tree: DataTree, newPath: string, options: PathOptions = {}): DataTree {
  checkOptions("setPath", options, ["path"]);
  if (options.path === undefined && tree.paths.length > 1) {
    const message = `setPath: there are several branches (${preview(tree.paths, "path")}). Say which to move with { path }; { path: "/" } moves them all.`;
    throw new QubeflowError("SEVERAL_BRANCHES", message);
  }
  const from = joinPath(options.path ?? tree.paths[0] ?? "/");
  return changeAll(tree, from, (arrays) =>
    arrays.map((array) => ({ ...array, path: joinPath(newPath, array.path.slice(from.length)) })),
  );
}
