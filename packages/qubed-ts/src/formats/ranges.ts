/**
 * Expands the ranges that the qubeds write in place of lists. Each is counted against the limit before it is made.
 * @module
 */
import type { Reading } from "./reading.ts";

export const NO_WILDCARDS = "the wildcard * stands for no fixed set of labels. List the labels.";

type Range = readonly [start: number, step: number, end: number];

const WHOLE = "(0|-?[1-9]\\d{0,14})";
const COLON_RANGE = new RegExp(`^${WHOLE}:${WHOLE}:${WHOLE}$`);
const WORD_RANGE = new RegExp(`^${WHOLE}(?:/to/${WHOLE}(?:/by/${WHOLE})?)?$`, "i");
const DATE_LIKE = /^[12]\d{3}(0[1-9]|1[0-2])[0-3]\d$/;

function expand(ranges: readonly Range[], reading: Reading): number[] {
  for (const [start, step, end] of ranges) reading.spend(Math.floor((end - start) / step) + 1);
  const numbers: number[] = [];
  for (const [start, step, end] of ranges) for (let number = start; number <= end; number += step) numbers.push(number);
  return numbers;
}

/** The parts of `1:1:7/10:10:40` (start, step, end), or undefined if the text is anything else. */
export function colonRanges(text: string): Range[] | undefined {
  const ranges: Range[] = [];
  for (const part of text.split("/")) {
    const [start, step, end] = COLON_RANGE.exec(part)?.slice(1).map(Number) ?? [];
    if (!(step > 0 && start <= end && (end - start) % step === 0)) return undefined;
    ranges.push([start, step, end]);
  }
  return ranges;
}

export function expandColonRanges(text: string, reading: Reading): number[] | undefined {
  const ranges = colonRanges(text);
  return ranges && expand(ranges, reading);
}

/** The numbers of `1/to/7|10/to/40/by/10|41`, or undefined if the text is anything else. */
export function expandWordRanges(text: string, reading: Reading): number[] | undefined {
  const ranges: Range[] = [];
  for (const part of text.split("|")) {
    const [, start, end = start, step] = WORD_RANGE.exec(part) ?? [];
    const range: Range = [Number(start), Number(step ?? 1), Number(end)];
    // Counting through the end of a month would invent days such as 20250132.
    const leavesMonth = DATE_LIKE.test(start) && DATE_LIKE.test(end) && start.slice(0, 6) !== end.slice(0, 6);
    if (!(range[1] > 0 && range[0] <= range[2]) || (leavesMonth && range[1] < 31)) return undefined;
    ranges.push(range);
  }
  return expand(ranges, reading);
}

const DAY = 86_400_000;

/** The time of a day written as 2025-01-31, or NaN. */
export function timeOfDay(text: unknown): number {
  if (typeof text !== "string" || !/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) return Number.NaN;
  const time = Date.parse(text);
  return !Number.isNaN(time) && new Date(time).getUTCDate() === Number(text.slice(8)) ? time : Number.NaN;
}

/** The days of qubed 0.3's spans, each of which stops before its second date. */
export function expandDaySpans(place: string, spans: unknown, reading: Reading): string[] {
  const ranges = reading.list(place, spans).map((span, index): Range => {
    const [start, stop] = reading.list(`${place}[${index}]`, span).map(timeOfDay);
    if (start < stop) return [start, DAY, stop - DAY];
    throw reading.error(`${place}[${index}]`, "expected a date such as 2025-01-31 and a later one.");
  });
  return expand(ranges, reading).map((time) => new Date(time).toISOString().slice(0, 10));
}
