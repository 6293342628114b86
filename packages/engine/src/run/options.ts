import { availableParallelism } from "node:os";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import type { GraphOptions } from "../graph/lower.ts";
import type { Executor } from "../partitions/executor.ts";
import { threadPool } from "../threads/thread-pool.ts";
import type { Progress } from "./progress.ts";

/** Options of `run` and `stream`. */
export interface RunOptions extends GraphOptions {
  /**
   * The number of worker threads for tasks made with `defineTask`, or `"auto"` for one on each core. With the default,
   * 1, everything runs on the calling thread, where closures always do.
   */
  readonly threads?: number | "auto";
  /** Runs the tasks elsewhere, such as on a cluster. */
  readonly executor?: Executor;
  /** How many asynchronous tasks each thread has under way at once. Default 8. */
  readonly concurrency?: number;
  /** Cancels the run, which then rejects with the code `CANCELLED`. */
  readonly signal?: AbortSignal;
  /** Called at the start, up to ten times a second during the run, and at its end. */
  readonly onProgress?: (progress: Progress) => void;
}

export const RUN_OPTION_NAMES: readonly (keyof RunOptions)[] = [
  "threads",
  "executor",
  "concurrency",
  "signal",
  "onProgress",
  "maxTasks",
];

const MOST_THREADS = 1024;

function checkCount(name: string, value: number, most: number, alternative = ""): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  const message = `${name} must be a whole number from 1 to ${most}${alternative}, and is ${describeValue(value)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

export function concurrencyOf({ concurrency = 8 }: RunOptions): number {
  return checkCount("concurrency", concurrency, 1_000_000);
}

/** Undefined when the calling thread is to do everything. */
export function executorOf({ threads, executor }: RunOptions): Executor | undefined {
  if (executor && threads !== undefined) {
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      "A run takes threads or an executor, and was given both. Leave one out.",
    );
  }
  const amount =
    threads === "auto" ? availableParallelism() : checkCount("threads", threads ?? 1, MOST_THREADS, ', or "auto"');
  return executor ?? (amount > 1 ? threadPool(amount) : undefined);
}
