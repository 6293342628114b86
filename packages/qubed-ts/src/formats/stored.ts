/**
 * Our own JSON, which holds any Qube exactly: a table of its distinct nodes, so it is as small as the Qube itself.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import { isLabel, isRecord, type Label } from "../labels.ts";
import { checkMetadata, type Metadata, mergeBy } from "../metadata.ts";
import { Merger } from "../tree/merger.ts";
import { type Axis, type Branch, distinctNodes, type Node, type Tree } from "../tree/node.ts";
import { NodeTable } from "../tree/node-table.ts";
import { labelsOf } from "../tree/read.ts";
import type { Reading } from "./reading.ts";

/** What `Qube.toJSON` gives. */
export interface QubeJSON {
  format: "qube";
  version: 1;
  keys: string[];
  axes: { key: string; labels: Label[] }[];
  /** Children come before their parents, and the root is last. A branch is a position in `axes` and one in `nodes`. */
  nodes: { end?: Metadata; branches: [axis: number, node: number][] }[];
}

export function writeStored({ root, order }: Tree): QubeJSON {
  const table = new NodeTable(order);
  const axes = new Map<Axis, number>();
  const positions = new Map<Node, number>();
  const nodes: QubeJSON["nodes"] = [];
  for (const node of distinctNodes(root)) {
    const branches = node.branches.map((branch): [number, number] => {
      const axis = table.adoptAxis(branch.axis);
      if (!axes.has(axis)) axes.set(axis, axes.size);
      return [axes.get(axis) as number, positions.get(branch.node) as number];
    });
    positions.set(node, nodes.length);
    nodes.push(node.end ? { end: node.end, branches } : { branches });
  }
  const listed = [...axes.keys()].map((axis) => ({ key: axis.key, labels: labelsOf(axis) }));
  return { format: "qube", version: 1, keys: [...order], axes: listed, nodes };
}

export function readStored(value: unknown, reading: Reading): Tree {
  const wrong = (place: string, wanted: string, found: unknown): Error =>
    reading.error(place, `expected ${wanted}, found ${describeValue(found)}.`);
  const listAt = (place: string, found: unknown): unknown[] => {
    if (Array.isArray(found)) return found;
    throw wrong(place, "a list", found);
  };
  if (!isRecord(value) || value.format !== "qube") throw wrong("", 'an object with "format": "qube"', value);
  if (value.version !== 1) {
    throw reading.error(
      "version",
      `found ${describeValue(value.version)}, and this release reads 1. Try a later qubeflow.`,
    );
  }
  const order = [...listAt("keys", value.keys)];
  reading.checkKeys(order.length);
  if (!order.every((key) => typeof key === "string") || new Set(order).size < order.length) {
    throw reading.error("keys", "expected distinct texts.");
  }
  const table = new NodeTable(order);
  table.onWork = reading.spend;
  const axes = listAt("axes", value.axes).map((axis, index) => {
    const { key, labels } = isRecord(axis) ? axis : { key: undefined, labels: undefined };
    if (typeof key !== "string" || !order.includes(key)) throw wrong(`axes[${index}].key`, "one of the keys", key);
    if (!Array.isArray(labels) || labels.length === 0 || !labels.every(isLabel)) {
      throw wrong(`axes[${index}].labels`, "one or more texts or finite numbers", labels);
    }
    return table.axisOf(key, labels);
  });

  const merger = new Merger(table, mergeBy(undefined));
  const nodes: Node[] = [];
  const branchOf = (pair: unknown): Branch => {
    const [axis, node] = Array.isArray(pair) && pair.every(Number.isInteger) ? [axes[pair[0]], nodes[pair[1]]] : [];
    if (!axis || !node) {
      throw reading.error(
        `nodes[${nodes.length}]`,
        "a branch must give the positions of an axis and of an earlier node.",
      );
    }
    const below = node.branches[0]?.axis.key;
    if (below !== undefined && table.rank(below) <= table.rank(axis.key)) {
      throw reading.error(`nodes[${nodes.length}]`, `${below} is under ${axis.key}, against the order of the keys.`);
    }
    return { axis, node };
  };
  for (const node of listAt("nodes", value.nodes)) {
    if (!isRecord(node)) throw wrong(`nodes[${nodes.length}]`, "an object", node);
    const end = node.end === undefined ? undefined : checkMetadata(node.end as Metadata);
    nodes.push(merger.assemble(end, listAt(`nodes[${nodes.length}].branches`, node.branches).map(branchOf)));
  }
  if (nodes.length === 0) throw reading.error("nodes", "the list is empty, and needs at least the root.");
  return { root: nodes[nodes.length - 1], order };
}
