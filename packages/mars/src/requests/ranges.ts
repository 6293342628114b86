/**
 * Writes out `first/to/last/by/step`. Each kind of key lays its values on a scale of numbers. A range counts down when
 * its last value is the smaller, whatever the sign of the step.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { dateTimeKeys, midnightOf, parseTime } from "../time/date.ts";
import { DAY, HOUR, MINUTE, parseDuration } from "../time/duration.ts";
import { parseStep, stepLabel } from "../time/step.ts";
import type { KeyKind } from "../vocabulary/language.ts";
import { invalidValue, isDecimal, timeText } from "../vocabulary/values.ts";

export interface Scale {
  /** The step of a range without `by`, as MARS has it. */
  readonly usualStep: string;
  /** Where a value in its standard spelling lies; NaN if it lies nowhere. */
  position(value: string): number;
  distance(by: string): number;
  /** The value at a position, of the same form as the range's first. */
  value(position: number, first: string): string;
}

const DAY_IN_MS = DAY * 1000;
const decimal = (text: string): number => (isDecimal(text) ? Number(text) : Number.NaN);
const whole = (amount: number): number => (Number.isInteger(amount) ? amount : Number.NaN);
const minutesOf = (hhmm: number): number => Math.floor(hhmm / 100) * 60 + (hhmm % 100);

const NUMBERS: Scale = {
  usualStep: "1",
  position: decimal,
  distance: decimal,
  // Rounding takes away what adding tenths in binary leaves behind.
  value: (position) => String(Number(position.toFixed(10))),
};

export const DATES: Scale = {
  usualStep: "1",
  position: (date) => (/^\d{8}$/.test(date) ? midnightOf(date) / DAY_IN_MS : Number.NaN),
  distance: (by) => whole(isDecimal(by) ? Number(by) : parseDuration(by) / DAY),
  value: (day) => String(dateTimeKeys(new Date(day * DAY_IN_MS)).date).padStart(8, "0"),
};

const SCALES: Partial<Record<KeyKind, Scale>> = {
  number: NUMBERS,
  date: DATES,
  time: {
    usualStep: "6",
    position: (time) => minutesOf(Number(time)),
    distance(by) {
      if (!/^-?\d{3,4}$/.test(by)) return whole(parseDuration(by) / MINUTE);
      return (by.startsWith("-") ? -1 : 1) * minutesOf(parseTime(by.replace("-", "")));
    },
    value: (minutes) => timeText(Math.floor(minutes / 60) * 100 + (minutes % 60)),
  },
  step: {
    usualStep: "12",
    position: (step) => parseStep(step).start,
    distance: (by) => parseDuration(by, "step"),
    value(seconds, first) {
      if (seconds % HOUR === 0 && !first.includes("-", 1)) return String(seconds / HOUR);
      const { start, end } = parseStep(first);
      return String(stepLabel(seconds, seconds + end - start));
    },
  },
  quantile: {
    usualStep: "1",
    position: (quantile) => decimal(quantile.split(":")[0]),
    distance: (by) => whole(decimal(by)),
    value: (rank, first) => `${rank}:${first.split(":")[1]}`,
  },
};

/** The scale of a kind of key, if it has ranges. Keys that MARS does not know count as numbers. */
export function scaleOf(kind: KeyKind | undefined): Scale | undefined {
  return kind === undefined ? NUMBERS : SCALES[kind];
}

/**
 * @param standard Gives a value its standard spelling.
 * @param spend Is told how many values are about to be made, and throws if they are too many.
 */
export function expandRanges(
  written: readonly string[],
  scale: Scale,
  standard: (value: string) => string,
  spend: (values: number) => void,
): string[] {
  const isWord = (at: number, word: string): boolean => written[at]?.trim().toLowerCase() === word;
  const values: string[] = [];
  for (let at = 0; at < written.length; at++) {
    const hasStep = isWord(at + 2, "by");
    if (isWord(at, "by") || (isWord(at, "to") && (at === 0 || at + (hasStep ? 3 : 1) >= written.length))) {
      throw invalidRange(written.slice(Math.max(0, at - 1), at + 4), "Write first/to/last or first/to/last/by/step.");
    }
    if (!isWord(at, "to")) {
      values.push(standard(written[at]));
      continue;
    }
    const by = hasStep ? written[at + 3].trim().toLowerCase() : scale.usualStep;
    appendRange(values, standard(written[at + 1]), by, scale, spend);
    at += hasStep ? 3 : 1;
  }
  return values;
}

/** Goes on from the last of `values`. */
function appendRange(values: string[], last: string, by: string, scale: Scale, spend: (values: number) => void): void {
  const first = values[values.length - 1];
  const range = [first, "to", last, "by", by];
  const [start, end, step] = [scale.position(first), scale.position(last), scale.distance(by)];
  if (Number.isNaN(start + end)) throw invalidValue(Number.isNaN(start) ? first : last, "value that a range can have");
  if (Number.isNaN(step)) throw invalidValue(by, "step that this key can have");
  if (step === 0) throw invalidRange(range, "The step after by must not be 0.");
  if (step < 0 && end > start) throw invalidRange(range, "It counts up, so its step must be positive.");
  if (scale !== NUMBERS && scale.value(end, first) !== last) {
    throw invalidRange(range, "Both ends must have the same form.");
  }
  const count = Math.floor(Math.abs((end - start) / step) + 1e-9);
  spend(count);
  const stride = Math.sign(end - start) * Math.abs(step);
  for (let index = 1; index <= count; index++) values.push(scale.value(start + index * stride, first));
}

function invalidRange(parts: readonly string[], advice: string): QubeflowError {
  return new QubeflowError("INVALID_LABEL", `${parts.join("/").slice(0, 100)} is no valid range. ${advice}`);
}
