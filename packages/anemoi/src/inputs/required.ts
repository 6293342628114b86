import { checkOptions } from "@qubeflow/errors";
import { type Duration, dateTimeKeys, type MarsRequest, parseDateTime, parseStep, toRequests } from "@qubeflow/mars";
import { type Identifier, Qube } from "@qubeflow/qubed-ts";
import type { CheckpointLike } from "../checkpoint/read.ts";
import { metadataOf } from "../metadata/parse.ts";
import { PLANNING_OPTIONS, type PlanningOptions } from "../options.ts";
import { forecastSteps } from "../steps.ts";
import { warnOfGuesses } from "../warnings.ts";
import { identifierOf } from "./finder.ts";
import { type Need, needsOf } from "./needs.ts";

/** The options of `requiredInputs`. */
export interface RequiredInputsOptions extends PlanningOptions {
  /** The start of the forecast, in UTC: `"2025-01-01T12:00"`. */
  readonly date: string | number | Date;
  /** It matters to models that read forcings, boundaries or states along the way. Default: one call of the model. */
  readonly leadTime?: Duration;
}

/** What a model reads, to compare with what is at hand and to retrieve. */
export interface RequiredInputs {
  /** The fields, by the `date` and `time` at which they are valid. */
  readonly qube: Qube;
  /** Requests for exactly those fields on the model's grid, from the class and stream of the training data. */
  readonly requests: MarsRequest[];
}

/** These describe the first field of the training data, and say nothing about a new forecast. */
const TRAINING_LEFTOVERS = new Set(["date", "time", "hdate", "refdate", "valid_datetime", "variable", "variables"]);

/**
 * What a model reads to start from a date: its prognostic variables at each input time, and the forcings that it
 * cannot compute.
 * @example formatRequests(requiredInputs(checkpoint, { date: "2025-01-01T00:00" }).requests)
 */
export function requiredInputs(checkpoint: CheckpointLike, options: RequiredInputsOptions): RequiredInputs {
  checkOptions("requiredInputs", options, ["date", "leadTime", ...PLANNING_OPTIONS]);
  const metadata = metadataOf(checkpoint);
  warnOfGuesses(metadata, options);
  const start = parseDateTime(options.date);
  const { leadTime = { seconds: metadata.callIntervalSeconds } } = options;
  const needs = needsOf(metadata, forecastSteps(metadata, leadTime, options).at(-1) as number);
  const requests = metadata.datasets.flatMap((dataset) => {
    const wanted = needs.filter((need) => need.dataset === dataset).map((need) => marsKeysOf(need, start));
    const { grid, area } = dataset;
    const place = {
      ...(grid && { grid: grid.split("/") }),
      ...(grid?.includes("/") && area && { area: area.map(String) }),
    };
    return toRequests(Qube.fromDatacubes(wanted)).map(({ verb, keys }) => ({ verb, keys: { ...keys, ...place } }));
  });
  const qube = Qube.fromDatacubes(needs.map((need) => identifierOf(need, start)));
  return { qube: qube.reorder(["dataset", "date", "time", "levtype", "param", "level"]), requests };
}

function marsKeysOf({ variable: { mars, keys }, offset }: Need, start: Date): Identifier {
  const { levelist: _, ...kept } = Object.fromEntries(
    Object.entries(mars).filter(([key]) => !TRAINING_LEFTOVERS.has(key)),
  );
  // A field that comes from a forecast, such as an accumulation, is filed under the start of that forecast.
  const base = new Date(start.getTime() + (offset - parseStep(mars.step ?? 0).end) * 1000);
  return { ...kept, ...dateTimeKeys(base), ...keys, param: mars.param ?? keys.param };
}
