/**
 * What MARS makes of a request before it looks for data: it fills in keys that are absent, and drops those that do not
 * apply, such as `levelist` at the surface.
 * @module
 */
import type { ClockOptions } from "../time/date.ts";
import { type ContextRule, language, lookUp } from "../vocabulary/language.ts";
import { standardValue } from "../vocabulary/values.ts";

type Keys = Map<string, string[]>;

let rulesByKey: ReadonlyMap<string, readonly ContextRule[]> | undefined;

/** The keys that any rule concerns, in MARS's order of axes, each with its rules. */
function concernedKeys(): ReadonlyMap<string, readonly ContextRule[]> {
  if (rulesByKey === undefined) {
    const { rules, axisOrder, keys } = language();
    const rulesOf = (key: string): ContextRule[] =>
      rules.filter((rule) => rule.defaults?.[key] || rule.set?.[key] || rule.unset?.includes(key));
    const entries = [...axisOrder, ...Object.keys(keys)].map((key) => [key, rulesOf(key)] as const);
    rulesByKey = new Map(entries.filter(([, own]) => own.length > 0));
  }
  return rulesByKey;
}

/** The keys are settled one after another, so that a rule sees the defaults of the keys before it. */
export function applyDefaults(verb: string, keys: Keys, clock: ClockOptions): void {
  const holds = (rule: ContextRule): boolean => ruleHolds(rule, verb, keys);
  const isUnset = (key: string, rules: readonly ContextRule[]): boolean =>
    rules.some((rule) => rule.unset?.includes(key) && holds(rule));
  const apply = (effect: "defaults" | "set", key: string, rules: readonly ContextRule[]): void => {
    const values = rules.find((rule) => rule[effect]?.[key] && holds(rule))?.[effect]?.[key];
    const standard = (value: string): string => standardValue(language().keys[key], value, clock);
    if (values !== undefined) keys.set(key, values.map(standard));
  };
  for (const [key, rules] of concernedKeys()) if (!keys.has(key) && !isUnset(key, rules)) apply("defaults", key, rules);
  for (const [key, rules] of concernedKeys()) {
    if (keys.has(key) && isUnset(key, rules)) keys.delete(key);
    if (verb !== "list") apply("set", key, rules);
  }
}

/** Whether fields of this level type have no `levelist`. */
export function hasNoLevels(levtype: string): boolean {
  const keys: Keys = new Map([["levtype", [levtype]]]);
  return language().rules.some((rule) => rule.unset?.includes("levelist") && ruleHolds(rule, "retrieve", keys));
}

function ruleHolds({ when }: ContextRule, verb: string, keys: Keys): boolean {
  return Object.keys(when).every((key) => {
    const wanted = lookUp(when, key) as ContextRule["when"][string];
    const given = key === "_verb" ? [verb] : keys.get(key);
    if (typeof wanted === "string") return (given !== undefined) === (wanted === "defined");
    return given !== undefined && given.some((value) => wanted.includes(value)) !== (wanted[0] === "!");
  });
}
