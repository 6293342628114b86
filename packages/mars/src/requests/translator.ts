/**
 * From the values of a request to the labels of one Qube, which may have the keys of Fields or of MARS.
 * @module
 */
import { type Label, labelFromText } from "@qubeflow/qubed-ts";
import { numericId } from "../parameters/parameter.ts";
import { endOfStep } from "../time/step.ts";
import type { Axes } from "../vocabulary/boxes.ts";
import { fieldParameter } from "../vocabulary/conversion.ts";
import { standardLabel, type Vocabulary, vocabularyOf } from "../vocabulary/labels.ts";
import { lookUp } from "../vocabulary/language.ts";
import { idsNamed } from "../vocabulary/parameter-names.ts";

export class Translator {
  readonly axes: Axes;
  readonly #vocabulary: Vocabulary;
  readonly #labelsByValue = new Map<string, Map<string, Label[]>>();

  constructor(axes: Axes) {
    this.axes = axes;
    this.#vocabulary = vocabularyOf(axes) ?? (Object.keys(axes).length === 0 ? "mars" : "field");
  }

  keyOf(marsKey: string): string {
    return marsKey === "levelist" && this.#vocabulary === "field" ? "level" : marsKey;
  }

  /** The labels that stand for a value. If the Qube has none, the one that it would have. */
  labelsOf(key: string, value: string): Label[] {
    return this.#index(key).get(value) ?? [this.#absentLabel(key, value)];
  }

  /** The Qube's ranges of steps that end at one of `steps` and are not among them, each with that step. */
  rangesEndingAt(steps: readonly string[]): [range: Label, step: string][] {
    const asked = new Set(steps);
    return [...this.#index("step")].flatMap(([value, labels]) => {
      const end = String(endOfStep(value));
      return asked.has(end) && !asked.has(value) ? labels.map((label): [Label, string] => [label, end]) : [];
    });
  }

  /** The labels of an axis under each value that a request may give for them. */
  #index(key: string): Map<string, Label[]> {
    let index = this.#labelsByValue.get(key);
    if (index !== undefined) return index;
    index = new Map();
    const axis = lookUp(this.axes, key) ?? [];
    for (const label of axis) {
      const value = standardLabel(key, label, this.#vocabulary);
      index.set(value, [...(index.get(value) ?? []), label]);
    }
    // A short name answers to each of its ids, unless that id is a label of its own.
    for (const label of key === "param" ? axis.filter((each) => numericId(each) === undefined) : []) {
      for (const id of idsNamed(String(label))) if (!index.has(String(id))) index.set(String(id), [label]);
    }
    this.#labelsByValue.set(key, index);
    return index;
  }

  #absentLabel(key: string, value: string): Label {
    if (this.#vocabulary === "mars") return key === "time" ? value : labelFromText(value);
    if (key === "time") return Number(value);
    return key === "param" ? fieldParameter(labelFromText(value)) : labelFromText(value);
  }
}
