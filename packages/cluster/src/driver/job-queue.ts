/**
 * The driver's use of one BullMQ queue: adds a job and follows it to its end.
 * Events bring the news quickly. They can be missed, and Redis can forget a job, so each job is also looked up in turn.
 * @module
 */
import { setTimeout } from "node:timers/promises";
import { settleWithin } from "@qubeflow/engine";
import { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import { type JobData, type JobProgress, type JobResult, KEY_PREFIX, queueName } from "../protocol.ts";

/** `lost`: nobody is working on it, and it has to be added again. */
export type Outcome = "done" | "lost" | { readonly failure: string };

interface Watch {
  /** Redis has it, so its absence means something. */
  isAdded: boolean;
  end(outcome: Outcome): void;
  onProgress(progress: JobProgress): void;
}

/** BullMQ's exponential back-off has no ceiling, so many attempts would take days. */
const BACKOFF = { type: "fixed", delay: 500 };
/** The driver removes its jobs. This is for those of a driver that died. */
const KEEP_ENDED = { age: 600 };

export class JobQueue {
  readonly #queue: Queue<JobData, JobResult>;
  readonly #events: QueueEvents<JobResult>;
  readonly #watches = new Map<string, Watch>();

  constructor(client: Redis, label: string | undefined) {
    const options = { connection: client, prefix: KEY_PREFIX };
    this.#queue = new Queue(queueName(label), options);
    this.#events = new QueueEvents(queueName(label), options);
    // These are the connection's troubles, which the run reports in its own words.
    this.#queue.on("error", () => {});
    this.#events.on("error", () => {});
    this.#events.on("completed", ({ jobId, returnvalue }) =>
      this.#watches.get(jobId)?.end(returnvalue === "done" ? "done" : "lost"),
    );
    this.#events.on("failed", ({ jobId, failedReason }) => this.#watches.get(jobId)?.end({ failure: failedReason }));
    this.#events.on("progress", ({ jobId, data }) => this.#watches.get(jobId)?.onProgress(data as JobProgress));
  }

  /** Whether any job is still to be done. */
  get isBusy(): boolean {
    return this.#watches.size > 0;
  }

  async run(jobId: string, data: JobData, attempts: number, onProgress: Watch["onProgress"]): Promise<Outcome> {
    const outcome = await new Promise<Outcome>((end, reject) => {
      const watch = { isAdded: false, end, onProgress };
      this.#watches.set(jobId, watch);
      this.#events
        .waitUntilReady()
        .then(() =>
          this.#queue.add("partition", data, {
            jobId,
            attempts,
            backoff: BACKOFF,
            removeOnComplete: KEEP_ENDED,
            removeOnFail: KEEP_ENDED,
          }),
        )
        .then(() => {
          watch.isAdded = true;
        }, reject);
    });
    this.#watches.delete(jobId);
    this.#queue.remove(jobId).catch(() => {});
    return outcome;
  }

  async lookUpJobs(): Promise<void> {
    const added = [...this.#watches].filter(([, { isAdded }]) => isAdded);
    await Promise.all(
      added.map(async ([id, { end }]) => {
        const state = await this.#queue.getJobState(id);
        if (state !== "completed" && state !== "failed" && state !== "unknown") return;
        const job = await this.#queue.getJob(id);
        if (job && state === "failed") end({ failure: job.failedReason ?? "" });
        else end(job?.returnvalue === "done" ? "done" : "lost");
      }),
    );
  }

  /** Removes the jobs that are left, waiting a while for those that a worker still holds, and disconnects. */
  async close(patience: number): Promise<void> {
    const deadline = Date.now() + patience;
    const removals = [...this.#watches.keys()].map(async (id) => {
      while ((await this.#queue.remove(id)) === 0 && (await this.#queue.getJob(id)) && Date.now() < deadline)
        await setTimeout(100);
    });
    await settleWithin(patience, removals);
    for (const { end } of this.#watches.values()) end("lost");
    await settleWithin(1000, [this.#events.close(), this.#queue.close()]);
  }
}
