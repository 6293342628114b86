import { concatenate, sizeOf, type View } from "@qubeflow/engine";
import { count, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import type { Datacube } from "@qubeflow/qubed-ts";
import { dimsOf, toDatacube } from "./axes.ts";
import type { LazyArray } from "./lazy-array.ts";
import { isWithin, joinPath } from "./paths.ts";
import { showInConsole, treeHtml, treeText } from "./printing.ts";

/** The layout of one branch. */
export interface NodeArray {
  /** Such as `/surface`. An Action without branches has the one path `/`. */
  readonly path: string;
  /** The names of its dimensions, the slowest first. Scalar coordinates are not among them. */
  readonly dims: readonly string[];
  /** The length of each of `dims`. */
  readonly shape: readonly number[];
  /** A list of labels for each dimension, and one label for each scalar coordinate. */
  readonly coords: Readonly<Datacube>;
  /** The number of its values. */
  readonly size: number;
}

/** Positions are held in float64, and are divided exactly up to here. */
const MOST_VALUES = 2 ** 52;

/** For this package only. */
export let arraysOf: (tree: DataTree) => readonly LazyArray[];
/** For this package only. Two arrays at one path are an error. */
export let treeOf: (arrays: readonly LazyArray[]) => DataTree;

/** The labelled arrays of an Action, by path. */
export class DataTree implements Iterable<NodeArray> {
  readonly #arrays: readonly LazyArray[];
  /** In the order of the results. */
  readonly paths: readonly string[];
  /** The number of values in all branches. */
  readonly size: number;

  static {
    arraysOf = (tree) => tree.#arrays;
    treeOf = (arrays) => new DataTree(arrays);
    showInConsole(DataTree.prototype);
  }

  private constructor(arrays: readonly LazyArray[]) {
    this.#arrays = arrays;
    this.paths = Object.freeze(arrays.map(({ path }) => path));
    this.size = arrays.reduce((sum, { box }) => sum + sizeOf(box), 0);
    if (new Set(this.paths).size < arrays.length) {
      const path = this.paths.find((candidate, index) => this.paths.indexOf(candidate) !== index);
      const message = `Two branches would have the path ${path}. Give one another name with setPath or merge({ name: action }).`;
      throw new QubeflowError("PATH_CONFLICT", message, { path });
    }
    if (this.size > MOST_VALUES) {
      const message = `An Action can hold ${count(MOST_VALUES, "value")}, and this one would hold ${this.size.toPrecision(2)}. Select before expanding.`;
      throw new QubeflowError("LIMIT_EXCEEDED", message);
    }
  }

  /** Whether a branch lies at exactly this path. The leading slash may be left out. */
  has(path: string): boolean {
    return this.paths.includes(joinPath(path));
  }

  /**
   * The layout of the branch at `path`.
   * @throws {QubeflowError} `UNKNOWN_PATH`, listing the paths that exist.
   */
  get(path: string): NodeArray {
    const array = this.#arrays[this.paths.indexOf(joinPath(path))];
    if (!array) throw unknownPath(joinPath(path), this.paths);
    return describe(array);
  }

  /** The layout of each branch. */
  [Symbol.iterator](): Iterator<NodeArray> {
    return this.#arrays.map(describe)[Symbol.iterator]();
  }

  /** The tree of branches with their dimensions. */
  toString(): string {
    return treeText("DataTree", this.#arrays);
  }

  /** A collapsible tree for a page or a notebook. */
  toHTML(): string {
    return treeHtml("DataTree", this.#arrays);
  }
}

function describe({ path, box }: LazyArray): NodeArray {
  const shape = box.filter(({ scalar }) => !scalar).map(({ labels }) => labels.length);
  return { path, dims: dimsOf(box), shape, coords: toDatacube(box), size: sizeOf(box) };
}

function unknownPath(path: string, paths: readonly string[]): QubeflowError {
  const message = `There is no branch at ${path}. The paths are: ${preview(paths, "path")}.${suggestion(path, paths)}`;
  return new QubeflowError("UNKNOWN_PATH", message, { path });
}

/** The arrays at and below `path`, of which there must be one. */
export function arraysWithin(tree: DataTree, path = "/"): readonly LazyArray[] {
  const ancestor = joinPath(path);
  const arrays = arraysOf(tree).filter((array) => isWithin(array.path, ancestor));
  if (arrays.length === 0 && ancestor !== "/") throw unknownPath(ancestor, tree.paths);
  return arrays;
}

/** Replaces each array within `path` by what `change` makes of it. The others pass through. */
export function changeEach(
  tree: DataTree,
  path: string | undefined,
  change: (array: LazyArray) => LazyArray | readonly LazyArray[],
): DataTree {
  const within = new Set(arraysWithin(tree, path));
  return treeOf(arraysOf(tree).flatMap((array) => (within.has(array) ? change(array) : array)));
}

/** Replaces the arrays within `path`, all together, by what `change` makes of them. The others pass through. */
export function changeAll(
  tree: DataTree,
  path: string | undefined,
  change: (arrays: readonly LazyArray[]) => readonly LazyArray[],
): DataTree {
  const within = arraysWithin(tree, path);
  return changeEach(tree, path, (array) => (array === within[0] ? change(within) : []));
}

/** All values, branch after branch. */
export function viewOf(tree: DataTree): View {
  return concatenate(arraysOf(tree).map(({ view }) => view));
}
