/**
 * ecCodes' concepts: a rule gives a value when all its conditions hold. The rule with the most conditions wins, and
 * among equals the first.
 * @module
 */
import { record, remembered } from "./records.ts";

/** The value of a GRIB key. `null` is a missing value (all bits set); a list has one entry for each time range. */
export type GribValue = number | string | null | readonly number[];

/** Keys of a GRIB message by their ecCodes names. A key that the message's templates lack is left out. */
export type GribKeys = Readonly<Record<string, GribValue | undefined>>;

export interface Rule {
  /** The value, then the conditions as the table spells them. Most are never looked at, so none is parsed ahead. */
  readonly members: readonly string[];
  readonly weight: number;
}

interface Condition {
  readonly key: string;
  readonly wanted: GribValue;
}

/** Conditions that stand for a family of product definition templates. */
const TEMPLATE_FAMILIES: ReadonlyMap<string, readonly number[]> = new Map([
  ["is_chemical", [40, 41, 42, 43]],
  ["is_chemical_srcsink", [76, 77, 78, 79]],
  ["is_aerosol", [44, 45, 46, 47, 48, 49, 50, 85]],
  ["is_aerosol_optical", [48, 49]],
]);

let keyNames: string[] | undefined;

/** Rules in the order in which they win, from their texts in order of precedence. */
export function rankedRules(texts: readonly string[]): Rule[] {
  return texts.map(parseRule).sort((a, b) => b.weight - a.weight);
}

export function parseRule(text: string): Rule {
  const members = text.split(",");
  // Each entry of a list counts as a condition.
  return { members, weight: text.includes("/") ? text.split(/[,/]/).length : members.length };
}

export const conditionOf: (text: string) => Condition = remembered((text) => {
  const equals = text.indexOf("=");
  keyNames ??= record("keys");
  return { key: keyNames[Number(text.slice(0, equals))], wanted: parseValue(text.slice(equals + 1)) };
});

function parseValue(text: string): GribValue {
  const number = Number(text);
  if (!Number.isNaN(number)) return number;
  if (text === "missing") return null;
  return text.includes("/") ? text.split("/").map(Number) : text;
}

export function holds({ members }: Rule, keys: GribKeys): boolean {
  for (let at = 1; at < members.length; at++) {
    const { key, wanted } = conditionOf(members[at]);
    const found = keys[key] === undefined ? impliedValue(key, keys) : keys[key];
    if (found !== wanted && !(Array.isArray(found) && listMatches(found, wanted))) return false;
  }
  return true;
}

/** A single number is compared with the innermost time range, as in ecCodes. */
function listMatches(found: readonly number[], wanted: GribValue): boolean {
  return Array.isArray(wanted) ? String(found) === String(wanted) : found.at(-1) === wanted;
}

function impliedValue(key: string, keys: GribKeys): number | undefined {
  if (key === "true" || key === "dummy") return 1;
  const templates = TEMPLATE_FAMILIES.get(key);
  return templates && Number(templates.includes(keys.productDefinitionTemplateNumber as number));
}
