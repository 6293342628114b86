/**
 * Checks of the options that callers pass.
 * @module
 */
import { QubeflowError } from "./error.ts";
import { describeValue, preview, suggestion } from "./wording.ts";

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptions<Options extends object>(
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
