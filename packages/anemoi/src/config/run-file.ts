/**
 * anemoi-inference's run file. Each key is used here, passed on to Python, or named in a warning.
 * @module
 */
import { fileURLToPath } from "node:url";
import { describeValue, messageOf, QubeflowError } from "@qubeflow/errors";
import { parseYaml, readText, validate } from "@qubeflow/files";
import { type Duration, parseDateTime, parseDuration } from "@qubeflow/mars";
import { z } from "zod";
import { isMapping, type Mapping } from "../metadata/patch.ts";
import { interpolated } from "./interpolation.ts";

export interface RunFile {
  readonly checkpoint: string;
  readonly input: string | Mapping;
  readonly date?: string | number | null;
  readonly lead_time?: string | number | Mapping | null;
  readonly output_frequency?: string | number | null;
  readonly env?: Readonly<Record<string, string>> | null;
  readonly patch_metadata?: string | Mapping | null;
  readonly [other: string]: unknown;
}

/** Notes for people, which anemoi-inference does not act on either. */
export const NOTES: readonly string[] = ["description", "name", "debugging_info"];
/** About writing the results, which in a graph is a step of its own. */
export const ABOUT_OUTPUT: readonly string[] = ["output", "write_initial_state", "initial_state_categories"];
/** These act on what Python reads, so with any of them Python reads the input. */
export const ABOUT_INPUT: readonly string[] = [
  "pre_processors",
  "constant_forcings",
  "dynamic_forcings",
  "check_variables_compatibility",
];
/** The other keys of anemoi-inference 0.13. */
export const ABOUT_RUNNING: readonly string[] =
  `runner device precision seed verbosity use_profiler mid_processors post_processors
  allow_nans use_grib_paramid predict_kwargs typed_variables development_hacks trace_path preload_checkpoint
  preload_buffer_size`.split(/\s+/);

const MOST_BYTES = 16 * 2 ** 20;
const mapping = z.record(z.string(), z.unknown());

const schema = z.looseObject({
  checkpoint: z.string({ error: "expected the path of a .ckpt file; one from Hugging Face must be downloaded first" }),
  input: z.union([z.string(), mapping], { error: "expected a name or a mapping, such as grib: ic.grib" }),
  date: z.union([z.string(), z.number()], { error: "expected a date" }).nullish(),
  lead_time: z.union([z.string(), z.number(), mapping], { error: "expected a duration" }).nullish(),
  output_frequency: z.union([z.string(), z.number()], { error: "expected a duration" }).nullish(),
  env: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String)).nullish(),
  patch_metadata: z.union([z.string(), mapping], { error: "expected a mapping or the path of one" }).nullish(),
});

/** An empty list or mapping says no more than an absent key. */
export function isSet(value: unknown): boolean {
  return typeof value === "object" && value !== null
    ? Object.keys(value).length > 0
    : (value ?? undefined) !== undefined;
}

export async function readMapping(path: string): Promise<Mapping> {
  // Python reads YAML 1.1, in which a plain `no` or `off` is false.
  const value = parseYaml(await readText(path, { maxBytes: MOST_BYTES }), path, { wordsAsBooleans: true });
  if (isMapping(value)) return value;
  throw new QubeflowError("INVALID_CONFIG", `${path} must hold keys with values, and holds ${describeValue(value)}.`);
}

/** An override replaces the whole value of its key, unless it is undefined. */
export async function readRunFile(file: string | URL, overrides: Mapping): Promise<{ path: string; run: RunFile }> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  const given = Object.entries(overrides)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, value instanceof Date ? value.toISOString() : value]);
  const merged = { ...(await readMapping(path)), ...Object.fromEntries(given) };
  const run = validate(schema, interpolated(merged, path), path, "INVALID_CONFIG");
  checkTimes(run, path);
  return { path, run };
}

/** They are read again where they are used, but an error there would not name the file. */
function checkTimes(run: RunFile, path: string): void {
  try {
    if (isSet(run.date)) parseDateTime(run.date as string);
    for (const key of ["lead_time", "output_frequency"]) if (isSet(run[key])) parseDuration(run[key] as Duration, key);
  } catch (cause) {
    throw new QubeflowError("INVALID_CONFIG", `${path}: ${messageOf(cause)}`, { source: path, cause });
  }
}
