import { checkOptions, count, describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { groupBy } from "@qubeflow/fields";
import type { Label } from "@qubeflow/qubed-ts";
import type { GribEntry } from "../entry.ts";
import { type Facts, factsOf, MOMENTS } from "./facts.ts";
import { distinctLabels, layoutsOf } from "./layout.ts";
import { type LabelSelector, spelledLabel } from "./slicing.ts";
import { type GribArray, GribVariable } from "./variable.ts";

/** How `file.dataset()` lays the fields out. */
export interface GribDatasetOptions {
  /**
   * `"forecast"`, the default, gives the dimensions `time` and `step`, with `valid_time` computed over them.
   * `"valid"` gives the one dimension `valid_time`, beside `time` only where forecasts overlap.
   */
  readonly time?: "forecast" | "valid";
}

function accepts(key: string, selector: LabelSelector): (label: Label) => boolean {
  if (typeof selector === "function") return selector;
  const wanted = new Set([selector].flat().map((label) => String(spelledLabel(key, label))));
  return (label) => wanted.has(String(label));
}

/**
 * The fields of a GRIB file as variables over named dimensions. Variables with the same labels share a dimension;
 * where they differ, as in their levels, the later ones get `level_2`, `level_3` and so on.
 */
export class GribDataset {
  /** By name: the parameter's, with a suffix where it comes on several types of level or grids. */
  readonly variables: ReadonlyMap<string, GribVariable>;
  /** The length of each dimension. */
  readonly dims: Readonly<Record<string, number>>;
  readonly #entries: readonly GribEntry[];
  readonly #options: GribDatasetOptions;
  #facts: readonly Facts[] | undefined;

  /** @internal */
  constructor(entries: readonly GribEntry[], options: GribDatasetOptions = {}) {
    checkOptions("dataset", options, ["time"]);
    const { time = "forecast" } = options;
    if (time !== "forecast" && time !== "valid") {
      throw new QubeflowError("INVALID_ARGUMENT", `time must be "forecast" or "valid", not ${describeValue(time)}.`);
    }
    this.#entries = entries;
    this.#options = options;
    const variables = layoutsOf(entries, time).map((layout) => new GribVariable(layout));
    this.variables = new Map(variables.map((variable) => [variable.name, variable]));
    this.dims = Object.fromEntries(variables.flatMap(({ dims, shape }) => dims.map((dim, at) => [dim, shape[at]])));
  }

  /**
   * The variable of this name.
   * @throws {QubeflowError} `NO_MATCH`, listing the variables.
   */
  get(name: string): GribVariable {
    const variable = this.variables.get(name);
    if (variable) return variable;
    const names = [...this.variables.keys()];
    const namesakes = names.filter((other) => String(this.variables.get(other)?.attributes.param) === name);
    const hint = namesakes.length > 0 ? ` That parameter is ${preview(namesakes)}.` : suggestion(name, names);
    throw new QubeflowError("NO_MATCH", `There is no variable ${name} among ${preview(names, "variable")}.${hint}`, {
      name,
    });
  }

  /** The labels of a dimension, or of a coordinate that is computed from some, such as `valid_time`. */
  coordinate(name: string): GribArray<(Label | undefined)[]> {
    const variables = [...this.variables.values()];
    const holder = variables.find(({ coordinates }) => coordinates.includes(name));
    if (holder) return holder.coordinate(name);
    const names = [...new Set(variables.flatMap(({ coordinates }) => coordinates))];
    const message = `There is no coordinate ${name} among ${preview(names, "coordinate")}.${suggestion(name, names)}`;
    throw new QubeflowError("UNKNOWN_DIMENSION", message, { dim: name });
  }

  /**
   * The dataset of the fields that match. It takes the keys of `distinct`; a field that lacks one does not match.
   * @example dataset.select({ typeOfLevel: "isobaricInhPa", number: [1, 2], valid_time: "2025-01-02" })
   */
  select(criteria: Readonly<Record<string, LabelSelector>>): GribDataset {
    const tests = Object.entries(criteria).map(([key, selector]) => ({
      labels: this.#column(key),
      test: accepts(key, selector),
    }));
    const matches = (at: number): boolean =>
      tests.every(({ labels, test }) => labels[at] !== undefined && test(labels[at]));
    return new GribDataset(
      this.#entries.filter((_, at) => matches(at)),
      this.#options,
    );
  }

  /**
   * The labels that a key has among the fields, in order; with `by`, for each label of that key.
   * Beside the MARS keys there are `name`, `units`, `paramId`, `typeOfLevel`, `stepType`, `origin`, `edition`,
   * `packing`, and the moments `time`, `valid_time`, `verifying_time` and `indexing_time`.
   * @example dataset.distinct("level", { by: "param" }) // Map { "t" => [500, 850], "z" => [500] }
   */
  distinct(key: string): Label[];
  distinct(key: string, options: { readonly by: string }): Map<Label, Label[]>;
  distinct(key: string, options: { readonly by?: string } = {}): Label[] | Map<Label, Label[]> {
    checkOptions("distinct", options, ["by"]);
    const labels = this.#column(key);
    if (options.by === undefined) return distinctLabels(labels);
    const owners = this.#column(options.by);
    const groups = groupBy(owners.keys(), (at) => owners[at]);
    return new Map(
      distinctLabels(owners).map((owner) => [owner, distinctLabels(groups.get(owner)?.map((at) => labels[at]) ?? [])]),
    );
  }

  /** The one label that a key has. None, or several, is an error. */
  one(key: string): Label {
    const labels = this.distinct(key);
    if (labels.length === 1) return labels[0];
    const message = `${key} has ${count(labels.length, "label")} and not one: ${preview(labels)}.`;
    throw new QubeflowError(labels.length === 0 ? "NO_MATCH" : "SEVERAL_MATCHES", message, { key });
  }

  /** A line for each variable. */
  toString(): string {
    const heading = `GribDataset of ${count(this.variables.size, "variable")} in ${count(this.#entries.length, "field")}`;
    return [heading, ...this.variables.values()].join("\n  ");
  }

  /** Each field's label. A key that no field has is taken for a slip. */
  #column(key: string): (Label | undefined)[] {
    this.#facts ??= this.#entries.map(factsOf);
    const holders = this.#facts.map((facts, at) => (Object.hasOwn(facts, key) ? facts : this.#entries[at].keys));
    const labels = holders.map((holder) => (Object.hasOwn(holder, key) ? holder[key] : undefined));
    if (labels.length === 0 || MOMENTS.includes(key) || labels.some((label) => label !== undefined)) return labels;
    const known = [...new Set(this.#facts.flatMap(Object.keys))];
    const message = `No field has the key ${key}. They have ${preview(known, "key", 40)}.${suggestion(key, known)}`;
    throw new QubeflowError("NO_MATCH", message, { key });
  }
}

Object.defineProperty(GribDataset.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: GribDataset.prototype.toString,
});
