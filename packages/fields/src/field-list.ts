import { count, describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { compareLabels, type Identifier, type Label, Qube } from "@qubeflow/qubed-ts";
import { describeKeys, Field } from "./field.ts";

/** For each key a label, a list of labels or a test. A field that lacks a key does not match. */
export type FieldCriteria = Readonly<Record<string, Label | readonly Label[] | ((label: Label) => boolean)>>;

function labelOf(field: Field, key: string): Label | undefined {
  return Object.hasOwn(field.keys, key) ? field.keys[key] : undefined;
}

function matcher(key: string, wanted: FieldCriteria[string]): (field: Field) => boolean {
  let accepts: (label: Label) => boolean;
  if (typeof wanted === "function") accepts = wanted;
  else {
    const labels: readonly unknown[] = Array.isArray(wanted) ? wanted : [wanted];
    if (labels.some((label) => typeof label !== "string" && typeof label !== "number")) {
      const message = `Select ${key} by a label, a list of labels or a function, not by ${describeValue(wanted)}.`;
      throw new QubeflowError("INVALID_ARGUMENT", message, { key });
    }
    const texts = new Set(labels.map(String));
    accepts = (label) => texts.has(String(label));
  }
  return (field) => {
    const label = labelOf(field, key);
    return label !== undefined && accepts(label);
  };
}

function distinctLabels(fields: readonly Field[], key: string): Label[] {
  const labels = fields.flatMap((field) => labelOf(field, key) ?? []);
  return [...new Map(labels.map((label) => [String(label), label])).values()].sort(compareLabels);
}

/** Narrows the fields key by key, to name the one at which none is left. */
function whyNone(all: readonly Field[], identifier: Readonly<Identifier>): string {
  let fields = all;
  for (const [key, label] of Object.entries(identifier)) {
    const remaining = fields.filter(matcher(key, label));
    if (remaining.length === 0 && fields.length > 0) {
      const labels = distinctLabels(fields, key);
      const among = fields === all ? "" : "among those that match the keys before it, ";
      if (labels.length === 0) return `${among}no field has the key ${key}.`;
      return `${among}${key} has ${preview(labels)}.${suggestion(label, labels)}`;
    }
    fields = remaining;
  }
  return "the list is empty.";
}

function whySeveral(fields: readonly Field[]): string {
  const keys = new Set(fields.flatMap((field) => Object.keys(field.keys)));
  const differing = [...keys].filter((key) => new Set(fields.map((field) => `${labelOf(field, key)}`)).size > 1);
  const choices = differing.map((key) => `${key} (${preview(distinctLabels(fields, key))})`);
  const remedy = differing.length > 0 ? `They differ in ${choices.join(", ")}.` : "They have the same keys.";
  return `${count(fields.length, "field")} match. ${remedy}`;
}

/** Fields in a fixed order, found by their keys. Labels match when they print alike. */
export class FieldList implements Iterable<Field> {
  readonly #fields: readonly Field[];
  /** For each set of keys that `pick` was asked by, the fields by their labels. */
  readonly #indexes = new Map<string, Map<string, Field[]>>();
  #qube: Qube | undefined;

  constructor(fields: Iterable<Field> = []) {
    const iterable = typeof (fields as Partial<Iterable<Field>> | null)?.[Symbol.iterator] === "function";
    this.#fields = iterable ? [...fields] : [];
    const stray = this.#fields.findIndex((field) => !(field instanceof Field));
    if (!iterable || stray !== -1) {
      const found = iterable
        ? `item ${stray} is ${describeValue(this.#fields[stray])}`
        : `got ${describeValue(fields)}`;
      throw new QubeflowError("INVALID_FIELD", `A FieldList is made of a list of Fields, but ${found}.`);
    }
  }

  /** The number of fields. */
  get size(): number {
    return this.#fields.length;
  }

  /** The keys of all fields. Fields with the same keys count once. */
  get qube(): Qube {
    this.#qube ??= Qube.fromDatacubes(this.#fields.map((field) => field.keys));
    return this.#qube;
  }

  /** The field at a position; negative ones count from the end. */
  at(position: number): Field | undefined {
    return this.#fields.at(position);
  }

  /**
   * The fields that match, in their order. No match gives an empty list.
   * @example fields.select({ param: ["u", "v"], level: (level) => Number(level) >= 500 })
   */
  select(criteria: FieldCriteria): FieldList {
    const tests = Object.entries(criteria).map(([key, wanted]) => matcher(key, wanted));
    return new FieldList(this.#fields.filter((field) => tests.every((test) => test(field))));
  }

  /**
   * The one field that has these labels; it may have further keys.
   * @throws {QubeflowError} `NO_MATCH` or `SEVERAL_MATCHES`, saying what exists.
   */
  pick(identifier: Readonly<Identifier>): Field {
    const keys = Object.keys(identifier);
    const found = this.#indexBy(keys).get(JSON.stringify(keys.map((key) => String(identifier[key])))) ?? [];
    if (found.length === 1) return found[0];
    const [code, reason] =
      found.length === 0 ? ["NO_MATCH", whyNone(this.#fields, identifier)] : ["SEVERAL_MATCHES", whySeveral(found)];
    throw new QubeflowError(code, `Cannot pick ${describeKeys(identifier)}: ${reason}`, { identifier });
  }

  #indexBy(keys: readonly string[]): Map<string, Field[]> {
    const name = JSON.stringify(keys);
    let index = this.#indexes.get(name);
    if (index) return index;
    index = new Map();
    for (const field of this.#fields) {
      const labels = JSON.stringify(keys.map((key) => labelOf(field, key)?.toString()));
      if (!index.get(labels)?.push(field)) index.set(labels, [field]);
    }
    this.#indexes.set(name, index);
    return index;
  }

  [Symbol.iterator](): Iterator<Field> {
    return this.#fields[Symbol.iterator]();
  }

  toString(): string {
    return `FieldList of ${count(this.size, "field")}${this.size > 0 ? `\n${this.qube}` : ""}`;
  }
}

Object.defineProperty(FieldList.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: FieldList.prototype.toString,
});
