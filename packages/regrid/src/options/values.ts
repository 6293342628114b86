/**
 * Readers for option values, which may come as text from a command line or a request.
 * @module
 */
import { describeValue, QubeflowError, suggestion } from "@qubeflow/errors";
import { SYNONYMS } from "./names.ts";

/** Checks a value and gives it in canonical form. */
export type Reader<Value> = ((value: unknown, option: string) => Value) & {
  /** The form of the value, for the command's help. Empty for a switch. */
  readonly form: string;
  readonly choices?: readonly string[];
};

export function optionError(option: string, reason: string, cause?: unknown): QubeflowError {
  return new QubeflowError("INVALID_ARGUMENT", `Cannot regrid: ${option} ${reason}`, { option, cause });
}

export function reader<Value>(form: string, read: (value: unknown, option: string) => Value): Reader<Value> {
  return Object.assign((value: unknown, option: string) => read(value, option), { form });
}

/** In lower case, with hyphens for underscores and spaces. */
export function spelling(value: unknown): string {
  return typeof value === "string"
    ? value
        .trim()
        .toLowerCase()
        .replace(/[\s_]+/g, "-")
    : "";
}

/** A value or a short list as text, whatever it holds. */
export function joined(value: unknown): string {
  const parts = Array.isArray(value) ? value.slice(0, 9) : [value];
  return parts.map((part) => (typeof part === "string" ? part : describeValue(part))).join("/");
}

function numberIn(value: unknown): number {
  if (typeof value === "number") return value;
  const isNumeral =
    typeof value === "string" && value.length < 40 && /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value);
  return isNumeral ? Number(value) : Number.NaN;
}

export function number(least: number, most: number, form = "number"): Reader<number> {
  return reader(form, (value, option) => {
    const given = numberIn(value);
    if (given >= least && given <= most) return given;
    throw optionError(option, `must be a number from ${least} to ${most}, not ${describeValue(value)}.`);
  });
}

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): Reader<number> {
  return reader("count", (value, option) => {
    const given = numberIn(value);
    if (Number.isInteger(given) && given >= least && given <= most) return given;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw optionError(option, `must be a whole number ${range}, not ${describeValue(value)}.`);
  });
}

/** Positions, as a list or joined by slashes: latitude, longitude, and so on in turn. */
export function positions(form: string): Reader<readonly number[]> {
  const length = form.split("/").length;
  return reader(form, (value, option) => {
    const parts = typeof value === "string" ? value.split("/", length + 1) : value;
    const angles = Array.isArray(parts) && parts.length === length ? Array.from(parts, numberIn) : [Number.NaN];
    if (angles.every((angle, place) => Math.abs(angle) <= (place % 2 === 0 ? 90 : 720))) return angles;
    const found = describeValue(joined(value));
    throw optionError(option, `must be ${form} in degrees, with latitudes from -90 to 90, not ${found}.`);
  });
}

export function findChoice<Name extends string>(names: readonly Name[], value: unknown): Name | undefined {
  // YAML reads on, off and no as booleans.
  const given = typeof value === "boolean" ? (value ? "on" : "off") : spelling(value);
  return names.find((name) => name === given) ?? names.find((name) => SYNONYMS[name]?.includes(given));
}

export function choice<const Name extends string>(names: readonly Name[]): Reader<Name> {
  const read = reader("name", (value, option) => {
    const name = findChoice(names, value);
    if (name) return name;
    const hint = suggestion(spelling(value), names);
    throw optionError(option, `cannot be ${describeValue(value)}. It may be ${names.join(", ")}.${hint}`);
  });
  return Object.assign(read, { choices: names });
}

export const toggle: Reader<boolean> = reader("", (value, option) => {
  const given = typeof value === "object" ? "" : spelling(String(value));
  if (/^(true|on|yes|1|false|off|no|0)$/.test(given)) return /^(true|on|yes|1)$/.test(given);
  throw optionError(option, `must be true or false (on or off), not ${describeValue(value)}.`);
});

export const path: Reader<string> = reader("path", (value, option) => {
  if (typeof value === "string" && value !== "") return value;
  throw optionError(option, `must be a path, not ${describeValue(value)}.`);
});
