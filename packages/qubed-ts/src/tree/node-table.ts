/**
 * Makes nodes so that equal subtrees are one object (hash-consing).
 *
 * A table lives for one operation. Whatever goes into the result is made here or adopted from an operand, so each
 * Qube is fully shared within itself, and nothing outlives the Qubes that use it.
 *
 * An operation makes a few hundred nodes, too few for V8 to optimise this code, so loops here count: until then, an
 * iterator or a callback costs more than the work.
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
  const same = identicalLength(left.tokens, right.tokens);
  const rest = left.tokens.length - same;
  return rest === 0 || commonLength(left.tokens, same, right.tokens, same, rest) === rest;
}

function sameContent(left: Node, right: Node): boolean {
  if (left.branches.length !== right.branches.length || !sameMetadata(left.end, right.end)) return false;
  for (let index = 0; index < left.branches.length; index++) {
    const one = left.branches[index];
    const other = right.branches[index];
    if (one.node !== other.node || !sameAxis(one.axis, other.axis)) return false;
  }
  return true;
}

function sameLabels(left: readonly Token[], right: readonly Token[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = identicalLength(left, right); index < left.length; index++) {
    if (left[index].label !== right[index].label) return false;
  }
  return true;
}

export function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && identicalLength(left, right) === left.length;
}

/** How many items at the start of two lists of one length are the very same. */
function identicalLength(left: readonly unknown[], right: readonly unknown[]): number {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

const isOccupied = (branch: Branch): boolean => branch.node !== EMPTY;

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
    this.#ranks = new Map();
    for (let rank = 0; rank < order.length; rank++) this.#ranks.set(order[rank], rank);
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
    const alike = this.#axes.get(axis.hash);
    for (let index = 0; alike && index < alike.length; index++) {
      const known = alike[index];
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
    const kept = branches.length === 1 && branches[0].node !== EMPTY ? branches : this.#joined(branches);
    if (kept.length === 0 && !end) return EMPTY;
    let hash = end ? hashMetadata(end, this.#hashText) : 0;
    let size = end ? 1 : 0;
    for (let index = 0; index < kept.length; index++) {
      const { axis, node } = kept[index];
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
    const alike = this.#nodes.get(node.hash);
    for (let index = 0; alike && index < alike.length; index++)
      if (sameContent(alike[index], node)) return alike[index];
    append(this.#nodes, node.hash, node);
    return node;
  }

  readonly #compare = ({ axis: left }: Branch, { axis: right }: Branch): number =>
    left.key === right.key
      ? compareTokens(left.tokens[0], right.tokens[0])
      : this.rank(left.key) - this.rank(right.key);

  #joined(branches: readonly Branch[]): Branch[] {
    const sorted = branches.filter(isOccupied);
    if (sorted.length < 2) return sorted;
    sorted.sort(this.#compare);
    const groups: Branch[][] = [];
    const groupOf = new Map<Node, Branch[]>();
    for (let index = 0; index < sorted.length; index++) {
      const branch = sorted[index];
      const group = groupOf.get(branch.node);
      if (group?.[0].axis.key === branch.axis.key) group.push(branch);
      else groupOf.set(branch.node, groups[groups.push([branch]) - 1]);
    }
    return groups.length === sorted.length ? sorted : groups.map(this.#asOne, this);
  }

  #asOne(group: readonly Branch[]): Branch {
    if (group.length === 1) return group[0];
    const { key } = group[0].axis;
    const keyHash = this.#hashText(key);
    const lists: (readonly Token[])[] = [];
    let hash = keyHash;
    for (let index = 0; index < group.length; index++) {
      hash = (hash + group[index].axis.hash - keyHash) | 0;
      lists.push(group[index].axis.tokens);
    }
    const tokens = mergeLists(lists);
    this.onWork?.(tokens.length);
    return { axis: this.adoptAxis({ key, tokens, hash }), node: group[0].node };
  }
}
