import { availableParallelism } from "node:os";
import { checkCount, describeValue, QubeflowError } from "@qubeflow/errors";
import type { GraphOptions } from "../graph/lower.ts";
import type { Executor } from "../partitions/executor.ts";
import type { Store } from "../store/store.ts";
import { openThreads } from "../threads/thread-pool.ts";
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
  /**
   * A folder, or a Store from `openStore`, in which finished partitions are kept. A later run does only what is
   * missing there. Closures, and the tasks after them, are never kept.
   */
  readonly store?: string | Store;
  /** A file to write when and where each task ran, for Perfetto. It is written for a failed run too. */
  readonly trace?: string;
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
  "store",
  "trace",
  "concurrency",
  "signal",
  "onProgress",
  "maxTasks",
];

const MOST_THREADS = 1024;

/** Found only when it is first used, a wrong option could cost the whole run. */
export function checkRunOptions(options: RunOptions): void {
  const { executor, signal, onProgress, trace } = options;
  const rules: [keyof RunOptions, string, boolean][] = [
    ["executor", "an executor, such as cluster({ redis })", typeof executor?.open === "function"],
    ["signal", "an AbortSignal, such as controller.signal", typeof signal?.addEventListener === "function"],
    ["onProgress", "a function", typeof onProgress === "function"],
    ["trace", "the path of a file", typeof trace === "string" && trace !== ""],
  ];
  for (const [name, wanted, isValid] of rules) {
    if (isValid || options[name] === undefined) continue;
    // The address of Redis, given in place of an executor, may hold a password.
    const found = name === "executor" ? "is none" : `is ${describeValue(options[name])}`;
    throw new QubeflowError("INVALID_ARGUMENT", `${name} must be ${wanted}, and ${found}.`);
  }
}

export function concurrencyOf({ concurrency = 8 }: RunOptions): number {
  return checkCount("concurrency", concurrency);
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
  return (
    executor ?? (amount > 1 ? { name: "threads", open: (_graph, setting) => openThreads(amount, setting) } : undefined)
  );
}
