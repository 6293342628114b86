/**
 * What the commands that run an Action share: their options, progress bars, and stopping cleanly on Ctrl-C.
 * @module
 */
import type { RunOptions } from "@qubeflow/engine";
import type { Action, Results } from "@qubeflow/workflows";
import { type Command, Option } from "commander";
import { wholeNumber } from "./arguments.ts";
import { progressBars } from "./progress-bars.ts";
import { stopSignal } from "./stop-signal.ts";

export interface RunFlags {
  readonly threads?: number | "auto";
  readonly store?: string;
  /** True if it was given without a URL. */
  readonly cluster?: string | true;
  readonly trace?: string;
  readonly maxTasks?: number;
}

export function addRunOptions(command: Command): Command {
  const threads = new Option("--threads <count>", "worker threads, or auto for one on each core (default: auto)");
  return command
    .addOption(threads.argParser((text) => (text === "auto" ? text : wholeNumber(1)(text))).conflicts("cluster"))
    .option(
      "--store <location>",
      "a folder or s3://bucket/prefix that keeps finished work, so that a second run resumes",
    )
    .option("--cluster [url]", "run on the workers of this Redis (without a URL: QUBEFLOW_REDIS)")
    .option("--trace <file>", "write when and where each task ran, for Perfetto")
    .option("--max-tasks <count>", "the most tasks in the graph (default: 30,000,000)", wholeNumber(1));
}

async function placement(
  { threads = "auto", store, cluster: url }: RunFlags,
  onWait?: (message: string) => void,
): Promise<RunOptions> {
  if (store === undefined && url === undefined) return { threads };
  const { cluster, openStore } = await import("@qubeflow/cluster");
  const redis = url === true ? (process.env.QUBEFLOW_REDIS ?? "") : url;
  const where = redis === undefined ? { threads } : { executor: cluster({ redis, onWait }) };
  return { ...where, store: store === undefined ? undefined : openStore(store) };
}

/** Calls `work` with the options of a run whose progress is shown on a terminal and which a signal cancels. */
export async function withRunOptions<R>(flags: RunFlags, work: (options: RunOptions) => Promise<R>): Promise<R> {
  const bars = process.stderr.isTTY ? await progressBars() : undefined;
  const { signal, release } = stopSignal();
  try {
    const { trace, maxTasks } = flags;
    return await work({ ...(await placement(flags, bars?.log)), trace, maxTasks, signal, onProgress: bars?.update });
  } finally {
    bars?.stop();
    release();
  }
}

export function runWithProgress<T>(action: Action<T>, flags: RunFlags): Promise<Results<T>> {
  return withRunOptions(flags, (options) => action.run(options));
}
