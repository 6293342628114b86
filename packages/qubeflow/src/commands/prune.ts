/**
 * `qubeflow prune`: removes old results from a store.
 * @module
 */
import { count, QubeflowError } from "@qubeflow/errors";
import { Command } from "commander";
import { byteCount } from "../arguments.ts";

interface Flags {
  readonly maxAge?: string;
  readonly maxBytes?: number;
  readonly json?: boolean;
}

async function prune(location: string, { maxAge, maxBytes, json }: Flags): Promise<void> {
  if (maxAge === undefined && maxBytes === undefined)
    throw new QubeflowError("USAGE", "Give --max-age, --max-bytes, or both.");
  const { pruneStore } = await import("@qubeflow/cluster");
  const report = await pruneStore(location, { maxAge, maxBytes });
  const amount = (entries: number, bytes: number): string =>
    `${count(entries, "entry", "entries")} (${count(bytes, "byte")})`;
  const text = `Removed ${amount(report.removedEntries, report.removedBytes)}, kept ${amount(report.keptEntries, report.keptBytes)}.`;
  console.log(json ? JSON.stringify(report) : text);
}

export function pruneCommand(): Command {
  return new Command("prune")
    .description("Remove results from a store, the oldest first.")
    .argument("<store>", "a folder, or s3://bucket/prefix")
    .option("--max-age <duration>", "remove what was written longer ago, such as 7D or 12h")
    .option("--max-bytes <size>", "remove until the rest fits, such as 500M or 20G", byteCount)
    .option("--json", "an object with the counts")
    .addHelpText("after", "\nExample:\n  qubeflow prune /shared/store --max-age 7D --max-bytes 200G")
    .action(prune);
}
