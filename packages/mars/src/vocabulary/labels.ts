/**
 * The labels of data that exists: those of listings and Qubes. Unlike a request's values they are never refused and
 * never relative to today. One that cannot be read stays as it is.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { type Label, labelFromText, type Qube } from "@qubeflow/qubed-ts";
import { numericId } from "../parameters/parameter.ts";
import { definitionOf, type KeyKind } from "./language.ts";
import { standardValue, timeText } from "./values.ts";

/** Fields say `level`, `2t` and 600; MARS says `levelist`, 167 and `0600`. */
export type Vocabulary = "field" | "mars";

const RESPELLED: readonly KeyKind[] = ["date", "time", "step", "number", "param"];

/** A label in MARS's standard spelling, where its key is a date, a time, a step, a number or a parameter. */
export function marsLabel(key: string, label: Label, vocabulary: Vocabulary = "mars"): Label {
  const kind = definitionOf(key)?.kind;
  if (kind === undefined || !RESPELLED.includes(kind) || key === "month") return label;
  const text = standardLabel(key, label, vocabulary);
  return kind === "time" ? text : labelFromText(text);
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
export function vocabularyOf(qube: Qube, parameters: readonly Label[] = []): Vocabulary | undefined {
  if (qube.keys.includes("level")) return "field";
  if (qube.keys.includes("levelist")) return "mars";
  if (parameters.length === 0) return undefined;
  return parameters.every((label) => numericId(label) !== undefined) ? "mars" : "field";
}
