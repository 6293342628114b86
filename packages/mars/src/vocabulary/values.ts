/**
 * The one spelling that each MARS value is given: date 20250101, time 0600, step 90m, expver 0001, levelist 0.5.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { numericId } from "../parameters/parameter.ts";
import { type ClockOptions, parseDate, parseTime } from "../time/date.ts";
import { parseStep, stepLabel } from "../time/step.ts";
import { type KeyDefinition, lookUp } from "./language.ts";

const MONTH_NAMES = "january february march april may june july august september october november december".split(" ");
export const MONTHS: readonly string[] = MONTH_NAMES.map((name) => name.slice(0, 3));

const DECIMAL = /^[-+]?(\d{1,30}(\.\d{0,30})?|\.\d{1,30})(e[-+]?\d{1,2})?$/i;
const LAYER = /^[\d.]{1,20}-[\d.]{1,20}$/;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/**
 * A value in its standard spelling. A parameter's name is left alone, since its id depends on the other keys.
 * @throws {QubeflowError} If the key's kind has no such value.
 */
export function standardValue({ kind, synonyms }: KeyDefinition, written: string, clock?: ClockOptions): string {
  if (kind === "text") return written;
  const lower = written.trim().toLowerCase();
  const text = lookUp(synonyms, lower) ?? lower;
  switch (kind) {
    case "date":
      return climateDate(text) ?? String(parseDate(text, clock)).padStart(8, "0");
    case "time":
      return timeText(parseTime(text));
    case "step": {
      const { start, end } = parseStep(text);
      return String(stepLabel(start, end));
    }
    case "param":
      return String(numericId(text) ?? written.trim());
    case "expver":
      return text.padStart(4, "0");
    case "quantile":
      if (/^\d{1,6}:\d{1,6}$/.test(text)) return text.split(":").map(Number).join(":");
      if (/^\d{1,6}-\d{1,6}:\d{1,6}$/.test(text)) return text;
      throw invalidValue(written, "quantile such as 1:10");
    case "word":
      return text;
  }
  if (isDecimal(text)) return String(Number(text));
  if (kind === "number" && !LAYER.test(text)) throw invalidValue(written, "number");
  return kind === "grid" && /^[a-z]{1,2}\d+$/.test(text) ? text.toUpperCase() : text;
}

/** HHMM with its leading zeros. */
export function timeText(hhmm: number): string {
  return String(hhmm).padStart(4, "0");
}

/** A month or a day of no particular year, as climatologies have: `jan`, `jan-15`. */
function climateDate(text: string): string | undefined {
  const [, name, day] = /^([a-z]{3,9})(?:-(\d\d?))?$/.exec(text) ?? [];
  const month = MONTH_NAMES.find((full) => name === full || name === full.slice(0, 3))?.slice(0, 3);
  if (month === undefined || Number(day ?? 1) < 1 || Number(day ?? 1) > 31) return undefined;
  return day === undefined ? month : `${month}-${Number(day)}`;
}

export function invalidValue(written: string, wanted: string): QubeflowError {
  return new QubeflowError("INVALID_LABEL", `${describeValue(written)} is no ${wanted}.`, { value: written });
}
