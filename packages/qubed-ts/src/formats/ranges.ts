/**
 * Expands the ranges that the qubeds write in place of lists. Each is counted against the limit before it is made.
 * @module
 */
import { type Label, labelFromText } from "../labels.ts";
import type { Reading } from "./reading.ts";

export const NO_WILDCARDS = "the wildcard * stands for no fixed set of labels. List the labels.";

interface Range {
  readonly start: number;
  readonly step: number;
  readonly end: number;
  readonly labelOf: (position: number) => Label;
}

/** In items: every label of a range is a new one, with memory of its own. */
const NEW_LABEL_COST = 10;
const DAY = 86_400_000;
const WHOLE = "(0|-?[1-9]\\d{0,14})";
const MOMENT = "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d)";
const COLON_RANGE = new RegExp(`^${WHOLE}:${WHOLE}:${WHOLE}$`);
const MOMENT_RANGE = new RegExp(`^${MOMENT}:(\\d{1,12})s:${MOMENT}$`);
const WORD_RANGE = new RegExp(`^${WHOLE}(?:/to/${WHOLE}(?:/by/${WHOLE})?)?$`, "i");
const WORD_MOMENT = `(\\d{8}|${MOMENT.slice(1, -1)})`;
const WORD_MOMENT_RANGE = new RegExp(`^${WORD_MOMENT}(?:/to/${WORD_MOMENT}(?:/by/(\\d{1,12})s)?)?$`, "i");

/** The time of a day written as 2025-01-31, or NaN. */
export function timeOfDay(text: unknown): number {
  if (typeof text !== "string" || !/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) return Number.NaN;
  const time = Date.parse(text);
  return !Number.isNaN(time) && new Date(time).getUTCDate() === Number(text.slice(8)) ? time : Number.NaN;
}

/** A datetime of qubed 0.4 as it prints: 20250131T0600, and at midnight 20250131. */
export function momentLabel(written: Label): Label {
  return typeof written === "string" ? written.replace(/^(\d{8})T0000$/, "$1") : written;
}

function labelOfTime(time: number): string {
  return String(momentLabel(new Date(time).toISOString().replace(/(:00)?\.000Z$|[-:]/g, "")));
}

function expand(ranges: readonly (Range | undefined)[], reading: Reading): Label[] | undefined {
  if (!ranges.every((range) => range !== undefined)) return undefined;
  for (const { start, step, end } of ranges) reading.spend(NEW_LABEL_COST * (Math.floor((end - start) / step) + 1));
  const labels: Label[] = [];
  for (const { start, step, end, labelOf } of ranges) {
    for (let position = start; position <= end; position += step) labels.push(labelOf(position));
  }
  return labels;
}

/** Reads `0:6:48` or `2025-01-01T00:00:00:86400s:2025-01-31T00:00:00`: a start, a step and an end that it reaches. */
export function colonRange(text: string): Range | undefined {
  const moments = MOMENT_RANGE.exec(text);
  const [start, step, end] = moments
    ? [Date.parse(`${moments[1]}Z`), Number(moments[2]) * 1000, Date.parse(`${moments[3]}Z`)]
    : (COLON_RANGE.exec(text)?.slice(1).map(Number) ?? []);
  if (!(step > 0 && start <= end && (end - start) % step === 0)) return undefined;
  return { start, step, end, labelOf: moments ? labelOfTime : Number };
}

/** The labels of such ranges with slashes between them, or undefined if the text is anything else. */
export function expandColonRanges(text: string, reading: Reading): Label[] | undefined {
  return text.includes(":") ? expand(text.split("/").map(colonRange), reading) : undefined;
}

function timeOfMoment(text: string): number {
  return text.length === 8 ? timeOfDay(text.replace(/(....)(..)(..)/, "$1-$2-$3")) : Date.parse(`${text}Z`);
}

function wordMomentRange(text: string): Range | undefined {
  const [matched, first, last = first, seconds] = WORD_MOMENT_RANGE.exec(text) ?? [];
  if (!matched) return undefined;
  const [start, step, end] = [timeOfMoment(first), seconds ? Number(seconds) * 1000 : DAY, timeOfMoment(last)];
  return step > 0 && start <= end
    ? { start, step, end, labelOf: (time) => labelFromText(labelOfTime(time)) }
    : undefined;
}

function wordNumberRange(text: string): Range | undefined {
  const [matched, first, last = first, by = 1] = WORD_RANGE.exec(text) ?? [];
  const [start, step, end] = [Number(first), Number(by), Number(last)];
  if (!matched || step <= 0 || start > end) return undefined;
  // From one month to the next, MARS would take a step in days and qubed in digits.
  const leavesMonth = first.slice(0, 6) !== last.slice(0, 6) && wordMomentRange(`${first}/to/${last}`);
  return leavesMonth ? undefined : { start, step, end, labelOf: Number };
}

/** The labels of `1/to/7|10/to/40/by/10|20250130/to/20250202`, or undefined if the text is anything else. */
export function expandWordRanges(text: string, reading: Reading): Label[] | undefined {
  return expand(
    text.split("|").map((part) => wordMomentRange(part) ?? wordNumberRange(part)),
    reading,
  );
}

/** The days of qubed 0.3's spans, each of which stops before its second date. */
export function expandDaySpans(place: string, spans: unknown, reading: Reading): Label[] {
  const ranges = reading.list(place, spans).map((span, index): Range => {
    const [start, stop] = reading.list(`${place}[${index}]`, span).map(timeOfDay);
    if (start < stop)
      return { start, step: DAY, end: stop - DAY, labelOf: (time) => new Date(time).toISOString().slice(0, 10) };
    throw reading.error(`${place}[${index}]`, "expected a date such as 2025-01-31 and a later one.");
  });
  return expand(ranges, reading) as Label[];
}
