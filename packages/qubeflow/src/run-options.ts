/**
 * What the commands that run an Action share: their options, a progress bar, and stopping cleanly on Ctrl-C.
 * @module
 */
import type { RunOptions } from "@qubeflow/engine";
import type { Action, Results } from "@qubeflow/workflows";
import { type Command, Option } from "commander";
import { wholeNumber } from "./arguments.ts";

export interface RunFlags {
  readonly threads?: number | "auto";
}

export function addRunOptions(command: Command): Command {
  const threads = new Option("--threads <count>", "worker threads, or auto for one on each core (default: auto)");
  return command.addOption(threads.argParser((text) => (text === "auto" ? text : wholeNumber(1)(text))));
}

/** Calls `work` with the options of a run whose progress is shown on a terminal and which a signal cancels. */
export async function withRunOptions<R>(flags: RunFlags, work: (options: RunOptions) => Promise<R>): Promise<R> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const bar = process.stderr.isTTY ? await progressBar() : undefined;
  // Only the first signal is caught, so that a second one ends a run that does not stop.
  process.once("SIGINT", cancel).once("SIGTERM", cancel);
  try {
    return await work({ threads: flags.threads ?? "auto", signal: controller.signal, onProgress: bar?.update });
  } finally {
    bar?.stop();
    process.off("SIGINT", cancel).off("SIGTERM", cancel);
  }
}

export function runWithProgress<T>(action: Action<T>, flags: RunFlags): Promise<Results<T>> {
  return withRunOptions(flags, (options) => action.run(options));
}

async function progressBar(): Promise<{ update: RunOptions["onProgress"]; stop(): void }> {
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = "{bar} {percentage}%  {value} of {total} tasks  {duration_formatted}";
  const bar = new SingleBar({ format, stream: process.stderr, clearOnComplete: true }, Presets.shades_classic);
  return {
    update: ({ done, total }) => (bar.isActive ? bar.update(done) : bar.start(total, done)),
    stop: () => bar.stop(),
  };
}
