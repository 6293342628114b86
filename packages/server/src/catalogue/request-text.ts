/**
 * Parts a request's text into MARS keys and the nested members that MARS does not have.
 * @module
 */
import { parseJson, parseYaml } from "@qubeflow/files";

export type Members = Record<string, unknown>;

export interface SplitRequest {
  /** For `parseRequest`. */
  readonly keys: string | Members;
  readonly feature?: unknown;
  readonly regrid?: unknown;
  readonly period?: unknown;
  /** What a feature reads in its own way: `format`, and `step: 0/to/360` as every step between the two. */
  readonly forFeature?: Members;
}

const SOURCE = "The request";
const NESTED = ["feature", "regrid", "period"];

export function isMembers(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function only(value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

function isForFeature([key, value]: [string, unknown]): boolean {
  const isOpenRange = (): boolean =>
    [value].flat().every((word) => typeof word !== "object") &&
    /^[^/]+\/\s*to\s*\/[^/]+$/i.test([value].flat().join("/"));
  return /^format$/i.test(key) || (/^(step|lev(el(ist)?)?)$/i.test(key) && isOpenRange());
}

export function splitRequest(written: string): SplitRequest {
  if (!/\b(feature|regrid|period)["']?\s*:/.test(written)) return { keys: written };
  const text = written.replace(/^\ufeff/, "");
  const isJson = /^\s*(\[\s*)?\{\s*"/.test(text);
  const typed = only(isJson ? parseJson(text, SOURCE) : parseYaml(text, SOURCE, { maxItems: 1_000_000 }));
  if (!isMembers(typed)) return { keys: text };
  // YAML would take the time 0030 for the number 30.
  const asWritten = isJson ? typed : (only(parseYaml(text, SOURCE, { scalarsAsText: true })) as Members);
  const { feature, regrid, period } = typed;
  const flat = Object.entries(asWritten).filter(([key]) => !NESTED.includes(key));
  const forFeature = feature === undefined ? [] : flat.filter(isForFeature);
  const keys = Object.fromEntries(flat.filter((entry) => !forFeature.includes(entry)));
  return { keys, feature, regrid, period, forFeature: Object.fromEntries(forFeature) };
}
