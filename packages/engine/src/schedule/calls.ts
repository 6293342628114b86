/**
 * Runs the nodes that are one call of their payload.
 * @module
 */
import { entryReader } from "../layers/entries.ts";
import { type Context, isPromiseLike } from "../tasks/payload.ts";
import type { Dataflow } from "./dataflow.ts";
import { demandOn } from "./demand.ts";
import type { StepHost, Stepper } from "./step.ts";

export class Calls implements Stepper {
  readonly #host: StepHost;

  constructor(host: StepHost) {
    this.#host = host;
  }

  step(node: number): void {
    const host = this.#host;
    const { flow } = host;
    const { layers, layerOf, positionOf, inputStart, inputs } = flow.graph;
    const { call, coordsAt, context: shared, wantsDemand } = host.callable(node);
    let context = flow.isOnlyBorrowed(node) ? lending(shared, flow, node) : shared;
    if (wantsDemand) context = demanding(context, host, node);
    const coords = coordsAt(positionOf[node]);
    const { kind } = layers[layerOf[node]].operation;

    let result: unknown;
    if (kind === "source") result = call(coords, context);
    else if (kind === "map") result = call(flow.values[inputs[inputStart[node]]], coords, context);
    else result = call(allInputs(flow, node), coords, context);

    if (isPromiseLike(result)) this.#finishLater(node, result);
    else this.#finish(node, result);
  }

  // The closures are made apart from `step`, which would otherwise pay for them on every call.
  #finishLater(node: number, result: PromiseLike<unknown>): void {
    this.#host.after(node, result, (value) => this.#finish(node, value));
  }

  #finish(node: number, value: unknown): void {
    this.#host.flow.consumeInputs(node);
    this.#host.finish(node, value);
  }

  close(): unknown[] {
    return [];
  }
}

function lending({ path, signal, once }: Context, flow: Dataflow, node: number): Context {
  return { path, signal, once, lend: (release) => flow.onRelease(node, release) };
}

function demanding(context: Context, host: StepHost, node: number): Context {
  return { ...context, demand: () => demandOn(host, node) };
}

function allInputs({ graph, values }: Dataflow, node: number): unknown[] {
  const all: unknown[] = [];
  for (let edge = graph.inputStart[node]; edge < graph.inputStart[node + 1]; edge++)
    all.push(values[graph.inputs[edge]]);
  const members = graph.layers[graph.layerOf[node]].members?.[graph.positionOf[node]];
  return members ? all.map(entryReader(members)) : all;
}
