import { count, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { describeKeys } from "@qubeflow/fields";
import { compareLabels, type Identifier, type Label, Qube } from "@qubeflow/qubed-ts";
import type { Keyed } from "./labels.ts";

const LONGEST_TREE = 2000;

function labelsOf(fields: readonly Keyed[], key: string): Label[] {
  return [...new Set(fields.flatMap(({ keys }) => (Object.hasOwn(keys, key) ? keys[key] : [])))].sort(compareLabels);
}

/** `details.missing` is the Qube of all that is missing. */
export function missingData(
  wanted: readonly Readonly<Record<string, readonly Label[]>>[],
  found: readonly Identifier[],
  fields: readonly Keyed[],
): QubeflowError {
  const missing = Qube.fromDatacubes(wanted).difference(Qube.fromDatacubes(found.map((cell) => ({ ...cell }))));
  const tree = String(missing);
  const shown = tree.length > LONGEST_TREE ? `${tree.slice(0, LONGEST_TREE)}…` : tree;
  const hints = Object.entries(missing.axes()).flatMap(([key, labels]) => {
    const held = labelsOf(fields, key);
    const texts = new Set(held.map(String));
    const absent = labels.find((label) => !texts.has(String(label)));
    if (absent === undefined) return [];
    if (key === "datetime")
      return `The data has date ${preview(labelsOf(fields, "date"))} and time ${preview(labelsOf(fields, "time"))}.`;
    if (held.length === 0) return `No field has the key ${key}.`;
    const nearest = held.length === 1 || String(absent).includes(" to ") ? "" : suggestion(absent, held);
    return `The data has ${key} ${preview(held)}.${nearest}`;
  });
  const lead =
    found.length === 0
      ? "None of the requested data exists"
      : `The data lacks ${count(missing.size, "field")} of the request`;
  return new QubeflowError("MISSING_DATA", [`${lead}. Missing:`, shown, ...hints].join("\n"), { missing });
}

/** @param choices Each key, with a list of its labels. */
export function keysLeftOut(choices: readonly (readonly [key: string, labels: string])[]): QubeflowError {
  const keys = choices.map(([key]) => key);
  const listed = choices.map(([key, labels]) => `${key} (${labels})`).join(" and ");
  const remedy = `Add ${keys.length === 1 ? "it" : "them"} to the request, with labels or as "all".`;
  return new QubeflowError("SEVERAL_MATCHES", `The request does not say which ${listed} it means. ${remedy}`, { keys });
}

export function severalValues(fields: readonly Keyed[], keys: readonly string[]): QubeflowError {
  if (keys.length === 0) {
    const message = `The data holds ${count(fields.length, "field")} with the same keys: ${describeKeys(fields[0].keys)}.`;
    return new QubeflowError("SEVERAL_MATCHES", message, { keys });
  }
  const orNone = (key: string): string => (fields.some((field) => !Object.hasOwn(field.keys, key)) ? ", or none" : "");
  return keysLeftOut(keys.map((key) => [key, preview(labelsOf(fields, key)) + orNone(key)]));
}
