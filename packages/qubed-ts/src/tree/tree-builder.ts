/**
 * Builds a tree from a stream of datacubes.
 *
 * Datacubes go into a plain mutable trie, where one that starts like the last costs only its differing tail. When the
 * trie outgrows the tree built so far it is compressed into that tree, so time is linear and memory follows the result.
 * @module
 */
import { checkRecord, type Datacube } from "../labels.ts";
import {
  type ConflictOptions,
  checkMetadata,
  type MergeMetadata,
  type Metadata,
  mergeBy,
  NO_METADATA,
} from "../metadata.ts";
import { mergeOrders } from "./key-order.ts";
import { describePath, Merger } from "./merger.ts";
import { type Axis, type Branch, distinctNodes, EMPTY, type Node, type Tree } from "./node.ts";
import { NodeTable } from "./node-table.ts";

interface Trie {
  end: Metadata | undefined;
  children: Map<Axis, Trie> | undefined;
}

/** In trie nodes and labels. */
const SMALLEST_BATCH = 1 << 16;

const newTrie = (): Trie => ({ end: undefined, children: undefined });

function sameKeys(left: readonly string[], right: readonly string[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

export class TreeBuilder {
  readonly #mergeMetadata: MergeMetadata;
  readonly #orderMatters: boolean;
  readonly #onWork: ((amount: number) => void) | undefined;
  #order: string[] = [];
  #root = EMPTY;
  #table = new NodeTable([]);
  #singleAxes = new Map<string, Map<unknown, Axis>>();
  #pending = 0;
  #batch = SMALLEST_BATCH;

  // The last datacube: its keys as given, their positions in the tree's order, and its way through the trie.
  #keys: readonly string[] = [];
  #positions: number[] = [];
  #values: readonly unknown[] = [];
  readonly #path: Axis[] = [];
  #tries = [newTrie()];

  constructor({ onConflict }: ConflictOptions = {}, onWork?: (amount: number) => void) {
    this.#onWork = onWork;
    this.#mergeMetadata = mergeBy(onConflict);
    this.#orderMatters = onConflict !== undefined;
  }

  add(datacube: Datacube, metadata?: Metadata): void {
    checkRecord(datacube, "A datacube");
    const end = metadata === undefined ? NO_METADATA : checkMetadata(metadata);
    const values = Object.values(datacube);
    let isBox = false;
    for (const value of values) {
      if (!Array.isArray(value)) continue;
      if (value.length === 0) return;
      isBox ||= value.length > 1;
    }
    // The trie forgets which of two overlapping boxes came first.
    const alone = isBox && this.#orderMatters && end !== NO_METADATA;
    if (alone || this.#pending > this.#batch) this.#compress();
    const keys = Object.keys(datacube);
    if (!sameKeys(keys, this.#keys)) this.#takeKeys(keys);
    const leaf = this.#descend(values);
    const where = (): string => describePath(this.#path.slice(0, keys.length));
    leaf.end = leaf.end ? this.#mergeMetadata(leaf.end, end, where) : end;
    if (alone) this.#compress();
  }

  build(): Tree {
    this.#compress();
    return { root: this.#root, order: this.#order };
  }

  #takeKeys(keys: readonly string[]): void {
    if (keys.some((key) => this.#table.rank(key) === undefined)) {
      this.#order = mergeOrders(this.#order, keys);
      this.#table.useOrder(this.#order);
    }
    this.#keys = keys;
    this.#positions = keys.map((_, at) => at).sort((a, b) => this.#table.rank(keys[a]) - this.#table.rank(keys[b]));
    this.#values = [];
  }

  #descend(values: readonly unknown[]): Trie {
    const positions = this.#positions;
    const last = this.#values;
    let depth = 0;
    // A list may have been changed since it was last seen, so only single labels are compared.
    for (; depth < last.length; depth++) {
      const value = values[positions[depth]];
      if (value !== last[positions[depth]] || typeof value === "object") break;
    }
    this.#values = [];
    for (; depth < positions.length; depth++) {
      const axis = this.#axis(this.#keys[positions[depth]], values[positions[depth]]);
      const parent = this.#tries[depth];
      parent.children ??= new Map();
      let child = parent.children.get(axis);
      if (!child) {
        child = newTrie();
        parent.children.set(axis, child);
        this.#pending += axis.tokens.length;
      }
      this.#path[depth] = axis;
      this.#tries[depth + 1] = child;
    }
    this.#values = values;
    return this.#tries[depth];
  }

  #axis(key: string, value: unknown): Axis {
    if (Array.isArray(value) && value.length > 1) return this.#table.axisOf(key, value);
    const label: unknown = Array.isArray(value) ? value[0] : value;
    let axes = this.#singleAxes.get(key);
    if (!axes) {
      axes = new Map();
      this.#singleAxes.set(key, axes);
    }
    let axis = axes.get(label);
    if (!axis) {
      axis = this.#table.axisOf(key, [label]);
      axes.set(label, axis);
    }
    return axis;
  }

  #compress(): void {
    const table = this.#table;
    table.onWork = this.#onWork;
    const merger = new Merger(table, this.#mergeMetadata);
    const bareLeaf = table.node(NO_METADATA, []);
    const freeze = ({ end, children }: Trie): Node => {
      if (!children) return end === NO_METADATA ? bareLeaf : table.node(end, []);
      const branches: Branch[] = [];
      for (const [axis, child] of children) {
        merger.path.push(axis);
        branches.push({ axis, node: freeze(child) });
        merger.path.pop();
      }
      return merger.assemble(end, branches);
    };
    const earlier = table.adopt(this.#root);
    const fresh = freeze(this.#tries[0]);
    this.#root = earlier === EMPTY ? fresh : merger.union([earlier, fresh]);

    let stored = 0;
    for (const node of distinctNodes(this.#root)) for (const { axis } of node.branches) stored += axis.tokens.length;
    this.#batch = Math.max(SMALLEST_BATCH, stored);
    this.#pending = 0;
    this.#table = new NodeTable(this.#order);
    this.#singleAxes = new Map();
    this.#values = [];
    this.#tries = [newTrie()];
  }
}
