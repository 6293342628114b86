import { describeValue, QubeflowError } from "@qubeflow/errors";
import { HOUR, MINUTE, parseDuration } from "./duration.ts";

/** A step in seconds from the start of the forecast. For an instant, `start` equals `end`. */
export interface Step {
  /** Where an accumulation or other statistic begins. */
  readonly start: number;
  /** The moment for which the field is valid. */
  readonly end: number;
}

/**
 * The label of a step given in seconds: a number for whole hours, otherwise a text. Both ends of a range share a unit.
 * @example stepLabel(21600) // 6; also "90m", "45s", "0-6", "0m-90m"
 */
export function stepLabel(seconds: number, endSeconds: number = seconds): number | string {
  const fits = (unit: number): boolean => seconds % unit === 0 && endSeconds % unit === 0;
  const [unit, suffix] = fits(HOUR) ? [HOUR, ""] : fits(MINUTE) ? [MINUTE, "m"] : [1, "s"];
  if (seconds !== endSeconds) return `${seconds / unit}${suffix}-${endSeconds / unit}${suffix}`;
  return unit === HOUR ? seconds / HOUR || 0 : `${seconds / unit}${suffix}`;
}

/**
 * Reads a step or a range of steps in any spelling: `6`, `"06"`, `"90m"`, `"1h30m"`, `"0-6"`, `"30m-1h"`.
 * @throws {QubeflowError} `INVALID_DURATION`, also for a range that ends before it starts.
 */
export function parseStep(label: number | string): Step {
  const text = typeof label === "string" ? label.trim() : "";
  const dash = text.indexOf("-", 1);
  if (dash === -1) {
    const seconds = parseDuration(label, "step");
    return { start: seconds, end: seconds };
  }
  const name = `end of the step range ${describeValue(label)}`;
  const start = parseDuration(text.slice(0, dash), name);
  const end = parseDuration(text.slice(dash + 1), name);
  if (start <= end) return { start, end };
  const message = `The step range ${describeValue(label)} ends before it starts. Give each end its unit, as in "30m-90m".`;
  throw new QubeflowError("INVALID_DURATION", message, { duration: label });
}

/** The step by which MARS also finds a range: 6 for `"0-6"`. Any other label, readable or not, comes back as it is. */
export function endOfStep(label: number | string): number | string {
  if (typeof label === "number" || !label.includes("-", 1)) return label;
  try {
    return stepLabel(parseStep(label).end);
  } catch (error) {
    if (error instanceof QubeflowError) return label;
    throw error;
  }
}
