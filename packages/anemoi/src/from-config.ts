import { statSync } from "node:fs";
import { checkOptions, describeValue, QubeflowError, suggestion } from "@qubeflow/errors";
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
import type { PlanningOptions } from "./options.ts";
import { warn } from "./warnings.ts";

/** Keys of the run file, which replace the file's, and the options of `fromInput` and `anemoiModel` that it lacks. */
export interface ConfigOverrides
  extends Partial<Omit<InputOptions, "input">>,
    Pick<AnemoiModelOptions, "python" | "verbose" | "label"> {
  /** A key of anemoi-inference's run file, such as `checkpoint`, `input` or `device`. Any other is refused. */
  readonly [key: string]: unknown;
}

const USED_HERE = ["checkpoint", "date", "lead_time", "input", "output_frequency", "env", "patch_metadata"];
const KEYS_OF_FILE = [...USED_HERE, ...ABOUT_INPUT, ...ABOUT_RUNNING, ...ABOUT_OUTPUT, ...NOTES];
const OPTIONS = "leadTime members model regridInput grib python verbose label maxMembers maxSteps onWarning".split(" ");
/** The members of the metadata that a patch is meant for. */
const PATCHED_MEMBERS = ["config", "dataset", "data_indices", "metadata_inference", "provenance_training"];

/**
 * The forecast that an anemoi-inference run file describes. Plain GRIB input is read and checked as in `fromInput`; any
 * other is read by Python. What only Python understands is passed on, and a key without effect is a warning.
 * @example await fromConfig("inference.yaml", { date: "2025-01-02", members: 10 })
 */
export async function fromConfig(file: string | URL, overrides: ConfigOverrides = {}): Promise<Action<Field>> {
  checkOptions("fromConfig", overrides, [...OPTIONS, ...KEYS_OF_FILE]);
  const {
    members,
    model,
    regridInput,
    grib,
    maxMembers,
    maxSteps,
    onWarning,
    python,
    verbose,
    label,
    leadTime,
    ...keys
  } = overrides;
  const { path, run } = await readRunFile(file, { ...keys, lead_time: leadTime ?? keys.lead_time });
  const patch = typeof run.patch_metadata === "string" ? await readMapping(run.patch_metadata) : run.patch_metadata;
  const checkpoint = await readPatched(run.checkpoint, patch ?? {});
  const input = ABOUT_INPUT.some((key) => isSet(run[key])) ? undefined : gribPaths(run.input, checkpoint.metadata);
  const refuse = (problem: string): never => {
    throw new QubeflowError("INVALID_CONFIG", `${path}: only anemoi-inference can read this input, ${problem}`);
  };
  if (input === undefined && model) refuse("so no other model can run on it. Give plain GRIB, as in grib: ic.grib.");
  if (input === undefined && (regridInput || grib))
    refuse("so regridInput and grib cannot apply. Use its pre_processors.");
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
    ? fromInput(checkpoint, { ...options, input, regridInput, grib })
    : fromInitialConditions(checkpoint, new FieldList(), options);
  return isSet(run.output_frequency) ? everyMultiple(forecast, run.output_frequency as Duration, path) : forecast;
}

/** A patch may be given for each dataset by its name. All of them apply to the one metadata. */
async function readPatched(path: string, patch: Mapping): ReturnType<typeof readCheckpoint> {
  const isPatch = (part: unknown): boolean => isMapping(part) && PATCHED_MEMBERS.some((name) => name in part);
  const parts = isPatch(patch) ? [patch] : Object.values(patch).filter(isPatch);
  return readCheckpoint(path, { patch: parts.reduce(patched, undefined) as Mapping | undefined });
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
  options: PlanningOptions,
): void {
  const aboutOutput = ABOUT_OUTPUT.filter((key) => isSet(run[key]) && run[key] !== false && run[key] !== "none");
  if (aboutOutput.length > 0) {
    const remedy = "The result is an Action of the predicted fields: write it with action.pipe(writeGrib({ path })).";
    warn("UNUSED_CONFIG", `${path}: no use is made of ${aboutOutput.join(", ")}. ${remedy}`, options);
  }
  if (!runsPython && forPython.length > 0) {
    warn("UNUSED_CONFIG", `${path}: no use is made of ${forPython.join(", ")}, since another model is given.`, options);
  }
  for (const key of forPython.filter((name) => !KEYS_OF_FILE.includes(name))) {
    warn(
      "UNKNOWN_OPTION",
      `${path}: ${describeValue(key)} is no key of anemoi-inference 0.13, which will refuse it.${suggestion(key, KEYS_OF_FILE)}`,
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
