/**
 * Operations that change every identifier of a tree: its keys or its metadata.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { compareLabels, type Label } from "../labels.ts";
import { agreedMetadata, type ConflictOptions, type Metadata, mergeBy, metadataValue } from "../metadata.ts";
import { Merger } from "./merger.ts";
import { append, type Branch, EMPTY, type Node, oncePerNode, type Tree } from "./node.ts";
import { NodeTable } from "./node-table.ts";

function withEnds(table: NodeTable, root: Node, change: (metadata: Metadata) => Metadata): Node {
  const rebuild = oncePerNode<Node>(({ end, branches }, visit) => {
    const below = branches.map(({ axis, node }) => ({ axis, node: visit(node) }));
    return table.node(end && change(end), below);
  });
  return rebuild(root);
}

export function mapMetadata({ root, order }: Tree, change: (metadata: Metadata) => Metadata): Tree {
  return { root: withEnds(new NodeTable(order), root, change), order };
}

export function product(left: Tree, right: Tree, { onConflict }: ConflictOptions): Tree {
  const shared = left.order.filter((key) => right.order.includes(key));
  if (shared.length > 0) {
    const message = `Cannot take the product of Qubes that both have ${shared.join(", ")}. Use removeByKey on one of them, or union.`;
    throw new QubeflowError("DUPLICATE_KEY", message, { keys: shared });
  }
  const merge = mergeBy(onConflict);
  const paired = (first: Metadata, second: Metadata): Metadata => {
    const name = "name" in first && "name" in second ? { name: `${first.name}/${second.name}` } : undefined;
    const where = (): string => "an identifier of the product";
    return name ? merge({ ...first, ...name }, { ...second, ...name }, where) : merge(first, second, where);
  };
  const order = [...left.order, ...right.order];
  const table = new NodeTable(order);
  const tails = new Map<Metadata, Node>();
  const extend = oncePerNode<Node>(({ end, branches }, visit) => {
    const tail = end ? (tails.get(end) ?? withEnds(table, right.root, (second) => paired(end, second))) : EMPTY;
    if (end) tails.set(end, tail);
    return table.node(tail.end, [...branches.map(({ axis, node }) => ({ axis, node: visit(node) })), ...tail.branches]);
  });
  return { root: extend(left.root), order };
}

export function removeKeys(tree: Tree, keys: ReadonlySet<string>): Tree {
  const order = tree.order.filter((key) => !keys.has(key));
  const table = new NodeTable(order);
  const merger = new Merger(table, agreedMetadata);
  const rebuild = oncePerNode<Node>(({ end, branches }, visit) => {
    const kept: Branch[] = [];
    const lifted: Node[] = [];
    for (const { axis, node } of branches) {
      if (keys.has(axis.key)) lifted.push(visit(node));
      else kept.push({ axis, node: visit(node) });
    }
    return merger.union([table.node(end, kept), ...lifted]);
  });
  return { root: rebuild(tree.root), order };
}

/** A tree for each value of one metadata name, in label order, and last one for the identifiers without it. */
export function partition({ root, order }: Tree, name: string): [Label | undefined, Tree][] {
  const table = new NodeTable(order);
  const partsOf = oncePerNode<Map<Label | undefined, Node>>(({ end, branches }, visit) => {
    const own = end && metadataValue(end, name);
    const groups = new Map<Label | undefined, Branch[]>(end ? [[own, []]] : []);
    for (const { axis, node } of branches) {
      for (const [value, part] of visit(node)) append(groups, value, { axis, node: part });
    }
    return new Map([...groups].map(([value, group]) => [value, table.node(value === own ? end : undefined, group)]));
  });
  return [...partsOf(root)]
    .sort(([left], [right]) => (left === undefined ? 1 : right === undefined ? -1 : compareLabels(left, right)))
    .map(([value, part]) => [value, { root: part, order }]);
}
