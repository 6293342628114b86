/**
 * The labels of data that exists: those of listings and Qubes. Unlike a request's values they are never refused and
 * never relative to today. One that cannot be read stays as it is.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { type Label, labelFromText } from "@qubeflow/qubed-ts";
import { numericId } from "../parameters/parameter.ts";
import type { Axes } from "./boxes.ts";
import { definitionOf, type KeyKind, lookUp } from "./language.ts";
import { standardValue, timeText } from "./values.ts";

/** Fields say `level`, `2t` and 600; MARS says `levelist`, 167 and `0600`. */
export type Vocabulary = "field" | "mars";

const RESPELLED: readonly KeyKind[] = ["date", "time", "step", "number", "param", "expver"];

/** A label in MARS's standard spelling, where its key is a date, a time, a step, a number, a parameter or `expver`. */
export function marsLabel(key: string, label: Label, vocabulary: Vocabulary = "mars"): Label {
  const kind = definitionOf(key)?.kind;
  if (kind === undefined || !RESPELLED.includes(kind) || key === "month" || label === "all") return label;
  const text = standardLabel(key, label, vocabulary);
  return kind === "time" || kind === "expver" ? text : labelFromText(text);
}

/** The text by which a label is compared with the values of a request. */
export function standardLabel(key: string, label: Label, vocabulary: Vocabulary): string {
  const definition = definitionOf(key);
  const text = String(label);
  if (definition === undefined) return text;
  // A Field's time 15 is a quarter past midnight, whereas MARS means three in the afternoon.
  if (key === "time" && /^\d\d?$/.test(text) && (Number(text) > 23 || (vocabulary === "field" && !/^0\d/.test(text)))) {
    return timeText(Number(text));
  }
  if (definition.kind === "date" && !/^(\d{4}[-/.]\d+[-/.]|[a-z]{3}(-|$))/i.test(text)) return text;
  try {
    return standardValue(definition, text);
  } catch (error) {
    if (error instanceof QubeflowError) return text;
    throw error;
  }
}

/** The vocabulary that a Qube's keys and parameters show, if they show one. */
export function vocabularyOf(axes: Axes): Vocabulary | undefined {
  if (Object.hasOwn(axes, "level")) return "field";
  if (Object.hasOwn(axes, "levelist")) return "mars";
  const parameters = lookUp(axes, "param") ?? [];
  if (parameters.length === 0) return undefined;
  return parameters.every((label) => numericId(label) !== undefined) ? "mars" : "field";
}
