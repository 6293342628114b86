/**
 * Runs a graph on this thread, depth first.
 *
 * The agenda says what is most urgent. Work that adds data is also held back while the output is not being taken,
 * while a sink is behind, and when values pile up behind one slow asynchronous task. Synchronous steps run in a plain
 * loop, which gives way to the event loop now and then so that signals and messages are heard.
 * @module
 */
import { type FlatGraph, placeOf } from "../graph/flat-graph.ts";
import { isFold } from "../layers/layer.ts";
import { Calls } from "./calls.ts";
import { Dataflow } from "./dataflow.ts";
import { TaskError } from "./errors.ts";
import { Folds } from "./folds.ts";
import { Generators } from "./generators.ts";
import { type Callable, GRACE_MS, type Runtime, settleWithin } from "./runtime.ts";
import { Sinks } from "./sinks.ts";
import type { StepHost, Stepper } from "./step.ts";

const SLICE_MS = 10;
// Reading the clock costs as much as a trivial task, so it is mostly skipped after the steps of a quick layer.
const QUICK_MS = 0.5;
const QUICK_STEPS_UNTIMED = 31;

export interface SchedulerOptions {
  /** How many asynchronous tasks may be under way at once. */
  readonly concurrency: number;
  /** Counts the finished nodes of each layer. */
  readonly done: Int32Array;
  /** Its first item is set to the node being worked on, for a watcher on another thread. */
  readonly current?: Int32Array;
  /** Receives each output node's value, once. */
  emit(node: number, value: unknown): void;
  /** True while no more data should be brought in. Call `wake` when that changes. */
  isSaturated(): boolean;
  /** Called whenever the scheduler stops to wait. */
  onPause?(): void;
  /** Called for each step and each wait of a node, with times in ms since 1970. */
  readonly onSpan?: ((node: number, start: number, end: number) => void) | undefined;
}

/** An asynchronous step, with the counts of loads and live values at its start. */
interface Waiting {
  readonly settled: Promise<void>;
  readonly loads: number;
  readonly live: number;
}

function clock(): number {
  return performance.timeOrigin + performance.now();
}

export class Scheduler implements StepHost {
  readonly flow: Dataflow;
  readonly #runtime: Runtime;
  readonly #options: SchedulerOptions;
  readonly #generators = new Generators(this);
  /** By layer. */
  readonly #steppers: Stepper[];
  readonly #callables: Callable[] = [];
  readonly #untimedSteps: Int32Array;
  /** Oldest first. */
  readonly #waiting = new Set<Waiting>();
  #loads = 0;
  #sliceEnd = 0;
  #state: "new" | "idle" | "working" | "giving way" | "over" = "new";
  #resolve = (): void => {};

  constructor(graph: FlatGraph, runtime: Runtime, options: SchedulerOptions) {
    this.flow = new Dataflow(graph, options.emit);
    this.#runtime = runtime;
    this.#options = options;
    this.#untimedSteps = new Int32Array(graph.layers.length);
    const [calls, folds, sinks] = [new Calls(this), new Folds(this), new Sinks(this)];
    this.#steppers = graph.layers.map((layer) => {
      if (layer.operation.kind === "generate") return this.#generators;
      if (layer.operation.kind === "sink") return sinks;
      return isFold(layer) ? folds : calls;
    });
  }

  /** Resolves when every node is done. If the runtime is aborted, closes what is open and rejects with the reason. */
  async run(): Promise<void> {
    const { signal } = this.#runtime;
    const stop = (): void => {
      this.#state = "over";
      this.#resolve();
    };
    signal.throwIfAborted();
    signal.addEventListener("abort", stop);
    await new Promise<void>((resolve) => {
      this.#resolve = resolve;
      this.#resume();
    });
    signal.removeEventListener("abort", stop);
    if (!signal.aborted) return;
    await settleWithin(
      GRACE_MS,
      [...this.#waiting].map(({ settled }) => settled),
    );
    await settleWithin(
      GRACE_MS,
      [...new Set(this.#steppers)].flatMap((stepper) => stepper?.close() ?? []),
    );
    this.flow.releaseAll();
    throw signal.reason;
  }

  /** Hands over the value of an import. Call `wake` afterwards. */
  supply(node: number, value: unknown): void {
    this.flow.finish(node, value);
  }

  /** True while values are made faster than this thread uses them. */
  get isBehind(): boolean {
    return this.flow.agenda.urgent.length > 0 || this.flow.arrivals.size > 0;
  }

  /** Does whatever can be done now. */
  wake(): void {
    if (this.#state !== "idle") return;
    this.#state = "working";
    const timeIsUp = this.#work();
    if (this.#state !== "working") return;
    if (this.flow.unfinished === 0) {
      this.#state = "over";
      this.#resolve();
    } else if (timeIsUp) {
      this.#state = "giving way";
      setImmediate(() => this.#resume());
    } else this.#state = "idle";
    this.#options.onPause?.();
  }

  #resume(): void {
    if (this.#state === "over") return;
    this.#state = "idle";
    this.#sliceEnd = performance.now() + SLICE_MS;
    this.wake();
  }

  /** Takes steps until there is none to take, or the time slice is up, which gives true. */
  #work(): boolean {
    const { layerOf } = this.flow.graph;
    const { current, onSpan } = this.#options;
    const untimedSteps = this.#untimedSteps;
    let time = performance.now();
    let node = -1;
    try {
      while (this.#state === "working") {
        if (time > this.#sliceEnd) return true;
        node = this.#next();
        if (node < 0) break;
        if (current) current[0] = node;
        const layer = layerOf[node];
        const start = onSpan ? clock() : 0;
        this.#steppers[layer].step(node);
        onSpan?.(node, start, clock());
        if (untimedSteps[layer]-- > 0) continue;
        const now = performance.now();
        untimedSteps[layer] = now - time < QUICK_MS ? QUICK_STEPS_UNTIMED : 0;
        time = now;
      }
    } catch (error) {
      this.#fail(node, error);
    }
    return false;
  }

  #next(): number {
    const { urgent, spreading } = this.flow.agenda;
    if (this.#waiting.size >= this.#options.concurrency) return -1;
    if (urgent.length > 0) return urgent.pop() as number;
    if (this.#options.isSaturated() || (this.#waiting.size > 0 && this.#isPilingUp())) return -1;
    this.#loads++;
    if (spreading.length > 0) return spreading.pop() as number;
    const load = this.#generators.queued > 0 ? -1 : this.flow.takeLoad();
    if (load < 0 || this.#waiting.size === 0 || !this.#generators.awaits(load)) return load;
    this.flow.agenda.loads.push(load);
    return -1;
  }

  #isPilingUp(): boolean {
    if (this.flow.arrivals.size > 0) return true;
    const [oldest] = this.#waiting;
    const { concurrency } = this.#options;
    return this.#loads - oldest.loads >= concurrency && this.flow.live - oldest.live >= concurrency;
  }

  callable(node: number): Callable {
    const { layers, layerOf } = this.flow.graph;
    this.#callables[layerOf[node]] ??= this.#runtime.prepare(layers[layerOf[node]]);
    return this.#callables[layerOf[node]];
  }

  after<T>(node: number, pending: PromiseLike<T>, next: (value: T) => void): void {
    const { onSpan } = this.#options;
    const start = onSpan ? clock() : 0;
    const settled = Promise.resolve(pending).then(
      (value) => {
        onSpan?.(node, start, clock());
        this.#waiting.delete(waiting);
        if (this.#state === "over") return;
        if (this.#options.current) this.#options.current[0] = node;
        this.attempt(node, () => next(value));
        this.wake();
      },
      (error) => {
        this.#waiting.delete(waiting);
        this.#fail(node, error);
      },
    );
    const waiting = { settled, loads: this.#loads, live: this.flow.live };
    this.#waiting.add(waiting);
  }

  attempt(node: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#fail(node, error);
    }
  }

  count(node: number): void {
    this.#options.done[this.flow.graph.layerOf[node]]++;
  }

  finish(node: number, value: unknown): void {
    this.count(node);
    this.flow.finish(node, value);
  }

  #fail(node: number, cause: unknown): void {
    this.#runtime.abort(new TaskError(placeOf(this.flow.graph, node), cause));
  }
}
