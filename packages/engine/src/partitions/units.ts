/**
 * Groups nodes into units: sets that run together on one worker, so that data stays where it is made.
 *
 * Layers are taken in order of depth. Their nodes normally join the units of their inputs. The graph is cut before them
 * instead when joining would leave workers idle: where many units would fall into a few (a mean over all members), or
 * where a few would hold work for many (one initial state, fifty members). A cut starts a new *stage*. Values only pass
 * from a lower stage to a higher one, so units never wait for each other in a circle.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import { isFold, type Layer, type LayerInfo } from "../layers/layer.ts";
import { layersBehind } from "../layers/view.ts";
import { definedTask, traitsOf } from "../tasks/define-task.ts";
import { UnionFind } from "./union-find.ts";

export interface UnitOptions {
  /** The number of workers to keep busy. */
  readonly workers: number;
  /** The calling thread may take light work, such as merging the runs of a fold as they arrive. */
  readonly callerHelps: boolean;
  /** Tasks that ask for different worker labels are kept apart. */
  readonly byLabel: boolean;
  /** By layer: its results go to a store. Those that do not are kept apart, so as not to spoil a stored unit. */
  readonly isKept?: readonly boolean[];
}

/** The unit of the nodes that stay on the calling thread. */
export const CALLER = -1;

export interface Units {
  /** For each node, the first node of its unit, or `CALLER`. */
  readonly unitOf: Int32Array;
  readonly stageOf: Int32Array;
  /** By node, for those that need a worker with a label. */
  readonly labelOf: ReadonlyMap<number, string>;
}

const GOOD_USE_OF_WORKERS = 0.85;

/** Closures, sinks and tasks with the `callingThread` trait cannot leave the calling thread. */
export function staysWithCaller({ operation: { kind, payload } }: LayerInfo): boolean {
  return kind === "sink" || !definedTask(payload) || traitsOf(payload).callingThread === true;
}

export function findUnits(graph: FlatGraph<Layer>, options: UnitOptions): Units {
  const finder = new UnitFinder(graph, options);
  for (const nodes of levels(graph)) finder.place(nodes);
  return finder.units();
}

/** The nodes by depth and sort of operation. Layers side by side are judged together, as they share the workers. */
function levels({ layers, layerOf }: FlatGraph<Layer>): Iterable<number[]> {
  const byName = new Map<string, number[]>();
  const ofLayer = layers.map(({ depth, operation: { kind, light, picks } }) => {
    const name = `${depth} ${kind} ${light} ${picks !== undefined}`;
    if (!byName.has(name)) byName.set(name, []);
    return byName.get(name) as number[];
  });
  for (let node = 0; node < layerOf.length; node++) ofLayer[layerOf[node]].push(node);
  return byName.values();
}

/** By layer. Light work on cheap values is cheap too, but a fold's run has gathered the cost of all its inputs. */
function readsOnlyCheapValues(layers: readonly Layer[]): boolean[] {
  const cheap = new Set<string>();
  return layers.map((layer) => {
    const reads = layer.inputs.every(({ view }) => layersBehind(view).every(([{ key }]) => cheap.has(key)));
    const { light, payload } = layer.operation;
    if (reads && (traitsOf(payload).cheap || (light && !isFold(layer)))) cheap.add(layer.key);
    return reads;
  });
}

class UnitFinder {
  readonly #graph: FlatGraph<Layer>;
  readonly #options: UnitOptions;
  readonly #units: UnionFind;
  readonly #trial: UnionFind;
  readonly #isWithCaller: Uint8Array;
  readonly #stageOf: Int32Array;
  readonly #labelOf = new Map<number, string>();
  /** By layer. */
  readonly #pinned: boolean[];
  readonly #labels: (string | undefined)[];
  readonly #readsCheap: boolean[];

  constructor(graph: FlatGraph<Layer>, options: UnitOptions) {
    const size = graph.layerOf.length;
    this.#graph = graph;
    this.#options = options;
    this.#units = new UnionFind(size);
    this.#trial = new UnionFind(size);
    this.#isWithCaller = new Uint8Array(size);
    this.#stageOf = new Int32Array(size);
    this.#readsCheap = readsOnlyCheapValues(graph.layers);
    this.#pinned = graph.layers.map(staysWithCaller);
    this.#labels = graph.layers.map(({ operation: { payload } }) =>
      options.byLabel ? traitsOf(payload).label?.(definedTask(payload)?.options) : undefined,
    );
  }

  place(level: readonly number[]): void {
    const nodes = level.filter((node) => this.#assignStage(node));
    if (nodes.length === 0) return;
    const { kind, light, picks } = this.#graph.layers[this.#graph.layerOf[nodes[0]]].operation;
    // A value is cut down to its wanted parts before it moves.
    const inseparable = kind === "yield" || picks !== undefined;
    const staysPut = light && nodes.every((node) => this.#readsCheap[this.#graph.layerOf[node]]);
    const cut = !inseparable && !staysPut && kind !== "source" && this.#wastesWorkers(nodes, light === true);
    for (const node of nodes) {
      if (!cut) this.#forJoinableInputs(node, (input) => this.#units.join(node, input));
      else if (light && this.#options.callerHelps) this.#isWithCaller[node] = 1;
      else this.#stageOf[node]++;
    }
  }

  /** Gives the node the earliest stage that its inputs allow. False if it stays with the caller. */
  #assignStage(node: number): boolean {
    const { layers, layerOf, inputStart, inputs } = this.#graph;
    const { light } = layers[layerOf[node]].operation;
    const [first, end] = [inputStart[node], inputStart[node + 1]];
    let label = this.#labels[layerOf[node]];
    if (light && first < end) label ??= this.#labelOf.get(inputs[first]);
    if (label !== undefined) this.#labelOf.set(node, label);

    const { isKept } = this.#options;
    let stage = 0;
    let allWithCaller = first < end;
    for (let edge = first; edge < end; edge++) {
      const input = inputs[edge];
      const apart =
        this.#isWithCaller[input] === 1 ||
        isKept?.[layerOf[input]] !== isKept?.[layerOf[node]] ||
        (this.#labelOf.size > 0 && this.#labelOf.get(input) !== label);
      stage = Math.max(stage, this.#stageOf[input] + Number(apart));
      allWithCaller &&= this.#isWithCaller[input] === 1;
    }
    this.#stageOf[node] = stage;
    this.#isWithCaller[node] = Number(this.#pinned[layerOf[node]] || (light === true && allWithCaller));
    return this.#isWithCaller[node] === 0;
  }

  #forJoinableInputs(node: number, visit: (input: number) => void): void {
    const { inputStart, inputs } = this.#graph;
    for (let edge = inputStart[node]; edge < inputStart[node + 1]; edge++) {
      if (this.#stageOf[inputs[edge]] === this.#stageOf[node]) visit(inputs[edge]);
    }
  }

  #wastesWorkers(nodes: readonly number[], light: boolean): boolean {
    const { workers } = this.#options;
    const before = new Set<number>();
    for (const node of nodes) {
      this.#forJoinableInputs(node, (input) => {
        before.add(this.#units.find(input));
        this.#trial.join(node, this.#units.find(input));
      });
    }
    const after = new Set(nodes.map((node) => this.#trial.find(node))).size;
    this.#trial.reset();

    const use = (units: number): number => units / (Math.ceil(units / workers) * workers);
    const collapses = after < before.size && use(after) < Math.min(GOOD_USE_OF_WORKERS, use(before.size));
    const crowds = !light && after < Math.min(workers, nodes.length);
    return collapses || crowds;
  }

  units(): Units {
    const unitOf = this.#stageOf.map((_, node) => (this.#isWithCaller[node] ? CALLER : this.#units.find(node)));
    return { unitOf, stageOf: this.#stageOf, labelOf: this.#labelOf };
  }
}
