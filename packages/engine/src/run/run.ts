/**
 * One run from start to end: lowering, the choice of where to run, progress, cancellation and cleaning up.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import { lower } from "../graph/lower.ts";
import type { Layer } from "../layers/layer.ts";
import type { View } from "../layers/view.ts";
import { cancellation } from "../schedule/errors.ts";
import { Runtime } from "../schedule/runtime.ts";
import { toStore } from "../store/folder-store.ts";
import { refuseRunDuringImport } from "../tasks/modules.ts";
import { type Driver, openDriver } from "./driver.ts";
import { checkRunOptions, concurrencyOf, executorOf, type RunOptions } from "./options.ts";
import { progressReader } from "./progress.ts";
import { Trace } from "./trace.ts";

const PROGRESS_EVERY_MS = 100;

/** Takes the wanted values as they are made. */
export interface Receiver {
  receive(position: number, value: unknown): void;
  /** True while it wants no more. Call `wake` on the run when that changes. */
  isSaturated(): boolean;
}

export class Run {
  readonly #runtime = new Runtime();
  #driver: Driver | undefined;
  /** Settles when the run is over and has left nothing behind. */
  readonly finished: Promise<void>;

  constructor(wanted: View, options: RunOptions, receiver: Receiver) {
    this.finished = this.#run(wanted, options, receiver);
  }

  wake(): void {
    this.#driver?.wake();
  }

  cancel(reason?: unknown): void {
    this.#runtime.abort(cancellation(reason));
  }

  async #run(wanted: View, options: RunOptions, receiver: Receiver): Promise<void> {
    refuseRunDuringImport();
    checkRunOptions(options);
    const { signal, onProgress } = options;
    if (signal?.aborted) throw cancellation(signal.reason);
    const runtime = this.#runtime;
    const executor = executorOf(options);
    const concurrency = concurrencyOf(options);
    const store = options.store === undefined ? undefined : toStore(options.store);
    const graph = lower(wanted, options);
    const trace = options.trace === undefined ? undefined : new Trace(graph);
    // Written empty first, so that a path that cannot be written fails now and not after all the work.
    if (trace) await trace.write(options.trace as string);
    const done = new Int32Array(graph.layers.length);
    const readProgress = progressReader(graph, done);
    const attempt = async (work: () => unknown): Promise<void> => {
      try {
        await work();
      } catch (error) {
        runtime.abort(error);
      }
    };
    const report = (): Promise<void> => attempt(() => onProgress?.(readProgress()));

    const cancel = (): void => this.cancel(signal?.reason);
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    const timer = onProgress && setInterval(report, PROGRESS_EVERY_MS).unref();
    const closers: (() => Promise<void>)[] = [];
    await report();
    await attempt(async () => {
      this.#driver = await openDriver(graph, runtime, {
        executor,
        store,
        concurrency,
        done,
        span: trace?.add,
        emit: outputRouter(graph, receiver),
        isSaturated: () => receiver.isSaturated(),
        onEnd: (close) => closers.push(close),
      });
      await this.#driver.run();
    });
    clearInterval(timer);
    signal?.removeEventListener("abort", cancel);
    for (const close of [...closers, () => runtime.dispose(), () => trace?.write(options.trace as string)])
      await attempt(close);
    if (!runtime.signal.aborted) await report();
    runtime.signal.throwIfAborted();
  }
}

/** One node can be the value at several positions, as after a broadcast. */
function outputRouter(
  { outputs, layerOf }: FlatGraph<Layer>,
  receiver: Receiver,
): (node: number, value: unknown) => void {
  // Linked lists of position + 1.
  const first = new Int32Array(layerOf.length);
  const next = new Int32Array(outputs.length);
  for (let position = outputs.length - 1; position >= 0; position--) {
    next[position] = first[outputs[position]];
    first[outputs[position]] = position + 1;
  }
  return (node, value) => {
    for (let link = first[node]; link > 0; link = next[link - 1]) receiver.receive(link - 1, value);
  };
}
