/**
 * Keeps the identifiers that match a query.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { checkLabel, checkRecord, type Label, type Token } from "../labels.ts";
import { type Axis, type Branch, EMPTY, type Node, type Tree } from "./node.ts";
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
  const ranks = queried.map((key) => table.rank(key));
  const matches = new Map<Axis, Axis | null>();
  const results = queried.map(() => new Map<Node, Node>());

  function matching(axis: Axis): Axis | null {
    let matched = matches.get(axis);
    if (matched !== undefined) return matched;
    const tokens = axis.tokens.filter(tests.get(axis.key) as (token: Token) => boolean);
    matched = tokens.length === 0 ? null : tokens.length === axis.tokens.length ? axis : table.axis(axis.key, tokens);
    matches.set(axis, matched);
    return matched;
  }

  /** `next` counts the queried keys that the path has passed. */
  function keep(next: number, parent: Node): Node {
    if (next === queried.length) return table.adopt(parent);
    let result = results[next].get(parent);
    if (result) return result;
    const kept: Branch[] = [];
    for (let index = 0; index < parent.branches.length; index++) {
      const { axis, node } = parent.branches[index];
      const rank = table.rank(axis.key);
      let due = next;
      while (due < ranks.length && ranks[due] < rank) due++;
      if (drop && due > next) break;
      const isQueried = axis.key === queried[due];
      const matched = isQueried ? matching(axis) : axis;
      const below = matched ? keep(isQueried ? due + 1 : due, node) : EMPTY;
      if (matched && below !== EMPTY) kept.push({ axis: matched, node: below });
    }
    const end = drop ? undefined : parent.end;
    result = end || kept.length > 0 ? table.node(end, kept) : EMPTY;
    results[next].set(parent, result);
    return result;
  }
  return { root: keep(0, root), order };
}
