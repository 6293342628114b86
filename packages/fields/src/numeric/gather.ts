/**
 * Puts the values along a dimension into one value.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Field, isSingle } from "../field.ts";
import { FieldList } from "../field-list.ts";
import { isNumberArray } from "./operands.ts";

/** One item for each value: numbers give a Float64Array, Fields a FieldList, and anything else a plain array. */
export function stackValues(values: readonly unknown[]): Float64Array | FieldList | unknown[] {
  if (values.every((value) => typeof value === "number")) return Float64Array.from(values);
  if (values.every((value) => value instanceof Field)) return new FieldList(values);
  return [...values];
}

/**
 * The values end to end: numbers and typed arrays give a typed array (float32 only if all are), Fields and FieldLists
 * a FieldList, and plain arrays a plain array.
 */
export function concatenateValues(values: readonly unknown[]): Float32Array | Float64Array | FieldList | unknown[] {
  if (values.every((value) => typeof value === "number" || isNumberArray(value))) {
    const parts = values.map((value) => (typeof value === "number" ? [value] : value));
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    const joined = parts.every(isSingle) ? new Float32Array(length) : new Float64Array(length);
    let offset = 0;
    for (const part of parts) {
      joined.set(part, offset);
      offset += part.length;
    }
    return joined;
  }
  if (values.every((value) => value instanceof Field || value instanceof FieldList)) {
    return new FieldList(values.flatMap((value) => (value instanceof Field ? [value] : [...value])));
  }
  if (values.every((value) => Array.isArray(value))) return values.flat();
  const kinds = new Set(
    values.map((value) => (typeof value === "object" ? describeValue(value) : `a ${typeof value}`)),
  );
  throw new QubeflowError(
    "INVALID_VALUE",
    `Cannot concatenate ${[...kinds].join(" and ")}: the values must all be numbers or typed arrays, ` +
      "all Fields or FieldLists, or all plain arrays. stack takes any values.",
  );
}
