/**
 * A worker process: takes jobs from the queue of unlabelled tasks and from that of each of its labels.
 * @module
 */
import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { isDamage, type Store, settleWithin } from "@qubeflow/engine";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { DelayedError, type Job, UnrecoverableError, Worker } from "bullmq";
import { announce, HEARTBEAT_MS, withdraw } from "../presence.ts";
import {
  failureText,
  type JobData,
  type JobResult,
  KEY_PREFIX,
  leaseKey,
  OVER,
  queueName,
  RUNNING,
} from "../protocol.ts";
import { LIVENESS, type RedisConnection, refusedCommand } from "../redis.ts";
import { openStore } from "../s3-store.ts";
import { GuestRun } from "./guest-run.ts";
import { isRefusal, type TrustedModules } from "./trusted-modules.ts";

export interface WorkerSetting {
  readonly labels: readonly string[];
  readonly threads: number;
  readonly modules: TrustedModules;
  readonly store: Store | undefined;
  log(message: string): void;
}

const MOST_DEATHS_PER_JOB = 4;
const OFFER_AGAIN_AFTER_MS = 500;
/** Long enough for a driver to renew its lease after Redis has come back without it. */
const ORPHANED_AFTER_MS = 10_000;

export class ClusterWorker {
  readonly id: string = `${hostname()}-${process.pid}-${randomBytes(2).toString("hex")}`;
  readonly #redis: RedisConnection;
  readonly #setting: WorkerSetting;
  readonly #runs = new Map<string, GuestRun>();
  readonly #working = new Set<Promise<unknown>>();
  readonly #ending = new Set<Promise<unknown>>();
  #queues: Worker<JobData, JobResult>[] = [];
  #timer: NodeJS.Timeout | undefined;
  #lastLogged: string | undefined;

  constructor(redis: RedisConnection, setting: WorkerSetting) {
    this.#redis = redis;
    this.#setting = setting;
  }

  async start(): Promise<void> {
    const { labels, threads } = this.#setting;
    const options = {
      connection: this.#redis.client,
      prefix: KEY_PREFIX,
      concurrency: threads,
      ...LIVENESS,
      maxStalledCount: MOST_DEATHS_PER_JOB,
    };
    this.#queues = [undefined, ...labels].map((label) => {
      const queue = new Worker<JobData, JobResult>(
        queueName(label),
        (job, token) => track(this.#working, this.#process(job, token)),
        options,
      );
      return queue.on("error", (error) => this.#log(`Redis: ${this.#redis.describe(error)}`));
    });
    await Promise.all([this.#beat(), ...this.#queues.map((queue) => queue.waitUntilReady())]).catch(async (error) => {
      await this.close();
      throw refusedCommand(this.#redis, error);
    });
    this.#timer = setInterval(() => {
      if (this.#redis.client.status === "ready")
        this.#beat().catch((error) => this.#log(`Redis: ${this.#redis.describe(error)}`));
      // Silence while Redis is away says nothing about the drivers.
      else for (const run of this.#runs.values()) run.lastSeen = Date.now();
    }, HEARTBEAT_MS);
  }

  async #beat(): Promise<void> {
    const { client } = this.#redis;
    const { labels, threads } = this.#setting;
    await announce(client, { id: this.id, labels, threads });
    for (const [id, run] of this.#runs) {
      const lease = await client.get(leaseKey(id));
      if (lease === RUNNING) run.lastSeen = Date.now();
      else if (lease === OVER || Date.now() - run.lastSeen > ORPHANED_AFTER_MS) this.#endRun(id, run);
    }
  }

  #endRun(id: string, run: GuestRun): void {
    if (this.#runs.get(id) !== run) return;
    this.#runs.delete(id);
    track(this.#ending, run.end()).catch((error) => this.#log(messageOf(error)));
  }

  async #process(job: Job<JobData, JobResult>, token: string | undefined): Promise<JobResult> {
    const { data } = job;
    if ((await this.#ask(this.#redis.client.get(leaseKey(data.run)))) !== RUNNING) return "dropped";
    const run = this.#runs.get(data.run) ?? new GuestRun(this.id, this.#setting.modules);
    this.#runs.set(data.run, run);
    try {
      const store = (): Store => this.#setting.store ?? openStore(data.store);
      await run.work(data, store, (progress) => job.updateProgress(progress).catch(() => {}));
      return "done";
    } catch (error) {
      if (run.isOver) return "dropped";
      if (isRefusal(error)) {
        this.#log(`Refusing a run: ${error.message}`);
        // Another worker may have the right code. The driver gives up when all have refused.
        await this.#ask(job.updateProgress({ worker: this.id, refusal: error.message }));
        await this.#ask(job.moveToDelayed(Date.now() + OFFER_AGAIN_AFTER_MS, token));
        throw new DelayedError();
      }
      this.#log(messageOf(error));
      const isFinal = isDamage(error) || (error instanceof QubeflowError && error.code === "STORE_FULL");
      throw isFinal ? new UnrecoverableError(failureText(error)) : new Error(failureText(error));
    }
  }

  /** A command within a job. If Redis refuses it, the job fails with that as its reason. */
  #ask<T>(command: Promise<T>): Promise<T> {
    return command.catch((cause) => {
      const error = refusedCommand(this.#redis, cause);
      this.#log(error.message);
      throw new Error(failureText(error));
    });
  }

  #log(message: string): void {
    if (message !== this.#lastLogged) this.#setting.log(message);
    this.#lastLogged = message;
  }

  /** Takes no new jobs, finishes those under way, and disconnects. */
  async close(): Promise<void> {
    const closing = this.#queues.map((queue) => queue.close());
    while (this.#working.size > 0) await Promise.allSettled(this.#working);
    // What is left only reports to Redis, which may be away.
    await settleWithin(5000, closing);
    clearInterval(this.#timer);
    for (const [id, run] of this.#runs) this.#endRun(id, run);
    await Promise.all([Promise.allSettled(this.#ending), settleWithin(1000, [withdraw(this.#redis.client, this.id)])]);
    this.#redis.close();
  }
}

function track<T>(set: Set<Promise<unknown>>, pending: Promise<T>): Promise<T> {
  const tracked = pending.finally(() => set.delete(tracked));
  set.add(tracked);
  return tracked;
}
