import { describeValue, LimitError, QubeflowError, suggestion } from "@qubeflow/errors";
import { Grid } from "@qubeflow/fields";
import { checkSize, definedGrid } from "../target/target-grid.ts";
import { type CheckedOptions, limitsOf } from "./checked.ts";
import { checkConsistency } from "./consistency.ts";
import { optionNamed, SWITCHES } from "./spellings.ts";
import { gridWithPoints, OPTIONS } from "./table.ts";
import { optionError, toggle } from "./values.ts";

/** What options that come from somebody else may ask for. */
export interface RegridPolicy {
  /** With false, options that name a file or folder, or that steer the cache, are refused. Default true. */
  readonly allowFiles?: boolean;
  /** Each limit given here applies, and the options can lower it but not raise it. */
  readonly maxPoints?: number;
  readonly maxWeights?: number;
  readonly maxSpectralTerms?: number;
}

function readOptions(given: unknown, allowFiles: boolean): CheckedOptions {
  if (typeof given !== "object" || given === null || Symbol.iterator in given || given instanceof Grid) {
    throw optionError("options", `must be an object such as { grid: "1/1" }, not ${describeValue(given)}.`);
  }
  const options = new Map<string, unknown>();
  const spelledAs = new Map<string, string>();
  for (const [key, value] of Object.entries(given)) {
    const stands = SWITCHES.get(optionNamed(key)?.name ?? "");
    if (value === undefined || value === null || (stands && !toggle(value, key))) continue;
    const name = stands?.[0] ?? optionNamed(key)?.name ?? "";
    const entry = OPTIONS.get(name);
    if (!entry) {
      const option = key.slice(0, 60);
      const message = `Cannot regrid: ${option} is not an option.${suggestion(key, OPTIONS.keys())}`;
      throw new QubeflowError("UNKNOWN_OPTION", message, { option });
    }
    if (spelledAs.has(name)) throw optionError(key, `and ${spelledAs.get(name)} set the same thing. Give one of them.`);
    const namesFile = entry.read.form === "path" && typeof value === "string";
    if (!allowFiles && (namesFile || /^(lsmNamed|caching|maxCacheBytes)/.test(name))) {
      throw optionError(key, "refers to files, which is not allowed here.");
    }
    spelledAs.set(name, key);
    options.set(name, entry.read(stands?.[1] ?? value, name));
  }
  if (options.get("nabla") === "off") options.delete("nabla");
  if (options.get("packing") === "archived-value") options.delete("packing");
  // Sorted, so that equal options make equal tasks.
  const entries = Array.from(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Checks options without touching any file or field, and gives them as JSON with canonical names and values.
 * @throws {QubeflowError} `UNKNOWN_OPTION` or `INVALID_ARGUMENT` with the option's name in `details.option`, or `LIMIT_EXCEEDED`.
 */
export function checkRegridOptions(given: unknown, policy: RegridPolicy = {}): CheckedOptions {
  let options = readOptions(given, policy.allowFiles ?? true);
  for (const limit of ["maxPoints", "maxWeights", "maxSpectralTerms"] as const) {
    const [most, asked] = [policy[limit], options[limit]];
    if (most === undefined) continue;
    if (asked !== undefined && asked > most) throw new LimitError(`The option ${limit}, ${asked},`, limit, most);
    options = { ...options, [limit]: asked ?? most };
  }
  checkConsistency(options);
  definedGrid(options);
  const { intgrid = "none" } = options;
  if (/\d/.test(intgrid))
    checkSize(gridWithPoints("intgrid", () => Grid.named(intgrid)).size, `intgrid ${intgrid}`, limitsOf(options));
  return options;
}
