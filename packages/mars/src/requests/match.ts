/**
 * One request against one Qube, by MARS's rules. Besides the plain comparison of labels there are three:
 *
 * - a step also names a range that ends then, unless the same field exists at that step;
 * - a field of a level type without levels, such as `sfc`, needs no level;
 * - a field without a `domain` is global.
 * @module
 */
import { type Label, mapLabels, Qube, type SelectOptions } from "@qubeflow/qubed-ts";
import type { Box } from "../vocabulary/boxes.ts";
import { dataEntries, isAll, splitByLevels } from "./data-keys.ts";
import type { Translator } from "./translator.ts";
import type { MarsRequest } from "./written.ts";

type Part = ReturnType<typeof splitByLevels>[number];

export class Match {
  readonly #qube: Qube;
  readonly #missing: SelectOptions["missing"];
  readonly #levelKey: string;
  readonly #parts: readonly Part[];
  /** For each key, the labels that answer to the request, each with the first label of the value that it answers to. */
  readonly #answers = new Map<string, Map<Label, Label>>();
  readonly #impliedRanges = new Set<Label>();

  constructor(qube: Qube, translator: Translator, request: MarsRequest, { missing }: SelectOptions) {
    this.#qube = qube;
    this.#missing = missing;
    this.#levelKey = translator.keyOf("levelist");
    const entries = dataEntries(request).map(([marsKey, values]): [string, Label[]] => {
      const key = translator.keyOf(marsKey);
      if (isAll(values)) return [key, values];
      const answers = new Map<Label, Label>();
      for (const labels of values.map((value) => translator.labelsOf(key, value))) {
        for (const label of labels) answers.set(label, labels[0]);
      }
      for (const [range, step] of key === "step" ? translator.rangesEndingAt(values) : []) {
        answers.set(range, translator.labelsOf(key, step)[0]);
        this.#impliedRanges.add(range);
      }
      this.#answers.set(key, answers);
      return [key, [...answers.keys()]];
    });
    this.#parts = splitByLevels(Object.fromEntries(entries), this.#levelKey);
  }

  /** The identifiers that the request names, with their metadata. */
  selected(): Qube {
    const named = this.#parts.map((part) => this.#named(part)).reduce((all, part) => all.union(part));
    return this.#withoutShadowedRanges(named);
  }

  /** Selected identifiers under the labels that they answer to. */
  asAsked(selected: Qube): Qube {
    return mapLabels(selected.withoutMetadata(), (label, key) => this.#answers.get(key)?.get(label) ?? label);
  }

  /** The combinations of the request's values that name nothing. */
  missing(): Qube {
    return this.#parts.map((part) => this.#missingOf(part)).reduce((all, part) => all.union(part));
  }

  #named({ box, idleLevels }: Part): Qube {
    const required = Object.entries(box).filter(([key, labels]) => !isAll(labels) && key !== "domain");
    let named = this.#qube.select(Object.fromEntries(required), { missing: this.#missing });
    if (idleLevels && !isAll(idleLevels)) named = named.select({ [this.#levelKey]: idleLevels }, { missing: "keep" });
    if (box.domain === undefined || isAll(box.domain)) return named;
    return named.select({ domain: box.domain }, { missing: box.domain.includes("g") ? "keep" : this.#missing });
  }

  #withoutShadowedRanges(named: Qube): Qube {
    if (this.#impliedRanges.size === 0) return named;
    const bare = named.withoutMetadata();
    const plainSteps = new Set(bare.axes().step?.map(String));
    let rest = named;
    for (const range of this.#impliedRanges) {
      const step = this.#answers.get("step")?.get(range) as Label;
      if (!plainSteps.has(String(step))) continue;
      rest = rest.difference(mapLabels(bare.select({ step }), (label, key) => (key === "step" ? range : label)));
    }
    return rest;
  }

  #missingOf(part: Part): Qube {
    if (Object.keys(part.box).length === 0) return Qube.empty();
    const wanted = this.asAsked(Qube.fromDatacube(part.box));
    const axes = wanted.axes();
    const named = this.asAsked(this.#named(part));
    let found = named.removeByKey(named.keys.filter((key) => !Object.hasOwn(axes, key) || isAll(axes[key])));
    // A field that was selected without one of the keys answers to each of its values, or for `domain` to the globe.
    for (const [key, labels] of Object.entries(axes)) {
      const without = found.difference(found.select({ [key]: () => true }));
      if (without.size === 0) continue;
      const implied: Box = { [key]: key === "domain" && !isAll(labels) && this.#missing !== "keep" ? ["g"] : labels };
      found = found.difference(without).union(without.product(Qube.fromDatacube(implied)));
    }
    return wanted.difference(found);
  }
}
