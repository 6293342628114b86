/**
 * Union, intersection, difference and inclusion of two trees.
 * @module
 */
import type { Token } from "../labels.ts";
import { type ConflictOptions, type Metadata, mergeBy } from "../metadata.ts";
import { mergeOrders, rootInOrder } from "./key-order.ts";
import { Merger } from "./merger.ts";
import { type Axis, append, type Branch, childOf, EMPTY, type Node, oncePerPair, type Tree } from "./node.ts";
import { NodeTable, sameAxis } from "./node-table.ts";
import { cellsOf } from "./sweep.ts";

/** The order of a result, and the right operand's root in it. The left operand is in that order already. */
function align(left: Tree, right: Tree): { order: string[]; other: Node } {
  const order = mergeOrders(left.order, right.order);
  return { order, other: rootInOrder(right, order) };
}

/** Some labels of an axis, and the subtree that another node has under them, which is EMPTY if it lacks them. */
interface Share {
  readonly tokens: readonly Token[];
  readonly below: Node;
}

function splitBy(axis: Axis, other: Node): Share[] {
  const { key, tokens } = axis;
  if (tokens.length === 1) return [{ tokens, below: childOf(other, key, tokens[0]) }];
  if (tokens.length <= other.branches.length) {
    const parts = new Map<Node, Token[]>();
    for (const token of tokens) append(parts, childOf(other, key, token), token);
    return Array.from(parts, ([below, tokens]) => ({ tokens, below }));
  }
  const lists = [tokens];
  const subtrees = [EMPTY];
  for (let index = 0; index < other.branches.length; index++) {
    const rival = other.branches[index];
    if (rival.axis.key !== key) continue;
    if (sameAxis(rival.axis, axis)) return [{ tokens, below: rival.node }];
    lists.push(rival.axis.tokens);
    subtrees.push(rival.node);
  }
  if (lists.length === 1) return [{ tokens, below: EMPTY }];
  return cellsOf(lists)
    .filter(({ members }) => members[0] === 0)
    .map(({ members, tokens }) => ({ tokens, below: subtrees[members[members.length - 1]] }));
}

/** Cuts the left tree down. `shortcut` settles a pair of subtrees at a glance, or gives undefined. */
function restrict(
  left: Tree,
  right: Tree,
  shortcut: (own: Node, other: Node) => Node | undefined,
  endOf: (own: Metadata, other: Metadata | undefined) => Metadata | undefined,
): Tree {
  const { order, other } = align(left, right);
  const table = new NodeTable(order);
  const cut = (own: Node, other: Node): Node => {
    const settled = shortcut(own, other);
    return settled ? table.adopt(settled) : cutBranches(own, other);
  };
  const cutBranches = oncePerPair<Node, Node>((own, other) => {
    const branches: Branch[] = [];
    for (let index = 0; index < own.branches.length; index++) {
      const { axis, node } = own.branches[index];
      const shares = splitBy(axis, other);
      for (let at = 0; at < shares.length; at++) {
        const { tokens, below } = shares[at];
        const kept = cut(node, below);
        if (kept === EMPTY) continue;
        branches.push({ axis: tokens.length === axis.tokens.length ? axis : table.axis(axis.key, tokens), node: kept });
      }
    }
    return table.node(own.end && endOf(own.end, other.end), branches);
  });
  return { root: cut(left.root, other), order };
}

export function union(left: Tree, right: Tree, { onConflict }: ConflictOptions): Tree {
  const { order, other } = align(left, right);
  const table = new NodeTable(order);
  // The left operand goes in first, so that where the two spell a label differently, its type is the one kept.
  return { root: new Merger(table, mergeBy(onConflict)).union([table.adopt(left.root), other]), order };
}

export function intersection(left: Tree, right: Tree): Tree {
  const merge = mergeBy("left");
  return restrict(
    left,
    right,
    (own, other) => (other === EMPTY || own === other ? other : undefined),
    (own, other) => other && merge(own, other, String),
  );
}

export function difference(left: Tree, right: Tree): Tree {
  return restrict(
    left,
    right,
    (own, other) => (other === EMPTY ? own : own === other ? EMPTY : undefined),
    (own, other) => (other ? undefined : own),
  );
}

export function isSubset(left: Tree, right: Tree): boolean {
  const within = oncePerPair<Node, boolean>((own, other, visit) => {
    if (own === other) return true;
    if (own.end && !other.end) return false;
    return own.branches.every(({ axis, node }) => splitBy(axis, other).every(({ below }) => visit(node, below)));
  });
  return within(left.root, align(left, right).other);
}
