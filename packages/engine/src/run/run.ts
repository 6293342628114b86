/**
 * One run from start to end: lowering, the choice of where to run, progress, cancellation and cleaning up.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import { lowerSurveyed, surveyWithin } from "../graph/lower.ts";
import type { Layer } from "../layers/layer.ts";
import type { View } from "../layers/view.ts";
import { cancellation } from "../schedule/errors.ts";
import { Runtime } from "../schedule/runtime.ts";
import type { FinishedRun } from "../store/finished-run.ts";
import { toStore } from "../store/folder-store.ts";
import type { Store } from "../store/store.ts";
import { refuseRunDuringImport } from "../tasks/modules.ts";
import { type Keeping, openDriver } from "./driver.ts";
import { checkRunOptions, concurrencyOf, executorOf, type RunOptions } from "./options.ts";
import { type Progress, progressReader } from "./progress.ts";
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
  readonly #options: RunOptions;
  readonly #receiver: Receiver;
  /** Called in order when the run ends, however it ends. */
  readonly #closers: (() => unknown)[] = [];
  /** By position: 1 if its value came from the record of a finished run. */
  #replayed: Uint8Array | undefined;
  #readProgress: (() => Progress) | undefined;
  #trace: Trace | undefined;
  #wake = (): void => {};
  /** Settles when the run is over and has left nothing behind. */
  readonly finished: Promise<void>;

  constructor(wanted: View, options: RunOptions, receiver: Receiver) {
    this.#options = options;
    this.#receiver = receiver;
    this.finished = this.#run(wanted);
  }

  wake(): void {
    this.#wake();
  }

  cancel(reason?: unknown): void {
    this.#runtime.abort(cancellation(reason));
  }

  async #run(wanted: View): Promise<void> {
    refuseRunDuringImport();
    checkRunOptions(this.#options);
    const { signal, onProgress, trace } = this.#options;
    if (signal?.aborted) throw cancellation(signal.reason);

    const cancel = (): void => this.cancel(signal?.reason);
    signal?.addEventListener("abort", cancel);
    const timer = onProgress && setInterval(() => this.#report(), PROGRESS_EVERY_MS).unref();
    await this.#attempt(() => this.#work(wanted));
    clearInterval(timer);
    signal?.removeEventListener("abort", cancel);

    this.#closers.push(
      () => this.#runtime.dispose(),
      () => this.#trace?.write(trace as string),
    );
    for (const close of this.#closers) await this.#attempt(close);
    if (!this.#runtime.signal.aborted) await this.#report();
    this.#runtime.signal.throwIfAborted();
  }

  async #work(wanted: View): Promise<void> {
    const options = this.#options;
    const [executor, concurrency] = [executorOf(options), concurrencyOf(options)];
    const store = options.store === undefined ? undefined : toStore(options.store);
    const surveyed = surveyWithin(wanted, options);
    const keeping = store && (await keepingIn(store, wanted, surveyed.layers));
    if (keeping && options.trace === undefined && (await this.#replay(keeping.finished, wanted.size))) return;

    const graph = lowerSurveyed(wanted, surveyed);
    if (options.trace !== undefined) {
      // Written empty first, so that a path that cannot be written fails now and not after all the work.
      await new Trace(graph).write(options.trace);
      this.#trace = new Trace(graph);
    }
    const done = new Int32Array(graph.layers.length);
    this.#readProgress = progressReader(graph, done);
    await this.#report();
    this.#runtime.signal.throwIfAborted();
    const driver = await openDriver(graph, this.#runtime, {
      executor,
      keeping,
      concurrency,
      done,
      span: this.#trace?.add,
      emit: outputRouter(graph, this.#receiver, this.#replayed),
      isSaturated: () => this.#receiver.isSaturated(),
      onEnd: (close) => this.#closers.push(close),
    });
    this.#wake = () => driver.wake();
    await driver.run();
    await driver.record?.(this.#readProgress());
  }

  /** True if an earlier run's record gave all of the results. */
  async #replay(finished: FinishedRun, size: number): Promise<boolean> {
    const record = await finished.read();
    if (!record) return false;
    const { signal } = this.#runtime;
    const replayed = new Uint8Array(size);
    this.#replayed = replayed;
    signal.addEventListener("abort", () => this.#wake());
    const isWhole = await finished.replay(record, async (page) => {
      signal.throwIfAborted();
      for (const [position, value] of page) {
        replayed[position] = 1;
        this.#receiver.receive(position, value);
      }
      while (this.#receiver.isSaturated() && !signal.aborted) {
        await new Promise<void>((resume) => {
          this.#wake = resume;
        });
      }
    });
    if (isWhole) this.#readProgress = () => record.progress;
    return isWhole;
  }

  #report(): Promise<void> {
    return this.#attempt(() => this.#readProgress && this.#options.onProgress?.(this.#readProgress()));
  }

  async #attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.#runtime.abort(error);
    }
  }
}

async function keepingIn(store: Store, wanted: View, layers: readonly Layer[]): Promise<Keeping> {
  const [{ layerKeys }, { FinishedRun }] = await Promise.all([
    import("../store/keys.ts"),
    import("../store/finished-run.ts"),
  ]);
  const keys = layerKeys(layers);
  return { store, keys, finished: new FinishedRun(store, wanted, keys) };
}

/** One node can be the value at several positions, as after a broadcast. */
function outputRouter(
  { outputs, layerOf }: FlatGraph<Layer>,
  receiver: Receiver,
  received: Uint8Array | undefined,
): (node: number, value: unknown) => void {
  // Linked lists of position + 1.
  const first = new Int32Array(layerOf.length);
  const next = new Int32Array(outputs.length);
  for (let position = outputs.length - 1; position >= 0; position--) {
    if (received?.[position]) continue;
    next[position] = first[outputs[position]];
    first[outputs[position]] = position + 1;
  }
  return (node, value) => {
    for (let link = first[node]; link > 0; link = next[link - 1]) receiver.receive(link - 1, value);
  };
}
