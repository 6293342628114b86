/**
 * When a model reads and predicts. It is called again and again, `callIntervalSeconds` apart.
 * @module
 */
import { messageOf } from "@qubeflow/errors";
import { type Duration, parseDuration } from "@qubeflow/mars";
import { invalidCheckpoint } from "./invalid.ts";
import type { RawTimesteps } from "./schema.ts";

export interface Timing {
  readonly timestepSeconds: number;
  readonly inputOffsetSeconds: number[];
  readonly outputOffsetSeconds: number[];
  readonly callIntervalSeconds: number;
}

/** Inputs and outputs are one step apart, unless the checkpoint lists their offsets. */
export function forecasterTiming(raw: RawTimesteps, source: string): Timing {
  const timestep = positive(raw.timestep, "timestep", source);
  const inputOffsetSeconds = raw.input_offsets?.length
    ? raw.input_offsets.map((offset) => seconds(offset, "input offset", source))
    : raw.input_relative_date_indices.map((_, at, all) => (at + 1 - all.length) * timestep);
  const outputOffsetSeconds = raw.output_offsets?.length
    ? raw.output_offsets.map((offset) => positive(offset, "output offset", source))
    : raw.output_relative_date_indices.map((_, at) => (at + 1) * timestep);
  const callIntervalSeconds = raw.rollout_shift
    ? positive(raw.rollout_shift, "rollout_shift", source)
    : Math.max(...outputOffsetSeconds);
  return { timestepSeconds: timestep, inputOffsetSeconds, outputOffsetSeconds, callIntervalSeconds };
}

/** The indices count in steps of the data's `frequency`. One call spans the first input to the last. */
export function interpolatorTiming(raw: RawTimesteps, frequency: Duration, source: string): Timing {
  const timestep = positive(frequency, "frequency", source);
  const first = raw.input_relative_date_indices[0];
  const offsetOf = (index: number): number => (index - first) * timestep;
  const inputOffsetSeconds = raw.input_relative_date_indices.map(offsetOf);
  const outputOffsetSeconds = raw.output_relative_date_indices.map(offsetOf).filter((offset) => offset > 0);
  const callIntervalSeconds = Math.max(...inputOffsetSeconds);
  if (callIntervalSeconds > 0 && outputOffsetSeconds.length > 0)
    return { timestepSeconds: timestep, inputOffsetSeconds, outputOffsetSeconds, callIntervalSeconds };
  const found = `inputs ${raw.input_relative_date_indices} and outputs ${raw.output_relative_date_indices}`;
  throw invalidCheckpoint(source, `an interpolator needs two input times and an output after the first, not ${found}.`);
}

function seconds(duration: Duration, name: string, source: string): number {
  try {
    return parseDuration(duration, name);
  } catch (cause) {
    throw invalidCheckpoint(source, messageOf(cause), cause);
  }
}

function positive(duration: Duration, name: string, source: string): number {
  const length = seconds(duration, name, source);
  if (length > 0) return length;
  throw invalidCheckpoint(source, `the ${name} is ${duration}, but must be above zero.`);
}
