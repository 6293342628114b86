/**
 * The Action: a thin, immutable face on the verbs in `verbs/`.
 * @module
 */
import {
  type Context,
  type Coords,
  collectValues,
  type Entry,
  entryReader,
  type GraphOptions,
  lower,
  type Payload,
  RUN_OPTION_NAMES,
  type RunOptions,
  type Sink,
  streamValues,
  TaskGraph,
} from "@qubeflow/engine";
import { checkOptions } from "@qubeflow/errors";
import type { ArithmeticOperation } from "@qubeflow/fields";
import { type Label, Qube, type Query } from "@qubeflow/qubed-ts";
import { checkFunction, invalidArgument } from "./arguments.ts";
import { Results } from "./results.ts";
import { toDatacube } from "./tree/axes.ts";
import { arraysOf, changeAll, DataTree, treeOf, viewOf } from "./tree/data-tree.ts";
import type { LazyArray } from "./tree/lazy-array.ts";
import type { PathOptions } from "./tree/paths.ts";
import { showInConsole, treeHtml, treeText } from "./tree/printing.ts";
import type { ConcatenationOf, LeafOf, PartOf, StackOf, VerbPayload } from "./value-types.ts";
import { type ExpandOptions, expand, expandAsQube } from "./verbs/expand.ts";
import { type GatherOptions, gather } from "./verbs/gather.ts";
import { combineBranches, type JoinOptions, join, transform } from "./verbs/join.ts";
import { map, split, type YieldOptions } from "./verbs/map.ts";
import { broadcast, calculate, zip } from "./verbs/pairing.ts";
import { type KeepDimOptions, type ReduceOptions, reduce } from "./verbs/reduce.ts";
import {
  type AssignKeysOptions,
  assignCoords,
  assignKeys,
  type FlattenOptions,
  flatten,
  setPath,
} from "./verbs/relabel.ts";
import { type ActionSelectOptions, iselect, select } from "./verbs/select.ts";
import {
  gatherAlong,
  type ProbabilityOptions,
  quantiles,
  type StatisticOptions,
  statistic,
  type VarianceOptions,
} from "./verbs/statistics.ts";

export function nodesOf(verb: string, action: Action<unknown>, wanted = "an Action"): DataTree {
  if (action instanceof Action) return action.nodes;
  throw invalidArgument(verb, wanted, action);
}

/**
 * A tree of labelled arrays of values that are not computed yet. Verbs give a new Action, run nothing, and cost in
 * proportion to the axes and not to the tasks. A wrong dimension, label or path is an error at the call.
 */
export class Action<T = unknown> {
  /** The dimensions and coordinates of each branch. */
  readonly nodes: DataTree;

  static {
    showInConsole(Action.prototype);
  }

  /** For subclasses, through `as`. To start a workflow, use `fromSource`. */
  constructor(nodes: DataTree) {
    if (!(nodes instanceof DataTree)) throw invalidArgument("An Action", "the nodes of another Action", nodes);
    this.nodes = nodes;
  }

  #with(nodes: DataTree): this {
    return new (this.constructor as new (nodes: DataTree) => this)(nodes);
  }

  /** The paths of the branches, such as `/surface`, in the order of the results. */
  get paths(): readonly string[] {
    return this.nodes.paths;
  }

  /** The number of values, in all branches. */
  get size(): number {
    return this.nodes.size;
  }

  /** The coordinates of all values, without their paths. */
  get qube(): Qube {
    return Qube.fromDatacubes(arraysOf(this.nodes).map(({ box }) => toDatacube(box)));
  }

  /**
   * Makes one task of each value. With `yields`, the payload is a generator that fills a new dimension; its values
   * are passed on as they come, and it is closed early once no later value is wanted.
   * @example members.map(runModel, { yields: { step: [6, 12, 18] } })
   */
  map<R>(
    payload: VerbPayload<T, Iterable<R> | AsyncIterable<R> | Promise<Iterable<R> | AsyncIterable<R>>>,
    options: YieldOptions,
  ): Action<Awaited<R>>;
  map<R>(payload: VerbPayload<T, R>, options?: PathOptions): Action<Awaited<R>>;
  map(payload: Payload, options?: Partial<YieldOptions>): Action<unknown> {
    return new Action(map(this.nodes, payload, options));
  }

  /** Maps each value by several payloads, each into a branch of its own below the value's. */
  split<Payloads extends Record<string, VerbPayload<T, unknown>>>(
    payloads: Payloads,
    options?: PathOptions,
  ): Action<Awaited<ReturnType<Payloads[keyof Payloads]>>> {
    return new Action(split(this.nodes, payloads, options));
  }

  /** Gives the payload all values along `dim`, in order, and drops `dim`. A scalar coordinate gives it one value. */
  reduce<R>(payload: VerbPayload<T[], R>, dim: string, options?: ReduceOptions): Action<Awaited<R>> {
    return new Action(reduce(this.nodes, payload, dim, options));
  }

  /** Gives the payload each value with its partner in `other`. They pair up as in `add`. */
  zip<U, R>(other: Action<U>, payload: VerbPayload<[T, U], R>, options?: PathOptions): Action<Awaited<R>> {
    return new Action(zip(this.nodes, nodesOf("zip", other), payload, options));
  }

  /** Reduces across branches: one task for each combination of the `by` keys, given its entries in the Action's order. */
  gather<R>(payload: VerbPayload<Entry<T>[], R>, options?: GatherOptions): Action<Awaited<R>> {
    return new Action(gather(this.nodes, "gather", payload, options));
  }

  /** As `gather`, but each group's Sink takes entries as they are made, on the calling thread, so that none is kept. */
  consume<R>(open: (coords: Coords, context: Context) => Sink<T, R>, options?: GatherOptions): Action<R> {
    return new Action(gather(this.nodes, "consume", open, options));
  }

  /** Adds the dimension `dim`. Each new value is picked from its parent by label, as in `expandAsQube`. */
  expand<R = PartOf<T>>(dim: string, labels: readonly Label[], options?: PathOptions): Action<R> {
    return new Action(expand(this.nodes, dim, labels, options));
  }

  /**
   * Spreads each value along a Qube, with a branch for each name and fork. An axis that the Action has already selects
   * from it. Parts are taken by `value.pick(identifier)`, or else looked up in nested Maps or objects.
   */
  expandAsQube<R = LeafOf<T>>(qube: Qube, options?: ExpandOptions): Action<R> {
    const nodes = expandAsQube(this.nodes, qube, options);
    return nodes === this.nodes ? (this as Action<unknown> as Action<R>) : new Action(nodes);
  }

  /**
   * Keeps what matches, and drops the branches that do not. One label leaves a scalar coordinate; a list or a test
   * keeps the dimension. A label that no branch has is an error, unless `unmatched` is `"ignore"`.
   */
  select(criteria: Query, options?: ActionSelectOptions): this {
    return this.#with(select(this.nodes, criteria, options));
  }

  /** As `select`, by position. Negative positions count from the end. */
  iselect(positions: Readonly<Record<string, number | readonly number[]>>, options?: ActionSelectOptions): this {
    return this.#with(iselect(this.nodes, positions, options));
  }

  /** Adds up numbers, typed arrays or Fields along `dim`, one by one in float64. NaN spreads, unless `skipMissing`. */
  sum(dim: string, options?: StatisticOptions): this {
    return this.#with(statistic(this.nodes, "sum", dim, options));
  }

  /** The mean along `dim`, with the rules of `sum`. */
  mean(dim: string, options?: StatisticOptions): this {
    return this.#with(statistic(this.nodes, "mean", dim, options));
  }

  /** The standard deviation along `dim`, with the rules of `sum`. */
  std(dim: string, options?: VarianceOptions): this {
    return this.#with(statistic(this.nodes, "std", dim, options));
  }

  /** The variance along `dim`, with the rules of `sum`. */
  variance(dim: string, options?: VarianceOptions): this {
    return this.#with(statistic(this.nodes, "variance", dim, options));
  }

  /** The least value along `dim`, point by point. */
  min(dim: string, options?: StatisticOptions): this {
    return this.#with(statistic(this.nodes, "min", dim, options));
  }

  /** The greatest value along `dim`, point by point. */
  max(dim: string, options?: StatisticOptions): this {
    return this.#with(statistic(this.nodes, "max", dim, options));
  }

  /** The product along `dim`, with the rules of `sum`. */
  prod(dim: string, options?: StatisticOptions): this {
    return this.#with(statistic(this.nodes, "prod", dim, options));
  }

  /** The fraction, from 0 to 1, of the values along `dim` that are strictly above or below a bound, or between two. */
  probability(dim: string, options: ProbabilityOptions): this {
    return this.#with(statistic(this.nodes, "probability", dim, options));
  }

  /** Replaces `dim` by the dimension `quantile`, interpolating linearly between ranks. Needs all values at once. */
  quantiles(dim: string, probabilities: readonly number[], options?: StatisticOptions): this {
    return this.#with(quantiles(this.nodes, dim, probabilities, options));
  }

  /** The values along `dim` as one: numbers give a Float64Array, Fields a FieldList, anything else an array. */
  stack(dim: string, options?: KeepDimOptions): Action<StackOf<T>> {
    return new Action(gatherAlong(this.nodes, "stack", dim, options));
  }

  /** The arrays, typed arrays or FieldLists along `dim`, end to end. */
  concatenate(dim: string, options?: KeepDimOptions): Action<ConcatenationOf<T>> {
    return new Action(gatherAlong(this.nodes, "concatenate", dim, options));
  }

  /**
   * Adds a number, or another Action. Two Actions pair by path (a lone array pairs with all), align by label and
   * broadcast over absent dimensions. Unequal labels are an error; scalar coordinates that disagree are dropped.
   */
  add(other: Action<unknown> | number, options?: PathOptions): this {
    return this.#calculate("add", other, options);
  }

  /** Subtracts, with the rules of `add`. */
  subtract(other: Action<unknown> | number, options?: PathOptions): this {
    return this.#calculate("subtract", other, options);
  }

  /** Multiplies, with the rules of `add`. */
  multiply(other: Action<unknown> | number, options?: PathOptions): this {
    return this.#calculate("multiply", other, options);
  }

  /** Divides, with the rules of `add`. */
  divide(other: Action<unknown> | number, options?: PathOptions): this {
    return this.#calculate("divide", other, options);
  }

  /** Raises to a power, with the rules of `add`. */
  power(other: Action<unknown> | number, options?: PathOptions): this {
    return this.#calculate("power", other, options);
  }

  #calculate(verb: ArithmeticOperation, other: Action<unknown> | number, options?: PathOptions): this {
    const operand = typeof other === "number" ? other : nodesOf(verb, other, "an Action or a number");
    return this.#with(calculate(this.nodes, verb, operand, options));
  }

  /** Moves the one branch to `newPath`. With `path`, moves that subtree. */
  setPath(newPath: string, options?: PathOptions): this {
    return this.#with(setPath(this.nodes, newPath, options));
  }

  /** Joins branches into one along `dim`. If they lack it, it is made with their paths as labels. */
  combineBranches(dim: string, options?: PathOptions): this {
    return this.#with(combineBranches(this.nodes, dim, options));
  }

  /** Puts `other` after this along `dim`: a dimension, a scalar coordinate, or a new name. Other dimensions must agree. */
  join(other: Action<T>, dim: string, options?: JoinOptions): this {
    return this.#with(join(this.nodes, nodesOf("join", other), dim, options));
  }

  /** Repeats the values along the dimensions that only `other` has. Nothing is computed twice. */
  broadcast(other: Action<unknown>, options?: PathOptions): this {
    return this.#with(broadcast(this.nodes, nodesOf("broadcast", other), options));
  }

  /** Makes one last dimension, labelled 0, 1, …, of all dimensions but those in `keep`. */
  flatten(newDim: string, options?: FlattenOptions): this {
    return this.#with(flatten(this.nodes, newDim, options));
  }

  /**
   * Calls `change` once for each label, and joins the Actions that it gives along the new dimension `dim`.
   * @example t.transform((action, above) => action.probability("number", { above }), "threshold", [273, 283])
   */
  transform<R, L extends Label>(
    change: (action: this, label: L) => Action<R>,
    dim: string,
    labels: readonly L[],
    options?: PathOptions,
  ): Action<R> {
    checkFunction("transform", change);
    const changeNodes = (nodes: DataTree, label: Label): DataTree =>
      nodesOf("transform", change(this.#with(nodes), label as L), "a function that returns an Action");
    return new Action(transform(this.nodes, changeNodes, dim, labels, options));
  }

  /**
   * A label sets a scalar coordinate, a list relabels a dimension, and `null` removes a coordinate of one label. The
   * values stay as they are, so a Field keeps its own keys: `assignKeys` changes both.
   */
  assignCoords(coords: Readonly<Record<string, Label | readonly Label[] | null>>, options?: PathOptions): this {
    return this.#with(assignCoords(this.nodes, coords, options));
  }

  /**
   * Says what computed Fields are: sets these keys on each Field and as scalar coordinates. `null` removes both.
   * @example u.power(2).add(v.power(2)).power(0.5).assignKeys({ param: "ws" })
   * @example t.subtract(273.15).assignKeys({}, { units: "degC" })
   */
  assignKeys(keys: Readonly<Record<string, Label | null>>, options?: AssignKeysOptions): this {
    return this.#with(assignKeys(this.nodes, keys, options));
  }

  /** Applies an operator, which is a function of an Action, such as `regrid({ ... })`. */
  pipe<R>(operator: (action: this) => R): R;
  pipe<R>(operator: (action: this) => Action<R>, options: PathOptions): Action<R>;
  pipe(operator: (action: this) => unknown, options: PathOptions = {}): unknown {
    checkFunction("pipe", operator);
    checkOptions("pipe", options, ["path"]);
    if (options.path === undefined) return operator(this);
    const change = (part: readonly LazyArray[]): readonly LazyArray[] =>
      arraysOf(nodesOf("pipe", operator(this.#with(treeOf(part))) as Action, "an operator that returns an Action"));
    return new Action(changeAll(this.nodes, options.path, change));
  }

  /** The same values as an instance of a subclass, which is how verbs of your own are added. */
  as<Subclass>(subclass: new (nodes: DataTree) => Subclass): Subclass {
    checkFunction("as", subclass);
    return new subclass(this.nodes);
  }

  /** Lists the tasks that these values need, and no others, without running any. */
  graph(options: GraphOptions = {}): TaskGraph {
    checkOptions("graph", options, ["maxTasks"]);
    return new TaskGraph(lower(viewOf(this.nodes), options));
  }

  /**
   * Computes every value. The results do not depend on the executor or the number of threads.
   * @throws {TaskError} If a task fails. By then generators are closed and no thread is left.
   */
  async run(options: RunOptions = {}): Promise<Results<T>> {
    checkOptions("run", options, RUN_OPTION_NAMES);
    return new Results(this.nodes, (await collectValues(viewOf(this.nodes), options)) as T[]);
  }

  /** Gives each value as it is finished, and keeps none. A slow reader pauses the run; leaving the loop cancels it. */
  async *stream(options: RunOptions = {}): AsyncGenerator<Entry<T>, void, undefined> {
    checkOptions("stream", options, RUN_OPTION_NAMES);
    const entryAt = entryReader(arraysOf(this.nodes));
    for await (const [position, value] of streamValues(viewOf(this.nodes), options))
      yield entryAt(value, position) as Entry<T>;
  }

  /** The tree of branches with their dimensions, as `console.log` shows it. */
  toString(): string {
    return treeText(this.constructor.name, arraysOf(this.nodes));
  }

  /** A collapsible tree for a page or a notebook. */
  toHTML(): string {
    return treeHtml(this.constructor.name, arraysOf(this.nodes));
  }
}
