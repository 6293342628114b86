/**
 * Takes a part out of a value, by labels and never by position.
 * @module
 */
import { type Box, type Coords, defineTask } from "@qubeflow/engine";
import { describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { isLabel, type Label, labelFromText } from "@qubeflow/qubed-ts";
import { extendBox } from "../tree/axes.ts";
import { apply, arrange, type LazyArray } from "../tree/lazy-array.ts";

const pickTask = defineTask(import.meta.url, "pick", (keys: readonly string[]) => (whole: unknown, coords: Coords) => {
  let value = whole;
  for (const [depth, key] of keys.entries()) {
    if (canPick(value)) return value.pick(Object.fromEntries(keys.slice(depth).map((name) => [name, coords[name]])));
    value = lookUp(value, key, coords[key]);
  }
  return value;
});

/** Adds the axes of `added`. Each new value is picked from its parent in one step. */
export function pickAlong(verb: string, array: LazyArray, added: Box): LazyArray {
  if (added.length === 0) return array;
  const picks = added.map(({ name }) => name);
  const spread = arrange(array, extendBox(verb, array, added));
  return apply({ kind: "map", payload: pickTask(picks), picks, light: true }, spread, spread);
}

function canPick(value: unknown): value is { pick(identifier: Coords): unknown } {
  return typeof (value as { pick?: unknown } | null | undefined)?.pick === "function";
}

function isMap(value: object): value is ReadonlyMap<unknown, unknown> {
  // By tag, since a notebook cell has a Map class of its own.
  return Object.prototype.toString.call(value) === "[object Map]";
}

function lookUp(value: unknown, key: string, label: Label): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
    const message = `Cannot look up ${key}=${label} in ${describeValue(value)}. Parts are found by label, so the value must be a Map, an object, or have a pick method.`;
    throw new QubeflowError("INVALID_VALUE", message, { key, label });
  }
  const text = String(label);
  if (isMap(value)) {
    const spellings = [...new Set([text, labelFromText(text)])].filter((spelling) => value.has(spelling));
    if (spellings.length === 1) return value.get(spellings[0]);
    if (spellings.length > 1) {
      const message = `${key}=${label} matches twice: the Map has it both as a number and as text. Keep one.`;
      throw new QubeflowError("SEVERAL_MATCHES", message, { key, label });
    }
  } else if (Object.hasOwn(value, text)) return (value as Record<string, unknown>)[text];
  const known = (isMap(value) ? [...value.keys()] : Object.keys(value)).filter(isLabel);
  const message = `There is no ${key}=${label} in the value, which at that level has: ${preview(known)}.${suggestion(label, known)}`;
  throw new QubeflowError("NO_MATCH", message, { key, label });
}
