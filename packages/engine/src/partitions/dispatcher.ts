/**
 * Runs a partitioned graph: hands partitions to workers when their imports are there, runs the caller's own part, and
 * routes values between them. The order follows the scheduler's: first what uses values up, then new data, depth first.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Layer } from "../layers/layer.ts";
import { MinHeap } from "../schedule/agenda.ts";
import { FEW } from "../schedule/dataflow.ts";
import type { Runtime } from "../schedule/runtime.ts";
import { Scheduler, type SchedulerOptions } from "../schedule/scheduler.ts";
import type { Workers } from "./executor.ts";
import { type Partition, partition, type Subgraph, subgraphCutter } from "./partition.ts";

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
  readonly #graph: FlatGraph<Layer>;
  readonly #workers: Workers;
  readonly #runtime: Runtime;
  readonly #options: SchedulerOptions;
  readonly #partitions: readonly Partition[];
  readonly #cut: (partition: Partition) => Subgraph;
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

  constructor(graph: FlatGraph<Layer>, workers: Workers, runtime: Runtime, options: SchedulerOptions) {
    const { caller, partitions, isExported } = partition(graph, workers.partitioning);
    this.#graph = graph;
    this.#workers = workers;
    this.#runtime = runtime;
    this.#options = options;
    this.#partitions = partitions;
    this.#cut = subgraphCutter(graph, isExported);
    this.#isOutput = new Uint8Array(isExported.length);
    for (const output of graph.outputs) this.#isOutput[output] = 1;
    this.#lacking = partitions.map(({ imports }) => imports.length);
    partitions.forEach(({ imports }, index) => {
      if (imports.length === 0) this.#loads.push(index);
      for (const node of imports) {
        const wanted = this.#imports.get(node) ?? { takers: [], untaken: 0 };
        wanted.untaken = wanted.takers.push(index);
        this.#imports.set(node, wanted);
      }
    });

    const own = this.#cut(caller);
    this.#callerImports = new Map(caller.imports.map((node, index) => [node, index]));
    this.#caller = new Scheduler({ ...own, layers: graph.layers }, runtime, {
      ...options,
      emit: (node, value) => {
        this.#route(own.wholeNode[node], value);
        this.#dispatch();
      },
      isSaturated: () => options.isSaturated() || (this.#isFull && this.#held >= options.concurrency),
      onPause: () => this.#dispatch(),
    });
  }

  /** Resolves when all is done. If the runtime is aborted, rejects with the reason; the workers are not waited for. */
  async run(): Promise<void> {
    const { signal } = this.#runtime;
    const partitionsDone = new Promise<void>((resolve) => {
      this.#finish = resolve;
    });
    signal.addEventListener("abort", () => this.#finish());
    this.#dispatch();
    await this.#caller.run();
    await partitionsDone;
    signal.throwIfAborted();
  }

  wake(): void {
    this.#dispatch();
    this.#caller.wake();
  }

  get #isFull(): boolean {
    return this.#running.size >= this.#workers.partitioning.workers;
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
    this.#held++;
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
    if (this.#running.size === 0 && this.#started === this.#partitions.length) this.#finish();
  }

  #isPilingUp(): boolean {
    const [oldest] = this.#running;
    const { workers } = this.#workers.partitioning;
    return oldest !== undefined && this.#started - oldest.started >= 2 * workers && this.#kept - oldest.kept > workers;
  }

  /** A generator waits while its values queue for a worker, provided that some other job will free one. */
  #makeRoom(): void {
    const holdStreams = this.#urgent.size > 0 && [...this.#running].some(({ streams }) => !streams);
    const waiting = this.#waitingForRoom;
    this.#waitingForRoom = waiting.filter(({ job }) => holdStreams && job.streams);
    for (const { job, resume } of waiting) if (!(holdStreams && job.streams)) resume();
  }

  #start(index: number): void {
    const { imports, nodes, label } = this.#partitions[index];
    const { layers, layerOf } = this.#graph;
    const subgraph = this.#cut(this.#partitions[index]);
    const streams = nodes.some((node) => layers[layerOf[node]].operation.kind === "generate");
    const job: Running = { started: this.#started++, kept: this.#kept, streams };
    this.#running.add(job);
    const finished = this.#workers.run({
      subgraph,
      label,
      imports: imports.map((node) => this.#take(node)),
      deliver: (node, value) => {
        this.#route(subgraph.wholeNode[node], value);
        this.wake();
      },
      count: (layer, amount) => {
        this.#options.done[layer] += amount;
      },
      room: () =>
        new Promise((resume) => {
          this.#waitingForRoom.push({ job, resume });
          this.#dispatch();
        }),
    });
    finished
      .then(() => {
        this.#running.delete(job);
        this.wake();
      })
      .catch((error) => this.#runtime.abort(error));
  }

  #take(node: number): unknown {
    const wanted = this.#imports.get(node) as Import;
    if (--wanted.untaken === 0) {
      this.#imports.delete(node);
      this.#held--;
    }
    return wanted.value;
  }
}
