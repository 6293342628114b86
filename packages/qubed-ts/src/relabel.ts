/**
 * Respells the keys and labels of a Qube, on its compressed tree.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { Label } from "./labels.ts";
import { mergeBy } from "./metadata.ts";
import { type Qube, qubeOf, treeOf } from "./qube.ts";
import { assemblerOf } from "./tree/key-order.ts";
import { Merger } from "./tree/merger.ts";
import { type Axis, type Node, oncePerNode } from "./tree/node.ts";
import { NodeTable } from "./tree/node-table.ts";

function rewrite(qube: Qube, keyOf: (key: string) => string, labelOf: (label: Label, key: string) => Label): Qube {
  const order = [...new Set(qube.keys.map(keyOf))];
  const table = new NodeTable(order);
  const assemble = assemblerOf(new Merger(table, mergeBy(undefined)));
  const axes = new Map<Axis, Axis>();
  const rewritten = (axis: Axis): Axis => {
    if (!axes.has(axis))
      axes.set(
        axis,
        table.axisOf(
          keyOf(axis.key),
          axis.tokens.map(({ label }) => labelOf(label, axis.key)),
        ),
      );
    return axes.get(axis) as Axis;
  };
  const rebuild = oncePerNode<Node>(({ end, branches }, visit) =>
    assemble(
      end,
      branches.map(({ axis, node }) => ({ axis: rewritten(axis), node: visit(node) })),
    ),
  );
  return qubeOf({ root: rebuild(treeOf(qube).root), order });
}

/**
 * Replaces every label. Labels that become equal are joined.
 * @throws {QubeflowError} `METADATA_CONFLICT` if identifiers that fall together have different metadata.
 */
export function mapLabels(qube: Qube, labelOf: (label: Label, key: string) => Label): Qube {
  return rewrite(qube, (key) => key, labelOf);
}

/**
 * Renames keys; those that the Qube lacks are ignored.
 * @throws {QubeflowError} `DUPLICATE_KEY` if an identifier would have one key twice.
 */
export function renameKeys(qube: Qube, names: Readonly<Record<string, string>>): Qube {
  const keyOf = (key: string): string => (Object.hasOwn(names, key) ? names[key] : key);
  for (const [index, key] of qube.keys.entries()) {
    for (const other of qube.keys.slice(0, index).filter((earlier) => keyOf(earlier) === keyOf(key))) {
      if (qube.select({ [key]: () => true, [other]: () => true }).size === 0) continue;
      const message = `Cannot call both ${other} and ${key} ${keyOf(key)}: some identifiers have the two.`;
      throw new QubeflowError("DUPLICATE_KEY", message, { keys: [other, key] });
    }
  }
  return rewrite(qube, keyOf, (label) => label);
}
