/**
 * Chooses a Qube's key order, and moves a tree from one order to another.
 * @module
 */
import { type Metadata, mergeBy } from "../metadata.ts";
import { Merger } from "./merger.ts";
import { type Axis, type Branch, type Node, oncePerNode, oncePerPair, type Tree } from "./node.ts";
import { NodeTable } from "./node-table.ts";

/** The tree's order, without the keys that it no longer has. */
export function usedKeys({ root, order }: Tree): string[] {
  const used = new Set<string>();
  const seen = new Set<Node>();
  // The walk ends once it has met every key, which is mostly at the end of its first path.
  const visit = ({ branches }: Node): void => {
    for (let index = 0; index < branches.length && used.size < order.length; index++) {
      const { axis, node } = branches[index];
      used.add(axis.key);
      if (seen.has(node)) continue;
      seen.add(node);
      visit(node);
    }
  };
  visit(root);
  return order.filter((key) => used.has(key));
}

/** Keeps the order of `left`, and puts each new key of `right` just before the next key that both have. */
export function mergeOrders(left: readonly string[], right: readonly string[]): string[] {
  const merged = [...left];
  let waiting: string[] = [];
  let passed = -1;
  for (const key of right) {
    const position = merged.indexOf(key);
    if (position === -1) waiting.push(key);
    else if (position > passed) {
      merged.splice(position, 0, ...waiting);
      passed = position + waiting.length;
      waiting = [];
    }
  }
  return [...merged, ...waiting];
}

/**
 * Gives a function like `merger.assemble` whose branches may be out of order: a branch whose key belongs further down
 * is sunk into its own subtree.
 */
export function assemblerOf(merger: Merger): (end: Metadata | undefined, branches: readonly Branch[]) => Node {
  const { table } = merger;
  const precedes = (branch: Branch, axis: Axis): boolean => table.rank(branch.axis.key) < table.rank(axis.key);
  const sink = oncePerPair<Axis, Node>((axis, node, visit) => {
    const earlier = node.branches.filter((branch) => precedes(branch, axis));
    const rest = table.node(node.end, node.branches.slice(earlier.length));
    const sunk = earlier.map((branch) => ({ axis: branch.axis, node: visit(axis, branch.node) }));
    return table.node(undefined, [...sunk, { axis, node: rest }]);
  });
  const isMisplaced = ({ axis, node }: Branch): boolean => node.branches.length > 0 && precedes(node.branches[0], axis);
  return (end, branches) => {
    if (!branches.some(isMisplaced)) return merger.assemble(end, branches);
    const placed = branches.flatMap((branch) =>
      isMisplaced(branch) ? sink(branch.axis, branch.node).branches : branch,
    );
    return merger.assemble(end, placed);
  };
}

/** The root of `tree` laid out in `order`, which names all of its keys. */
export function rootInOrder(tree: Tree, order: readonly string[]): Node {
  const own = new Set(tree.order);
  if (order.filter((key) => own.has(key)).every((key, rank) => key === tree.order[rank])) return tree.root;
  const assemble = assemblerOf(new Merger(new NodeTable(order), mergeBy(undefined)));
  const rebuild = oncePerNode<Node>(({ end, branches }, visit) => {
    const below = branches.map(({ axis, node }) => ({ axis, node: visit(node) }));
    return assemble(end, below);
  });
  return rebuild(tree.root);
}
