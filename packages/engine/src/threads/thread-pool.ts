import type { Worker } from "node:worker_threads";
import type { RunSetting, Workers } from "../partitions/executor.ts";
import { DEFAULT_PARTITIONING } from "../partitions/partition.ts";
import { GRACE_MS, settleWithin } from "../schedule/runtime.ts";
import { Thread } from "./thread.ts";

// From source there is no bundled worker, and one that compiles TypeScript stands in for it.
const WORKER = new URL(import.meta.url.endsWith(".ts") ? "./source-worker.mjs" : "./worker.js", import.meta.url).href;

/** Runs partitions on up to `workers` threads, each started when it is first needed and ended with the run. */
export async function openThreads(workers: number, { signal, concurrency }: RunSetting): Promise<Workers> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: WORKER,
    minThreads: 0,
    maxThreads: workers,
    // A thread must hear its own port, so it cannot block while it waits for the pool.
    atomics: "disabled",
    recordTiming: false,
  });
  // A thread's death reaches its own task; this event would only be the same news, and throws if nobody listens.
  pool.on("error", () => {});
  const threads: Thread[] = [];
  const idle: Thread[] = [];
  // The pool does not wait for a worker that it has dropped as idle or failed, so we note each one's exit.
  const exits = new Map<Worker, Promise<unknown>>();
  const watchExits = (): void => {
    for (const worker of pool.threads)
      if (!exits.has(worker)) exits.set(worker, new Promise((exited) => worker.once("exit", exited)));
  };
  let cancelled: Promise<void>[] | undefined;
  signal.addEventListener("abort", () => {
    cancelled = threads.map((thread) => thread.end("cancel").catch(() => {}));
  });

  return {
    partitioning: { ...DEFAULT_PARTITIONING, workers },
    slots: workers,
    async run(job) {
      signal.throwIfAborted();
      const thread = idle.pop() ?? new Thread(pool, `thread ${threads.length + 1}`, concurrency);
      if (!threads.includes(thread)) threads.push(thread);
      watchExits();
      await thread.run(job);
      idle.push(thread);
    },
    async close() {
      try {
        // A thread in an endless loop never answers, and is stopped by force.
        if (cancelled) await settleWithin(3 * GRACE_MS, cancelled);
        else await allOrFirstFailure(threads.map((thread) => thread.end("close")));
      } finally {
        for (const thread of threads) thread.disconnect(signal.reason);
        await Promise.all([pool.destroy(), ...exits.values()]);
      }
    },
  };
}

/** Unlike `Promise.all`, lets the others finish before it rejects. */
async function allOrFirstFailure(pending: Promise<void>[]): Promise<void> {
  await Promise.allSettled(pending);
  await Promise.all(pending);
}
