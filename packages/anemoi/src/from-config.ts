import { statSync } from "node:fs";
import { describeValue, QubeflowError, suggestion } from "@qubeflow/errors";
import { type Field, FieldList } from "@qubeflow/fields";
import { type Duration, parseDuration, parseStep } from "@qubeflow/mars";
import type { Action } from "@qubeflow/workflows";
import { readCheckpoint } from "./checkpoint/read.ts";
import {
  ABOUT_INPUT,
  ABOUT_OUTPUT,
  ABOUT_RUNNING,
  isSet,
  NOTES,
  type RunFile,
  readMapping,
  readRunFile,
} from "./config/run-file.ts";
import { fromInitialConditions } from "./from-initial-conditions.ts";
import { fromInput, type InputOptions } from "./from-input.ts";
import { isMapping, type Mapping, patched } from "./metadata/patch.ts";
import type { CheckpointMetadata } from "./metadata/types.ts";
import { type AnemoiModelOptions, anemoiModel } from "./models/anemoi-model.ts";
import { type WarningOptions, warn } from "./warnings.ts";

/** Keys of the run file, which replace the file's, and the options of `fromInput` and `anemoiModel` that it lacks. */
export interface ConfigOverrides
  extends Partial<Omit<InputOptions, "input">>,
    Pick<AnemoiModelOptions, "python" | "verbose" | "label"> {
  readonly [key: string]: unknown;
}

const USED_HERE = ["checkpoint", "date", "lead_time", "input", "output_frequency", "env", "patch_metadata"];

/**
 * The forecast that an anemoi-inference run file describes. Plain GRIB input is read and checked as in `fromInput`; any
 * other is read by Python. What only Python understands is passed on, and a key without effect is a warning.
 * @example await fromConfig("inference.yaml", { date: "2025-01-02", members: 10 })
 */
export async function fromConfig(file: string | URL, overrides: ConfigOverrides = {}): Promise<Action<Field>> {
  const { members, model, regrid, grib, maxMembers, maxSteps, onWarning, python, verbose, label, leadTime, ...keys } =
    overrides;
  const { path, run } = await readRunFile(file, { ...keys, ...(leadTime !== undefined && { lead_time: leadTime }) });
  const patch = typeof run.patch_metadata === "string" ? await readMapping(run.patch_metadata) : run.patch_metadata;
  const checkpoint = await readPatched(run.checkpoint, patch ?? {});
  const input = ABOUT_INPUT.some((key) => isSet(run[key])) ? undefined : gribPaths(run.input, checkpoint.metadata);
  const refuse = (problem: string): never => {
    throw new QubeflowError("INVALID_CONFIG", `${path}: only anemoi-inference can read this input, ${problem}`);
  };
  if (input === undefined && model) refuse("so no other model can run on it. Give plain GRIB, as in grib: ic.grib.");
  if (input === undefined && (regrid || grib)) refuse("so regrid and grib cannot apply. Use its pre_processors.");
  if (input === undefined && (run.date ?? undefined) === undefined) refuse("so the file must give the date.");

  const passedOn = Object.entries(run).filter(([key]) => ![...USED_HERE, ...NOTES, ...ABOUT_OUTPUT].includes(key));
  const forPython = [...passedOn.map(([key]) => key), ...(isSet(run.env) ? ["env"] : [])];
  warnOfUnused(path, run, forPython, model === undefined, { onWarning });
  const config = {
    ...Object.fromEntries(passedOn),
    ...(patch && { patch_metadata: patch }),
    ...(!input && { input: run.input }),
  };
  const options = {
    date: run.date ?? undefined,
    leadTime: (run.lead_time ?? "10d") as Duration,
    model: model ?? anemoiModel({ python, verbose, label, env: run.env ?? undefined, config }),
    ...{ members, maxMembers, maxSteps, onWarning },
  };
  const forecast = input
    ? fromInput(checkpoint, { ...options, input, regrid, grib })
    : fromInitialConditions(checkpoint, new FieldList(), options);
  return isSet(run.output_frequency) ? everyMultiple(forecast, run.output_frequency as Duration, path) : forecast;
}

/** A patch may be given for each dataset by its name. All of them apply to the one metadata. */
async function readPatched(path: string, patch: Mapping): ReturnType<typeof readCheckpoint> {
  const isByDataset = Object.values(patch).every((part) => isMapping(part) && ("dataset" in part || "config" in part));
  return readCheckpoint(path, { patch: isByDataset ? (Object.values(patch).reduce(patched, {}) as Mapping) : patch });
}

/** The file of each dataset, if the input is nothing but `grib: path`. Folders and patterns are left to Python. */
function gribPaths(input: RunFile["input"], { datasets }: CheckpointMetadata): Record<string, string> | undefined {
  const only = (value: unknown, key: string): unknown =>
    isMapping(value) && Object.keys(value).length === 1 ? value[key] : undefined;
  const paths = datasets.map(({ name }) => {
    const grib = only(isMapping(input) && Object.hasOwn(input, name) ? input[name] : input, "grib");
    const path = only(grib, "path") ?? grib;
    return [name, typeof path === "string" ? path.replace(/\{dataset(_name)?\}/g, () => name) : "*"];
  });
  const isFile = (path: string): boolean =>
    !/[*?[]/.test(path) && !statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return paths.every(([, path]) => isFile(path)) ? Object.fromEntries(paths) : undefined;
}

function warnOfUnused(
  path: string,
  run: RunFile,
  forPython: string[],
  runsPython: boolean,
  options: WarningOptions,
): void {
  const aboutOutput = ABOUT_OUTPUT.filter((key) => isSet(run[key]) && run[key] !== false && run[key] !== "none");
  if (aboutOutput.length > 0) {
    const remedy = "The result is an Action of the predicted fields: write it with action.pipe(writeGrib({ path })).";
    warn("UNUSED_CONFIG", `${path}: no use is made of ${aboutOutput.join(", ")}. ${remedy}`, options);
  }
  if (!runsPython && forPython.length > 0) {
    warn("UNUSED_CONFIG", `${path}: no use is made of ${forPython.join(", ")}, since another model is given.`, options);
  }
  const known = [...USED_HERE, ...ABOUT_INPUT, ...ABOUT_RUNNING, ...ABOUT_OUTPUT];
  for (const key of forPython.filter((name) => !known.includes(name))) {
    warn(
      "UNKNOWN_CONFIG",
      `${path}: ${describeValue(key)} is no key of anemoi-inference 0.13.${suggestion(key, known)}`,
      options,
    );
  }
}

function everyMultiple(forecast: Action<Field>, frequency: Duration, path: string): Action<Field> {
  const seconds = parseDuration(frequency, "output_frequency");
  const step = forecast.qube.axes().step.filter((label) => parseStep(label).end % seconds === 0);
  if (step.length > 0) return forecast.select({ step });
  throw new QubeflowError(
    "INVALID_CONFIG",
    `${path}: no step up to the lead time is a multiple of output_frequency ${frequency}.`,
  );
}
