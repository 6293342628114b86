/**
 * Unites any number of subtrees at once.
 *
 * At each node, the labels of a key are cut into cells: labels that lie in exactly the same branches. Each cell needs
 * one union of subtrees, however many labels it has, so the cost follows the trees and not their leaves.
 * @module
 */
import { mixHash } from "../hash.ts";
import type { MergeMetadata, Metadata } from "../metadata.ts";
import { type Axis, append, type Branch, EMPTY, type Node } from "./node.ts";
import type { NodeTable } from "./node-table.ts";
import { cellsOf } from "./sweep.ts";

// The time that these take, counted in labels. Overlapping branches are the one way for small input to take long.
const UNION_COST = 100;
const BRANCH_COST = 10;

export class Merger {
  readonly table: NodeTable;
  /** The axes above the node in hand, so that a conflict can name an identifier. */
  readonly path: Axis[] = [];
  readonly #mergeMetadata: MergeMetadata;
  readonly #unions = new Map<number, { operands: readonly Node[]; result: Node }[]>();
  readonly #where = (): string => describePath(this.path);

  constructor(table: NodeTable, mergeMetadata: MergeMetadata) {
    this.table = table;
    this.#mergeMetadata = mergeMetadata;
  }

  /** The union of subtrees that follow the table's key order. */
  union(nodes: readonly Node[]): Node {
    if (nodes.length === 1) return this.table.adopt(nodes[0]);
    this.table.onWork?.(nodes.length);
    const operands = [...new Set(nodes)];
    if (operands.length <= 1) return this.table.adopt(operands[0] ?? EMPTY);
    let hash = 0;
    for (const operand of operands) hash = mixHash(hash, operand.hash);
    for (const known of this.#unions.get(hash) ?? []) {
      const same =
        known.operands.length === operands.length && known.operands.every((node, at) => node === operands[at]);
      if (same) return known.result;
    }
    let end: Metadata | undefined;
    const branches: Branch[] = [];
    for (const operand of operands) {
      if (operand.end) end = end ? this.#mergeMetadata(end, operand.end, this.#where) : operand.end;
      for (const branch of operand.branches) branches.push(branch);
    }
    this.table.onWork?.(UNION_COST + BRANCH_COST * branches.length);
    const result = this.assemble(end, branches);
    append(this.#unions, hash, { operands, result });
    return result;
  }

  /** The node of branches that may share labels. */
  assemble(end: Metadata | undefined, branches: readonly Branch[]): Node {
    if (branches.length <= 1) {
      return this.table.node(
        end,
        branches.map(({ axis, node }) => ({ axis, node: this.table.adopt(node) })),
      );
    }
    const byKey = new Map<string, Map<Axis, Node[]>>();
    for (const { axis, node } of branches) {
      let subtrees = byKey.get(axis.key);
      if (!subtrees) {
        subtrees = new Map();
        byKey.set(axis.key, subtrees);
      }
      append(subtrees, this.table.adoptAxis(axis), node);
    }
    const disjoint: Branch[] = [];
    for (const [key, subtrees] of byKey) {
      const axes = [...subtrees.keys()];
      const nodes = [...subtrees.values()];
      if (axes.length === 1) {
        disjoint.push(this.#branch(axes[0], nodes[0]));
        continue;
      }
      for (const { members, tokens } of cellsOf(axes.map((axis) => axis.tokens))) {
        const first = axes[members[0]];
        const axis = tokens.length === first.tokens.length ? first : this.table.axis(key, tokens);
        disjoint.push(
          this.#branch(axis, members.length === 1 ? nodes[members[0]] : members.flatMap((at) => nodes[at])),
        );
      }
    }
    return this.table.node(end, disjoint);
  }

  #branch(axis: Axis, nodes: readonly Node[]): Branch {
    this.path.push(axis);
    const node = this.union(nodes);
    this.path.pop();
    return { axis, node };
  }
}

/** One identifier of a path, for messages. */
export function describePath(path: readonly Axis[]): string {
  return path.map(({ key, tokens }) => `${key}=${tokens[0].text}`).join(", ") || "the empty identifier";
}
