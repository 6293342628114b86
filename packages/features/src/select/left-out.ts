/**
 * The rule for keys that a request leaves out: each is taken from the data, where the data has one value for it.
 * @module
 */
import { endOfStep } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { severalValues } from "./errors.ts";
import type { Keyed } from "./labels.ts";

export interface Chosen<T> {
  readonly field: T;
  /** The field's keys, less those in which only the parameters differ, and with the step that the request gave. */
  readonly keys: Readonly<Identifier>;
}

/** These go with the parameter, so two parameters of one request may differ in them. */
const PARAMETER_TRAITS = ["typeOfLevel", "stepType", "paramId", "grid", "edition", "variant", "copy"];
/** Keys that follow from another key, and so need not be given beside it. */
const FOLLOWERS = new Map([
  ["datetime", ["date", "time"]],
  ["month", ["date", "year"]],
  ["year", ["date", "month"]],
  ["step", ["fcmonth"]],
  ["fcmonth", ["step"]],
]);

/** Those of the keys that vary in the data which a request must name beside the `given` ones. */
export function keysToSay(varying: readonly string[], given: readonly string[]): string[] {
  const settled = [...given, ...given.flatMap((key) => FOLLOWERS.get(key) ?? []), ...PARAMETER_TRAITS];
  return varying.filter((key) => !settled.includes(key));
}

/** @param cells The fields that match each combination of the `given` keys, with those labels. */
export function completed<T extends Keyed>(cells: readonly Chosen<T>[][], given: readonly string[]): Chosen<T>[] {
  const candidates = cells.map(withoutLooseSteps);
  const fields = candidates.flat().map(({ field }) => field);
  const varying = varyingKeys(fields).filter((key) => !given.includes(key));
  const sharesEnd = (): boolean => new Set(fields.map(({ keys }) => endOf(keys))).size === 1;
  const unsaid = keysToSay(varying, given).filter((key) => !(key === "step" && sharesEnd()));
  if (unsaid.length > 0) throw severalValues(fields, unsaid);
  const crowded = candidates.find((cell) => cell.length > 1)?.map(({ field }) => field);
  if (crowded) throw severalValues(crowded, varyingKeys(crowded));

  const dropped = PARAMETER_TRAITS.filter((key) => varying.includes(key));
  return candidates.map(([{ field, keys: cell }]) => {
    const step = cell.step ?? endOf(field.keys);
    if (step === field.keys.step && dropped.length === 0) return { field, keys: field.keys };
    const kept = Object.entries(field.keys).filter(([key]) => !dropped.includes(key));
    return {
      field,
      keys: Object.fromEntries(kept.map(([key, label]) => [key, key === "step" ? (step ?? label) : label])),
    };
  });
}

/** The keys that differ between items, or that only some of them have. */
export function varyingKeys(items: readonly Keyed[]): string[] {
  const varying = new Set<string>();
  const [{ keys: first }] = items;
  const size = Object.keys(first).length;
  for (const { keys } of items) {
    let same = 0;
    for (const key in keys) {
      if (keys[key] !== first[key]) varying.add(key);
      if (Object.hasOwn(first, key)) same++;
    }
    if (same < size) for (const key in first) if (!Object.hasOwn(keys, key)) varying.add(key);
  }
  return [...varying];
}

/** Where a cell has a field at its very step, those whose range only ends there are not meant. */
function withoutLooseSteps<T extends Keyed>(cell: Chosen<T>[]): Chosen<T>[] {
  const exact = cell.length > 1 ? cell.filter(({ field, keys }) => field.keys.step === keys.step) : [];
  return exact.length > 0 ? exact : cell;
}

function endOf({ step }: Readonly<Partial<Identifier>>): Label | undefined {
  return step === undefined ? undefined : endOfStep(step);
}
