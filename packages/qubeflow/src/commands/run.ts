/**
 * `qubeflow run`: runs a workflow file and prints its results.
 * @module
 */
import { Command } from "commander";
import { selection } from "../arguments.ts";
import { jsonArrayLines, printLines } from "../print-lines.ts";
import { addRunOptions, type RunFlags, runWithProgress } from "../run-options.ts";

interface Flags extends RunFlags {
  readonly select?: Record<string, string[]>;
  readonly json?: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const [{ loadWorkflow }, { entryAsJson, entryAsText }] = await Promise.all([
    import("../workflow-file.ts"),
    import("../value-output.ts"),
  ]);
  const results = await runWithProgress((await loadWorkflow(path)).select(flags.select ?? {}), flags);
  await printLines(flags.json ? jsonArrayLines(results, entryAsJson) : [...results].map(entryAsText));
}

export function runCommand(): Command {
  const command = new Command("run")
    .description("Run a workflow and print its results.")
    .argument("<workflow>", "a .ts or .js module whose default export is an Action")
    .option("--select <keys>", "only the results that match, as in param=2t/msl,step=6", selection)
    .option("--json", "an array of { path, coords, value }");
  return addRunOptions(command)
    .addHelpText("after", "\nExample:\n  qubeflow run workflow.ts --threads 4 --select step=24")
    .action(run);
}
