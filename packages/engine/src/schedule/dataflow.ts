/**
 * Keeps each value from its making to its last use, and puts a node on the agenda when its inputs allow it to work.
 * @module
 */
import { type Consumers, consumersOf } from "../graph/consumers.ts";
import { countByLayer, type FlatGraph } from "../graph/flat-graph.ts";
import { isFold, type LayerInfo } from "../layers/layer.ts";
import { traitsOf } from "../tasks/define-task.ts";
import { Agenda } from "./agenda.ts";

/** A value with more consumers than this spreads. */
export const FEW = 4;

// How a node takes its inputs.
const ALL_AT_ONCE = 0;
const IN_ORDER = 1;
const AS_THEY_COME = 2;

function intakeOf(layer: LayerInfo): number {
  if (isFold(layer)) return IN_ORDER;
  return layer.operation.kind === "sink" ? AS_THEY_COME : ALL_AT_ONCE;
}

export class Dataflow {
  readonly graph: FlatGraph;
  readonly consumers: Consumers;
  readonly agenda: Agenda = new Agenda();
  readonly values: unknown[];
  readonly isMade: Uint8Array;
  readonly isOutput: Uint8Array;
  /** For each node, how many of its inputs are made; for a fold, how many it has taken. */
  readonly progress: Int32Array;
  /** For each sink with work to do, the edges whose values wait for it. */
  readonly arrivals: Map<number, number[]> = new Map();
  /** The number of values kept for a later use. */
  live = 0;
  /** The number of nodes that have not finished. */
  unfinished: number;

  readonly #usesLeft: Int32Array;
  readonly #isTakenEarly: Uint8Array;
  readonly #intake: Uint8Array;
  readonly #borrows: Uint8Array;
  readonly #layerSizes: Int32Array;
  readonly #releases = new Map<number, () => void>();
  readonly #emit: (node: number, value: unknown) => void;
  #nextSource: number;

  constructor(graph: FlatGraph, emit: (node: number, value: unknown) => void) {
    const size = graph.layerOf.length;
    this.graph = graph;
    this.consumers = consumersOf(graph);
    this.values = new Array(size).fill(undefined);
    this.isMade = new Uint8Array(size);
    this.isOutput = new Uint8Array(size);
    for (let index = 0; index < graph.outputs.length; index++) this.isOutput[graph.outputs[index]] = 1;
    this.progress = new Int32Array(size);
    this.unfinished = size;
    this.#usesLeft = new Int32Array(size);
    this.#isTakenEarly = new Uint8Array(size);
    this.#layerSizes = countByLayer(graph);
    this.#intake = new Uint8Array(graph.layers.length);
    this.#borrows = new Uint8Array(graph.layers.length);
    graph.layers.forEach((layer, index) => {
      this.#intake[index] = intakeOf(layer);
      const { kind, payload } = layer.operation;
      this.#borrows[index] = Number(isFold(layer) || (kind !== "generate" && traitsOf(payload).borrows === true));
    });
    this.#emit = emit;
    this.#nextSource = graph.importCount;
  }

  /** The first load in depth-first order that can run, or -1. Sources are walked in place, not put on the heap. */
  takeLoad(): number {
    const { inputStart } = this.graph;
    const { loads } = this.agenda;
    const size = this.values.length;
    let source = this.#nextSource;
    while (source < size && (inputStart[source] !== inputStart[source + 1] || this.#isTakenEarly[source])) source++;
    this.#nextSource = source;
    if (loads.size === 0) return source < size ? this.#nextSource++ : -1;
    if (source < size) loads.push(this.#nextSource++);
    return loads.pop();
  }

  finish(node: number, value: unknown): void {
    this.unfinished--;
    this.isMade[node] = 1;
    if (this.isOutput[node]) this.#emit(node, value);
    const { start } = this.consumers;
    const uses = start[node + 1] - start[node];
    if (uses === 0) return;
    this.values[node] = value;
    this.#usesLeft[node] = uses;
    this.live++;
    // Backwards, so that the first consumer ends on top of its stack.
    for (let use = start[node + 1] - 1; use >= start[node]; use--) this.#offer(node, use, uses);
  }

  #offer(node: number, use: number, uses: number): void {
    const { layerOf, inputStart } = this.graph;
    const consumer = this.consumers.node[use];
    const intake = this.#intake[layerOf[consumer]];
    if (intake === IN_ORDER) {
      if (this.consumers.edge[use] === inputStart[consumer] + this.progress[consumer])
        this.agenda.urgent.push(consumer);
    } else if (intake === AS_THEY_COME) {
      const waiting = this.arrivals.get(consumer);
      if (waiting) waiting.push(this.consumers.edge[use]);
      else {
        this.arrivals.set(consumer, [this.consumers.edge[use]]);
        this.agenda.urgent.push(consumer);
      }
    } else if (++this.progress[consumer] < inputStart[consumer + 1] - inputStart[consumer]) {
      if (uses <= FEW && inputStart[consumer + 1] - inputStart[consumer] <= FEW) this.#fetchPartners(consumer);
    } else if (uses <= FEW) this.agenda.urgent.push(consumer);
    else if (this.#isWidelyShared(node, uses)) this.agenda.loads.push(consumer);
    else this.agenda.spreading.push(consumer);
  }

  /** Keeping all of a layer's values is the lesser cost when each has far more consumers than the layer has values. */
  #isWidelyShared(node: number, uses: number): boolean {
    const { layers, layerOf, importCount } = this.graph;
    if (node < importCount) return uses > FEW * importCount;
    return layers[layerOf[node]].operation.kind !== "yield" && uses > FEW * this.#layerSizes[layerOf[node]];
  }

  /** Starts the sources that a fresh value is to be paired with, as a generator's steps would pile up without them. */
  #fetchPartners(consumer: number): void {
    const { inputStart, inputs } = this.graph;
    for (let edge = inputStart[consumer + 1] - 1; edge >= inputStart[consumer]; edge--) {
      const partner = inputs[edge];
      if (partner < this.#nextSource || inputStart[partner] !== inputStart[partner + 1]) continue;
      if (!this.#isTakenEarly[partner]) this.agenda.spreading.push(partner);
      this.#isTakenEarly[partner] = 1;
    }
  }

  /** Notes one use of a value, and frees it after the last. */
  consume(node: number): void {
    if (--this.#usesLeft[node] > 0) return;
    this.values[node] = undefined;
    this.live--;
    if (this.#releases.size === 0) return;
    const release = this.#releases.get(node);
    this.#releases.delete(node);
    release?.();
  }

  consumeInputs(node: number): void {
    const { inputStart, inputs } = this.graph;
    for (let edge = inputStart[node]; edge < inputStart[node + 1]; edge++) this.consume(inputs[edge]);
  }

  isOnlyBorrowed(node: number): boolean {
    const { start, node: consumer } = this.consumers;
    if (this.isOutput[node]) return false;
    for (let use = start[node]; use < start[node + 1]; use++) {
      if (!this.#borrows[this.graph.layerOf[consumer[use]]]) return false;
    }
    return true;
  }

  onRelease(node: number, release: () => void): void {
    const earlier = this.#releases.get(node);
    this.#releases.set(node, !earlier ? release : () => [earlier(), release()]);
  }

  releaseAll(): void {
    for (const release of this.#releases.values()) release();
    this.#releases.clear();
  }
}
