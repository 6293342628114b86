/**
 * The Qube: a thin, immutable face on the operations in `tree/`.
 * @module
 */
import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import { readAnyJson } from "./formats/json-formats.ts";
import { type DecodeOptions, Reading } from "./formats/reading.ts";
import { type QubeJSON, writeStored } from "./formats/stored.ts";
import { type HtmlOptions, treeHtml } from "./html/fragment.ts";
import type { Datacube, Identifier, Label } from "./labels.ts";
import { type ConflictOptions, checkMetadata, type Metadata, mergeBy, metadataFrom } from "./metadata.ts";
import { inspectInNotebook } from "./notebook.ts";
import { parseTree } from "./text/parse.ts";
import { type PrintOptions, previewTree, printTree } from "./text/print.ts";
import { rootInOrder, usedKeys } from "./tree/key-order.ts";
import { EMPTY, type Tree } from "./tree/node.ts";
import { axesOf, combinationsOf, datacubeOf, labelsOf, lookUp, pathsOf } from "./tree/read.ts";
import { type Query, type SelectOptions, select } from "./tree/select.ts";
import { difference, intersection, isSubset, union } from "./tree/set-operations.ts";
import { mapMetadata, partition, product, removeKeys } from "./tree/transform.ts";
import { TreeBuilder } from "./tree/tree-builder.ts";

/** One branch of a Qube: every one of `labels`, paired with every identifier of `qube`. */
export interface QubeChild {
  /** The key that the branch starts with. */
  readonly key: string;
  /** Its labels, sorted. */
  readonly labels: readonly Label[];
  /** What follows each of them. */
  readonly qube: Qube;
}

/** For this package only: the Qube of a tree. */
export let qubeOf: (tree: Tree) => Qube;
/** For this package only: the tree of a Qube, with exactly its keys as the order. */
export let treeOf: (qube: Qube) => Tree;

function namesOf(names: string | readonly string[], what: string): readonly string[] {
  const list: unknown = typeof names === "string" ? [names] : names;
  if (Array.isArray(list) && list.every((name) => typeof name === "string")) return list;
  throw new QubeflowError("INVALID_ARGUMENT", `${what} takes a name or a list of names, not ${describeValue(names)}.`);
}

/**
 * An immutable set of identifiers, stored as a compressed tree. Operations cost in proportion to that tree, never to
 * the number of identifiers.
 * @example Qube.fromDatacube({ param: ["2t", "msl"], step: [0, 6] }).select({ step: 6 })
 */
export class Qube {
  // Not a # field, so that a deep comparison of two Qubes in a test cannot pass by seeing nothing.
  private readonly tree: unknown;
  #keys: readonly string[] | undefined;
  #children: readonly QubeChild[] | undefined;

  static {
    qubeOf = (tree) => new Qube(tree);
    treeOf = (qube) => {
      if (qube instanceof Qube) return { root: qube.#stored.root, order: qube.keys };
      const message = `Expected a Qube, found ${describeValue(qube)}. Make one with Qube.fromDatacube.`;
      throw new QubeflowError("INVALID_ARGUMENT", message);
    };
    Object.defineProperty(Qube.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value(this: Qube, depth?: number | null, options?: { depth?: number | null }): string {
        return inspectInNotebook(
          () => ({ html: this.toHTML() }),
          () => previewTree(this.#stored),
          depth !== options?.depth,
        );
      },
    });
  }

  private constructor(tree: Tree) {
    this.tree = tree;
  }

  get #stored(): Tree {
    return this.tree as Tree;
  }

  /** The Qube without identifiers. */
  static empty(): Qube {
    return new Qube({ root: EMPTY, order: [] });
  }

  /** Every combination of the labels. An empty list gives the empty Qube, and `{}` the one empty identifier. */
  static fromDatacube(datacube: Datacube): Qube {
    return Qube.fromDatacubes([datacube]);
  }

  /** The union of datacubes or identifiers, read one at a time. Much faster than calling `union` in a loop. */
  static fromDatacubes(datacubes: Iterable<Datacube>): Qube {
    if (typeof datacubes?.[Symbol.iterator] !== "function") {
      const message = `fromDatacubes takes a list of datacubes, not ${describeValue(datacubes)}. For one, use fromDatacube.`;
      throw new QubeflowError("INVALID_ARGUMENT", message);
    }
    const builder = new TreeBuilder();
    for (const datacube of datacubes) builder.add(datacube);
    return new Qube(builder.build());
  }

  /**
   * Reads the text that `toString` or qubed prints. Plain numerals become numbers.
   * @throws {QubeflowError} `SYNTAX_ERROR` with line and column; `LIMIT_EXCEEDED`.
   * @example Qube.parse("param=2t/msl, step=0/6")
   */
  static parse(text: string, options?: DecodeOptions): Qube {
    return new Qube(parseTree(text, new Reading("Qube.parse", options)));
  }

  /**
   * Reads what `toJSON` gives, or a parsed value in any of the other JSON formats.
   * @throws {QubeflowError} `INVALID_QUBE` with the place; `UNSUPPORTED_VERSION`; `LIMIT_EXCEEDED`.
   */
  static fromJSON(value: unknown, options?: DecodeOptions): Qube {
    return new Qube(readAnyJson(value, new Reading("Qube.fromJSON", options)));
  }

  /** The number of identifiers. Exact up to 2^53. */
  get size(): number {
    return this.#stored.root.size;
  }

  /** The key order, of which a branch may skip some keys. */
  get keys(): readonly string[] {
    this.#keys ??= Object.freeze(usedKeys(this.#stored));
    return this.#keys;
  }

  /** The branches of the root, by key and then by first label. Labels with different metadata below are kept apart. */
  get children(): readonly QubeChild[] {
    const { root, order } = this.#stored;
    this.#children ??= Object.freeze(
      root.branches.map(({ axis, node }) =>
        Object.freeze({ key: axis.key, labels: Object.freeze(labelsOf(axis)), qube: new Qube({ root: node, order }) }),
      ),
    );
    return this.#children;
  }

  /** Whether an identifier ends at this node, that is, whether this Qube holds the empty identifier. */
  get endsHere(): boolean {
    return this.#stored.root.end !== undefined;
  }

  /** The sorted labels of each key, in key order. */
  axes(): Record<string, Label[]> {
    return axesOf(treeOf(this));
  }

  /** Whether exactly this identifier is in the set. To match on some keys only, use `select`. */
  has(identifier: Identifier): boolean {
    return lookUp(this.#stored, identifier) !== undefined;
  }

  /**
   * The identifiers that match. Those that lack a queried key are dropped, unless `missing` is `"keep"`.
   * @example qube.select({ param: ["2t", "msl"], step: (step) => Number(step) <= 48 })
   */
  select(query: Query, options: SelectOptions = {}): Qube {
    checkOptions("select", options, ["missing"]);
    return new Qube(select(this.#stored, query, options));
  }

  /**
   * The identifiers of either, with the metadata of both.
   * @throws {QubeflowError} `METADATA_CONFLICT` if the two disagree about an identifier and `onConflict` is not given.
   */
  union(other: Qube, options: ConflictOptions = {}): Qube {
    checkOptions("union", options, ["onConflict"]);
    return new Qube(union(treeOf(this), treeOf(other), options));
  }

  /** The identifiers of both, with the metadata of both. Where they disagree, this Qube's wins. */
  intersection(other: Qube): Qube {
    return new Qube(intersection(treeOf(this), treeOf(other)));
  }

  /** The identifiers that `other` lacks. */
  difference(other: Qube): Qube {
    return new Qube(difference(treeOf(this), treeOf(other)));
  }

  /** The identifiers that only one of the two has. */
  symmetricDifference(other: Qube): Qube {
    const onlyHere = difference(treeOf(this), treeOf(other));
    return new Qube(union(onlyHere, difference(treeOf(other), treeOf(this)), {}));
  }

  /** Whether both hold the same identifiers, whatever their key order and metadata. */
  equals(other: Qube): boolean {
    return (
      this.isSubsetOf(other) && (Number.isSafeInteger(other.size) ? this.size === other.size : other.isSubsetOf(this))
    );
  }

  /** Whether `other` holds every identifier of this Qube. */
  isSubsetOf(other: Qube): boolean {
    return isSubset(treeOf(this), treeOf(other));
  }

  /**
   * Pairs every identifier with every one of `other`. Two `name`s are joined with a slash; other metadata is merged as in `union`.
   * @throws {QubeflowError} `DUPLICATE_KEY` if the two have a key in common.
   */
  product(other: Qube, options: ConflictOptions = {}): Qube {
    checkOptions("product", options, ["onConflict"]);
    return new Qube(product(treeOf(this), treeOf(other), options));
  }

  /** Takes keys out of every identifier; absent keys are ignored. Identifiers that fall together keep the metadata they agree on. */
  removeByKey(keys: string | readonly string[]): Qube {
    return new Qube(removeKeys(this.#stored, new Set(namesOf(keys, "removeByKey"))));
  }

  /** The same set with `keys` first, in that order, and its other keys after them. Absent keys are ignored. */
  reorder(keys: readonly string[]): Qube {
    const order = [...new Set([...namesOf(keys, "reorder"), ...this.keys])];
    return new Qube({ root: rootInOrder(treeOf(this), order), order });
  }

  /** A Qube whose every identifier also carries `metadata`, in place of earlier values of the same names. */
  addMetadata(metadata: Metadata): Qube {
    const [added, merge] = [checkMetadata(metadata), mergeBy("right")];
    return new Qube(mapMetadata(this.#stored, (own) => merge(own, added, String)));
  }

  /** A Qube without the given metadata, or without any. Branches that only it kept apart are joined. */
  withoutMetadata(names?: string | readonly string[]): Qube {
    const dropped = names === undefined ? undefined : namesOf(names, "withoutMetadata");
    const rest = (own: Metadata): Metadata =>
      metadataFrom(dropped ? Object.entries(own).filter(([name]) => !dropped.includes(name)) : []);
    return new Qube(mapMetadata(this.#stored, rest));
  }

  /** The metadata of an identifier: `{}` if it has none, and undefined if the Qube lacks the identifier. */
  metadataOf(identifier: Identifier): Metadata | undefined {
    return lookUp(this.#stored, identifier);
  }

  /** A Qube for each value of one metadata name, in label order. Identifiers without it come last, under `undefined`. */
  partitionBy(name: string): Map<Label | undefined, Qube> {
    return new Map(partition(this.#stored, name).map(([value, tree]) => [value, new Qube(tree)]));
  }

  /** Each identifier, lazily, one datacube after another. */
  *identifiers(): IterableIterator<Identifier> {
    for (const [path] of pathsOf(this.withoutMetadata().#stored.root)) yield* combinationsOf(path);
  }

  /** Disjoint datacubes that make up the set, lazily. Metadata plays no part in how they are cut. */
  *datacubes(): IterableIterator<Record<string, Label[]>> {
    for (const [datacube] of this.withoutMetadata().entries()) yield datacube;
  }

  /** Disjoint datacubes, lazily, each with the metadata that all of its identifiers carry. */
  *entries(): IterableIterator<[datacube: Record<string, Label[]>, metadata: Metadata]> {
    for (const [path, metadata] of pathsOf(this.#stored.root)) yield [datacubeOf(path), metadata];
  }

  /** The whole tree with its metadata, which `Qube.parse` reads back. `console.log` shows a screenful instead. */
  toString(options: PrintOptions = {}): string {
    checkOptions("toString", options, ["depth", "abbreviate", "maxCharacters"]);
    return printTree(this.#stored.root, options);
  }

  /** A collapsible tree to put in a page or a notebook. It has no script, and all labels are escaped. */
  toHTML(options: HtmlOptions = {}): string {
    checkOptions("toHTML", options, ["depth", "maxRows"]);
    return treeHtml(this.#stored, options);
  }

  /** A plain value that holds the Qube exactly: label types, key order and metadata. */
  toJSON(): QubeJSON {
    return writeStored(treeOf(this));
  }
}
