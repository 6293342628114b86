import { checkOptions } from "@qubeflow/errors";
import { type Duration, stepLabel } from "@qubeflow/mars";
import { Expansion } from "@qubeflow/workflows";
import type { CheckpointLike } from "./checkpoint/read.ts";
import { metadataOf } from "./metadata/parse.ts";
import { PLANNING_OPTIONS, type PlanningOptions } from "./options.ts";
import { datasetNamed, outputQube } from "./outputs.ts";
import { forecastSteps } from "./steps.ts";
import { warnOfGuesses } from "./warnings.ts";

/** The options of `expansionCoordinates`. */
export interface ExpansionCoordinatesOptions extends PlanningOptions {
  /** Only this dataset of a model with several, without the key `dataset` and without its name in the paths. */
  readonly dataset?: string;
}

/**
 * The fields that a model predicts up to a lead time: its diagnostic and prognostic variables by `step`, `levtype`,
 * `param` and `level`, in the branches `surface`, `pressure`, `model` and one for each other level type.
 * @param leadTime Hours, or a text such as `"10D"`. It is rounded up to the model's next step.
 * @example expansionCoordinates(checkpoint.metadata, "1D").axes().step // [6, 12, 18, 24]
 */
export function expansionCoordinates(
  metadata: CheckpointLike,
  leadTime: Duration,
  options: ExpansionCoordinatesOptions = {},
): Expansion {
  checkOptions("expansionCoordinates", options, ["dataset", ...PLANNING_OPTIONS]);
  const parsed = metadataOf(metadata);
  const steps = forecastSteps(parsed, leadTime, options).map((seconds) => stepLabel(seconds));
  const datasets = options.dataset === undefined ? parsed.datasets : [datasetNamed(parsed, options.dataset)];
  warnOfGuesses(parsed, options);
  return new Expansion(outputQube({ datasets }, steps));
}
