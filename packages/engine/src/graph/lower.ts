/**
 * Lowering: walks back from the wanted values and lists only the tasks that they need.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import type { Layer } from "../layers/layer.ts";
import { layersBehind, Origin, type View } from "../layers/view.ts";
import type { FlatGraph } from "./flat-graph.ts";
import { NodeTable } from "./node-table.ts";

export interface GraphOptions {
  /** The most tasks that a graph may have; it may have four times as many dependencies. Default 30 million. */
  readonly maxTasks?: number;
}

/** A layer during lowering. Equal layers share one. */
interface Lowered {
  readonly layer: Layer;
  index: number;
  /** An upper bound on its needed tasks. */
  most: number;
  nodes: NodeTable;
}

/** A task whose inputs are being listed. */
class Visit {
  lowered!: Lowered;
  position = 0;
  /** The input being read, and the run of it that is left. */
  input = 0;
  next = 0;
  end = 0;
  /** Where its inputs' nodes begin on the stack of found nodes. */
  firstFound = 0;

  begin(lowered: Lowered, position: number, firstFound: number): void {
    this.lowered = lowered;
    this.position = position;
    this.firstFound = firstFound;
    this.input = -1;
    this.next = 0;
    this.end = 0;
  }

  /** Moves on to the next input. False when there is none. */
  advance(): boolean {
    const { inputs } = this.lowered.layer;
    if (++this.input === inputs.length) return false;
    const { starts } = inputs[this.input];
    const period = starts.length - 1;
    const round = Math.floor(this.position / period);
    const turn = this.position - round * period;
    this.next = round * starts[period] + starts[turn];
    this.end = round * starts[period] + starts[turn + 1];
    return true;
  }
}

/** Finds every layer behind `wanted`, with bounds on the nodes and edges needed, before any memory is taken. */
function survey(wanted: View): { byLayer: Map<Layer, Lowered>; distinct: Lowered[]; nodes: number; edges: number } {
  const byLayer = new Map<Layer, Lowered>();
  const byKey = new Map<string, Lowered>();
  const meet = (view: View): void => {
    for (const [layer] of layersBehind(view)) {
      if (!byKey.has(layer.key)) byKey.set(layer.key, { layer, index: 0, most: 0, nodes: new NodeTable(0) });
      byLayer.set(layer, byKey.get(layer.key) as Lowered);
    }
  };
  const ask = (view: View, amount: number): void => {
    for (const [layer, most] of layersBehind(view, amount)) (byLayer.get(layer) as Lowered).most += most;
  };
  meet(wanted);
  for (const { layer } of byKey.values()) for (const { view } of layer.inputs) meet(view);

  const distinct = [...byKey.values()].sort((a, b) => a.layer.depth - b.layer.depth);
  let [nodes, edges] = [0, 0];
  ask(wanted, wanted.size);
  for (const lowered of distinct.toReversed()) {
    const most = Math.min(lowered.most, lowered.layer.size);
    nodes += most;
    for (const { view, starts } of lowered.layer.inputs) {
      const widest = starts.reduce((width, start, turn) => Math.max(width, start - (starts[turn - 1] ?? 0)), 0);
      const reads = Math.min(view.size, most * widest);
      edges += reads;
      ask(view, reads);
    }
  }
  return { byLayer, distinct, nodes, edges };
}

/** The graph whose outputs are the values of `wanted`, in their order. Its layers are sorted by depth. */
export function lower(wanted: View, { maxTasks = 30_000_000 }: GraphOptions = {}): FlatGraph<Layer> {
  const { byLayer, distinct, nodes, edges } = survey(wanted);
  const tasks = Math.max(nodes, wanted.size);
  if (tasks > maxTasks) throw new LimitError(`A graph of up to ${count(tasks, "task")}`, "maxTasks", maxTasks);
  if (edges > 4 * maxTasks) {
    const found = `A graph of up to ${count(edges, "dependency", "dependencies")}, at four to a task,`;
    throw new LimitError(found, "maxTasks", maxTasks);
  }
  distinct.forEach((lowered, index) => {
    lowered.index = index;
    lowered.nodes = new NodeTable(lowered.layer.size);
  });

  const lister = new Lister(byLayer, nodes, edges);
  const outputs = new Int32Array(wanted.size);
  for (let position = 0; position < outputs.length; position++) outputs[position] = lister.list(wanted, position);
  return { ...lister.arrays(), importCount: 0, outputs, layers: distinct.map(({ layer }) => layer) };
}

/** A depth-first walk with its own stack, since a chain of layers can be longer than the call stack. */
class Lister {
  readonly #byLayer: Map<Layer, Lowered>;
  readonly #layerOf: Int32Array;
  readonly #positionOf: Float64Array;
  readonly #inputStart: Int32Array;
  readonly #inputs: Int32Array;
  readonly #origin = new Origin();
  readonly #visits: Visit[] = [];
  readonly #found: number[] = [];
  #nodeCount = 0;

  constructor(byLayer: Map<Layer, Lowered>, nodes: number, edges: number) {
    this.#byLayer = byLayer;
    this.#layerOf = new Int32Array(nodes);
    this.#positionOf = new Float64Array(nodes);
    this.#inputStart = new Int32Array(nodes + 1);
    this.#inputs = new Int32Array(edges);
  }

  /** The node of one value of a view, listed after whatever it needs that is not listed yet. */
  list(wanted: View, wantedPosition: number): number {
    const origin = this.#origin;
    const visits = this.#visits;
    const found = this.#found;
    let foundCount = 0;
    let depth = -1;
    origin.find(wanted, wantedPosition);
    for (;;) {
      const lowered = this.#byLayer.get(origin.layer) as Lowered;
      const known = lowered.nodes.get(origin.position);
      if (known >= 0) found[foundCount++] = known;
      else {
        if (++depth === visits.length) visits.push(new Visit());
        visits[depth].begin(lowered, origin.position, foundCount);
      }
      for (; depth >= 0 && visits[depth].next === visits[depth].end && !visits[depth].advance(); depth--) {
        const node = this.#append(visits[depth], foundCount);
        foundCount = visits[depth].firstFound;
        found[foundCount++] = node;
      }
      if (depth < 0) return found[0];
      const visit = visits[depth];
      origin.find(visit.lowered.layer.inputs[visit.input].view, visit.next++);
    }
  }

  #append({ lowered, position, firstFound }: Visit, foundCount: number): number {
    const node = this.#nodeCount++;
    let edge = this.#inputStart[node];
    for (let index = firstFound; index < foundCount; index++) this.#inputs[edge++] = this.#found[index];
    this.#inputStart[node + 1] = edge;
    this.#layerOf[node] = lowered.index;
    this.#positionOf[node] = position;
    lowered.nodes.set(position, node);
    return node;
  }

  arrays(): Pick<FlatGraph, "layerOf" | "positionOf" | "inputStart" | "inputs"> {
    const size = this.#nodeCount;
    return {
      layerOf: this.#layerOf.subarray(0, size),
      positionOf: this.#positionOf.subarray(0, size),
      inputStart: this.#inputStart.subarray(0, size + 1),
      inputs: this.#inputs.subarray(0, this.#inputStart[size]),
    };
  }
}
