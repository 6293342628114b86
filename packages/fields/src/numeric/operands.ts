/**
 * What statistics and arithmetic accept, and the rules for putting two such values together.
 * @module
 */
import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import type { Identifier } from "@qubeflow/qubed-ts";
import { describeKeys, Field } from "../field.ts";
import { FieldList } from "../field-list.ts";
import type { Grid } from "../grid/grid.ts";

export type NumberArray =
  | Float32Array
  | Float64Array
  | Int8Array
  | Int16Array
  | Int32Array
  | Uint8Array
  | Uint8ClampedArray
  | Uint16Array
  | Uint32Array;

/** A value that statistics and arithmetic work on. NaN is missing. */
export type Numeric = number | NumberArray | Field;

export function isNumberArray(value: unknown): value is NumberArray {
  return ArrayBuffer.isView(value) && /^(Float|Int|Uint)/.test((value as Uint8Array)[Symbol.toStringTag]);
}

/** @param action What was tried, such as `"take the mean"`. */
export function assertNumeric(value: unknown, action: string): asserts value is Numeric {
  if (typeof value === "number" || value instanceof Field || isNumberArray(value)) return;
  let hint = "";
  if (value instanceof FieldList) hint = " Expand it into its Fields first, with expand or expandAsQube.";
  else if (Array.isArray(value)) hint = " Convert it with Float64Array.from.";
  else if (value === undefined) hint = " Does the task before it return its result?";
  const message = `Cannot ${action}: a value is ${describeValue(value)}, not a number, a typed array or a Field.${hint}`;
  throw new QubeflowError("INVALID_VALUE", message);
}

export function valuesOf(value: NumberArray | Field): NumberArray {
  return value instanceof Field ? value.values : value;
}

export function describeLength(length: number): string {
  return `an array of ${count(length, "value")}`;
}

export function shapeMismatch(action: string, first: string, second: string): QubeflowError {
  return new QubeflowError("SHAPE_MISMATCH", `Cannot ${action}: one value is ${first} and another ${second}.`);
}

interface Placed {
  readonly keys: Readonly<Identifier>;
  readonly grid: Grid;
}

export function assertSameGrid(action: string, left: Placed, right: Placed): void {
  if (left.grid.equals(right.grid)) return;
  const alike = String(left.grid) === String(right.grid) && left.grid.kind !== "points";
  const [first, second] = [left, right].map(
    ({ keys, grid }) => `(${describeKeys(keys)}) is on ${alike ? JSON.stringify(grid) : grid}`,
  );
  const message = `Cannot ${action}: the fields are on different grids. ${first}, but ${second}. Regrid one of them.`;
  throw new QubeflowError("GRID_MISMATCH", message, { grids: [left.grid.name, right.grid.name] });
}

export function notForSpectralFields(action: string): QubeflowError {
  const reason = "on spherical harmonics that does not give what it gives on the globe. Regrid to grid points first";
  return new QubeflowError("GRID_HAS_NO_POSITIONS", `Cannot ${action}: ${reason}.`);
}

export function sameLabel(left: Readonly<Identifier>, right: Readonly<Identifier>, key: string): boolean {
  return Object.hasOwn(left, key) && Object.hasOwn(right, key) && String(left[key]) === String(right[key]);
}
