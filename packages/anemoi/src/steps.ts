import { count, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { type Duration, parseDuration } from "@qubeflow/mars";
import type { CheckpointMetadata } from "./metadata/types.ts";
import type { PlanningOptions } from "./options.ts";

/** How often the model is called to reach `seconds`. */
export function callsToReach({ callIntervalSeconds }: CheckpointMetadata, seconds: number): number {
  return Math.ceil(seconds / callIntervalSeconds);
}

/** The times that a forecast predicts, in seconds and in order, up to the first that is not before the lead time. */
export function forecastSteps(metadata: CheckpointMetadata, leadTime: Duration, options: PlanningOptions): number[] {
  const { maxSteps = 100_000 } = options;
  const lead = parseDuration(leadTime, "lead time");
  if (lead <= 0) {
    const message = `The lead time must be above zero, and is ${describeValue(leadTime)}. Give hours (48) or a text ("10D").`;
    throw new QubeflowError("INVALID_DURATION", message, { duration: leadTime });
  }
  const steps = new Set<number>();
  const calls = callsToReach(metadata, lead);
  for (let call = 0; call < calls && steps.size <= maxSteps; call++) {
    for (const offset of metadata.outputOffsetSeconds) steps.add(call * metadata.callIntervalSeconds + offset);
  }
  if (steps.size > maxSteps) {
    throw new LimitError(
      `A forecast of ${count(calls * metadata.outputOffsetSeconds.length, "step")}`,
      "maxSteps",
      maxSteps,
    );
  }
  return [...steps].sort((a, b) => a - b).filter((_, at, sorted) => at === 0 || sorted[at - 1] < lead);
}
