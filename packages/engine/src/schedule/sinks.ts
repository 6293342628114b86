/**
 * Runs sinks: each is handed its inputs as they are made, in any order, one call at a time.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { entryReader } from "../layers/entries.ts";
import { isPromiseLike, type Sink } from "../tasks/payload.ts";
import type { StepHost, Stepper } from "./step.ts";

interface OpenSink {
  readonly sink: Sink;
  readonly entryAt: ReturnType<typeof entryReader>;
}

export class Sinks implements Stepper {
  readonly #host: StepHost;
  readonly #open = new Map<number, OpenSink>();

  constructor(host: StepHost) {
    this.#host = host;
  }

  step(node: number): void {
    const { graph, values, arrivals } = this.#host.flow;
    const { sink, entryAt } = this.#open.get(node) ?? this.#start(node);
    const edge = arrivals.get(node)?.shift() as number;
    const position = edge - graph.inputStart[node];
    const added = sink.add({ ...entryAt(values[graph.inputs[edge]], position), position });
    if (isPromiseLike(added)) this.#host.after(node, added, () => this.#goOn(node, edge, sink));
    else this.#goOn(node, edge, sink);
  }

  #start(node: number): OpenSink {
    const { layers, layerOf, positionOf } = this.#host.flow.graph;
    const { call, coordsAt, context } = this.#host.callable(node);
    const members = layers[layerOf[node]].members?.[positionOf[node]] ?? [];
    const open = { sink: toSink(call(coordsAt(positionOf[node]), context)), entryAt: entryReader(members) };
    this.#open.set(node, open);
    return open;
  }

  #goOn(node: number, edge: number, sink: Sink): void {
    const { flow } = this.#host;
    const { inputs, inputStart } = flow.graph;
    flow.consume(inputs[edge]);
    if (flow.arrivals.get(node)?.length) flow.agenda.urgent.push(node);
    else flow.arrivals.delete(node);
    if (++flow.progress[node] < inputStart[node + 1] - inputStart[node]) return;
    this.#host.after(node, Promise.resolve(sink.finish()), (value) => {
      this.#open.delete(node);
      this.#host.finish(node, value);
    });
  }

  close(): unknown[] {
    return [...this.#open.values()].map(async ({ sink }) => sink.abort?.());
  }
}

function toSink(made: unknown): Sink {
  const sink = made as Partial<Sink> | undefined;
  if (typeof sink?.add === "function" && typeof sink.finish === "function") return sink as Sink;
  // Nobody will wait for it, and its rejection would end the process.
  if (isPromiseLike(made)) made.then(undefined, () => {});
  const message = `It returned ${describeValue(made)}. The function given to consume must return { add, finish } at once; those two may be asynchronous.`;
  throw new QubeflowError("INVALID_TASK", message);
}
