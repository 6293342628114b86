/**
 * Checks a server's options and fills in the defaults that need no look at the machine.
 * @module
 */

import { checkOptionNames, messageOf, parseBytes } from "@qubeflow/errors";

import { validate } from "@qubeflow/files";
import { type Duration, parseDuration } from "@qubeflow/mars";
import { z } from "zod";
import type { CollectionOptions, ServerLimits, ServerOptions, Terms, UserOptions } from "./options.ts";

export type Limits = Record<Exclude<keyof ServerLimits, "maxRunTime">, number> & { readonly maxRunTime: Duration };

type With<Options, Names extends keyof Options> = Options & Required<Pick<Options, Names>>;

export interface CheckedOptions
  extends With<ServerOptions, "host" | "port" | "pullHosts" | "rescanSeconds" | "redisPrefix" | "frontend"> {
  readonly collections: readonly With<CollectionOptions, "license" | "archiveRoles" | "terms">[];
  readonly users: readonly UserOptions[];
  readonly staging: { readonly store?: string; readonly maxAge: Duration; readonly maxBytes: number };
  readonly limits: Limits;
}

const DEFAULT_TERMS: Terms = {
  id: "Terms_of_use",
  title: "Terms of use",
  text: "This server states no terms of its own. Those of the data's producers apply.",
};

function bytesOf(size: number | string): number {
  return parseBytes(String(size));
}

const NO_SIZE = 'expected a size such as 1048576, "500 MB" or "4GiB"';
const text = z.string("expected a text, in quotes if it looks like a number").min(1, "expected a text");
/** Templates often put numbers in quotes. */
const numeric = (schema: z.ZodNumber) =>
  z.preprocess((given) => (typeof given === "string" && /^\d+(\.\d+)?$/.test(given) ? Number(given) : given), schema);
const counted = (usual: number) => numeric(z.int().positive()).default(usual);
const size = (usual: number) =>
  z
    .union([z.number(), z.string()], NO_SIZE)
    .refine((given) => bytesOf(given) > 0, NO_SIZE)
    .transform(bytesOf)
    .default(usual);

const duration = (mostDays = Infinity) =>
  z.custom<Duration>().superRefine((given, context) => {
    try {
      const seconds = parseDuration(given);
      if (seconds <= 0) context.addIssue("expected a duration above zero");
      if (seconds > mostDays * 86_400) context.addIssue(`expected at most ${mostDays} days`);
    } catch (error) {
      context.addIssue(given === null ? "expected a duration such as 90m or 7D" : messageOf(error));
    }
  });

const name = text
  .max(200)
  .regex(/^(?!\.\.?$)[^/\p{Cc}\p{Cs}]+$/u, "expected a name without slashes or control characters");

const terms = z.strictObject({ id: name, title: text.optional(), text: text.optional() });

const collection = z.strictObject(
  {
    folder: text.optional(),
    name: name.optional(),
    description: text.optional(),
    license: text.regex(/^[\w.+-]+$/, "expected an SPDX identifier such as CC-BY-4.0").default("proprietary"),
    schema: text.optional(),
    roles: z.array(text).optional(),
    archiveRoles: z.array(text).default(["archive"]),
    terms: z.array(terms).default([DEFAULT_TERMS]),
    maxRunning: numeric(z.int().positive()).optional(),
  },
  "expected a folder, in quotes if it looks like a number, or an object",
);

const user = z.strictObject({
  name,
  email: text.optional(),
  // Checked later, by a message that does not repeat what may be the token itself.
  tokenHash: z.coerce.string().optional(),
  tokenEnv: z.coerce.string().optional(),
  roles: z.array(text).optional(),
});

const limits = z.strictObject({
  maxBodyBytes: size(2 ** 20),
  maxUploadBytes: size(2 ** 32),
  maxArchiveBytes: size(2 ** 40),
  maxResultBytes: size(2 ** 34),
  maxFields: counted(100_000),
  maxProducts: counted(2000),
  maxPoints: counted(30_000_000),
  maxValues: counted(20_000_000),
  // A timer holds no more than 24 days.
  maxRunTime: duration(20).default("1h"),
  maxCallsPerSecond: counted(5000),
  maxRequestsPerMinute: counted(6000),
  maxPendingPerUser: counted(1000),
  maxRunningPerUser: counted(4),
  maxRunningPerCollection: counted(16),
});

const staging = z.strictObject({ store: text.optional(), maxAge: duration().default("24h"), maxBytes: size(2 ** 36) });

const options = z.strictObject({
  collections: z
    .array(z.preprocess((each) => (typeof each === "string" ? { folder: each } : each), collection))
    .min(1, "expected at least one folder to serve"),
  host: text.default("127.0.0.1"),
  port: numeric(z.int().min(0).max(65_535)).default(8000),
  publicUrl: z.url({ protocol: /^https?$/, error: "expected an http or https URL" }).optional(),
  state: text.optional(),
  staging: staging.prefault({}),
  users: z.array(user).default([]),
  token: z.coerce.string().optional(),
  pullHosts: z.array(text.regex(/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i, "expected host or host:port")).default([]),
  limits: limits.prefault({}),
  threads: numeric(z.int().min(0).max(1024)).optional(),
  rescanSeconds: numeric(z.number().positive().max(2_000_000)).default(10),
  redis: text.optional(),
  redisPrefix: text.regex(/^[\w.-]+$/, "expected letters, digits, dots and dashes").default("qubeflow-server"),
  frontend: z.boolean().default(true),
  log: z.custom<(line: string) => void>((given) => typeof given === "function", "expected a function").optional(),
});

/** Each object among the options with its place and its keys. */
function* sectionsOf(schema: z.core.$ZodType, given: unknown, place: string): Generator<[string, object, string[]]> {
  if (typeof given !== "object" || given === null) return;
  if (schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    yield* sectionsOf(schema.unwrap(), given, place);
  else if (schema instanceof z.ZodPipe) yield* sectionsOf(schema.out, given, place);
  else if (schema instanceof z.ZodArray && Array.isArray(given)) {
    for (const [index, item] of given.entries()) yield* sectionsOf(schema.element, item, `${place}[${index}]`);
  } else if (schema instanceof z.ZodObject && !Array.isArray(given)) {
    yield [place, given, Object.keys(schema.shape)];
    for (const [key, member] of Object.entries(given)) {
      yield* sectionsOf(schema.shape[key], member, place ? `${place}.${key}` : key);
    }
  }
}

/**
 * @param source The file, or the function that was given the options.
 * @param code Of the error about a wrong value.
 */
export function checkServerOptions(given: unknown, source: string, code: string): CheckedOptions {
  for (const [place, section, keys] of sectionsOf(options, given, "")) {
    checkOptionNames(place ? `${source}: ${place}` : source, section as Record<string, unknown>, keys);
  }
  return validate(options, given, source, code);
}
