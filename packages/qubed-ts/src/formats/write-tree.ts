/**
 * Writes the nested tree of qubed 0.3.
 *
 * Its tree is cut by which metadata the identifiers have, not by their values: those go into arrays, each at the
 * highest node that settles it.
 * @module
 */
import type { Label, Token } from "../labels.ts";
import { type Metadata, metadataFrom, metadataValue, NO_METADATA } from "../metadata.ts";
import { type Branch, childOf, type Node, oncePerNode, type Tree } from "../tree/node.ts";
import { mapMetadata } from "../tree/transform.ts";
import { type PackedArray, packNumbers } from "./numpy.ts";
import { timeOfDay } from "./ranges.ts";
import { sharedMetadata, type Writing } from "./writing.ts";

type TreeArray<Packed> = { shape: number[]; dtype: string } & ({ values: string[] } | Packed);

export interface TreeNode<Packed> {
  readonly key: string;
  readonly values: { readonly type: "enum"; readonly dtype: string; readonly values: readonly Label[] };
  readonly metadata: Record<string, TreeArray<Packed>>;
  readonly children: TreeNode<Packed>[];
}

export interface TreeStyle<Packed> {
  /** The type in which to write the labels that one key has under one node. */
  readonly dtypeOf: (tokens: readonly Token[]) => string;
  /** The fields that hold an array's bytes. */
  readonly pack: (array: PackedArray) => Packed;
}

/** The narrowest of qubed 0.3's types that gives every label back as it prints now. */
export function pythonDtype(tokens: readonly Token[]): string {
  if (tokens.every(({ label }) => Number.isSafeInteger(label))) return "int64";
  if (tokens.every(({ label }) => typeof label === "number")) return "float64";
  if (tokens.every(({ text }) => timeOfDay(text) < Infinity)) return "date";
  const isMinute = (text: string): boolean => /^.{10}T([01]\d|2[0-3]):[0-5]\d$/.test(text);
  return tokens.every(({ text }) => isMinute(text) && timeOfDay(text.slice(0, 10)) < Infinity) ? "datetime" : "str";
}

/** Python sorts labels on reading, numbers by value and texts by code point, and leaves the arrays as they are. */
function inPythonOrder(tokens: readonly Token[], isNumeric: boolean): readonly Token[] {
  if (isNumeric) return tokens;
  const lift = (unit: string): string => String.fromCharCode(unit.charCodeAt(0) + (unit < "\ue000" ? 0x2000 : -0x800));
  const keyed = tokens.map((token) => ({ token, key: token.text.replace(/[\ud800-\uffff]/g, lift) }));
  return keyed.sort((left, right) => (left.key < right.key ? -1 : 1)).map(({ token }) => token);
}

export function writeTree<Packed>(
  tree: Tree,
  writing: Writing,
  { dtypeOf, pack }: TreeStyle<Packed>,
): TreeNode<Packed> {
  writing.refusePrefixes(tree.root);
  const kinds = (metadata: Metadata): Metadata =>
    metadataFrom(Object.entries(metadata).map(([name, value]) => [name, typeof value]));
  const layout = mapMetadata(tree, kinds).root;
  writing.spendOnTree(layout);
  const shared = sharedMetadata();
  const namesBelow = oncePerNode<string[]>(({ end, branches }, visit) => [
    ...new Set([...Object.keys(end ?? NO_METADATA), ...branches.flatMap(({ node }) => visit(node))]),
  ]);

  // `originals` has the Qube's own node for each combination of the labels above, while any metadata is `pending`.
  const writeChildren = (
    parent: Node,
    originals: readonly Node[],
    above: number[],
    pending: readonly string[],
  ): TreeNode<Packed>[] => {
    // Python compares the labels of siblings, so they must be of one type.
    const dtypes = new Map<string, string>();
    for (const key of new Set(parent.branches.map(({ axis }) => axis.key))) {
      dtypes.set(key, dtypeOf(parent.branches.flatMap(({ axis }) => (axis.key === key ? axis.tokens : []))));
    }
    return parent.branches.map(({ axis, node }: Branch) => {
      const dtype = dtypes.get(axis.key) as string;
      const isNumeric = dtype === "int64" || dtype === "float64";
      const tokens = inPythonOrder(axis.tokens, isNumeric);
      const shape = [...above, tokens.length];
      const names = namesBelow(node).filter((name) => pending.includes(name));
      if (names.length > 0) writing.spend(originals.length * tokens.length * names.length);
      const below =
        names.length === 0 ? [] : originals.flatMap((own) => tokens.map((token) => childOf(own, axis.key, token)));
      const arrays = names.flatMap((name): [string, TreeArray<Packed>][] => {
        const values = below.map((own) => metadataValue(shared(own), name));
        if (values.includes(undefined)) return [];
        if (typeof values[0] === "string") return [[name, { shape, dtype: "str", values: values as string[] }]];
        const packed = packNumbers(values as number[]);
        return [[name, { shape, dtype: packed.dtype, ...pack(packed) }]];
      });
      const metadata = Object.fromEntries(arrays);
      return {
        key: axis.key,
        values: { type: "enum", dtype, values: tokens.map((token) => (isNumeric ? token.label : token.text)) },
        metadata,
        children: writeChildren(
          node,
          below,
          shape,
          names.filter((name) => !Object.hasOwn(metadata, name)),
        ),
      };
    });
  };
  // No array goes on the root, since qubed drops those on reading.
  const children = writeChildren(layout, [tree.root], [1], namesBelow(layout));
  return { key: "root", values: { type: "enum", dtype: "str", values: ["root"] }, metadata: {}, children };
}
