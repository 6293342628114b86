/**
 * Reads a whole request, as far as that can be done without the data.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import type { Settings } from "../options.ts";
import type { FieldAxis } from "./axes.ts";
import { type Feature, featureOf, type Window } from "./feature.ts";
import { rangeOf, windowOf } from "./range.ts";
import { invalidRequest, type Members, objectAt, wordAt } from "./values.ts";

/** MARS keys, such as `param: "2t/msl"` or `number: "1/to/50"`, and the feature to cut out of those fields. */
export interface FeatureRequest {
  /** What to cut out. */
  readonly feature: {
    /** `timeseries`, `verticalprofile`, `trajectory`, `polygon` or `boundingbox`. */
    readonly type: string;
    /** Latitude first, unless `axes` says otherwise. */
    readonly points?: readonly (readonly (number | string)[])[];
    /** A polygon's outline, a list of outlines, a list of polygons with holes, or GeoJSON. */
    readonly shape?: readonly unknown[] | object | string;
    /** The order of a point's coordinates, or what a time series runs along: `step` (default), `datetime` and others. */
    readonly axes?: string | readonly string[];
    /** The steps, dates or levels of a time series or a profile, where the body of the request leaves them out. */
    readonly range?:
      | readonly (number | string)[]
      | { readonly start: number | string; readonly end: number | string; readonly interval?: number | string };
    /** How far from a trajectory points are taken, in the unit of each axis. Default 1. */
    readonly padding?: number | readonly number[];
    /** Polytope's other members: `axis`, `time_axis`, `inflation` and `inflate`. */
    readonly [spelling: string]: unknown;
  };
  /** `covjson`, the default, or `csv`. */
  readonly format?: string;
  /** A key may be left out where the data has one label for it. `"all"` takes every label that exists. */
  readonly [key: string]: unknown;
}

export interface Request {
  readonly feature: Feature;
  readonly format: "covjson" | "csv";
  /** The MARS keys as written, with those of a listed `range`. */
  readonly body: Members;
  readonly windows: readonly Window[];
  /** The labels of a listed `range` along `datetime`, which is no MARS key. */
  readonly dateTimes?: readonly (string | number)[];
}

const FORMATS = {
  covjson: ["coveragejson", "application/json+covjson", "application/prs.coverage+json", "application/vnd.cov+json"],
  csv: ["text/csv"],
};
const BODY_KEYS: Partial<Record<FieldAxis, readonly string[]>> = {
  level: ["levelist", "level", "levellist", "lev", "leve"],
  datetime: ["date", "time"],
};

export function readRequest(value: unknown, settings: Settings): Request {
  const members = Object.entries(objectAt(value, "The request", '{ "param": "2t", "feature": { ... } }'));
  const body = new Map(members.filter(([, given]) => given !== undefined));
  const take = (name: string): unknown => {
    const [key, second] = keysNamed(body, [name]);
    if (second) throw invalidRequest(`The request has both ${key} and ${second}. Keep one.`);
    const taken = body.get(key);
    body.delete(key);
    return taken;
  };
  const feature = featureOf(take("feature"), settings);
  const format = wordAt(take("format") ?? "covjson", "format", FORMATS);
  const axes = "along" in feature ? [feature.along] : feature.windows.map((window) => window.axis);
  if (axes.includes("level")) checkLevelType(body, feature);

  const windows = "along" in feature ? [] : [...feature.windows];
  for (const { axis } of windows) refuseInBody(body, axis, "feature.points");
  let dateTimes: Request["dateTimes"];
  if ("along" in feature && feature.range === undefined) {
    const [name, ...others] = feature.along === "datetime" ? ["date"] : spellingsOf(feature.along);
    if (keysNamed(body, [name, ...others]).length === 0) {
      throw invalidRequest(
        `The request is under-specified: a ${feature.type} needs ${name} in its body, or feature.range.`,
      );
    }
  } else if ("along" in feature) {
    refuseInBody(body, feature.along, "feature.range");
    const range = rangeOf(feature.range, feature.along, settings.maxLabels);
    if (!Array.isArray(range)) windows.push(range);
    else if (feature.along === "datetime") dateTimes = range;
    else body.set(spellingsOf(feature.along)[0], range);
  }
  windows.push(...takeOpenRanges(body));
  return { feature, format, body: Object.fromEntries(body), windows, ...(dateTimes && { dateTimes }) };
}

function spellingsOf(axis: FieldAxis): readonly string[] {
  return BODY_KEYS[axis] ?? [axis];
}

function keysNamed(body: ReadonlyMap<string, unknown>, names: readonly string[]): string[] {
  return [...body.keys()].filter((key) => names.includes(key.trim().toLowerCase()));
}

/** The words of a value such as `"0/to/24"` or `[0, "to", 24]`. */
function wordsOf(value: unknown): string[] {
  const parts = [value]
    .flat()
    .map((part) => (typeof part === "string" || typeof part === "number" ? part : describeValue(part)));
  return parts.flatMap((part) => String(part).split("/")).map((word) => word.trim().toLowerCase());
}

function refuseInBody(body: ReadonlyMap<string, unknown>, axis: FieldAxis, where: string): void {
  const [key] = keysNamed(body, spellingsOf(axis));
  if (key === undefined) return;
  const advice = key.toLowerCase() === "time" ? " To give the dates alone in a range, name the axis date." : "";
  throw invalidRequest(
    `The request is over-specified: ${key} is given both in its body and by ${where}. Keep one.${advice}`,
  );
}

function checkLevelType(body: ReadonlyMap<string, unknown>, { type }: Feature): void {
  const levtypes = keysNamed(body, ["levtype"]).flatMap((key) => wordsOf(body.get(key)));
  if (!levtypes.some((levtype) => ["sfc", "surface", "surf", "sf", "s"].includes(levtype))) return;
  const advice = type === "verticalprofile" ? "" : ', or leave the level out with "axes": ["latitude", "longitude"]';
  throw invalidRequest(
    `This ${type} runs through levels, and levtype=sfc has none. Ask for levtype=pl or ml${advice}.`,
  );
}

/** Steps and levels are spaced unevenly, so `0/to/360` without `by` means all that exist between the two. */
function takeOpenRanges(body: Map<string, unknown>): Window[] {
  return (["step", "level"] as const).flatMap((axis) => {
    const [key, second] = keysNamed(body, spellingsOf(axis));
    const words = key === undefined || second !== undefined ? [] : wordsOf(body.get(key));
    if (words.length !== 3 || words[1] !== "to") return [];
    body.delete(key);
    return windowOf(axis, words[0], words[2]);
  });
}
