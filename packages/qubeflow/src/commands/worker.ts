/**
 * `qubeflow worker`: runs the partitions of cluster runs until it is told to stop.
 * @module
 */
import { once } from "node:events";
import type { WorkerOptions } from "@qubeflow/cluster";
import { Command, Option } from "commander";
import { repeated, wholeNumber } from "../arguments.ts";
import { stopSignal } from "../stop-signal.ts";

async function work(flags: WorkerOptions): Promise<void> {
  const { startWorker } = await import("@qubeflow/cluster");
  const worker = await startWorker(flags);
  const stop = stopSignal();
  console.error(`Worker ${worker.id} is ready.`);
  await once(stop.signal, "abort");
  console.error("Finishing the jobs under way.");
  await worker.close();
}

export function workerCommand(): Command {
  return new Command("worker")
    .description("Run the tasks of cluster runs. On SIGTERM or Ctrl-C it finishes the jobs under way, and ends.")
    .addOption(
      new Option("--redis <url>", "redis://[user:password@]host[:port][/database]")
        .env("QUBEFLOW_REDIS")
        .makeOptionMandatory(),
    )
    .option("--tasks <folder>", "a folder from which task modules may be loaded; may be repeated", repeated)
    .option("--label <name>", "also take the tasks that ask for this label; may be repeated", repeated)
    .option(
      "--threads <count>",
      "partitions at once, for unlabelled tasks and for each label (default: 1)",
      wholeNumber(1),
    )
    .option("--store <location>", "where the store is on this machine (default: where each run says)")
    .addHelpText(
      "after",
      "\nExample:\n  qubeflow worker --redis redis://queue.example:6379 --tasks /srv/workflows --label gpu",
    )
    .action(work);
}
