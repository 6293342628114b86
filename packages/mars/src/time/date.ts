/**
 * Dates and times of day, always in UTC. As keys, a date is the number 20250101 and a time the number 1200.
 * Spellings that put the day or the month first are refused, since 01/02/2025 could be either.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { DAY, HOUR, MINUTE } from "./duration.ts";

/** The clock against which relative dates are read. */
export interface ClockOptions {
  /** The moment from which relative dates (`0`, `-1`, `"yesterday"`) count. Default: the present. */
  readonly now?: Date;
}

/** One reading of the clock, so that a request made at midnight does not span it. */
export function clockOf({ now = new Date() }: ClockOptions): ClockOptions {
  if (now instanceof Date && !Number.isNaN(now.getTime())) return { now };
  throw new QubeflowError(
    "INVALID_ARGUMENT",
    `now must be a valid Date, such as new Date("2025-01-31"), and is ${describeValue(now)}.`,
  );
}

/** The `date` and `time` keys of a moment. */
export interface DateTimeKeys {
  readonly date: number;
  readonly time: number;
}

const MS = 1000;
const DAY_WORDS = new Map([
  ["today", "0"],
  ["yesterday", "-1"],
]);
const DATE_THEN_TIME = /^(\d{8}|\d{4}[-/.]\d\d?[-/.]\d\d?(?!\d))[T _]?(\d[\d:.]*) ?(Z|UTC|[-+][01]\d(?::?[0-5]\d)?)?$/i;

/**
 * A date as the number YYYYMMDD, from `20250101`, `"2025-01-01"`, `"2025/1/1"`, a day of the year (`"2025-032"`), a
 * count of days back (`0`, `-1`), `"today"`, `"yesterday"`, a `Date`, or a date and time at midnight.
 * @throws {QubeflowError} `INVALID_DATE`
 */
export function parseDate(value: number | string | Date, options: ClockOptions = {}): number {
  const moment = parseDateTime(value, options);
  if (value instanceof Date || moment.getTime() % (DAY * MS) === 0) return dateTimeKeys(moment).date;
  throw invalid(value, "date", "It has a time of day: give that apart, as time.");
}

/**
 * A moment, from any spelling of `parseDate` with or without a time: `"2025-01-01T12:00"`, `"2025-01-01 12"`,
 * `2025010112`, `"20250101T1200Z"`. Without an offset it is in UTC, whatever the machine's zone.
 * @throws {QubeflowError} `INVALID_DATE`
 */
export function parseDateTime(value: number | string | Date, { now }: ClockOptions = {}): Date {
  const text = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  const [, date = text, time = "0", zone = ""] = DATE_THEN_TIME.exec(text) ?? [];
  const moment =
    value instanceof Date
      ? new Date(value)
      : new Date(midnightOf(date, now) + (secondsOfDay(time) - secondsOfZone(zone)) * MS);
  if (moment.getUTCFullYear() >= 0 && moment.getUTCFullYear() <= 9999) return moment;
  throw invalid(value, "date", "Write a real day with the year first, as in 20250131, 2025-01-31 or 2025-01-31T12:00.");
}

/**
 * A time of day as the number HHMM. One or two digits are hours: `6`, `"06"`, `600`, `"0600"`, `"06:00:00"` and `"6h"`
 * all give 600, and `"0030"` gives 30. For the label of a Field, which is HHMM already, use `dateTimeOf`.
 * @throws {QubeflowError} `INVALID_DATE`
 */
export function parseTime(value: number | string): number {
  const seconds = secondsOfDay(String(value).trim());
  if (seconds % MINUTE === 0) return Math.floor(seconds / HOUR) * 100 + (seconds % HOUR) / MINUTE;
  throw invalid(value, "time", "Write whole minutes from 00:00 to 23:59, as in 12, 1200 or 12:00.");
}

/** The keys of a moment. Seconds are dropped. */
export function dateTimeKeys(moment: Date): DateTimeKeys {
  return {
    date: moment.getUTCFullYear() * 10_000 + (moment.getUTCMonth() + 1) * 100 + moment.getUTCDate(),
    time: moment.getUTCHours() * 100 + moment.getUTCMinutes(),
  };
}

/** The moment of a Field's `date` and `time` (HHMM), `seconds` later: with the end of its step, the valid time. */
export function dateTimeOf(keys: { date: number | string; time?: number | string }, seconds = 0): Date {
  const start = parseDateTime(`${String(keys.date).padStart(8, "0")}T${String(keys.time ?? 0).padStart(4, "0")}`);
  return new Date(start.getTime() + seconds * MS);
}

/** In milliseconds; NaN if there is no such day. */
export function midnightOf(text: string, now?: Date): number {
  const relative = DAY_WORDS.get(text.toLowerCase()) ?? text;
  if (/^(0|-\d{1,5})$/.test(relative))
    return (Math.floor((now?.getTime() ?? Date.now()) / (DAY * MS)) + Number(relative)) * DAY * MS;

  const ordinal = /^(\d{4})-?(\d{3})$/.exec(text);
  const calendar = /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text);
  const [year, month, day] = (ordinal ? [ordinal[1], 1, ordinal[2]] : (calendar?.slice(1) ?? [])).map(Number);
  const moment = new Date(0);
  moment.setUTCFullYear(year, month - 1, day);
  const exists = moment.getUTCFullYear() === year && (ordinal !== null || moment.getUTCMonth() === month - 1);
  return exists ? moment.getTime() : Number.NaN;
}

/** NaN if there is no such time. */
function secondsOfDay(text: string): number {
  const match =
    /^(\d\d?)(?::(\d\d?)(?::(\d\d)(?:\.0+)?)?)?z?$/i.exec(text) ??
    /^(\d\d?)(\d\d)z?$/i.exec(text) ??
    /^(\d\d)(\d\d)(\d\d)z?$/i.exec(text) ??
    /^(\d\d?)h(?:(\d\d?)m)?$/i.exec(text);
  if (match === null) return Number.NaN;
  const [hours, minutes, seconds] = [1, 2, 3].map((group) => Number(match[group] ?? 0));
  return hours < 24 && minutes < 60 && seconds < 60 ? hours * HOUR + minutes * MINUTE + seconds : Number.NaN;
}

function secondsOfZone(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([-+])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

function invalid(value: unknown, kind: string, advice: string): QubeflowError {
  return new QubeflowError("INVALID_DATE", `${describeValue(value)} is no valid ${kind}. ${advice}`, { value });
}
