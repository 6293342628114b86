/**
 * The driver's side of one run on a cluster. The engine decides what is ready; this turns each ready partition into a
 * job, and keeps an eye on Redis and the workers.
 * @module
 */
import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import {
  DEFAULT_PARTITIONING,
  formatTask,
  isDamage,
  type Order,
  packageVersion,
  placeOf,
  portableModule,
  type RemoteWorkers,
  type RunSetting,
  readManifest,
  readValue,
  removeEntry,
  type Store,
  settleWithin,
  toPortableLayer,
  writeValue,
} from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import { HEARTBEAT_MS, liveWorkers, type Presence, serves } from "../presence.ts";
import {
  failureFrom,
  type JobProgress,
  leaseKey,
  type ModuleVersion,
  OVER,
  RUNNING,
  type Span,
  type StoredOrder,
} from "../protocol.ts";
import { type RedisConnection, refusedCommand } from "../redis.ts";
import { JobQueue } from "./job-queue.ts";

interface Setting extends RunSetting {
  readonly store: Store;
  readonly modules: readonly ModuleVersion[];
  readonly parallelism: number | undefined;
  readonly attempts: number;
  onWait(message: string): void;
}

const LEASE_MS = 30_000;
const REMEMBER_END_MS = 600_000;
const CLOSING_PATIENCE_MS = 5000;
const newId = (): string => randomBytes(16).toString("hex");

export class ClusterRun implements RemoteWorkers {
  readonly store: Store;
  partitioning!: RemoteWorkers["partitioning"];
  readonly #id = newId();
  readonly #version = packageVersion();
  readonly #redis: RedisConnection;
  readonly #setting: Setting;
  readonly #queues = new Map<string | undefined, JobQueue>();
  /** The reason of each worker that will not take this run's jobs. */
  readonly #refusals = new Map<string, string>();
  readonly #failure = new AbortController();
  #workers: readonly Presence[] = [];
  #lastWait: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isChecking = false;

  constructor(redis: RedisConnection, setting: Setting) {
    this.#redis = redis;
    this.#setting = setting;
    this.store = setting.store;
    setMaxListeners(0, this.#failure.signal);
    setting.signal.addEventListener("abort", () => this.#failure.abort(setting.signal.reason));
    if (setting.signal.aborted) this.#failure.abort(setting.signal.reason);
  }

  async start(): Promise<this> {
    await this.#unlessFailed(this.#check()).catch(async (error) => {
      await this.close();
      throw error;
    });
    this.partitioning = { ...DEFAULT_PARTITIONING, workers: this.#setting.parallelism ?? Math.max(1, this.#threads) };
    this.#timer = setInterval(() => this.#tick(), HEARTBEAT_MS);
    return this;
  }

  get #threads(): number {
    return this.#workers.reduce((sum, { threads }) => sum + threads, 0);
  }

  /** More than the workers can take, so that one that finishes or joins finds a job waiting. */
  get slots(): number {
    return 2 * this.#threads + 8;
  }

  async produce(order: Order): Promise<void> {
    const [orderKey, trace] = [`order-${newId()}`, order.span && `trace-${newId()}`];
    const counted = new Map<number, number>();
    try {
      for (let isFirst = true; ; isFirst = false) {
        await writeValue(this.store, orderKey, this.#toStored(order, trace));
        const failure = await this.#runToEnd(order, orderKey, counted);
        if (failure === undefined) break;
        if (!isDamage(failure) || failure.details.key !== orderKey) throw failure;
        if (!isFirst) throw this.#notShared();
        await removeEntry(this.store, orderKey);
      }
      const spans = trace ? await readValue(this.store, trace).catch(() => []) : [];
      for (const span of spans as Span[]) order.span?.(...span);
    } finally {
      await Promise.allSettled([orderKey, trace].map((key) => key && removeEntry(this.store, key)));
    }
    const { layerOf, importCount } = order.subgraph;
    for (const layer of layerOf.subarray(importCount)) counted.set(layer, (counted.get(layer) ?? 0) - 1);
    for (const [layer, surplus] of counted) order.count(layer, -surplus);
  }

  #toStored({ key, subgraph: { layers, ...graph }, imports }: Order, trace: string | undefined): StoredOrder {
    const { importCount, layerOf, positionOf, inputStart, inputs, outputs } = graph;
    const portable = [...new Set(layerOf.subarray(importCount))].map((index) => {
      const layer = toPortableLayer(layers[index]);
      return [index, { ...layer, task: { ...layer.task, module: portableModule(layer.task.module) } }] as const;
    });
    const nodes = { importCount, layerOf, positionOf, inputStart, inputs, outputs };
    return { key, nodes, layers: portable, imports, concurrency: this.#setting.concurrency, trace };
  }

  /** Resolves with the failure, if there was one. `counted` holds the progress that has been passed on, by layer. */
  async #runToEnd(order: Order, orderKey: string, counted: Map<number, number>): Promise<unknown> {
    const { modules, attempts } = this.#setting;
    const data = { run: this.#id, version: this.#version, modules, store: this.store.location, order: orderKey };
    const onProgress = (progress: JobProgress): void => {
      if ("refusal" in progress) this.#refusals.set(progress.worker, progress.refusal);
      else {
        for (const [layer, done] of progress.done) {
          // A second attempt counts from zero again.
          order.count(layer, Math.max(0, done - (counted.get(layer) ?? 0)));
          counted.set(layer, Math.max(done, counted.get(layer) ?? 0));
        }
      }
    };
    for (;;) {
      this.#failure.signal.throwIfAborted();
      const queue = this.#queues.get(order.label) ?? new JobQueue(this.#redis.client, order.label);
      this.#queues.set(order.label, queue);
      const outcome = await this.#unlessFailed(queue.run(`job-${newId()}`, data, attempts, onProgress));
      if (typeof outcome === "object")
        return (await failureFrom(outcome.failure)) ?? queueFailure(order, outcome.failure);
      if (outcome === "done" || (await readManifest(this.store, order.key))) return undefined;
    }
  }

  /** Redis holds a command back for as long as it is away, so every wait for it must also end with the run. */
  #unlessFailed<T>(pending: Promise<T>): Promise<T> {
    const { signal } = this.#failure;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
      pending
        .then(resolve, (error) => reject(refusedCommand(this.#redis, error)))
        .finally(() => signal.removeEventListener("abort", stop));
    });
  }

  #tick(): void {
    const { client, address } = this.#redis;
    if (client.status !== "ready") this.#waitFor(`Waiting for Redis at ${address} to come back.`);
    else if (!this.#isChecking) {
      this.#check().catch((error) => {
        if (client.status === "ready") this.#waitFor(`Waiting, since ${refusedCommand(this.#redis, error).message}`);
      });
    }
  }

  async #check(): Promise<void> {
    const { client, address } = this.#redis;
    this.#isChecking = true;
    try {
      [this.#workers] = await Promise.all([
        liveWorkers(client),
        client.set(leaseKey(this.#id), RUNNING, "PX", LEASE_MS),
      ]);
      await Promise.all([...this.#queues.values()].map((queue) => queue.lookUpJobs()));
    } finally {
      this.#isChecking = false;
    }
    const waits = [...this.#queues].flatMap(([label, { isBusy }]) => {
      const serving = this.#workers.filter((worker) => serves(worker, label));
      if (!isBusy || serving.some(({ id }) => !this.#refusals.has(id))) return [];
      if (serving.length > 0) this.#failure.abort(refused(serving[0].id, this.#refusals.get(serving[0].id)));
      const [which, flag] = label === undefined ? ["", ""] : [` with the label ${label}`, ` --label ${label}`];
      return serving.length > 0
        ? []
        : `Waiting for a worker${which}. Start one with: qubeflow worker --redis ${address}${flag}`;
    });
    this.#waitFor(waits.join("\n") || undefined);
  }

  #waitFor(message: string | undefined): void {
    if (message !== undefined && message !== this.#lastWait) this.#setting.onWait(message);
    this.#lastWait = message;
  }

  async close(): Promise<void> {
    const { client } = this.#redis;
    clearInterval(this.#timer);
    const patience = client.status === "ready" ? CLOSING_PATIENCE_MS : 0;
    await settleWithin(patience, [client.set(leaseKey(this.#id), OVER, "PX", REMEMBER_END_MS)]);
    await Promise.all([...this.#queues.values()].map((queue) => queue.close(patience)));
    this.#redis.close();
  }

  #notShared(): QubeflowError {
    const message = `The workers do not find this run's jobs in the store ${this.store.location}. Give the run a store that they all reach: a shared folder or a bucket.`;
    return new QubeflowError("STORE_NOT_SHARED", message, { location: this.store.location });
  }
}

function refused(worker: string, reason: string | undefined): QubeflowError {
  return new QubeflowError("JOB_REFUSED", `Every worker refuses this run. ${worker} says: ${reason}`, { worker });
}

/** A job that ended without an error of ours. */
function queueFailure({ subgraph }: Order, reason: string): QubeflowError {
  const first = placeOf(subgraph, subgraph.importCount);
  const partition = `the partition that starts with the task ${formatTask(first)}`;
  if (!reason.startsWith("job stalled")) {
    return new QubeflowError("REDIS_FAILED", `The queue gave up ${partition}: ${reason.split("\n")[0]}`, { ...first });
  }
  const message = `Workers kept dying, or losing Redis, on ${partition}. It may need more memory than they have.`;
  return new QubeflowError("WORKER_DIED", message, { ...first });
}
