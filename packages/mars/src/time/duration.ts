/**
 * Durations, held exactly as whole seconds. Months and years have no fixed length and are refused.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";

/** A number of hours, a text (`"7D"`, `"90m"`, `"1d12h"`, `"PT6H"`, `"48:00:00"`) or its parts. */
export type Duration =
  | number
  | string
  | { readonly days?: number; readonly hours?: number; readonly minutes?: number; readonly seconds?: number };

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

const UNIT_SECONDS: readonly (readonly [spellings: RegExp, seconds: number])[] = [
  [/^(w|weeks?)$/i, 7 * DAY],
  [/^(d|days?)$/i, DAY],
  [/^(h|hrs?|hours?)$/i, HOUR],
  [/^(m|mins?|minutes?)$/i, MINUTE],
  [/^(s|secs?|seconds?)$/i, 1],
];
const AMOUNT = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const BARE_HOURS = new RegExp(`^${AMOUNT}$`);
const AMOUNT_WITH_UNIT = new RegExp(`${AMOUNT} *([a-z]+)[ ,]*`, "giy");
const ISO_8601 = new RegExp(
  `^P(?!$)(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?!$)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
// Python prints "1 day, 6:00:00", and minus six hours as "-1 day, 18:00:00".
const CLOCK = /^(?:(-?\d+) *days?,? +\+?)?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/i;
const LONGEST_TEXT = 100;

/**
 * The length of a duration in whole seconds, negative where it has a minus sign.
 * @param name What the duration is for, such as `leadTime`; errors use it.
 * @throws {QubeflowError} `INVALID_DURATION` for anything else, a fraction of a second included.
 * @example parseDuration("1d12h") // 129600
 */
export function parseDuration(duration: Duration, name = "duration"): number {
  const refuse = (advice: string): never => {
    const message = `${describeValue(duration)} is no valid ${name}. ${advice}`;
    throw new QubeflowError("INVALID_DURATION", message, { duration });
  };
  if (typeof duration === "string" && /^[-+]?(\d+ *M|P[\dYW]*\d[YM].*|\d+ *(y|years?|mo|months?))$/.test(duration)) {
    refuse('Months and years have no fixed length: write days ("30D"), or a small m for minutes ("30m").');
  }
  const seconds = secondsOf(duration);
  if (Number.isNaN(seconds)) {
    refuse('Give hours (6), a text ("7D", "90m", "PT6H", "48:00:00") or { days, hours, minutes, seconds }.');
  }
  const whole = Math.round(seconds);
  if (!Number.isSafeInteger(whole)) refuse("It is too long.");
  if (Math.abs(seconds - whole) > 1e-6) refuse("It must be a whole number of seconds.");
  return whole || 0;
}

function secondsOf(duration: unknown): number {
  if (typeof duration === "number") return duration * HOUR;
  if (typeof duration === "string") return duration.length > LONGEST_TEXT ? Number.NaN : secondsOfText(duration.trim());
  if (typeof duration !== "object" || duration === null) return Number.NaN;
  const parts = Object.entries(duration).filter(([, amount]) => amount !== undefined);
  const known = ["days", "hours", "minutes", "seconds"];
  if (parts.length === 0 || parts.some(([unit, amount]) => !known.includes(unit) || typeof amount !== "number")) {
    return Number.NaN;
  }
  return parts.reduce((sum, [unit, amount]) => sum + amount * secondsPer(unit), 0);
}

function secondsOfText(text: string): number {
  const clock = CLOCK.exec(text);
  if (clock) return weightedSum(clock, [DAY, HOUR, MINUTE, 1]);
  if (/^[-+][\d.P]/i.test(text)) return (text[0] === "-" ? -1 : 1) * secondsOfText(text.slice(1));
  if (BARE_HOURS.test(text)) return Number(text) * HOUR;
  const iso = ISO_8601.exec(text);
  if (iso) return weightedSum(iso, [7 * DAY, DAY, HOUR, MINUTE, 1]);

  const terms = [...text.matchAll(AMOUNT_WITH_UNIT)];
  const units = terms.map(([, , unit]) => secondsPer(unit));
  const largestFirst = units.every((unit, at) => at === 0 || unit < units[at - 1]);
  if (text === "" || terms.map(([term]) => term).join("") !== text || !largestFirst) return Number.NaN;
  return terms.reduce((sum, [, amount], at) => sum + Number(amount) * units[at], 0);
}

function secondsPer(unit: string): number {
  return UNIT_SECONDS.find(([spellings]) => spellings.test(unit))?.[1] ?? Number.NaN;
}

function weightedSum(match: RegExpExecArray, units: readonly number[]): number {
  return units.reduce((sum, unit, at) => sum + Number(match[at + 1] ?? 0) * unit, 0);
}
