/**
 * Runs a partitioned graph: hands partitions to workers when their imports are there, runs the caller's own part, and
 * routes values between them. The order follows the scheduler's: first what uses values up, then new data, depth first.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import { CALLING_THREAD } from "../run/trace.ts";
import { MinHeap } from "../schedule/agenda.ts";
import { FEW } from "../schedule/dataflow.ts";
import type { Runtime } from "../schedule/runtime.ts";
import { Scheduler, type SchedulerOptions } from "../schedule/scheduler.ts";
import type { Job, Reporting } from "./executor.ts";
import type { Partition, Partitioning, Subgraph } from "./partition.ts";

export interface Assignment extends Job {
  readonly partition: Partition;
  readonly subgraph: Subgraph;
}

export interface Runner {
  readonly slots: number;
  run(job: Assignment): Promise<void>;
}

export interface DispatchOptions extends SchedulerOptions, Pick<Reporting, "span"> {}

/** A value that partitions still have to be given. */
interface Import {
  readonly takers: number[];
  untaken: number;
  value?: unknown;
}

/** A job under way, with the counts of started jobs and kept values at its start. */
interface Running {
  readonly started: number;
  readonly kept: number;
  /** It has a generator, so it may go on making values for a long time. */
  readonly streams: boolean;
}

export class Dispatcher {
  readonly #graph: FlatGraph;
  readonly #runner: Runner;
  readonly #runtime: Runtime;
  readonly #options: DispatchOptions;
  readonly #partitioning: Partitioning;
  readonly #isOutput: Uint8Array;
  readonly #caller: Scheduler;
  /** The caller's own number for each value that it imports. */
  readonly #callerImports: Map<number, number>;
  readonly #imports = new Map<number, Import>();
  /** By partition: how many imports it still lacks. */
  readonly #lacking: number[];
  readonly #urgent = new MinHeap();
  readonly #loads = new MinHeap();
  /** Oldest first. */
  readonly #running = new Set<Running>();
  #waitingForRoom: { job: Running; resume: () => void }[] = [];
  #started = 0;
  #held = 0;
  #finish = (): void => {};

  constructor(
    graph: FlatGraph,
    partitioning: Partitioning,
    runner: Runner,
    runtime: Runtime,
    options: DispatchOptions,
  ) {
    const { caller, partitions } = partitioning;
    this.#graph = graph;
    this.#runner = runner;
    this.#runtime = runtime;
    this.#options = options;
    this.#partitioning = partitioning;
    this.#isOutput = new Uint8Array(graph.layerOf.length);
    for (const output of graph.outputs) this.#isOutput[output] = 1;
    this.#lacking = partitions.map((partition) => this.#importsOf(partition).length);
    partitions.forEach((partition, index) => {
      const imports = this.#importsOf(partition);
      if (imports.length === 0) this.#loads.push(index);
      for (const node of imports) {
        const wanted = this.#imports.get(node) ?? { takers: [], untaken: 0 };
        wanted.untaken = wanted.takers.push(index);
        this.#imports.set(node, wanted);
      }
    });

    const own = partitioning.cut(caller);
    this.#callerImports = new Map(caller.imports.map((node, index) => [node, index]));
    this.#caller = new Scheduler(own, runtime, {
      ...options,
      emit: (node, value) => {
        this.#route(own.wholeNode[node], value);
        this.#dispatch();
      },
      isSaturated: () => options.isSaturated() || (this.#isFull && this.#held >= options.concurrency),
      onPause: () => this.#dispatch(),
      onSpan: options.span && ((node, start, end) => options.span?.(CALLING_THREAD, own.wholeNode[node], start, end)),
    });
  }

  /** Resolves when all is done. If the runtime is aborted, rejects with the reason; the workers are not waited for. */
  async run(): Promise<void> {
    const { signal } = this.#runtime;
    const partitionsDone = new Promise<void>((resolve) => {
      this.#finish = resolve;
    });
    signal.addEventListener("abort", () => {
      for (const { resume } of this.#waitingForRoom.splice(0)) resume();
      this.#finish();
    });
    this.#dispatch();
    await this.#caller.run();
    await partitionsDone;
    signal.throwIfAborted();
  }

  wake(): void {
    this.#dispatch();
    this.#caller.wake();
  }

  #importsOf(partition: Partition): readonly number[] {
    return this.#partitioning.stored?.has(partition) ? [] : partition.imports;
  }

  get #isFull(): boolean {
    return this.#running.size >= this.#runner.slots;
  }

  get #kept(): number {
    return this.#held + this.#caller.flow.live;
  }

  #route(node: number, value: unknown): void {
    if (this.#isOutput[node]) this.#options.emit(node, value);
    const callerNode = this.#callerImports.get(node);
    if (callerNode !== undefined) this.#caller.supply(callerNode, value);
    const wanted = this.#imports.get(node);
    if (!wanted) return;
    wanted.value = value;
    // A value that stays in the store is given as undefined, and takes no memory.
    if (value !== undefined) this.#held++;
    for (const taker of wanted.takers) {
      if (--this.#lacking[taker] === 0) (wanted.takers.length > FEW ? this.#loads : this.#urgent).push(taker);
    }
  }

  #dispatch(): void {
    if (this.#runtime.signal.aborted) return;
    const isBehind = this.#options.isSaturated() || this.#caller.isBehind;
    while (!this.#isFull && !isBehind) {
      if (this.#urgent.size > 0) this.#start(this.#urgent.pop());
      else if (this.#loads.size > 0 && !this.#isPilingUp()) this.#start(this.#loads.pop());
      else break;
    }
    if (!isBehind && this.#waitingForRoom.length > 0) this.#makeRoom();
    if (this.#running.size === 0 && this.#started === this.#partitioning.partitions.length) this.#finish();
  }

  #isPilingUp(): boolean {
    const [oldest] = this.#running;
    const { slots } = this.#runner;
    return oldest !== undefined && this.#started - oldest.started >= 2 * slots && this.#kept - oldest.kept > slots;
  }

  /** A generator waits while its values queue for a worker, provided that some other job will free one. */
  #makeRoom(): void {
    const holdStreams = this.#urgent.size > 0 && [...this.#running].some(({ streams }) => !streams);
    // Holding back a job that has ended would stall the next one on its worker.
    const isHeld = (job: Running): boolean => holdStreams && job.streams && this.#running.has(job);
    const waiting = this.#waitingForRoom;
    this.#waitingForRoom = waiting.filter(({ job }) => isHeld(job));
    for (const { job, resume } of waiting) if (!isHeld(job)) resume();
  }

  #start(index: number): void {
    const partition = this.#partitioning.partitions[index];
    const { span } = this.#options;
    const { layers, layerOf } = this.#graph;
    const subgraph = this.#partitioning.cut(partition);
    const streams = partition.nodes.some((node) => layers[layerOf[node]].operation.kind === "generate");
    const job: Running = { started: this.#started++, kept: this.#kept, streams };
    this.#running.add(job);
    const finished = this.#runner.run({
      partition,
      subgraph,
      span: span && ((place, node, start, end) => span(place, subgraph.wholeNode[node], start, end)),
      imports: this.#importsOf(partition).map((node) => this.#take(node)),
      deliver: (node, value) => {
        this.#route(subgraph.wholeNode[node], value);
        this.wake();
      },
      count: (layer, amount) => {
        this.#options.done[layer] += amount;
      },
      room: () => this.#room(job),
    });
    finished
      .then(() => {
        this.#running.delete(job);
        this.wake();
      })
      .catch((error) => this.#runtime.abort(error));
  }

  async #room(job: Running): Promise<void> {
    this.#runtime.signal.throwIfAborted();
    await new Promise<void>((resume) => {
      this.#waitingForRoom.push({ job, resume });
      this.#dispatch();
    });
  }

  #take(node: number): unknown {
    const wanted = this.#imports.get(node) as Import;
    if (--wanted.untaken === 0) {
      this.#imports.delete(node);
      if (wanted.value !== undefined) this.#held--;
    }
    return wanted.value;
  }
}
