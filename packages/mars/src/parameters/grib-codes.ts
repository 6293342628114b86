/**
 * From the codes of a GRIB message to its parameter and back, with the answers that ecCodes gives.
 * @module
 */
import { completed, described, isComplete, type Parameter } from "./parameter.ts";
import { record, remembered } from "./records.ts";
import { conditionOf, type GribKeys, type GribValue, holds, parseRule, type Rule, rankedRules } from "./rules.ts";
import { type Stage, stagesOf } from "./scope.ts";

const CODE_KEYS = {
  1: ["table2Version", "indicatorOfParameter"],
  2: ["discipline", "parameterCategory", "parameterNumber"],
} as const;

const segmentsOf = remembered((code): string[][] | undefined => {
  const members = record(code);
  return members.length > 0 ? members.map((member) => member.split(" ")) : undefined;
});

function ruleTexts(code: string, folder: string, era: string): string[] {
  return (
    segmentsOf(code)
      ?.find((segment) => segment[0] === folder && segment[1].includes(era))?.[2]
      .split("|") ?? []
  );
}

const MOST_REMEMBERED_CODES = 10_000;
const rankedByStageAndCode = new Map<string, Rule[]>();

/** The rules that may apply to a code at one stage, in the order in which they win. */
function candidates({ folders, era, name }: Stage, code: string): Rule[] {
  let rules = rankedByStageAndCode.get(name + code);
  if (rules === undefined) {
    const ranked = (wanted: string): Rule[] => rankedRules(folders.flatMap((folder) => ruleTexts(wanted, folder, era)));
    rules = ranked(code);
    // A rule that holds in every GRIB 1 table has a condition fewer, and so comes last.
    if (code.startsWith("grib1")) rules.push(...ranked(code.replace(/ \d+/, " *")));
    if (rankedByStageAndCode.size >= MOST_REMEMBERED_CODES) rankedByStageAndCode.clear();
    rankedByStageAndCode.set(name + code, rules);
  }
  return rules;
}

export function parameterOfGrib(edition: 1 | 2, keys: GribKeys): Parameter | undefined {
  const code =
    edition === 1
      ? `grib1 ${keys.table2Version}.${keys.indicatorOfParameter}`
      : `grib2 ${keys.discipline}.${keys.parameterCategory}.${keys.parameterNumber}`;
  let found: Partial<Parameter> | undefined;
  for (const stage of stagesOf(edition, keys)) {
    for (const rule of candidates(stage, code)) {
      if (!holds(rule, keys)) continue;
      const parameter = described(rule.members[0]) ?? {};
      found = found === undefined ? parameter : filledIn(found, parameter);
      if (isComplete(found)) return found;
    }
  }
  return found && completed(found);
}

/** ecCodes looks up each member in a file of its own, and a few centres' files do not cover the same codes. */
function filledIn(first: Partial<Parameter>, next: Partial<Parameter>): Partial<Parameter> {
  return {
    id: first.id ?? next.id,
    shortName: first.shortName ?? next.shortName,
    name: first.name ?? next.name,
    units: first.units ?? next.units,
  };
}

/** In the order in which ecCodes chooses when it sets a parameter, which is the reverse of how it reads one. */
export function gribCodesOf(edition: 1 | 2, id: number, message: GribKeys): GribKeys[] {
  const codes = (record(`id ${id}`)[3] ?? "").split(",").filter((code) => code.startsWith(`grib${edition}`));
  const alternatives = new Map<string, GribKeys>();
  for (const { folders, era } of stagesOf(edition, message)) {
    for (const folder of folders.toReversed()) {
      for (const code of codes) {
        for (const rule of ruleTexts(code, folder, era).map(parseRule).reverse()) {
          if (described(rule.members[0])?.id !== id || code.includes("*")) continue;
          const keys = keysOf(edition, code, rule);
          alternatives.set(JSON.stringify(keys), keys);
        }
      }
    }
  }
  return [...alternatives.values()].sort((a, b) => Number(isOwnCode(b, id)) - Number(isOwnCode(a, id)));
}

function keysOf(edition: 1 | 2, code: string, rule: Rule): GribKeys {
  const numbers = code.split(" ")[1].split(".");
  const keys: Record<string, GribValue> = {};
  for (const [at, key] of CODE_KEYS[edition].entries()) keys[key] = Number(numbers[at]);
  for (const { key, wanted } of rule.members.slice(1).map(conditionOf)) keys[key] = wanted;
  return keys;
}

/** In GRIB 1, an id names its own table and number: 167 is 167.128, and 140229 is 229.140. */
function isOwnCode({ table2Version, indicatorOfParameter }: GribKeys, id: number): boolean {
  return table2Version === (Math.floor(id / 1000) || 128) && indicatorOfParameter === id % 1000;
}
