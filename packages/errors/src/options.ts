/**
 * Checks of the options that callers pass.
 * @module
 */
import { QubeflowError } from "./error.ts";
import { describeValue, preview, suggestion } from "./wording.ts";

/** A limit that is a count or a size. That on age is a duration. */
const LIMIT = /^max(?!Age$)[A-Z]/;

/** Checks the names, and the limits: one that is no number would never be passed. */
export function checkOptions<Options extends object>(
  caller: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  checkOptionNames(caller, options, known);
  for (const [name, value] of Object.entries(options)) {
    if (!LIMIT.test(name) || value === undefined || (typeof value === "number" && value >= 0)) continue;
    const message = `${name} must be a number from 0 up, and is ${describeValue(value)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { option: name });
  }
}

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptionNames<Options extends object>(
  caller: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      `${caller} takes an object of options, and was given ${describeValue(options)}.`,
    );
  }
  const unknown = Object.keys(options).find((name) => !(known as readonly string[]).includes(name));
  if (unknown === undefined) return;
  const message = `${caller} has no option "${unknown}". Its options: ${preview(known, "option", 40)}.${suggestion(unknown, known)}`;
  throw new QubeflowError("UNKNOWN_OPTION", message, { option: unknown });
}

export function checkCount(name: string, value: number, most = 1_000_000, alternative = ""): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  const message = `${name} must be a whole number from 1 to ${most}${alternative}, and is ${describeValue(value)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

/** Reads a size such as `1500`, `500M` or `20 GiB`, whose units count in powers of 1,024. NaN for anything else. */
export function parseBytes(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([KMGT]?)(?:i?B)?$/i.exec(text.trim()) ?? [];
  return Math.floor(Number(amount) * 1024 ** (unit ? "KMGT".indexOf(unit.toUpperCase()) + 1 : 0));
}
