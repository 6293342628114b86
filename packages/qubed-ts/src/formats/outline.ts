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

/** Metadata that a node gives to every identifier below it. */
export interface Annotation {
  /** Whether the values differ with the node's own label, or with the labels above it too. */
  readonly varies: "by label" | "by path" | false;
  /** `position` is that of the node's label. `index` numbers the combinations of labels from the root down to it. */
  apply(inherited: Metadata, index: number, position: number): Metadata;
}

export interface OutlineNode {
  readonly annotation?: Annotation;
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

function follows(precedence: Precedence, later: string, earlier: string, reading: Reading): boolean {
  const reached = new Set([later]);
  for (const key of reached) {
    const before = precedence.get(key) as Set<string>;
    if (before.has(earlier)) return true;
    reading.spend(before.size);
    for (const other of before) reached.add(other);
  }
  return false;
}

/** A key order that the outline's paths keep if any does; where they leave it open, that of its siblings. */
function orderOf(root: OutlineNode, reading: Reading): string[] {
  const precedence: Precedence = new Map();
  const demand = (earlier: string, later: string): void => {
    const known = precedence.get(later) as Set<string>;
    if (!known.has(earlier) && !follows(precedence, earlier, later, reading)) known.add(earlier);
  };
  const neighbours: [string, string][] = [];
  const path: string[] = [];
  const survey = ({ children }: OutlineNode): void => {
    for (let index = 0; index < children.length; index++) {
      const { key } = children[index];
      if (!precedence.has(key)) reading.checkKeys(precedence.set(key, new Set()).size);
      if (path.includes(key))
        throw reading.error(`under ${path.join(", ")}`, `the key ${key} comes twice in one path.`);
      if (path.length > 0) demand(path[path.length - 1], key);
      if (index > 0 && children[index - 1].key !== key) neighbours.push([children[index - 1].key, key]);
      path.push(key);
      survey(children[index]);
      path.pop();
    }
  };
  survey(root);
  for (const [earlier, later] of neighbours) demand(earlier, later);
  const order = new Set<string>();
  const place = (key: string): void => {
    if (order.has(key)) return;
    precedence.get(key)?.forEach(place);
    order.add(key);
  };
  for (const key of precedence.keys()) place(key);
  return [...order];
}

/** The nodes below which metadata depends on the labels above, so that each of those labels needs its own subtree. */
function nodesAboveArrays(root: OutlineNode): Set<OutlineNode> {
  const found = new Set<OutlineNode>();
  const visit = (node: OutlineNode): void => {
    for (const child of node.children) {
      visit(child);
      if (child.annotation?.varies === "by path" || found.has(child)) found.add(node);
    }
  };
  visit(root);
  return found;
}

/** A branch without children ends an identifier; a root without children is the empty Qube. */
export function treeOfOutline(root: OutlineNode, reading: Reading): Tree {
  const order = orderOf(root, reading);
  const table = new NodeTable(order);
  table.onWork = reading.spend;
  const merger = new Merger(table, mergeBy(undefined));
  const assemble = assemblerOf(merger);
  const aboveArrays = nodesAboveArrays(root);
  const built = new Map<OutlineNode, Map<string, Node>>();

  // `index` numbers the combinations of the labels from the root down to `outline`.
  const build = (outline: OutlineNode, index: number, inherited: Metadata): Node => {
    const branches: Branch[] = [];
    const addBranch = (child: OutlineBranch, labels: readonly Label[], position: number): void => {
      const at = index * child.labels.length + position;
      const metadata = child.annotation?.apply(inherited, at, position) ?? inherited;
      const axis = table.axisOf(child.key, labels);
      merger.path.push(axis);
      const repeats = labels !== child.labels && child.children.length > 0 && !aboveArrays.has(child);
      branches.push({ axis, node: repeats ? buildOnce(child, metadata) : build(child, at, metadata) });
      merger.path.pop();
    };
    for (const child of outline.children) {
      if (child.annotation?.varies || aboveArrays.has(child)) {
        for (const [position, label] of child.labels.entries()) addBranch(child, [label], position);
      } else if (child.labels.length > 0) addBranch(child, child.labels, 0);
    }
    const isLeaf = outline.children.length === 0 && outline !== root;
    return assemble(outline.end ?? (isLeaf ? inherited : undefined), branches);
  };
  const buildOnce = (outline: OutlineNode, metadata: Metadata): Node => {
    const variants = built.get(outline) ?? new Map<string, Node>();
    const name = JSON.stringify(metadata);
    const node = variants.get(name) ?? build(outline, 0, metadata);
    built.set(outline, variants.set(name, node));
    return node;
  };
  return { root: build(root, 0, root.annotation?.apply(NO_METADATA, 0, 0) ?? NO_METADATA), order };
}
