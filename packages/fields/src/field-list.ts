import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import { type Identifier, type Label, Qube } from "@qubeflow/qubed-ts";
import { Field } from "./field.ts";
import { KeyIndex, labelOf } from "./key-index.ts";

/** For each key a label, a list of labels or a test. A field that lacks a key does not match. */
export type FieldCriteria = Readonly<Record<string, Label | readonly Label[] | ((label: Label) => boolean)>>;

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

/** Fields in a fixed order, found by their keys. Labels match when they print alike. */
export class FieldList implements Iterable<Field> {
  readonly #fields: readonly Field[];
  #index: KeyIndex<Field> | undefined;
  #qube: Qube | undefined;

  /** Keeps the order, and fields with the same keys. The list is copied, and the values are not. */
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
   * The one field that has these labels. It may have further keys, unless another has exactly these.
   * @throws {QubeflowError} `NO_MATCH` or `SEVERAL_MATCHES`, saying what exists.
   */
  pick(identifier: Readonly<Identifier>): Field {
    this.#index ??= new KeyIndex(this.#fields);
    return this.#index.one(identifier);
  }

  /** The fields, in their order. */
  [Symbol.iterator](): Iterator<Field> {
    return this.#fields[Symbol.iterator]();
  }

  /** The number of fields, and their keys as a tree. */
  toString(): string {
    return `FieldList of ${count(this.size, "field")}${this.size > 0 ? `\n${this.qube}` : ""}`;
  }
}

Object.defineProperty(FieldList.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: FieldList.prototype.toString,
});
