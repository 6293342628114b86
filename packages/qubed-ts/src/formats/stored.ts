/**
 * Our own JSON, which holds any Qube exactly: a table of its distinct nodes, so it is as small as the Qube itself.
 * @module
 */
import type { Label } from "../labels.ts";
import { checkMetadata, type Metadata, mergeBy } from "../metadata.ts";
import { Merger } from "../tree/merger.ts";
import { type Axis, type Branch, distinctNodes, type Node, type Tree } from "../tree/node.ts";
import { NodeTable } from "../tree/node-table.ts";
import { labelsOf } from "../tree/read.ts";
import type { Reading } from "./reading.ts";

/** What `Qube.toJSON` gives. */
export interface QubeJSON {
  /** Tells this format from the other JSON ones. */
  format: "qube";
  /** The version of the format. */
  version: 1;
  /** The key order. */
  keys: string[];
  /** Each distinct list of labels, with its key. */
  axes: { key: string; labels: Label[] }[];
  /**
   * Children come before their parents, and the root is last. A branch is a position in `axes` and one in `nodes`.
   * `end` is there if an identifier ends at the node, and holds its metadata.
   */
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

export function readStored(input: unknown, reading: Reading): Tree {
  const value = reading.record("", input);
  if (value.format !== "qube") throw reading.unexpected("format", '"qube"', value.format);
  reading.checkVersion(value.version);
  const order = reading.list("keys", value.keys).map((key) => reading.text("keys", key));
  reading.checkKeys(order.length);
  if (new Set(order).size < order.length) throw reading.error("keys", "a key is listed twice.");
  const table = new NodeTable(order);
  table.onWork = reading.spend;
  const axes = reading.list("axes", value.axes).map((axis, index) => {
    const place = `axes[${index}]`;
    const { key, labels } = reading.record(place, axis);
    if (typeof key !== "string" || !order.includes(key))
      throw reading.unexpected(`${place}.key`, "one of the keys", key);
    const list = reading.labels(`${place}.labels`, labels);
    if (list.length === 0) throw reading.error(`${place}.labels`, "the list is empty.");
    return table.axisOf(key, list);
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
  for (const node of reading.list("nodes", value.nodes)) {
    const place = `nodes[${nodes.length}]`;
    const { end, branches } = reading.record(place, node);
    reading.spend(1);
    if (end !== undefined) reading.labels(`${place}.end`, Object.values(reading.record(`${place}.end`, end)));
    const metadata = end === undefined ? undefined : checkMetadata(end as Metadata);
    nodes.push(merger.assemble(metadata, reading.list(`${place}.branches`, branches).map(branchOf)));
  }
  if (nodes.length === 0) throw reading.error("nodes", "the list is empty, and needs at least the root.");
  return { root: nodes[nodes.length - 1], order };
}
