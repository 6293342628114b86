/**
 * Reads identifiers and labels out of a tree.
 * @module
 */
import { checkLabel, checkRecord, compareTokens, type Identifier, type Label, type Token, tokenOf } from "../labels.ts";
import type { Metadata } from "../metadata.ts";
import { type Axis, childOf, distinctNodes, type Node, type Tree } from "./node.ts";

export function labelsOf({ tokens }: Axis): Label[] {
  return tokens.map((token) => token.label);
}

/** The metadata of an identifier, or undefined if the tree lacks it. */
export function lookUp({ root, order }: Tree, identifier: Identifier): Metadata | undefined {
  checkRecord(identifier, "An identifier");
  let unmatched = Object.keys(identifier).length;
  let node = root;
  for (const key of order) {
    if (!Object.hasOwn(identifier, key)) continue;
    node = childOf(node, key, tokenOf(checkLabel(identifier[key], key)));
    unmatched--;
  }
  return unmatched === 0 ? node.end : undefined;
}

export function axesOf({ root, order }: Tree): Record<string, Label[]> {
  const axes = new Set<Axis>();
  for (const node of distinctNodes(root)) for (const { axis } of node.branches) axes.add(axis);
  const tokensByKey = new Map(order.map((key) => [key, new Map<string, Token>()]));
  for (const { key, tokens } of axes) {
    const known = tokensByKey.get(key) as Map<string, Token>;
    for (const token of tokens) if (!known.has(token.text)) known.set(token.text, token);
  }
  const sorted = (tokens: Iterable<Token>): Label[] => [...tokens].sort(compareTokens).map((token) => token.label);
  return Object.fromEntries([...tokensByKey].map(([key, tokens]) => [key, sorted(tokens.values())]));
}

/** Each path from `node` to the end of an identifier. */
export function* pathsOf(node: Node, path: readonly Axis[] = []): Generator<[readonly Axis[], Metadata]> {
  if (node.end) yield [path, node.end];
  for (const branch of node.branches) yield* pathsOf(branch.node, [...path, branch.axis]);
}

export function datacubeOf(path: readonly Axis[]): Record<string, Label[]> {
  return Object.fromEntries(path.map((axis) => [axis.key, labelsOf(axis)]));
}

/** The combinations of a path's labels, the last key changing fastest. */
export function* combinationsOf(path: readonly Axis[]): Generator<Identifier> {
  const positions = path.map(() => 0);
  const current = Object.fromEntries(path.map(({ key, tokens }) => [key, tokens[0].label]));
  for (let depth = 0; depth >= 0; ) {
    yield { ...current };
    for (depth = path.length - 1; depth >= 0; depth--) {
      const { key, tokens } = path[depth];
      positions[depth] = (positions[depth] + 1) % tokens.length;
      current[key] = tokens[positions[depth]].label;
      if (positions[depth] > 0) break;
    }
  }
}
