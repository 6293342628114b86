/**
 * Makes nodes so that equal subtrees are one object (hash-consing).
 *
 * A table lives for one operation. Whatever goes into the result is made here or adopted from an operand, so each
 * Qube is fully shared within itself, and nothing outlives the Qubes that use it.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { mixHash, rememberingHash } from "../hash.ts";
import { checkLabel, compareTokens, type Label, type Token, tokenOf } from "../labels.ts";
import { hashMetadata, type Metadata, sameMetadata } from "../metadata.ts";
import { type Axis, append, type Branch, EMPTY, type Node } from "./node.ts";
import { commonLength, mergeLists } from "./sweep.ts";

/** Whether two axes have one key and equal labels, whatever their types. */
export function sameAxis(left: Axis, right: Axis): boolean {
  if (left === right) return true;
  if (left.hash !== right.hash || left.key !== right.key || left.tokens.length !== right.tokens.length) return false;
  return commonLength(left.tokens, 0, right.tokens, 0, left.tokens.length) === left.tokens.length;
}

function sameContent(node: Node, end: Metadata | undefined, branches: readonly Branch[]): boolean {
  if (node.branches.length !== branches.length || !sameMetadata(node.end, end)) return false;
  return node.branches.every(({ axis, node }, at) => node === branches[at].node && sameAxis(axis, branches[at].axis));
}

function sameLabels(left: readonly Token[], right: readonly Token[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && left[index].label !== right[index].label) return false;
  }
  return true;
}

function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/** Operations recurse once for each key of a path, and must stay within the stack. */
const MOST_KEYS = 512;
const SHORTEST_REMEMBERED = 8;

export class NodeTable {
  readonly #lastLists = new Map<string, { labels: readonly unknown[]; axis: Axis }>();
  readonly #tokens = new Map<Label, Token>();
  readonly #axes = new Map<number, Axis[]>();
  readonly #nodes = new Map<number, Node[]>();
  readonly #twins = new Map<Node, Node>();
  readonly #hashText = rememberingHash();
  #ranks = new Map<string, number>();

  /** Told of the work done, in labels and branches, so that a reader can stop input that would explode. */
  onWork: ((amount: number) => void) | undefined;

  constructor(order: readonly string[]) {
    this.useOrder(order);
  }

  /** Takes more keys. Those already used must keep their order among themselves. */
  useOrder(order: readonly string[]): void {
    if (order.length > MOST_KEYS) {
      const message = `A Qube holds at most ${MOST_KEYS} keys, and this one would have ${order.length}. Are labels being used as keys?`;
      throw new QubeflowError("LIMIT_EXCEEDED", message, { maximum: MOST_KEYS });
    }
    this.#ranks = new Map(order.map((key, rank) => [key, rank]));
  }

  rank(key: string): number {
    return this.#ranks.get(key) as number;
  }

  /** The axis of labels as a user gives them: unchecked, in any order, perhaps repeated. */
  axisOf(key: string, labels: readonly unknown[]): Axis {
    if (labels.length < SHORTEST_REMEMBERED) return this.#readAxis(key, labels);
    // Long lists tend to come again, and comparing one is far cheaper than looking up its labels.
    const name = `${labels.length} ${checkLabel(labels[0], key)} ${checkLabel(labels.at(-1), key)} ${key}`;
    const last = this.#lastLists.get(name);
    if (last && last.axis.key === key && sameItems(last.labels, labels)) return last.axis;
    const axis = this.#readAxis(key, labels);
    this.#lastLists.set(name, { labels: labels.slice(), axis });
    return axis;
  }

  #readAxis(key: string, labels: readonly unknown[]): Axis {
    let tokens: Token[] = [];
    let sorted = true;
    for (let index = 0; index < labels.length; index++) {
      const label = labels[index] as Label;
      let token = this.#tokens.get(label);
      if (!token) {
        token = tokenOf(checkLabel(label, key));
        this.#tokens.set(label, token);
      }
      if (sorted && index > 0 && compareTokens(tokens[index - 1], token) >= 0) sorted = false;
      tokens.push(token);
    }
    if (!sorted) tokens = tokens.sort(compareTokens).filter((token, at, all) => token.text !== all[at - 1]?.text);
    return this.axis(key, tokens);
  }

  /** The axis of sorted, distinct tokens. */
  axis(key: string, tokens: readonly Token[]): Axis {
    this.onWork?.(tokens.length);
    let hash = this.#hashText(key);
    for (let index = 0; index < tokens.length; index++) hash = (hash + tokens[index].hash) | 0;
    return this.adoptAxis({ key, tokens, hash });
  }

  adoptAxis(axis: Axis): Axis {
    for (const known of this.#axes.get(axis.hash) ?? []) {
      if (known === axis || (known.key === axis.key && sameLabels(known.tokens, axis.tokens))) return known;
    }
    append(this.#axes, axis.hash, axis);
    return axis;
  }

  /**
   * The node of branches that share no label and whose subtrees belong to this table.
   * Drops the empty branches, joins those with equal subtrees, and sorts them.
   */
  node(end: Metadata | undefined, branches: readonly Branch[]): Node {
    this.onWork?.(branches.length + 1);
    let kept = branches.filter((branch) => branch.node !== EMPTY);
    if (kept.length === 0 && !end) return EMPTY;
    if (kept.length > 1) kept = this.#joined(kept);
    let hash = end ? hashMetadata(end, this.#hashText) : 0;
    let size = end ? 1 : 0;
    for (const { axis, node } of kept) {
      hash = mixHash(mixHash(hash, axis.hash), node.hash);
      size += axis.tokens.length * node.size;
    }
    return this.#intern({ end, branches: kept, size, hash });
  }

  /** This table's node for a subtree of an operand. */
  adopt(node: Node): Node {
    if (node === EMPTY || this.#nodes.get(node.hash)?.includes(node)) return node;
    let adopted = this.#twins.get(node);
    if (adopted) return adopted;
    let branches: Branch[] | undefined;
    for (let index = 0; index < node.branches.length; index++) {
      const branch = node.branches[index];
      const child = this.adopt(branch.node);
      if (child === branch.node) continue;
      branches ??= [...node.branches];
      branches[index] = { axis: branch.axis, node: child };
    }
    adopted = this.#intern(branches ? { end: node.end, branches, size: node.size, hash: node.hash } : node);
    if (adopted !== node) this.#twins.set(node, adopted);
    return adopted;
  }

  #intern(node: Node): Node {
    for (const known of this.#nodes.get(node.hash) ?? []) if (sameContent(known, node.end, node.branches)) return known;
    append(this.#nodes, node.hash, node);
    return node;
  }

  #joined(branches: Branch[]): Branch[] {
    branches.sort(({ axis: left }, { axis: right }) =>
      left.key === right.key
        ? compareTokens(left.tokens[0], right.tokens[0])
        : this.rank(left.key) - this.rank(right.key),
    );
    const joined: Branch[] = [];
    for (let index = 0; index < branches.length; ) {
      const { key } = branches[index].axis;
      const byChild = new Map<Node, Branch[]>();
      for (; branches[index]?.axis.key === key; index++) append(byChild, branches[index].node, branches[index]);
      for (const group of byChild.values()) joined.push(group.length === 1 ? group[0] : this.#asOne(group));
    }
    return joined;
  }

  #asOne(group: readonly Branch[]): Branch {
    const { key } = group[0].axis;
    const keyHash = this.#hashText(key);
    let hash = keyHash;
    for (const { axis } of group) hash = (hash + axis.hash - keyHash) | 0;
    const tokens = mergeLists(group.map(({ axis }) => axis.tokens));
    this.onWork?.(tokens.length);
    return { axis: this.adoptAxis({ key, tokens, hash }), node: group[0].node };
  }
}
