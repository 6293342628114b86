/**
 * Labels, and the order in which they are listed.
 * @module
 */
import { describeValue, isPlainObject, QubeflowError } from "@qubeflow/errors";
import { hashText } from "./hash.ts";

/** One value of a key. Labels that print alike are equal: `6` and `"6"` are one label, `"06"` is another. */
export type Label = string | number;

/** The keys and labels that name one item, such as `{ param: "2t", step: 6 }`. */
export type Identifier = Record<string, Label>;

/** A dense box of identifiers: every combination of the labels of its keys. */
export type Datacube = Record<string, Label | readonly Label[]>;

/** A label with what comparing it needs, worked out once. */
export interface Token {
  readonly label: Label;
  readonly text: string;
  readonly hash: number;
  /** The span that the label stands for, in hours if it has a unit. Both are Infinity for other text. */
  readonly start: number;
  readonly end: number;
}

const LAST_DIGIT = "9".charCodeAt(0);
const NUMERAL = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]\d+)?$/;
const DURATION = /^(-?)(?=\d)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s)?$/;

/** The value of a numeral, or the hours of a duration such as `90m` or `1h15m`; otherwise NaN. */
function amountOf(text: string): number {
  if (NUMERAL.test(text)) return Number(text);
  const [matched, sign, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? [];
  if (!matched) return Number.NaN;
  return ((sign ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))) / 3600;
}

export function tokenOf(label: Label): Token {
  const text = String(label);
  const hash = hashText(text);
  // Adding zero turns -0 into 0.
  if (typeof label === "number") return { label: label + 0, text, hash, start: label + 0, end: label + 0 };
  const dash = text.indexOf("-", 1);
  const isRange = dash > 0 && text[dash - 1] !== "e";
  const isPlainText = text.charCodeAt(0) > LAST_DIGIT || (isRange && text.includes("-", dash + 1));
  const start = isPlainText ? Number.NaN : amountOf(isRange ? text.slice(0, dash) : text);
  const end = isRange && !isPlainText ? amountOf(text.slice(dash + 1)) : start;
  // This fails for NaN, and for a month such as 2025-01, which is no range.
  return start <= end ? { label, text, hash, start, end } : { label, text, hash, start: Infinity, end: Infinity };
}

export function compareTokens(left: Token, right: Token): number {
  if (left.end !== right.end) return left.end < right.end ? -1 : 1;
  if (left.start !== right.start) return left.start < right.start ? -1 : 1;
  return left.text === right.text ? 0 : left.text < right.text ? -1 : 1;
}

/**
 * Orders labels by value, so that steps come in time order: `0, "0-6", 6, "390m", "text"`.
 * Gives 0 only for labels that print alike.
 */
export function compareLabels(left: Label, right: Label): number {
  if (typeof left === "number" && typeof right === "number") return Math.sign(left - right);
  return compareTokens(tokenOf(left), tokenOf(right));
}

export function isLabel(value: unknown): value is Label {
  return typeof value === "string" || Number.isFinite(value);
}

export function checkLabel(value: unknown, key: string): Label {
  if (isLabel(value)) return value;
  const message = `A label of ${key} is ${describeValue(value)}. A label is a text or a finite number.`;
  throw new QubeflowError("INVALID_LABEL", message, { key });
}

/** The number that prints as `text`, or else the text: `"6"` gives 6, and `"06"` stays. */
export function labelFromText(text: string): Label {
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : text;
}

/** Refuses a Map, an array or a text, whose keys would be misread. */
export function checkRecord(value: unknown, what: string): void {
  if (isPlainObject(value)) return;
  const message = `${what} is an object such as { param: "2t" }, but this is ${describeValue(value)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}
