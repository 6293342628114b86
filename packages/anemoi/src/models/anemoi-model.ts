/**
 * Runs a checkpoint's weights with anemoi-inference. Python is asked for the next step as soon as one arrives, so it
 * computes while the graph works, and is never more than one step ahead.
 * @module
 */
import { type Context, defineTask } from "@qubeflow/engine";
import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import { FieldList, type Grid } from "@qubeflow/fields";
import { validate } from "@qubeflow/files";
import { parseStep, stepLabel } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import { z } from "zod";
import { gridOfPoints } from "../checkpoint/points.ts";
import { ABOUT_INPUT, isSet } from "../config/run-file.ts";
import { gridOfInput, type InitialState } from "../initial-state.ts";
import { checkCompatible } from "../inputs/compatibility.ts";
import { identifierOf } from "../inputs/finder.ts";
import { needsOf } from "../inputs/needs.ts";
import { InputReport, modelGrids } from "../inputs/report.ts";
import { type PlacedVariable, variablesOf } from "../outputs.ts";
import { type Failure, pythonFailed } from "../python/failures.ts";
import type { Frame } from "../python/frames.ts";
import { PythonProcess, type Question } from "../python/process.ts";
import { type Model, wantedOutputs } from "./model.ts";

/** The options of `anemoiModel`. */
export interface AnemoiModelOptions {
  /** A Python that has anemoi-inference 0.13. Default: the variable `QUBEFLOW_PYTHON`, else `python3` on the PATH. */
  readonly python?: string;
  /** `"cpu"`, `"cuda"`, `"cuda:1"` or any other of torch's devices. Default: the best there is. */
  readonly device?: string;
  /** `"32"`, `"16"`, `"bf16"` or another of anemoi-inference's names for these. Default: that of the training. */
  readonly precision?: string | number;
  /** Member n draws its random numbers from the seed `seed + n`. Default: `ANEMOI_BASE_SEED`, else 0. */
  readonly seed?: number;
  /** Added to Python's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Further keys of anemoi-inference's run configuration, such as `post_processors`. */
  readonly config?: Readonly<Record<string, unknown>>;
  /** Copy what Python prints to stderr. */
  readonly verbose?: boolean;
  /** The label that a cluster worker must have to run the model, such as `"gpu"`. */
  readonly label?: string;
}

interface StepHeader {
  readonly failure?: Failure;
  /** For each field, the start of its period where a post-processor has changed that. */
  readonly starts: readonly (number | null)[];
  /** The datasets whose latitudes and longitudes follow the fields. */
  readonly moved: readonly string[];
}

const SET_BY_US = ["checkpoint", "date", "lead_time", "output", "write_initial_state"];

/** anemoi-inference passes any other name on to torch, which fails at the first step without naming it. */
const PRECISIONS = "32 16 bf16 16-mixed bf16-mixed b16 b16-mixed bfloat16 f16 f32 float16 float32".split(" ");

const optionsSchema = z.object({
  python: z.string().min(1).optional(),
  device: z.string().min(1).optional(),
  precision: z.union([z.string(), z.number()]).optional(),
  seed: z.int().min(0).optional(),
  env: z.record(z.string(), z.string()).optional(),
  config: z.record(z.string(), z.unknown()).optional(),
  verbose: z.boolean().optional(),
  label: z.string().optional(),
});

let forecastsStarted = 0;

const anemoiTask = defineTask(
  import.meta.url,
  "anemoiModel",
  (options: AnemoiModelOptions): Model =>
    (state, _coords, context) =>
      forecast(options, state, context),
  { demand: true, label: ({ label }) => label },
);

/**
 * The model of the checkpoint itself, run by anemoi-inference in one Python process per thread.
 * Loading the weights runs code from the checkpoint, so use only checkpoints that you trust.
 * @example fromInput(checkpoint, { input, date, leadTime: "10D", model: anemoiModel({ device: "cuda" }) })
 */
export function anemoiModel(options: AnemoiModelOptions = {}): Model {
  checkOptions("anemoiModel", options, optionsSchema.keyof().options);
  validate(optionsSchema, options, "The options of anemoiModel", "INVALID_ARGUMENT");
  const { config = {} } = options;
  const refuse = (keys: readonly string[], reason: string): void => {
    const key = keys.find((name) => isSet(config[name]));
    if (key) throw new QubeflowError("INVALID_ARGUMENT", `anemoiModel cannot take config.${key}, ${reason}.`);
  };
  refuse(SET_BY_US, "which the graph decides");
  if (config.input === undefined) refuse(ABOUT_INPUT, "which acts only on a config.input that Python reads");
  const precision = (options.precision ?? config.precision)?.toString();
  if (precision !== undefined && !PRECISIONS.includes(precision)) {
    throw new QubeflowError("INVALID_ARGUMENT", `precision must be 32, 16 or bf16, not ${describeValue(precision)}.`);
  }
  return anemoiTask({ ...options, precision, seed: baseSeed(options) });
}

/** Settled here, so that all workers agree on it and a store does not give the results of another seed. */
function baseSeed({ seed, config, env }: AnemoiModelOptions): number {
  const given = seed ?? config?.seed ?? env?.ANEMOI_BASE_SEED ?? (process.env.ANEMOI_BASE_SEED || 0);
  if (/^\d+$/.test(String(given)) && Number.isSafeInteger(Number(given))) return Number(given);
  const message = `The seed, or ANEMOI_BASE_SEED, must be a whole number from 0 upwards, not ${describeValue(given)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

async function* forecast(
  options: AnemoiModelOptions,
  state: InitialState,
  context: Context,
): AsyncGenerator<FieldList> {
  const { weights, date, metadata } = state;
  if (weights === undefined) {
    const message =
      "Only the metadata of this model was read, which has no weights. Give its .ckpt file, or use the persistence model.";
    throw new QubeflowError("INVALID_CHECKPOINT", message);
  }
  if (date === undefined) {
    throw new QubeflowError(
      "MISSING_DATA",
      "The model needs a date. Give the fields date and time keys, or the option date.",
    );
  }
  const steps = wantedOutputs(state, context).map((outputs, at) => ({
    outputs,
    seconds: parseStep(state.steps[at]).end,
  }));
  const used = steps.filter(({ outputs }) => outputs.length > 0);
  const last = used.at(-1);
  if (last === undefined) return yield* steps.map(() => new FieldList());
  if (options.config?.input === undefined) await checkInputs(state, last.seconds, context);

  const python = await loadedPython(options, state, weights, context);
  const id = ++forecastsStarted;
  const ask = (request: object): Promise<Frame<StepHeader>> => {
    const reply = python.request<StepHeader>({ ...request, forecast: id }, (question) => answer(state, question));
    // It may fail while nobody waits for it.
    reply.catch(() => {});
    return reply;
  };
  let next = ask({
    do: "start",
    date: isoText(date),
    seed: seedOf(state.number),
    window: metadata.task === "interpolator" ? metadata.callIntervalSeconds : undefined,
    steps: used.map(({ seconds, outputs }) => ({ seconds, wanted: outputs.map(pythonName) })),
  });
  const grids = new Map<string, Grid>();
  try {
    for (const step of steps) {
      const frame = step.outputs.length > 0 ? await next : undefined;
      if (frame?.header.failure) throw pythonFailed(frame.header.failure, weights, metadata.packages);
      if (frame) next = ask({ do: step === last ? "close" : "next" });
      yield frame ? fieldsOf(frame, step, state, grids) : new FieldList();
    }
  } finally {
    ask({ do: "close" });
  }
}

async function checkInputs(state: InitialState, lastStep: number, context: Context): Promise<void> {
  const grids = context.once(`anemoi grids ${JSON.stringify([state.weights, state.plan.patch])}`, () => ({
    value: modelGrids(state.plan),
  }));
  const report = new InputReport(await grids);
  const inputs = needsOf(state.metadata, lastStep).flatMap((need) => {
    const field = state.fieldFor(need);
    if (field) report.checkGrid(need.dataset, field.grid, identifierOf(need, state.date));
    else report.addMissing(identifierOf(need, state.date));
    return field ? [{ variable: need.variable, field }] : [];
  });
  report.throwIfAny("the initial conditions", { grid: "Regrid them to checkpoint.grid first." });
  checkCompatible(inputs);
}

/** The process of this run and thread that holds these weights. */
function loadedPython(
  options: AnemoiModelOptions,
  state: InitialState,
  weights: string,
  context: Context,
): Promise<PythonProcess> {
  const { device = options.config?.device, precision, seed } = options;
  const config = {
    // Python's own choice of runner does not know the older name of this task.
    ...(state.metadata.task === "interpolator" && { runner: "temporal_downscaler" }),
    patch_metadata: state.plan.patch,
    ...options.config,
    ...{ device, precision, seed },
    checkpoint: weights,
  };
  const date = isoText(state.date as Date);
  // Python's own inputs keep the date that they were made with.
  const key = `anemoi python ${JSON.stringify([options, config, options.config?.input && date])}`;
  return context.once(key, () => {
    context.signal.throwIfAborted();
    const python = new PythonProcess(options);
    const stop = (): Promise<void> => python.stop(context.signal.reason);
    context.signal.addEventListener("abort", stop);
    const value = python
      .request<{ failure?: Failure }>({ do: "load", config: { ...config, date } })
      .then(({ header }) => {
        if (header.failure) throw pythonFailed(header.failure, weights, state.metadata.packages);
        return python;
      });
    const dispose = (): Promise<void> => {
      context.signal.removeEventListener("abort", stop);
      return stop();
    };
    return { value, dispose };
  });
}

function answer(state: InitialState, { dataset: name, names, offsets = [] }: Question): ArrayBufferView[] {
  const variables = variablesOf(state.metadata).filter(({ dataset }) => dataset.name === name);
  if (names === undefined) {
    const grid = gridOfInput(state, variables[0]);
    return [grid.latitudes(), grid.longitudes()];
  }
  return names.flatMap((wanted) => {
    const placed = variables.find(({ variable }) => variable.name === wanted);
    return offsets.map((offset) => {
      const values = placed && state.fieldFor({ ...placed, offset })?.values;
      if (values) return values.BYTES_PER_ELEMENT === 4 ? values : Float32Array.from(values);
      const message = `anemoi-inference asks for ${describeValue(wanted)} at step ${stepLabel(offset)}, which the initial conditions lack.`;
      throw new QubeflowError("MISSING_DATA", message);
    });
  });
}

function fieldsOf(
  { header, arrays }: Frame<StepHeader>,
  { outputs, seconds }: { outputs: readonly PlacedVariable[]; seconds: number },
  state: InitialState,
  grids: Map<string, Grid>,
): FieldList {
  const points = arrays.slice(outputs.length).map((array) => new Float64Array(array));
  for (const [at, dataset] of header.moved.entries()) {
    grids.set(dataset, gridOfPoints(points[2 * at], points[2 * at + 1]));
  }
  return new FieldList(
    outputs.map(({ dataset, identifier }, at) => {
      const step = stepLabel(header.starts[at] ?? seconds, seconds);
      return state.output(identifier, step, new Float32Array(arrays[at]), { grid: grids.get(dataset.name) });
    }),
  );
}

function pythonName({ dataset, variable }: PlacedVariable): [string, string] {
  return [dataset.name, variable.name];
}

function isoText(date: Date): string {
  return date.toISOString().slice(0, "2025-01-01T00:00:00".length);
}

/** A member's own number, or a hash of its label where that is no whole number. */
function seedOf(member: Label = 0): number {
  if (/^\d{1,9}$/.test(String(member))) return Number(member);
  return [...String(member)].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 0);
}
