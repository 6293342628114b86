import { type Duration, stepLabel } from "@qubeflow/mars";
import { Expansion } from "@qubeflow/workflows";
import { type CheckpointLike, metadataOf } from "./metadata/parse.ts";
import { datasetNamed, outputQube } from "./outputs.ts";
import { forecastSteps, type StepOptions } from "./steps.ts";
import { type WarningOptions, warnOfGuesses } from "./warnings.ts";

export interface ExpansionOptions extends StepOptions, WarningOptions {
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
  options: ExpansionOptions = {},
): Expansion {
  const parsed = metadataOf(metadata);
  const steps = forecastSteps(parsed, leadTime, options).map((seconds) => stepLabel(seconds));
  const datasets = options.dataset === undefined ? parsed.datasets : [datasetNamed(parsed, options.dataset)];
  warnOfGuesses(parsed, options);
  return new Expansion(outputQube({ datasets }, steps));
}
