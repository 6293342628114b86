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
import { type Axis, distinctNodes, EMPTY, type Node, type Tree } from "./node.ts";
import { NodeTable } from "./node-table.ts";
import { compressTrie, newTrie, type Trie } from "./trie.ts";

/** An axis, and the one that stands for it in the trie: `6` and `"6"` must lead to the same place. */
interface Step {
  readonly axis: Axis;
  readonly place: Axis;
}

/** One key of the last datacube. */
interface Level {
  readonly key: string;
  readonly steps: Map<unknown, Step>;
  depth: number;
  value: unknown;
}

/** In trie nodes. */
const SMALLEST_BATCH = 1 << 15;
/** How many labels of a list take the memory of one trie node. */
const LABELS_PER_TRIE_NODE = 8;

const isOwn = Object.prototype.hasOwnProperty;

export class TreeBuilder {
  readonly #mergeMetadata: MergeMetadata;
  readonly #orderMatters: boolean;
  readonly #onWork: ((amount: number) => void) | undefined;
  #order: string[] = [];
  #root = EMPTY;
  #table = this.#newTable();
  readonly #steps = new Map<string, Map<unknown, Step>>();
  #pending = 0;
  #batch = SMALLEST_BATCH;

  // The last datacube: its keys as given and in the tree's order, and its way through the trie, as far as that holds.
  #given: readonly Level[] = [];
  #levels: readonly Level[] = [];
  #tries = [newTrie()];
  #validDepth = 0;
  readonly #where = (): string => describePath(this.#tries.slice(1, this.#levels.length + 1).map(({ axis }) => axis));

  constructor({ onConflict }: ConflictOptions = {}, onWork?: (amount: number) => void) {
    this.#onWork = onWork;
    this.#mergeMetadata = mergeBy(onConflict);
    this.#orderMatters = onConflict !== undefined;
  }

  add(datacube: Datacube, metadata?: Metadata): void {
    checkRecord(datacube, "A datacube");
    const end = metadata === undefined ? NO_METADATA : checkMetadata(metadata);
    if (!this.#read(datacube)) {
      if (Object.values(datacube).some(isEmptyList)) return;
      this.#takeKeys(Object.keys(datacube));
      this.#read(datacube);
    }
    // The trie forgets which of two overlapping boxes came first.
    const alone = this.#orderMatters && end !== NO_METADATA && this.#levels.some(({ value }) => Array.isArray(value));
    if (alone || this.#pending > this.#batch) this.#compress();
    const leaf = this.#descend();
    leaf.end = leaf.end ? this.#mergeMetadata(leaf.end, end, this.#where) : end;
    if (alone) this.#compress();
  }

  build(): Tree {
    this.#compress();
    return { root: this.#root, order: this.#order };
  }

  /** Puts the datacube's labels into the levels, without allocating. Fails if it has other keys or an empty list. */
  #read(datacube: Datacube): boolean {
    const given = this.#given;
    let position = 0;
    for (const key in datacube) {
      if (!isOwn.call(datacube, key)) continue;
      if (position === given.length || given[position].key !== key) return false;
      const level = given[position++];
      let value: unknown = datacube[key];
      if (typeof value === "object" && Array.isArray(value)) {
        if (value.length === 0) return false;
        if (value.length === 1 && !Array.isArray(value[0])) value = value[0];
      }
      // A list may have been changed since it was last seen, so it never counts as the same.
      if (value === level.value && typeof value !== "object") continue;
      level.value = value;
      if (level.depth < this.#validDepth) this.#validDepth = level.depth;
    }
    return position === given.length;
  }

  #takeKeys(keys: readonly string[]): void {
    if (keys.some((key) => this.#table.rank(key) === undefined)) {
      const order = mergeOrders(this.#order, keys);
      this.#table.useOrder(order);
      this.#order = order;
    }
    this.#given = keys.map((key): Level => {
      const steps = this.#steps.get(key) ?? new Map<unknown, Step>();
      this.#steps.set(key, steps);
      return { key, steps, depth: 0, value: undefined };
    });
    this.#levels = [...this.#given].sort((left, right) => this.#table.rank(left.key) - this.#table.rank(right.key));
    for (const [depth, level] of this.#levels.entries()) level.depth = depth;
    this.#validDepth = 0;
  }

  #descend(): Trie {
    const levels = this.#levels;
    for (let depth = this.#validDepth; depth < levels.length; depth++) {
      const level = levels[depth];
      const { axis, place } = level.steps.get(level.value) ?? this.#newStep(level);
      const parent = this.#tries[depth];
      parent.children ??= new Map();
      let child = parent.children.get(place);
      if (!child) {
        child = newTrie(axis);
        parent.children.set(place, child);
        this.#pending++;
      }
      this.#tries[depth + 1] = child;
    }
    this.#validDepth = levels.length;
    return this.#tries[levels.length];
  }

  #newStep({ key, value, steps }: Level): Step {
    const axis = this.#table.axisOf(key, Array.isArray(value) ? value : [value]);
    if (axis.tokens.length > 1) return { axis, place: axis };
    const { label, text, end } = axis.tokens[0];
    const twin = typeof label === "number" ? text : String(end) === text ? end : undefined;
    const step = steps.get(label) ?? { axis, place: steps.get(twin)?.place ?? axis };
    steps.set(label, step);
    return step;
  }

  #compress(): void {
    const merger = new Merger(this.#table, this.#mergeMetadata);
    const earlier = this.#table.adopt(this.#root);
    const fresh = compressTrie(this.#tries[0], merger);
    this.#root = earlier === EMPTY ? fresh : merger.union([earlier, fresh]);
    this.#batch = Math.max(SMALLEST_BATCH, labelsStoredIn(this.#root));
    this.#pending = 0;
    this.#table = this.#newTable();
    for (const steps of this.#steps.values()) steps.clear();
    this.#tries = [newTrie()];
    this.#validDepth = 0;
  }

  #newTable(): NodeTable {
    const table = new NodeTable(this.#order);
    table.onWork = (amount) => {
      this.#pending += Math.floor(amount / LABELS_PER_TRIE_NODE);
      this.#onWork?.(amount);
    };
    return table;
  }
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

function labelsStoredIn(root: Node): number {
  let labels = 0;
  for (const node of distinctNodes(root)) for (const { axis } of node.branches) labels += axis.tokens.length;
  return labels;
}
