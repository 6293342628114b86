/**
 * The stored form of a Qube: a tree whose equal subtrees are one object.
 *
 * A path from the root takes keys in the tree's order, and may skip some. The branches of a node are sorted by key
 * and then by first label. Those with one key share no label and no subtree, so a set has one tree for each key order.
 * @module
 */
import type { Token } from "../labels.ts";
import type { Metadata } from "../metadata.ts";
import { lowerBound } from "./sweep.ts";

/** A key with some of its labels: sorted, distinct and never none. */
export interface Axis {
  readonly key: string;
  readonly tokens: readonly Token[];
  /** The sum of the hashes of the key and the labels, so that joining axes needs no pass over their labels. */
  readonly hash: number;
}

export interface Branch {
  readonly axis: Axis;
  readonly node: Node;
}

export interface Node {
  /** The metadata of the identifier that ends here, or undefined if none does. */
  readonly end: Metadata | undefined;
  readonly branches: readonly Branch[];
  /** How many identifiers end here or below. */
  readonly size: number;
  readonly hash: number;
}

export interface Tree {
  readonly root: Node;
  /** The key order. It may name keys that no branch has any more. */
  readonly order: readonly string[];
}

export const EMPTY: Node = { end: undefined, branches: [], size: 0, hash: 0 };

/** Each distinct node once, children before their parents. */
export function distinctNodes(root: Node): Set<Node> {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    const { branches } = node;
    for (let index = 0; index < branches.length; index++)
      if (!seen.has(branches[index].node)) visit(branches[index].node);
    seen.add(node);
  };
  visit(root);
  return seen;
}

/** Turns a recursive rule into a function that applies it once to each distinct node. */
export function oncePerNode<T>(rule: (node: Node, visit: (child: Node) => T) => T): (node: Node) => T {
  const results = new Map<Node, T>();
  const visit = (node: Node): T => {
    let result = results.get(node);
    if (result === undefined) {
      result = rule(node, visit);
      results.set(node, result);
    }
    return result;
  };
  return visit;
}

/** The same for a rule on pairs. */
export function oncePerPair<A, T>(
  rule: (first: A, node: Node, visit: (first: A, node: Node) => T) => T,
): (first: A, node: Node) => T {
  const results = new Map<A, Map<Node, T>>();
  const visit = (first: A, node: Node): T => {
    const known = results.get(first) ?? new Map<Node, T>();
    let result = known.get(node);
    if (result === undefined) {
      results.set(first, known);
      result = rule(first, node, visit);
      known.set(node, result);
    }
    return result;
  };
  return visit;
}

/** Adds `item` to the list that `lists` holds under `key`. */
export function append<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function holds({ tokens }: Axis, token: Token): boolean {
  return tokens[lowerBound(tokens, token, 0)]?.text === token.text;
}

const MOST_BRANCHES_TO_SCAN = 8;
const indexes = new WeakMap<Node, Map<string, Map<string, Node>>>();

function indexOf(parent: Node): Map<string, Map<string, Node>> {
  let index = indexes.get(parent);
  if (index) return index;
  index = new Map();
  for (const { axis, node } of parent.branches) {
    const children = index.get(axis.key) ?? new Map<string, Node>();
    for (const token of axis.tokens) children.set(token.text, node);
    index.set(axis.key, children);
  }
  indexes.set(parent, index);
  return index;
}

/** The subtree under one label of a key, which is EMPTY if there is none. */
export function childOf(parent: Node, key: string, token: Token): Node {
  if (parent.branches.length > MOST_BRANCHES_TO_SCAN) return indexOf(parent).get(key)?.get(token.text) ?? EMPTY;
  for (let index = 0; index < parent.branches.length; index++) {
    const { axis, node } = parent.branches[index];
    if (axis.key === key && holds(axis, token)) return node;
  }
  return EMPTY;
}
