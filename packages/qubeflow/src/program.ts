/**
 * The command line: gathers the commands and turns every failure into one message and an exit code.
 * A command imports its library inside its action, so that each start loads only what it uses.
 * @module
 */
import { createRequire } from "node:module";
import { messageOf, QubeflowError } from "@qubeflow/errors";
import { Command, CommanderError } from "commander";
import { extractCommand } from "./commands/extract.ts";
import { forecastCommand } from "./commands/forecast.ts";
import { lsCommand } from "./commands/ls.ts";
import { planCommand } from "./commands/plan.ts";
import { pruneCommand } from "./commands/prune.ts";
import { qubeCommand } from "./commands/qube.ts";
import { regridCommand } from "./commands/regrid.ts";
import { runCommand } from "./commands/run.ts";
import { serveCommand } from "./commands/serve.ts";
import { workerCommand } from "./commands/worker.ts";

const COMMANDS = [
  planCommand,
  runCommand,
  forecastCommand,
  qubeCommand,
  lsCommand,
  regridCommand,
  extractCommand,
  workerCommand,
  pruneCommand,
  serveCommand,
];

function packageVersion(): string {
  const path = import.meta.url.endsWith(".ts") ? "../../../package.json" : "../package.json";
  return createRequire(import.meta.url)(path).version;
}

function buildProgram(): Command {
  const program = new Command("qubeflow")
    .description("Describe weather data as a Qube, say once what to do with it, and run the task graph.")
    .version(packageVersion())
    .addHelpText("after", "\nExample:\n  qubeflow plan aifs.ckpt --lead-time 10D --members 50")
    .exitOverride();
  for (const command of COMMANDS) program.addCommand(command().exitOverride());
  return program;
}

/** Exit code 2 is for wrong usage: commander's own errors, and ours with the code `USAGE`. */
export async function runProgram(argv: readonly string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit(0);
  });
  try {
    await buildProgram().parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    process.stderr.write(`error: ${messageOf(error)}\n`);
    process.exitCode = error instanceof QubeflowError && error.code === "USAGE" ? 2 : 1;
  }
}
