/**
 * Puts the branches of several trees into one.
 * @module
 */
import type { Axis } from "@qubeflow/engine";
import { preview, QubeflowError } from "@qubeflow/errors";
import { compareLabels, type Label } from "@qubeflow/qubed-ts";
import { findAxis, haveSameLabels, namesAcross } from "../tree/axes.ts";
import { arraysOf, type DataTree, treeOf } from "../tree/data-tree.ts";
import { arrange, concatenateAlong, type LazyArray } from "../tree/lazy-array.ts";
import { joinPath } from "../tree/paths.ts";

/** Each tree's paths go under its name, which may be empty. */
export function mergeTrees(trees: readonly (readonly [name: string, tree: DataTree])[]): DataTree {
  const byPath = new Map<string, LazyArray[]>();
  for (const [name, tree] of trees) {
    for (const array of arraysOf(tree)) {
      const path = joinPath(name, array.path);
      if (!byPath.get(path)?.push({ ...array, path })) byPath.set(path, [{ ...array, path }]);
    }
  }
  return treeOf([...byPath.values()].map(intoOneBox));
}

function clash(path: string, found: string): QubeflowError {
  const message = `merge: the arrays at ${path} ${found}. To keep them apart, name them: merge({ first, second }).`;
  return new QubeflowError("PATH_CONFLICT", message, { path });
}

function describe(axes: readonly Axis[]): string {
  return (
    axes.map(({ name, labels }) => `${name}=${preview(labels).replaceAll(", ", "/")}`).join(", ") || "no coordinates"
  );
}

function intoOneBox(arrays: readonly LazyArray[]): LazyArray {
  if (arrays.length === 1) return arrays[0];
  const names = namesAcross(arrays);
  const short = arrays.find(({ box }) => box.length < names.length);
  if (short) {
    const lacking = names.filter((name) => !findAxis(short.box, name));
    throw clash(
      short.path,
      `have different coordinates: one has ${describe(short.box)}, and lacks ${preview(lacking)}`,
    );
  }
  return tile(arrays);
}

/** Cuts along an axis on which the pieces differ, into slabs that the same pieces cover, and tiles each slab. */
function tile(pieces: readonly LazyArray[]): LazyArray {
  const [{ path, box }] = pieces;
  if (pieces.length === 1) return pieces[0];
  const axisOf = (array: LazyArray, name: string): Axis => findAxis(array.box, name) as Axis;
  const dim = box.find((axis) => pieces.some((piece) => !haveSameLabels(axis, axisOf(piece, axis.name))))?.name;
  if (dim === undefined) throw clash(path, `overlap: two have values for ${describe(box)}`);

  const owners = new Map<string, { label: Label; pieces: number[] }>();
  pieces.forEach((piece, index) => {
    for (const label of axisOf(piece, dim).labels) {
      if (!owners.get(String(label))?.pieces.push(index)) owners.set(String(label), { label, pieces: [index] });
    }
  });
  const slabs = new Map<string, { labels: Label[]; pieces: number[] }>();
  for (const { label, pieces: covering } of owners.values()) {
    if (!slabs.get(covering.join())?.labels.push(label))
      slabs.set(covering.join(), { labels: [label], pieces: covering });
  }

  const along = (array: LazyArray, labels: readonly Label[]): LazyArray =>
    arrange(
      array,
      array.box.map((axis) => (axis.name === dim ? { name: dim, labels, scalar: false } : axis)),
    );
  const tiles = [...slabs.values()].map((slab) => tile(slab.pieces.map((index) => along(pieces[index], slab.labels))));
  const uneven = tiles.find((other) =>
    tiles[0].box.some((axis) => axis.name !== dim && !haveSameLabels(axis, axisOf(other, axis.name))),
  );
  if (uneven) throw clash(path, `do not fill one box: there is ${describe(tiles[0].box)}, but ${describe(uneven.box)}`);
  const joined = concatenateAlong("merge", path, tiles, dim);
  return along(joined, axisOf(joined, dim).labels.toSorted(compareLabels));
}
