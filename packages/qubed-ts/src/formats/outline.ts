/**
 * Turns a tree as a file has it into a proper one.
 *
 * Files promise little: siblings may overlap, equal subtrees are repeated, and each branch may have its own key order.
 * @module
 */
import type { Label } from "../labels.ts";
import { type Metadata, mergeBy, NO_METADATA } from "../metadata.ts";
import { assemblerOf } from "../tree/key-order.ts";
import { Merger } from "../tree/merger.ts";
import type { Branch, Node, Tree } from "../tree/node.ts";
import { NodeTable } from "../tree/node-table.ts";
import type { Reading } from "./reading.ts";

export interface OutlineNode {
  /** Set where an identifier ends. */
  end?: Metadata;
  readonly children: OutlineBranch[];
}

export interface OutlineBranch extends OutlineNode {
  readonly key: string;
  readonly labels: readonly Label[];
}

/** For each key, in order of appearance, the keys that must come before it. */
type Precedence = Map<string, Set<string>>;

function follows(precedence: Precedence, later: string, earlier: string): boolean {
  const reached = new Set([later]);
  for (const key of reached) for (const before of precedence.get(key) ?? []) reached.add(before);
  return reached.has(earlier);
}

/** A key order that the outline's paths keep if any does; where they leave it open, that of its siblings. */
function orderOf(root: OutlineNode, reading: Reading): string[] {
  const precedence: Precedence = new Map();
  const nested: Precedence = new Map();
  const beside: Precedence = new Map();
  const path: string[] = [];
  const survey = ({ children }: OutlineNode): void => {
    for (let index = 0; index < children.length; index++) {
      const { key } = children[index];
      if (!precedence.has(key)) {
        for (const relation of [precedence, nested, beside]) relation.set(key, new Set());
        reading.checkKeys(precedence.size);
      }
      if (path.includes(key))
        throw reading.error(`under ${path.join(", ")}`, `the key ${key} comes twice in one path.`);
      if (path.length > 0) nested.get(key)?.add(path[path.length - 1]);
      if (index > 0) beside.get(key)?.add(children[index - 1].key);
      path.push(key);
      survey(children[index]);
      path.pop();
    }
  };
  survey(root);
  for (const [key, earlierKeys] of [...nested, ...beside]) {
    for (const earlier of earlierKeys) if (!follows(precedence, earlier, key)) precedence.get(key)?.add(earlier);
  }
  const order = new Set<string>();
  const place = (key: string): void => {
    if (order.has(key)) return;
    precedence.get(key)?.forEach(place);
    order.add(key);
  };
  for (const key of precedence.keys()) place(key);
  return [...order];
}

/** A branch without children ends an identifier; a root without children is the empty Qube. */
export function treeOfOutline(root: OutlineNode, reading: Reading): Tree {
  const order = orderOf(root, reading);
  const table = new NodeTable(order);
  table.onWork = reading.spend;
  const merger = new Merger(table, mergeBy(undefined));
  const assemble = assemblerOf(merger);
  const build = ({ end, children }: OutlineNode, isRoot: boolean): Node => {
    const branches: Branch[] = [];
    for (const child of children) {
      if (child.labels.length === 0) continue;
      const axis = table.axisOf(child.key, child.labels);
      merger.path.push(axis);
      branches.push({ axis, node: build(child, false) });
      merger.path.pop();
    }
    return assemble(end ?? (children.length === 0 && !isRoot ? NO_METADATA : undefined), branches);
  };
  return { root: build(root, true), order };
}
