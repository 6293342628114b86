/**
 * What MARS makes of a request before it looks for data: it fills in keys that are absent, and drops those that do not
 * apply, such as `levelist` at the surface.
 * @module
 */
import type { ClockOptions } from "../time/date.ts";
import { type ContextRule, type KeyDefinition, language, lookUp } from "../vocabulary/language.ts";
import { standardValue } from "../vocabulary/values.ts";

type Keys = Map<string, string[]>;

/** Each key is settled in MARS's order of axes, so that a rule sees the defaults of the keys before it. */
export function applyDefaults(verb: string, keys: Keys, clock: ClockOptions): void {
  const { rules, axisOrder, keys: definitions } = language();
  const holds = (rule: ContextRule): boolean => ruleHolds(rule, verb, keys);
  const isUnset = (key: string): boolean => rules.some((rule) => rule.unset?.includes(key) && holds(rule));
  const apply = (effect: "defaults" | "set", key: string): void => {
    const values = rules.find((rule) => rule[effect]?.[key] && holds(rule))?.[effect]?.[key];
    const standard = (value: string): string => standardValue(definitions[key] as KeyDefinition, value, clock);
    if (values !== undefined) keys.set(key, values.map(standard));
  };
  const order = [...new Set([...axisOrder, ...Object.keys(definitions)])];
  for (const key of order) if (!keys.has(key) && !isUnset(key)) apply("defaults", key);
  for (const key of order) {
    if (keys.has(key) && isUnset(key)) keys.delete(key);
    if (verb !== "list") apply("set", key);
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
