/**
 * Reductions across branches: one task for each combination of some keys, given every value that has those labels.
 * @module
 */
import { type Branch, concatenate, coordsReader, createLayer, type Payload, sizeOf, startsOf } from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import { Qube } from "@qubeflow/qubed-ts";
import { checkFunction, listOfNames } from "../arguments.ts";
import { layOut } from "../expansion/layout.ts";
import { findAxis, hasLabel, namesAcross, toDatacube, unknownDimension } from "../tree/axes.ts";
import { changeAll, type DataTree } from "../tree/data-tree.ts";
import { arrange, type LazyArray } from "../tree/lazy-array.ts";
import { joinPath, type PathOptions } from "../tree/paths.ts";

/** Options of `gather` and `consume`. */
export interface GatherOptions extends PathOptions {
  /** The keys that tell the groups apart. A branch is grouped by those of them that it has. By default all is one group. */
  readonly by?: string | readonly string[];
}

export function gather(
  tree: DataTree,
  verb: "gather" | "consume",
  payload: Payload,
  options: GatherOptions = {},
): DataTree {
  checkFunction(verb, payload);
  checkOptions(verb, options, ["by", "path"]);
  const by = listOfNames(verb, options.by ?? []);
  const operation = { kind: verb === "gather" ? "gather" : "sink", payload } as const;
  return changeAll(tree, options.path, (arrays) => {
    const names = namesAcross(arrays);
    const unknown = by.find((name) => !names.includes(name));
    if (unknown !== undefined) throw unknownDimension(verb, unknown, "the Action", names);
    const keysOf = ({ box }: Branch): Branch["box"] => by.flatMap((name) => findAxis(box, name) ?? []);
    const groups = Qube.fromDatacubes(arrays.map((array) => toDatacube(keysOf(array))));

    return layOut(groups).map(({ path: below, box }) => {
      const path = joinPath(options.path ?? "/", below);
      const candidates = arrays.filter(
        (array) => keysOf(array).length === box.length && box.every(({ name }) => findAxis(array.box, name)),
      );
      const parts = membersOfEach(box, candidates);
      const members = parts.map((group) => group.map((member) => ({ path: member.path, box: member.box })));
      const input = {
        view: concatenate(parts.flat().map(({ view }) => view)),
        starts: startsOf(parts.map((group) => group.reduce((sum, { view }) => sum + view.size, 0))),
      };
      return { path, box, view: createLayer({ path, box, operation, members }, [input]) };
    });
  });
}

/** For each position of `groups`, the part of each array that has its labels. */
function membersOfEach(groups: Branch["box"], arrays: readonly LazyArray[]): LazyArray[][] {
  const coordsAt = coordsReader(groups);
  return Array.from({ length: sizeOf(groups) }, (_, position) => {
    const labels = new Map(Object.entries(coordsAt(position)));
    return arrays.flatMap((array) => {
      const box = [];
      for (const axis of array.box) {
        const label = labels.get(axis.name);
        if (label !== undefined && !hasLabel(axis, label)) return [];
        box.push(label === undefined ? axis : { name: axis.name, labels: [label], scalar: true });
      }
      return arrange(array, box);
    });
  });
}
