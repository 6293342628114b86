/**
 * `qubeflow regrid`. Its options come from the library's own table, so they are parsed in a second step, once the
 * library is loaded.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type * as Library from "@qubeflow/regrid";
import { Command, Option } from "commander";
import { byteCount } from "../arguments.ts";
import { addRunOptions, type RunFlags, withRunOptions } from "../run-options.ts";

const DESCRIPTION = "Regrid the fields of a GRIB file, with MIR's options.";
const EXAMPLE =
  "\nExample:\n  qubeflow regrid in.grib out.grib --grid=0.25/0.25 --interpolation=linear --area=72/-25/34/45";

const hyphenated = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Spells each flag as the help does, and gives a bare switch its value: `--lsm` is `--lsm=on`, `--no-lsm` is off. */
function normalised(words: readonly string[], { optionNamed }: typeof Library): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return words.map((word, place) => {
    const [, no, flag, value] = (place < end && /^--(no-)?([^=]+)(=.*)?$/s.exec(word)) || [];
    const option = flag === undefined ? undefined : optionNamed(flag);
    if (!option || (no && (option.form !== "" || value))) return word;
    const isBare = option.form === "" && !value && (no || !/^(on|off|true|false)$/i.test(words[place + 1] ?? ""));
    return `--${hyphenated(option.name)}${isBare ? (no ? "=off" : "=on") : (value ?? "")}`;
  });
}

function optionOf({ name, form, help, choices, group }: Library.OptionDescription): Option {
  const flag = `--${hyphenated(name)}`;
  const option = new Option(`${flag} <${form || "on|off"}>`, choices ? `${help}: ${choices.join(", ")}` : help);
  return option.helpGroup(`${group}:`).argParser((value: string, earlier?: string | number) => {
    if (earlier === undefined) return form === "size" ? byteCount(value) : value;
    throw new QubeflowError("USAGE", `${flag} is given twice, as ${earlier} and as ${value}. Give it once.`);
  });
}

/** Errors in options are wrong usage, and name them as flags. */
function asUsage(error: unknown, library: typeof Library): unknown {
  const cause =
    error instanceof QubeflowError && error.cause instanceof QubeflowError && error.code === "TASK_FAILED"
      ? error.cause
      : error;
  if (!(cause instanceof QubeflowError) || !(cause.code === "LIMIT_EXCEEDED" || "option" in cause.details))
    return cause;
  const message = cause.message.replace(/(?<=^|\s)[a-z]+\w*(?=[\s.,]|$)/g, (word, at) => {
    const isOption = /[A-Z]/.test(word)
      ? library.optionNamed(word)?.name === word
      : word === cause.details.option && at < 20;
    return isOption ? `--${hyphenated(word)}` : word;
  });
  return new QubeflowError(cause.code === "LIMIT_EXCEEDED" ? cause.code : "USAGE", message, { cause });
}

function fullCommand(library: typeof Library): Command {
  const command = new Command("qubeflow regrid")
    .description(DESCRIPTION)
    .argument("<input>", "a GRIB file")
    .argument("<output>", "the GRIB file to write, with the fields in the same order")
    .option("--json", "print the number of fields and bytes written")
    .addHelpText("after", EXAMPLE)
    .exitOverride();
  const described = library.describeOptions();
  addRunOptions(command);
  for (const option of described) command.addOption(optionOf(option));
  return command.action(async (input: string, output: string, flags: RunFlags & Record<string, unknown>) => {
    const options = library.checkRegridOptions(Object.fromEntries(described.map(({ name }) => [name, flags[name]])));
    if (Object.keys(options).length === 0)
      throw new QubeflowError("USAGE", `Say what to do, as with --grid.\n${EXAMPLE}`);
    const summary = await withRunOptions(flags, (run) => library.regridFile(input, output, options, run));
    if (flags.json) process.stdout.write(`${JSON.stringify({ output, ...summary })}\n`);
  });
}

export function regridCommand(): Command {
  return new Command("regrid")
    .description(DESCRIPTION)
    .argument("[input]")
    .argument("[output]")
    .usage("[options] <input> <output>")
    .helpOption(false)
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText("after", `\nFor all options: qubeflow regrid --help\n${EXAMPLE}`)
    .action(async (_input, _output, _flags, { args }: Command) => {
      const library = await import("@qubeflow/regrid");
      await fullCommand(library)
        .parseAsync(normalised(args, library), { from: "user" })
        .catch((error: unknown) => Promise.reject(asUsage(error, library)));
    });
}
