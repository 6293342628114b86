/**
 * Reads a user's request into an order: which fields, and what to do with them. Only the keys named here have an
 * effect, and none of them can name a file.
 * @module
 */
import { describeValue, preview } from "@qubeflow/errors";
import { checkFeatureRequest } from "@qubeflow/features";
import { type MarsRequest, parseDateTime, parseRequest, requestQuery } from "@qubeflow/mars";
import { Qube } from "@qubeflow/qubed-ts";
import { checkRegridOptions, type RegridPolicy } from "@qubeflow/regrid";
import type { Limits } from "../config/schema.ts";
import { Refusal } from "../refusal.ts";
import type { Format } from "../requests/record.ts";
import { isMembers, type Members, type SplitRequest, splitRequest } from "./request-text.ts";

/** What is done with the selected fields. With neither `regrid` nor `feature`, they keep their bytes. */
export interface Processing {
  readonly format: Format;
  readonly regrid?: Members;
  /** The request for `extract`. */
  readonly feature?: Members;
}

export interface Order extends Processing {
  /** With their data keys only. */
  readonly requests: readonly MarsRequest[];
  /** As in MARS: the number of fields, or `any` to take whatever exists. */
  readonly expect?: number | "any";
  /** The first and the last start of a forecast, in milliseconds since 1970. */
  readonly period?: readonly [number, number];
}

export interface OrderContext {
  /** The data that the request is about. */
  readonly qube: Qube;
  /** What `date=-1` counts from, in milliseconds since 1970. */
  readonly now: number;
  readonly limits: Limits;
}

const REGRID_KEYS = "grid area rotation frame interpolation truncation intgrid accuracy packing".split(" ");
const INSTRUCTIONS = [...REGRID_KEYS, "format", "expect"];
/** A MARS request names the client's own files in these, so they are common and mean nothing here. */
const IGNORED_KEYS = ["target", "source"];
const MOST_REQUESTS = 1000;
export const MOST_LABELS = 100_000;

/** A query holds only the keys that identify data. */
function isDataKey(key: string): boolean {
  return Object.keys(requestQuery({ verb: "retrieve", keys: { [key]: ["0"] } }, Qube.empty())).length > 0;
}

function instructionsOf({ keys }: MarsRequest): [string, string[]][] {
  const given = Object.entries(keys).filter(([key]) => !isDataKey(key) && !IGNORED_KEYS.includes(key));
  return given.sort(([a], [b]) => (a < b ? -1 : 1));
}

function expectation(values: readonly string[] | undefined): Order["expect"] {
  if (values === undefined) return undefined;
  if (/^(any|0)$/.test(String(values))) return "any";
  if (/^\d+$/.test(String(values))) return Number(values[0]);
  throw new Refusal(400, `expect must be a number of fields or "any", not ${describeValue(values.join("/"))}.`);
}

function periodOf(given: unknown): Order["period"] {
  if (given === undefined) return undefined;
  const isBound = (bound: unknown): boolean => bound === null || ["string", "number"].includes(typeof bound);
  if (!Array.isArray(given) || given.length !== 2 || !given.every(isBound)) {
    throw new Refusal(400, 'A period is a start and an end, such as ["2025-01-01", "2025-01-02T12:00Z"].');
  }
  const [start, end] = given.map((bound, side) =>
    bound === null ? (side === 0 ? -Infinity : Infinity) : parseDateTime(bound).getTime(),
  );
  const isWholeDay = /^\d{4}[-/.]?\d\d?[-/.]?\d\d?$/.test(String(given[1]));
  const last = isWholeDay ? end + 86_400_000 - 1 : end;
  if (start > last) throw new Refusal(400, `The period ends at ${given[1]}, before its start, ${given[0]}.`);
  return [start, last];
}

export function regridPolicy({ maxPoints }: Limits): RegridPolicy {
  return { allowFiles: false, maxPoints, maxWeights: 8 * maxPoints, maxSpectralTerms: 1e12 };
}

export function featurePolicy({ maxValues }: Limits): { allowFiles: false; maxValues: number } {
  return { allowFiles: false, maxValues };
}

function regridOptionsOf(given: Map<string, string[]>, nested: unknown): Members | undefined {
  if (nested !== undefined && !isMembers(nested)) {
    throw new Refusal(400, `regrid must be an object such as { grid: "1/1" }, not ${describeValue(nested)}.`);
  }
  const fromKeys = [...given].filter(([key]) => REGRID_KEYS.includes(key));
  const repeated = fromKeys.find(([key]) => nested && Object.hasOwn(nested, key));
  if (repeated) throw new Refusal(400, `${repeated[0]} is given twice, once inside regrid. Keep one.`);
  const options = { ...nested, ...Object.fromEntries(fromKeys.map(([key, values]) => [key, values.join("/")])) };
  return Object.keys(options).length > 0 ? options : undefined;
}

function featureOf({ feature, forFeature }: SplitRequest, { keys }: MarsRequest, context: OrderContext): Processing {
  // The others have done their work in the selection, and are no keys of the fields themselves.
  const own = Object.entries(keys).filter(
    ([key]) => !key.startsWith("source") && (key !== "domain" || context.qube.keys.includes(key)),
  );
  const whole = { ...Object.fromEntries(own), ...forFeature, feature };
  return { format: checkFeatureRequest(whole, featurePolicy(context.limits)).format, feature: whole };
}

function sharedInstructions(requests: readonly MarsRequest[]): Map<string, string[]> {
  if (requests.length > MOST_REQUESTS) {
    throw new Refusal(413, `One submission may list ${MOST_REQUESTS} requests, and this one has ${requests.length}.`);
  }
  const stray = requests.find(({ verb }) => verb !== "retrieve" && verb !== "archive");
  if (stray) throw new Refusal(400, `This server retrieves and archives. It cannot ${stray.verb}.`);
  const [first, ...others] = requests.map(instructionsOf);
  if (others.some((each) => JSON.stringify(each) !== JSON.stringify(first))) {
    throw new Refusal(400, "These requests differ in what is done with the fields. Send them one by one.");
  }
  const unknown = first.find(([key]) => !INSTRUCTIONS.includes(key));
  if (!unknown) return new Map(first);
  throw new Refusal(
    400,
    `This server does not take ${unknown[0]}. Besides the data's keys it takes ${preview(INSTRUCTIONS)}.`,
  );
}

/** @param text MARS keys as JSON, YAML or in MARS's own syntax. */
export function readOrder(text: string, context: OrderContext): Order {
  const split = splitRequest(text);
  const parsed = parseRequest(split.keys, {
    available: context.qube,
    now: new Date(context.now),
    maxLabels: MOST_LABELS,
  });
  const given = sharedInstructions(parsed);
  const requests = parsed.map(({ keys }) => ({
    verb: "retrieve",
    keys: Object.fromEntries(Object.entries(keys).filter(([key]) => isDataKey(key))),
  }));
  const selection = { requests, expect: expectation(given.get("expect")), period: periodOf(split.period) };
  const regrid = regridOptionsOf(given, split.regrid);
  if (split.feature !== undefined) {
    if (!regrid) return { ...selection, ...featureOf(split, requests[0], context) };
    throw new Refusal(400, `${Object.keys(regrid)[0]} does not go with feature, which reads the fields' own points.`);
  }
  const format = given.get("format")?.join("/") ?? "grib";
  if (format !== "grib") {
    throw new Refusal(400, `format is ${describeValue(format)}, but without a feature the result is always grib.`);
  }
  if (regrid) checkRegridOptions(regrid, regridPolicy(context.limits));
  return { ...selection, format, regrid };
}
