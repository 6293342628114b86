/**
 * Keeps the identifiers that match a query.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { checkLabel, checkRecord, type Label, type Token } from "../labels.ts";
import { type Axis, type Branch, EMPTY, type Node, oncePerPair, type Tree } from "./node.ts";
import { NodeTable } from "./node-table.ts";

/** For each key: a label, a list of labels, or a test of a label. */
export type Query = Readonly<Record<string, Label | readonly Label[] | ((label: Label) => boolean)>>;

/** How a selection treats identifiers that have only some of the keys. */
export interface SelectOptions {
  /** What becomes of identifiers that lack a queried key. The default is `"drop"`. */
  readonly missing?: "drop" | "keep";
}

function testOf(key: string, wanted: Query[string]): (token: Token) => boolean {
  if (typeof wanted === "function") return (token) => wanted(token.label);
  const labels: readonly unknown[] = Array.isArray(wanted) ? wanted : [wanted];
  const texts = new Set(labels.map((label) => String(checkLabel(label, key))));
  return (token) => texts.has(token.text);
}

export function select({ root, order }: Tree, query: Query, { missing = "drop" }: SelectOptions): Tree {
  checkRecord(query, "A query");
  if (missing !== "drop" && missing !== "keep") {
    throw new QubeflowError("INVALID_ARGUMENT", `missing is ${describeValue(missing)}. Give "drop" or "keep".`);
  }
  const tests = new Map(Object.entries(query).map(([key, wanted]) => [key, testOf(key, wanted)]));
  const queried = order.filter((key) => tests.has(key));
  const drop = missing === "drop";
  if (drop && queried.length < tests.size) return { root: EMPTY, order: [] };

  const table = new NodeTable(order);
  const matching = (axis: Axis): Axis | undefined => {
    const tokens = axis.tokens.filter(tests.get(axis.key) as (token: Token) => boolean);
    if (tokens.length === axis.tokens.length) return axis;
    return tokens.length > 0 ? table.axis(axis.key, tokens) : undefined;
  };
  // `next` counts the queried keys that the path has passed.
  const keep = (next: number, node: Node): Node => (next === queried.length ? table.adopt(node) : filter(next, node));
  const filter = oncePerPair<number, Node>((next, { end, branches }) => {
    const kept: Branch[] = [];
    for (const { axis, node } of branches) {
      let due = next;
      while (due < queried.length && table.rank(queried[due]) < table.rank(axis.key)) due++;
      if (drop && due > next) break;
      const isQueried = axis.key === queried[due];
      const matched = isQueried ? matching(axis) : axis;
      if (matched) kept.push({ axis: matched, node: keep(isQueried ? due + 1 : due, node) });
    }
    return table.node(drop ? undefined : end, kept);
  });
  return { root: keep(0, root), order };
}
