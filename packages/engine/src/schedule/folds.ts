/**
 * Runs folds: each takes its inputs in order as they are made, so that none has to wait for the others.
 * @module
 */
import type { Fold } from "../tasks/payload.ts";
import type { StepHost, Stepper } from "./step.ts";

export class Folds implements Stepper {
  readonly #host: StepHost;
  /** By layer. */
  readonly #folds: Fold[] = [];

  constructor(host: StepHost) {
    this.#host = host;
  }

  step(node: number): void {
    const { flow } = this.#host;
    const { graph, values, isMade, progress } = flow;
    const { inputStart, inputs, layerOf } = graph;
    this.#folds[layerOf[node]] ??= this.#host.callable(node).call() as Fold;
    const fold = this.#folds[layerOf[node]];
    const { kind } = graph.layers[layerOf[node]].operation;

    const first = inputStart[node];
    const end = inputStart[node + 1];
    let edge = first + progress[node];
    // Until the fold is done, its state lives where its value will.
    let state = edge === first && kind !== "combine" ? fold.start() : values[node];
    for (; edge < end && isMade[inputs[edge]]; edge++) {
      const value = values[inputs[edge]];
      if (kind !== "combine") state = fold.add(state, value);
      else state = edge === first ? value : fold.merge(state, value);
      flow.consume(inputs[edge]);
    }
    progress[node] = edge - first;
    values[node] = edge < end ? state : undefined;
    if (edge === end) this.#host.finish(node, kind === "partial" ? state : fold.finish(state));
  }

  close(): unknown[] {
    return [];
  }
}
