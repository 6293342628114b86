/**
 * Runs generators one value at a time, so that each value is used up before the next is made.
 * A layer has one generator open at a time: a model's state is large, and its members would only compete for it.
 * @module
 */
import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import { type Box, sizeOf } from "../layers/box.ts";
import { isPromiseLike } from "../tasks/payload.ts";
import { MinHeap } from "./agenda.ts";
import { demandOn } from "./demand.ts";
import type { StepHost, Stepper } from "./step.ts";

interface OpenGenerator {
  readonly yields: Box;
  /** The node of each wanted value, by its index. */
  readonly wanted: Map<number, number>;
  iterator?: Iterator<unknown> | AsyncIterator<unknown>;
  yielded: number;
}

export class Generators implements Stepper {
  readonly #host: StepHost;
  readonly #open = new Map<number, OpenGenerator>();
  /** For each layer with an open generator, the ones that wait for it. */
  readonly #queues = new Map<number, MinHeap>();
  /** How many generators wait for their turn. */
  queued = 0;

  constructor(host: StepHost) {
    this.#host = host;
  }

  step(node: number): void {
    const open = this.#open.get(node);
    const layer = this.#host.flow.graph.layerOf[node];
    const queue = this.#queues.get(layer);
    if (open) this.#pull(node, open);
    else if (queue) {
      queue.push(node);
      this.queued++;
    } else {
      this.#queues.set(layer, new MinHeap());
      this.#start(node);
    }
  }

  /** Whether a node's value goes straight to a generator. Those run one at a time, so loading ahead would only fill memory. */
  awaits(node: number): boolean {
    const { graph, consumers } = this.#host.flow;
    for (let at = node; consumers.start[at + 1] - consumers.start[at] === 1; ) {
      at = consumers.node[consumers.start[at]];
      if (graph.inputStart[at + 1] - graph.inputStart[at] > 1) return false;
      if (graph.layers[graph.layerOf[at]].operation.kind === "generate") return true;
    }
    return false;
  }

  #start(node: number): void {
    const host = this.#host;
    const { graph, consumers, values } = host.flow;
    const yields = graph.layers[graph.layerOf[node]].operation.yields as Box;
    const wanted = new Map<number, number>();
    for (const slot of consumers.node.subarray(consumers.start[node], consumers.start[node + 1])) {
      wanted.set(graph.positionOf[slot] % sizeOf(yields), slot);
    }
    const open: OpenGenerator = { yields, wanted, yielded: 0 };
    this.#open.set(node, open);

    const { call, coordsAt, context, wantsDemand } = host.callable(node);
    const slots = new Map(wanted);
    const demand = (index = 0): ReturnType<typeof demandOn> =>
      slots.has(index) ? demandOn(host, slots.get(index) as number) : [];
    const input = values[graph.inputs[graph.inputStart[node]]];
    const made = call(input, coordsAt(graph.positionOf[node]), wantsDemand ? { ...context, demand } : context);
    this.#then(node, made, (iterable) => {
      open.iterator = iteratorOf(iterable);
      host.flow.consumeInputs(node);
      host.flow.agenda.spreading.push(node);
    });
  }

  #pull(node: number, open: OpenGenerator): void {
    const { flow } = this.#host;
    const iterator = open.iterator as Iterator<unknown>;
    const expected = sizeOf(open.yields);
    if (open.wanted.size === 0 && open.yielded < expected) {
      this.#then(node, iterator.return?.(), () => this.#end(node));
      return;
    }
    this.#then(node, iterator.next(), ({ done, value }) => {
      if (Boolean(done) !== (open.yielded === expected)) throw miscount(open, Boolean(done));
      if (done) return this.#end(node);
      const slot = open.wanted.get(open.yielded);
      open.wanted.delete(open.yielded++);
      // A generator that is not asynchronous may still yield promises.
      this.#then(node, value, (settled) => {
        flow.agenda.spreading.push(node);
        if (slot !== undefined) flow.finish(slot, settled);
      });
    });
  }

  #end(node: number): void {
    const { flow } = this.#host;
    const layer = flow.graph.layerOf[node];
    this.#open.delete(node);
    this.#host.count(node);
    flow.unfinished--;
    const queue = this.#queues.get(layer) as MinHeap;
    if (queue.size === 0) this.#queues.delete(layer);
    else {
      this.queued--;
      const next = queue.pop();
      this.#host.attempt(next, () => this.#start(next));
    }
  }

  #then<T>(node: number, result: T | PromiseLike<T>, next: (value: T) => void): void {
    if (isPromiseLike(result)) this.#host.after(node, result as PromiseLike<T>, next);
    else next(result);
  }

  close(): unknown[] {
    return [...this.#open.values()].map(async ({ iterator }) => iterator?.return?.());
  }
}

function iteratorOf(made: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof made === "object" && made !== null) {
    if (Symbol.asyncIterator in made) return (made as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    if (Symbol.iterator in made) return (made as Iterable<unknown>)[Symbol.iterator]();
  }
  const message = `It returned ${describeValue(made)}. With "yields", a payload must be a generator (function*) or return an iterable.`;
  throw new QubeflowError("INVALID_TASK", message);
}

function miscount({ yields, yielded }: OpenGenerator, ended: boolean): QubeflowError {
  const expected = sizeOf(yields);
  const found = ended
    ? `It ended after ${count(yielded, "value")}`
    : `It yielded more than ${count(expected, "value")}`;
  const message = `${found}, but ${yields.map(({ name }) => name).join(" × ")} has ${count(expected, "label")}. Yield one value for each.`;
  return new QubeflowError("YIELD_MISMATCH", message, { expected });
}
