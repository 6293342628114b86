/**
 * `qubeflow forecast`: from a checkpoint and GRIB initial conditions to GRIB files or a table.
 * @module
 */
import { Command, InvalidArgumentError, Option } from "commander";
import { selection, wholeNumber } from "../arguments.ts";
import { addRunOptions } from "../run-options.ts";
import { type ForecastFlags, STATISTICS } from "./forecast/flags.ts";
import { MEMBERS_HELP, members } from "./forecast/members.ts";

const NOTES = `
Loading the weights runs code from the checkpoint: use only checkpoints that you trust.
Planning (--dry-run) and --model persistence read only the metadata, run no such code and need no Python.
Each thread loads the weights anew, so the default for the anemoi model is one thread.

Examples:
  qubeflow forecast aifs.ckpt --date 2025-01-01T00 --lead-time 10D --dry-run
  qubeflow forecast aifs.ckpt --input ic.grib --date 2025-01-01T00 --lead-time 10D --members 50 \\
    --select param=2t/tp --statistics mean,std --grid 0.25/0.25 --output '{param}.grib'`;

function statistics(text: string): ForecastFlags["statistics"] {
  return [...new Set(text.split(/[,/]/).map((name) => name.trim().toLowerCase()))].map((name) => {
    const known = STATISTICS.find((statistic) => statistic === name);
    if (known) return known;
    throw new InvalidArgumentError(`Found "${name}". Choose from ${STATISTICS.join(", ")}.`);
  });
}

export function forecastCommand(): Command {
  const command = new Command("forecast")
    .description("Run an Anemoi checkpoint from initial conditions in GRIB files.")
    // The checkpoint goes first, since --input would take it for one more file.
    .usage("<checkpoint> [options]")
    .argument("<checkpoint>", "a .ckpt file; its metadata as JSON or YAML is enough to plan")
    .option(
      "-i, --input <files...>",
      "GRIB files; {number} stands for the member; name=file for each of several datasets",
    )
    .option("--date <date>", "the start in UTC, as in 2025-01-01T12 (default: the latest time of the input)")
    .option("--lead-time <duration>", "hours, or a text such as 10D", "10D")
    .option("--members <members>", MEMBERS_HELP, members)
    .option("--select <keys>", "only these fields, as in param=2t/t,level=850,step=24/to/240/by/24", selection)
    .option("--statistics <names>", `in place of the members: ${STATISTICS.join(", ")}`, statistics)
    .option("--regrid-input [method]", "interpolate the input to the model's grid")
    .option("--grid <grid>", "interpolate the output, after any statistics, to a grid such as 0.25/0.25 or O96")
    .option("--area <n/w/s/e>", "keep this part of --grid")
    .option("--interpolation <method>", "the method for --grid (default: automatic)")
    .option("-o, --output <path>", "GRIB files, as in '{param}-{step:03}.grib' (default: print each field's range)")
    .addOption(
      new Option("--packing <name>", "of the output (default: simple)").choices(["simple", "ccsds", "complex", "ieee"]),
    )
    .option("--bits-per-value <bits>", "of the output (default: 16)", wholeNumber(1))
    .addOption(
      new Option("--model <name>", "persistence repeats the input")
        .choices(["anemoi", "persistence"])
        .default("anemoi"),
    )
    .option("--python <path>", "a Python with anemoi-inference (default: QUBEFLOW_PYTHON, else python3)")
    .option("--device <name>", "cpu, cuda, cuda:1, ... (default: the best there is)")
    .option("--precision <name>", "32, 16 or bf16 (default: as in training)")
    .option("--seed <number>", "member n uses this seed plus n (default: ANEMOI_BASE_SEED, else 0)", wholeNumber(0))
    .option("--verbose", "show what Python prints")
    .option("--dry-run", "print the needed inputs and the plan, and run nothing")
    .option("--json", "print JSON");
  return addRunOptions(command)
    .addHelpText("after", NOTES)
    .action(async (path: string, flags: ForecastFlags) => (await import("./forecast/run.ts")).forecast(path, flags));
}
