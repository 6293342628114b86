/**
 * The verbs that spread each value along new axes.
 * @module
 */
import type { Axis, Branch } from "@qubeflow/engine";
import { checkOptions, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { type Label, Qube } from "@qubeflow/qubed-ts";
import { invalidArgument, listOfNames } from "../arguments.ts";
import { layOut } from "../expansion/layout.ts";
import { pickAlong } from "../expansion/pick.ts";
import { createDimension, findAxis, positionOn, unknownDimension } from "../tree/axes.ts";
import { changeEach, type DataTree } from "../tree/data-tree.ts";
import { arrange, type LazyArray } from "../tree/lazy-array.ts";
import { joinPath, type PathOptions } from "../tree/paths.ts";

/** Options of `expandAsQube`. */
export interface ExpandOptions extends PathOptions {
  /** Expands along these of the Qube's axes only. */
  readonly dims?: readonly string[];
  /** The most branches that the Qube may make. Default 100,000. */
  readonly maxBranches?: number;
}

export function expand(tree: DataTree, dim: string, labels: readonly Label[], options: PathOptions = {}): DataTree {
  checkOptions("expand", options, ["path"]);
  const added = [createDimension("expand", dim, labels)];
  return changeEach(tree, options.path, (array) => pickAlong("expand", array, added));
}

export function expandAsQube(tree: DataTree, qube: Qube, options: ExpandOptions = {}): DataTree {
  if (!(qube instanceof Qube)) throw invalidArgument("expandAsQube", "a Qube", qube);
  checkOptions("expandAsQube", options, ["dims", "path", "maxBranches"]);
  if (qube.size === 0) return tree;
  const dims = listOfNames("expandAsQube", options.dims ?? qube.keys);
  const unknown = dims.find((dim) => !qube.keys.includes(dim));
  if (unknown !== undefined) throw unknownDimension("expandAsQube", unknown, "the Qube", qube.keys);
  const without = qube.keys.filter((key) => !dims.includes(key));
  const branches = layOut(qube, { without, maxBranches: options.maxBranches });
  return changeEach(tree, options.path, (array) => branches.map((branch) => expandInto(array, branch)));
}

function expandInto(array: LazyArray, { path, box }: Branch): LazyArray {
  const selected = array.box.map((own) => {
    const wanted = findAxis(box, own.name);
    return wanted ? selectFrom(own, wanted, array.path) : own;
  });
  const added = box.filter(({ name }) => !findAxis(array.box, name));
  return pickAlong("expandAsQube", { ...arrange(array, selected), path: joinPath(array.path, path) }, added);
}

function selectFrom(own: Axis, wanted: Axis, path: string): Axis {
  const labels = wanted.labels.map((label) => {
    const position = positionOn(own, label);
    if (position !== undefined) return own.labels[position];
    const message = `Cannot expand along ${own.name}=${label} at ${path}: the Action already has ${own.name}, with ${preview(own.labels)}.${suggestion(label, own.labels)}`;
    throw new QubeflowError("UNKNOWN_LABEL", message, { path, dim: own.name, label });
  });
  return { ...wanted, labels: Object.freeze(labels) };
}
