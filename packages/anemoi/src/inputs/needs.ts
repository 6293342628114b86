/**
 * Which variables a model reads, and at what times. Computed forcings are made by the model and never needed.
 * @module
 */
import type { CheckpointMetadata } from "../metadata/types.ts";
import { type PlacedVariable, variablesOf } from "../outputs.ts";
import { callsToReach } from "../steps.ts";

export interface Need extends PlacedVariable {
  /** Seconds from the start of the forecast. */
  readonly offset: number;
}

/** What a forecast reads on its way to the step `lastStep`. */
export function needsOf(metadata: CheckpointMetadata, lastStep: number): Need[] {
  const starts = Array.from(
    { length: callsToReach(metadata, lastStep) },
    (_, call) => call * metadata.callIntervalSeconds,
  );
  // What one call predicts, the next one reads.
  const fedBack = starts.slice(0, -1).flatMap((start) => metadata.outputOffsetSeconds.map((offset) => start + offset));

  function offsetsOf({ dataset: { inputOffsetSeconds, readsBoundary }, variable }: PlacedVariable): readonly number[] {
    if (variable.role === "diagnostic" || variable.computed) return [];
    if (isConstantForcing(variable)) return [0];
    if (metadata.task === "interpolator")
      return starts.flatMap((start) => inputOffsetSeconds.map((offset) => start + offset));
    return variable.role === "forcing" || readsBoundary ? [...inputOffsetSeconds, ...fedBack] : inputOffsetSeconds;
  }

  return variablesOf(metadata).flatMap((placed) =>
    [...new Set(offsetsOf(placed))].map((offset) => ({ ...placed, offset })),
  );
}

/** The model is given its constants at each input time. One time is enough, but others are used where they exist. */
export function constantsAtOtherTimes(needs: readonly Need[]): Need[] {
  return needs
    .filter(({ variable }) => isConstantForcing(variable))
    .flatMap((need) =>
      need.dataset.inputOffsetSeconds.filter((offset) => offset !== 0).map((offset) => ({ ...need, offset })),
    );
}

export function isConstantForcing({ role, constant }: PlacedVariable["variable"]): boolean {
  return role === "forcing" && constant;
}

/** Whether the model reads prognostic variables after its start, so that the latest input is not the start. */
export function readsAhead({ task, datasets }: CheckpointMetadata): boolean {
  return task === "interpolator" || datasets.some(({ readsBoundary }) => readsBoundary);
}
