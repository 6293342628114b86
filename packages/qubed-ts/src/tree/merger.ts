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
import { type NodeTable, sameItems } from "./node-table.ts";
import { type Cell, cellsOf } from "./sweep.ts";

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
    const operands = nodes.length === 2 && nodes[0] !== nodes[1] ? nodes : [...new Set(nodes)];
    if (operands.length <= 1) return this.table.adopt(operands[0] ?? EMPTY);
    let hash = 0;
    for (let index = 0; index < operands.length; index++) hash = mixHash(hash, operands[index].hash);
    const known = this.#unions.get(hash)?.find((earlier) => sameItems(earlier.operands, operands));
    if (known) return known.result;
    let end: Metadata | undefined;
    const branches: Branch[] = [];
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      if (operand.end) end = end ? this.#mergeMetadata(end, operand.end, this.#where) : operand.end;
      for (let at = 0; at < operand.branches.length; at++) branches.push(operand.branches[at]);
    }
    this.table.onWork?.(UNION_COST + BRANCH_COST * branches.length);
    const result = this.assemble(end, branches);
    append(this.#unions, hash, { operands, result });
    return result;
  }

  /** The node of branches that may share labels. */
  assemble(end: Metadata | undefined, branches: readonly Branch[]): Node {
    if (branches.length === 0) return this.table.node(end, branches);
    if (branches.length === 1) {
      return this.table.node(end, [{ axis: branches[0].axis, node: this.table.adopt(branches[0].node) }]);
    }
    const subtrees = new Map<Axis, Node[]>();
    const axesByKey = new Map<string, Axis[]>();
    for (let index = 0; index < branches.length; index++) {
      const axis = this.table.adoptAxis(branches[index].axis);
      if (!subtrees.has(axis)) append(axesByKey, axis.key, axis);
      append(subtrees, axis, branches[index].node);
    }
    const disjoint: Branch[] = [];
    axesByKey.forEach((axes, key) => {
      const cells = cellsOfAxes(axes);
      for (let index = 0; index < cells.length; index++) {
        const { members, tokens } = cells[index];
        const first = axes[members[0]];
        const nodes = members.length === 1 ? subtrees.get(first) : members.flatMap((at) => subtrees.get(axes[at]));
        disjoint.push(
          this.#branch(tokens.length === first.tokens.length ? first : this.table.axis(key, tokens), nodes as Node[]),
        );
      }
    });
    return this.table.node(end, disjoint);
  }

  #branch(axis: Axis, nodes: readonly Node[]): Branch {
    this.path.push(axis);
    const node = this.union(nodes);
    this.path.pop();
    return { axis, node };
  }
}

function cellsOfAxes(axes: readonly Axis[]): Cell[] {
  return axes.length === 1 ? [{ members: [0], tokens: axes[0].tokens }] : cellsOf(axes.map((axis) => axis.tokens));
}

/** One identifier of a path, for messages. */
export function describePath(path: readonly Axis[]): string {
  return path.map(({ key, tokens }) => `${key}=${tokens[0].text}`).join(", ") || "the empty identifier";
}
