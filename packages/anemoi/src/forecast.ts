/**
 * The graph that every way to start a forecast ends in: one generator task for each member, and its fields picked by
 * label from each step that it yields.
 * @module
 */
import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { type Duration, dateTimeKeys, parseDateTime, stepLabel } from "@qubeflow/mars";
import type { Action } from "@qubeflow/workflows";
import type { Checkpoint, CheckpointLike } from "./checkpoint/read.ts";
import type { ForecastPlan, InitialState } from "./initial-state.ts";
import { metadataOf } from "./metadata/parse.ts";
import { anemoiModel } from "./models/anemoi-model.ts";
import type { Model } from "./models/model.ts";
import { persistence } from "./models/persistence.ts";
import { PLANNING_OPTIONS, type PlanningOptions } from "./options.ts";
import { outputQube } from "./outputs.ts";
import { forecastSteps } from "./steps.ts";
import { warnOfGuesses } from "./warnings.ts";

/** The options of every forecast. */
export interface ForecastOptions extends PlanningOptions {
  /** Hours, or a text such as `"10D"`. It is rounded up to the model's next step. */
  readonly leadTime: Duration;
  /** The start, in UTC: `"2025-01-01T12:00"`. Default: the latest time of the initial conditions, or the first if the model reads ahead. */
  readonly date?: string | number | Date;
  /** `anemoiModel()`, which is the default, `persistence()`, or a generator of your own. */
  readonly model?: Model;
  /** A count, for the members 1 to n, or the members' numbers. They become the dimension `number`. */
  readonly members?: number | readonly number[];
  /** The most members. Default 100,000. */
  readonly maxMembers?: number;
}

const FORECAST_OPTIONS = ["leadTime", "date", "model", "members", "maxMembers"] as const;

/** Checks the options of the function `caller`, which takes `ownOptions` beside those of every forecast. */
export function planForecast<Options extends ForecastOptions>(
  caller: string,
  checkpoint: CheckpointLike,
  options: Options,
  ownOptions: readonly (keyof Options & string)[],
): ForecastPlan {
  checkOptions(caller, options, [...FORECAST_OPTIONS, ...PLANNING_OPTIONS, ...ownOptions]);
  const refuse = (problem: string): never => {
    throw new QubeflowError("INVALID_ARGUMENT", `${caller} ${problem}`);
  };
  if (options.leadTime === undefined) refuse('needs the option leadTime, such as 48 or "10D".');
  if (options.model !== undefined && typeof options.model !== "function") {
    refuse(`takes as model anemoiModel(), persistence() or a generator function, not ${describeValue(options.model)}.`);
  }
  const uncalled = Object.entries({ anemoiModel, persistence }).find(([, make]) => Object.is(make, options.model))?.[0];
  if (uncalled) refuse(`was given the function that makes the model. Call it: ${uncalled}().`);
  const metadata = metadataOf(checkpoint);
  warnOfGuesses(metadata, options);
  const { weights, patch } = checkpoint as Partial<Checkpoint>;
  const start = options.date === undefined ? undefined : parseDateTime(options.date).getTime() / 1000;
  return { metadata, weights, patch, steps: forecastSteps(metadata, options.leadTime, options), start };
}

export function runModel(
  states: Action<InitialState>,
  plan: ForecastPlan,
  model: Model = anemoiModel(),
): Action<Field> {
  const dated =
    plan.start === undefined ? states : states.assignCoords({ ...dateTimeKeys(new Date(plan.start * 1000)) });
  const step = plan.steps.map((seconds) => stepLabel(seconds));
  return dated.map(model, { yields: { step } }).expandAsQube(outputQube(plan.metadata));
}
