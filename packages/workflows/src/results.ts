import {
  type Branch,
  type Coords,
  coordsReader,
  type Entry,
  entryReader,
  formatCoords,
  formatPlace,
  sizeOf,
  startsOf,
  stridesOf,
} from "@qubeflow/engine";
import { checkOptions, count, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { checkRecord } from "./arguments.ts";
import { findAxis, hasLabel, labelsAcross, namesAcross, positionOn } from "./tree/axes.ts";
import { arraysOf, arraysWithin, type DataTree } from "./tree/data-tree.ts";
import { showInConsole, treeHtml, treeText, type ValuesOf } from "./tree/printing.ts";

/** The values of a finished run. They iterate branch by branch, with the last dimension varying fastest. */
export class Results<T = unknown> implements Iterable<Entry<T>> {
  /** The layout of the values, as in the Action. */
  readonly nodes: DataTree;
  readonly #values: readonly T[];
  readonly #starts: ReadonlyMap<Branch, number>;

  static {
    showInConsole(Results.prototype);
  }

  /** @internal */
  constructor(nodes: DataTree, values: readonly T[]) {
    const starts = startsOf(arraysOf(nodes).map(({ box }) => sizeOf(box)));
    this.nodes = nodes;
    this.#values = values;
    this.#starts = new Map(arraysOf(nodes).map((array, index) => [array, starts[index]]));
  }

  /** The number of values, in all branches. */
  get size(): number {
    return this.#values.length;
  }

  /**
   * The one value that has these coordinates, in any branch or under `path`.
   * @throws {QubeflowError} `NO_MATCH` or `SEVERAL_MATCHES`, with what there is to choose from.
   */
  get(coords: Coords = {}, options: { readonly path?: string } = {}): T {
    checkRecord("get", "coordinates such as { step: 24 }", coords);
    checkOptions("get", options, ["path"]);
    const branches = arraysWithin(this.nodes, options.path);
    const matching = branches.filter((branch) =>
      Object.entries(coords).every(([dim, label]) => has(branch, dim, label)),
    );
    if (matching.length === 0) throw noMatch(branches, coords);
    const [branch] = matching;
    const isOpen = branch.box.some(({ name, labels }) => labels.length > 1 && !Object.hasOwn(coords, name));
    if (matching.length > 1 || isOpen) throw severalMatches(matching, coords);

    const strides = stridesOf(branch.box);
    const offsets = branch.box.map((axis, index) =>
      axis.labels.length > 1 ? strides[index] * (positionOn(axis, coords[axis.name]) as number) : 0,
    );
    return this.#values[offsets.reduce((sum, offset) => sum + offset, this.#starts.get(branch) as number)];
  }

  /** Each value with its path and coordinates. */
  *[Symbol.iterator](): Iterator<Entry<T>> {
    const entryAt = entryReader(arraysOf(this.nodes));
    for (const [position, value] of this.#values.entries()) yield entryAt(value, position) as Entry<T>;
  }

  /** The tree of branches with their dimensions and their first values. */
  toString(): string {
    return treeText("Results", arraysOf(this.nodes), this.#firstValues);
  }

  /** The same tree, collapsible, for a page or a notebook. */
  toHTML(): string {
    return treeHtml("Results", arraysOf(this.nodes), this.#firstValues);
  }

  readonly #firstValues: ValuesOf = (branch, most) => {
    const start = this.#starts.get(branch) as number;
    return this.#values.slice(start, start + Math.min(most, sizeOf(branch.box)));
  };
}

function has({ box }: Branch, dim: string, label: Coords[string]): boolean {
  const axis = findAxis(box, dim);
  return axis !== undefined && hasLabel(axis, label);
}

/** Narrows the branches key by key, to name the key at which none is left. */
function noMatch(all: readonly Branch[], coords: Coords): QubeflowError {
  let reason = "there are no results.";
  let branches = all;
  for (const [dim, label] of Object.entries(coords)) {
    if (branches.length === 0) break;
    const [names, labels] = [namesAcross(branches), labelsAcross(branches, dim)];
    const where = `at ${preview(
      branches.map(({ path }) => path),
      "path",
      4,
    )}`;
    reason = names.includes(dim)
      ? `${where}, ${dim} has ${preview(labels)}.${suggestion(label, labels)}`
      : `${where}, there is no ${dim}, only ${preview(names, "dimension")}.${suggestion(dim, names)}`;
    branches = branches.filter((branch) => has(branch, dim, label));
  }
  return new QubeflowError("NO_MATCH", `No result has ${formatCoords(coords) || "a value"}: ${reason}`, { coords });
}

function severalMatches(branches: readonly Branch[], coords: Coords): QubeflowError {
  const open = branches.map(({ path, box }) => ({ path, box: box.filter(({ name }) => !Object.hasOwn(coords, name)) }));
  const total = open.reduce((sum, { box }) => sum + sizeOf(box), 0);
  const candidates = open
    .slice(0, 6)
    .flatMap(({ path, box }) =>
      Array.from({ length: Math.min(3, sizeOf(box)) }, (_, position) => formatPlace(path, coordsReader(box)(position))),
    );
  const dims = namesAcross(open).filter((dim) => labelsAcross(open, dim).length > 1);
  const choices = [
    ...dims.map((dim) => `${dim} (${preview(labelsAcross(open, dim))})`),
    ...(open.length > 1 ? ["a path"] : []),
  ];
  const listed = `${candidates.join("; ")}${candidates.length < total ? "; …" : ""}`;
  const message = `${count(total, "result")} match { ${formatCoords(coords)} }: ${listed}. Narrow them by ${choices.join(", ")}.`;
  return new QubeflowError("SEVERAL_MATCHES", message, { coords });
}
