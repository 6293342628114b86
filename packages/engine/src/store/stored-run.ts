/**
 * Stands between the dispatcher and the workers when there is a store. Values pass from one partition to the next
 * through it, a stored partition is read and not run, and an entry that turns out to be damaged is made again.
 * @module
 */
import { randomBytes } from "node:crypto";
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Assignment, Runner } from "../partitions/dispatcher.ts";
import type { Job, RemoteWorkers, Workers } from "../partitions/executor.ts";
import type { Partition } from "../partitions/partition.ts";
import { isDamage, readValues, removeEntry, requireManifest } from "./entry.ts";
import { forEachAtOnce, type Order, produceEntry, readSources, type Source } from "./produce.ts";
import type { Resumption } from "./resume.ts";
import type { Store } from "./store.ts";

const MOST_REPAIRS = 3;

interface Repair {
  readonly done: Promise<void>;
  readonly times: number;
  /** The number of repairs that had ended, with this one. */
  endedAs: number;
}

function passingKey(): string {
  return `passing-${randomBytes(16).toString("hex")}`;
}

export class StoredRun implements Runner {
  readonly #store: Store;
  readonly #workers: Workers | RemoteWorkers;
  readonly #plan: Resumption;
  readonly #signal: AbortSignal;
  /** Also holds the keys, good for this run only, of what passes through the store and may not be kept. */
  readonly #keys: Map<Partition, string>;
  readonly #wantedByCaller: Set<number>;
  readonly #wantedByPartitions: Set<number>;
  readonly #made = new Set<Partition>();
  readonly #repairs = new Map<string, Repair>();
  readonly #underWay = new Set<Promise<void>>();
  #repairsEnded = 0;

  constructor(graph: FlatGraph, plan: Resumption, store: Store, workers: Workers | RemoteWorkers, signal: AbortSignal) {
    const { caller, partitions } = plan.partitioning;
    this.#store = store;
    this.#workers = workers;
    this.#plan = plan;
    this.#signal = signal;
    this.#keys = new Map(plan.keys);
    for (const piece of "produce" in workers ? partitions : []) {
      if (!this.#keys.has(piece)) this.#keys.set(piece, passingKey());
    }
    this.#wantedByCaller = new Set([...graph.outputs, ...caller.imports]);
    this.#wantedByPartitions = new Set(
      [...plan.needed].flatMap((piece) => (plan.stored.has(piece) ? [] : piece.imports)),
    );
  }

  get slots(): number {
    return this.#workers.slots;
  }

  run(job: Assignment): Promise<void> {
    const finished = this.#run(job).finally(() => this.#underWay.delete(finished));
    this.#underWay.add(finished);
    return finished;
  }

  /** Call after closing the workers. Lets finished partitions reach the store, and removes what may not stay. */
  async close(): Promise<void> {
    await Promise.allSettled(this.#underWay);
    const passing = [...this.#keys].filter(([piece, key]) => key !== this.#plan.keys.get(piece));
    // A thread may have imported code that was edited after its partition was started.
    const doubtful = [...this.#plan.keys].filter(([piece]) => this.#made.has(piece) && !this.#plan.isKeyCurrent(piece));
    await forEachAtOnce([...passing, ...doubtful], ([, key]) => removeEntry(this.#store, key));
  }

  async #run(job: Assignment): Promise<void> {
    const { partition } = job;
    if (!this.#plan.stored.has(partition) && !this.#plan.isKeyCurrent(partition))
      this.#keys.set(partition, passingKey());
    const key = this.#keys.get(partition);
    const imports = this.#sourcesOf(partition, job.imports);
    if (key === undefined) {
      const values = await this.#withRepairs(() => readSources(this.#store, imports));
      return (this.#workers as Workers).run({ ...job, imports: values });
    }

    const undelivered = new Map(Array.from(job.subgraph.outputs, (node, ordinal) => [ordinal, node]));
    const deliver = (ordinal: number, value: unknown): void => {
      job.deliver(undelivered.get(ordinal) as number, value);
      undelivered.delete(ordinal);
    };
    if (!this.#plan.stored.has(partition)) {
      // What the caller alone wants need not wait for the entry to be finished.
      const early = (node: number, value: unknown): void => {
        const whole = job.subgraph.wholeNode[node];
        if (!this.#wantedByPartitions.has(whole)) deliver(this.#plan.makers.get(whole)?.[1] as number, value);
      };
      const order = { key, imports, subgraph: job.subgraph, label: partition.label, count: job.count, span: job.span };
      this.#made.add(partition);
      await this.#withRepairs(() => this.#produce(order, { deliver: early, room: job.room }));
    }

    // Other partitions read from the store, and only need to hear that the value is there.
    for (const ordinal of undelivered.keys())
      if (!this.#wantedByCaller.has(partition.exports[ordinal])) deliver(ordinal, undefined);
    await this.#withRepairs(async () => {
      if (undelivered.size === 0) return;
      for await (const page of readValues(
        this.#store,
        await requireManifest(this.#store, key),
        new Set(undelivered.keys()),
      )) {
        for (const [ordinal, value] of page) deliver(ordinal, value);
        await job.room();
      }
    });
  }

  #sourcesOf({ imports }: Partition, values: readonly unknown[]): Source[] {
    return imports.map((node, index) => {
      const [maker, ordinal] = this.#plan.makers.get(node) ?? [];
      const key = maker && this.#keys.get(maker);
      return key === undefined ? { value: values[index] } : { key, ordinal: ordinal as number };
    });
  }

  #produce(order: Order, watcher?: Pick<Job, "deliver" | "room">): Promise<void> {
    const workers = this.#workers;
    return "produce" in workers ? workers.produce(order) : produceEntry(this.#store, workers, order, watcher);
  }

  async #withRepairs<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      this.#signal.throwIfAborted();
      const endedBefore = this.#repairsEnded;
      try {
        return await work();
      } catch (error) {
        if (!isDamage(error)) throw error;
        const last = this.#repairs.get(error.details.key);
        // Damage that was seen before the last repair ended is mended by it.
        await (last && last.endedAs > endedBefore ? last.done : this.#repair(error, last?.times ?? 0));
      }
    }
  }

  #repair(damage: Error & { details: { key: string } }, times: number): Promise<void> {
    const { key } = damage.details;
    const partition = [...this.#plan.keys].find(([, own]) => own === key)?.[0];
    // What may not be kept may not be run twice either.
    if (!partition || times === MOST_REPAIRS || !this.#plan.isKeyCurrent(partition)) throw damage;
    const subgraph = this.#plan.partitioning.cut(partition);
    const order = { key, subgraph, imports: this.#sourcesOf(partition, []), label: partition.label, count: () => {} };
    const done = removeEntry(this.#store, key)
      .then(() => this.#withRepairs(() => this.#produce(order)))
      .then(() => {
        repair.endedAs = ++this.#repairsEnded;
      });
    const repair = { done, times: times + 1, endedAs: Number.POSITIVE_INFINITY };
    this.#repairs.set(key, repair);
    return done;
  }
}
