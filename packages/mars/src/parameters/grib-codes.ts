/**
 * From the codes of a GRIB message to its parameter and back, with the answers that ecCodes gives.
 * @module
 */
import { completed, described, isComplete, type Parameter } from "./parameter.ts";
import { record, remembered } from "./records.ts";
import { type GribKeys, type GribValue, matchingRules, parseRule, type Rule } from "./rules.ts";
import { type Stage, stagesOf } from "./scope.ts";

const CODE_KEYS = {
  1: ["table2Version", "indicatorOfParameter"],
  2: ["discipline", "parameterCategory", "parameterNumber"],
} as const;

/** The rules that one folder has for one code. They are parsed when first needed. */
interface Segment {
  readonly folder: string;
  readonly eras: string;
  readonly text: string;
  rules?: Rule[];
}

const segmentsOf = remembered((code): Segment[] | undefined => {
  const segments = record(code).map((member) => {
    const parts = member.split(" ");
    return { folder: parts[0], eras: parts[1], text: parts[2] };
  });
  return segments.length > 0 ? segments : undefined;
});

function rulesFor(code: string, folder: string, era: string): Rule[] {
  const segment = segmentsOf(code)?.find((each) => each.folder === folder && each.eras.includes(era));
  if (segment === undefined) return [];
  segment.rules ??= segment.text.split("|").map(parseRule);
  return segment.rules;
}

export function parameterOfGrib(edition: 1 | 2, keys: GribKeys): Parameter | undefined {
  const code =
    edition === 1
      ? `grib1 ${keys.table2Version}.${keys.indicatorOfParameter}`
      : `grib2 ${keys.discipline}.${keys.parameterCategory}.${keys.parameterNumber}`;
  let found: Partial<Parameter> | undefined;
  for (const stage of stagesOf(edition, keys)) {
    for (const rule of matchesIn(stage, code, keys)) {
      const parameter = described(rule.value) ?? {};
      found = found === undefined ? parameter : filledIn(found, parameter);
      if (isComplete(found)) return found;
    }
  }
  return found && completed(found);
}

function matchesIn({ folders, era }: Stage, code: string, keys: GribKeys): Rule[] {
  const inCode = (wanted: string): Rule[] =>
    matchingRules(
      folders.flatMap((folder) => rulesFor(wanted, folder, era)),
      keys,
    );
  // A rule that holds in every GRIB 1 table has a condition fewer, and so comes last.
  const anyTable = keys.indicatorOfParameter === undefined ? [] : inCode(`grib1 *.${keys.indicatorOfParameter}`);
  return inCode(code).concat(anyTable);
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
        for (const rule of rulesFor(code, folder, era).toReversed()) {
          if (described(rule.value)?.id !== id || code.includes("*")) continue;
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
  for (const { key, wanted } of rule.conditions) keys[key] = wanted;
  return keys;
}

/** In GRIB 1, an id names its own table and number: 167 is 167.128, and 140229 is 229.140. */
function isOwnCode({ table2Version, indicatorOfParameter }: GribKeys, id: number): boolean {
  return table2Version === (Math.floor(id / 1000) || 128) && indicatorOfParameter === id % 1000;
}
