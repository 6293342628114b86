/**
 * Arithmetic, point by point, on numbers, typed arrays and Fields in any pairing.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Field, type FieldParts, isSingle } from "../field.ts";
import {
  assertNumeric,
  assertSameGrid,
  describeLength,
  type NumberArray,
  type Numeric,
  notForSpectralFields,
  sameLabel,
  shapeMismatch,
  valuesOf,
} from "./operands.ts";
import { commonUnits, unitsPower, unitsProduct } from "./units.ts";

export type ArithmeticOperation = "add" | "subtract" | "multiply" | "divide" | "power";
type Floats = Float32Array | Float64Array;

/** As `**`, but a missing base stays missing even to the power of 0. */
function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0.5) return Math.sqrt(base);
  return Number.isNaN(base) ? base : base ** exponent;
}

/** A loop for each operation, so that none calls a function for each point. A step of 0 repeats a number. */
type Loop = (out: Floats, left: NumberArray, leftStep: number, right: NumberArray, rightStep: number) => void;

const LOOPS: Record<ArithmeticOperation, Loop> = {
  add(out, left, leftStep, right, rightStep) {
    for (let i = 0; i < out.length; i++) out[i] = left[i * leftStep] + right[i * rightStep];
  },
  subtract(out, left, leftStep, right, rightStep) {
    for (let i = 0; i < out.length; i++) out[i] = left[i * leftStep] - right[i * rightStep];
  },
  multiply(out, left, leftStep, right, rightStep) {
    for (let i = 0; i < out.length; i++) out[i] = left[i * leftStep] * right[i * rightStep];
  },
  divide(out, left, leftStep, right, rightStep) {
    for (let i = 0; i < out.length; i++) out[i] = left[i * leftStep] / right[i * rightStep];
  },
  power(out, left, leftStep, right, rightStep) {
    for (let i = 0; i < out.length; i++) out[i] = power(left[i * leftStep], right[i * rightStep]);
  },
};

function compute(operation: ArithmeticOperation, left: Numeric, right: Numeric): Floats {
  const arrays = [left, right].flatMap((value) => (typeof value === "number" ? [] : [valuesOf(value)]));
  const length = arrays[0]?.length ?? 1;
  if (arrays.length === 2 && arrays[1].length !== length) {
    throw shapeMismatch(operation, describeLength(length), describeLength(arrays[1].length));
  }
  const out = arrays.length > 0 && arrays.every(isSingle) ? new Float32Array(length) : new Float64Array(length);
  const operand = (value: Numeric): [NumberArray, number] =>
    typeof value === "number" ? [Float64Array.of(value), 0] : [valuesOf(value), 1];
  LOOPS[operation](out, ...operand(left), ...operand(right));
  return out;
}

/** Only linear operations carry over to spherical harmonics, where a constant is the first coefficient alone. */
function computeSpectral(operation: ArithmeticOperation, left: Numeric, right: Numeric, size: number): Floats {
  if (operation === "add" || operation === "subtract") {
    const single = [left, right].some((value) => value instanceof Field && isSingle(value.values));
    const spread = (value: Numeric): Numeric =>
      typeof value === "number" ? (single ? new Float32Array(size) : new Float64Array(size)).fill(value, 0, 1) : value;
    return compute(operation, spread(left), spread(right));
  }
  const scales = typeof right === "number" || (typeof left === "number" && operation === "multiply");
  if (operation === "power" || !scales) throw notForSpectralFields(operation === "power" ? "take a power" : operation);
  return compute(operation, left, right);
}

function describePair(operation: ArithmeticOperation, left: Field, right: Field): Partial<FieldParts> {
  const keys = Object.entries({ ...left.keys, ...right.keys, ...left.keys }).filter(
    ([key]) =>
      Object.hasOwn(left.keys, key) !== Object.hasOwn(right.keys, key) || sameLabel(left.keys, right.keys, key),
  );
  const units = {
    add: commonUnits(left.units, right.units),
    subtract: commonUnits(left.units, right.units),
    multiply: unitsProduct(left.units, right.units, 1),
    divide: unitsProduct(left.units, right.units, -1),
    power: undefined,
  }[operation];
  const madeAlike = JSON.stringify(left.statistics) === JSON.stringify(right.statistics);
  return { keys: Object.fromEntries(keys), units, statistics: madeAlike ? left.statistics : [] };
}

/** A bare number may convert the units (`t - 273.15`), and no units are better than wrong ones. */
function unitsWithNumber(operation: ArithmeticOperation, left: Numeric, right: Numeric): string | undefined {
  if (!(left instanceof Field) || typeof right !== "number") return undefined;
  if (operation === "power") return unitsPower(left.units, right);
  const keeps = operation === "add" || operation === "subtract" ? right === 0 : Math.abs(right) === 1;
  return keeps ? left.units : undefined;
}

/**
 * Applies an operation point by point, into a new array that is float32 only if all arrays given are.
 * Two Fields must share a grid; the result drops the keys on which they disagree.
 */
export function arithmetic(operation: ArithmeticOperation, left: Numeric, right: Numeric): Numeric {
  if (!Object.hasOwn(LOOPS, operation)) {
    const message = `Unknown operation ${describeValue(operation)}: use ${Object.keys(LOOPS).join(", ")}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const action = operation === "power" ? "take a power" : operation;
  assertNumeric(left, action);
  assertNumeric(right, action);
  const pair = left instanceof Field && right instanceof Field;
  if (pair) assertSameGrid(action, left, right);
  const field = left instanceof Field ? left : right instanceof Field ? right : undefined;
  const values =
    field?.grid.kind === "sh"
      ? computeSpectral(operation, left, right, field.grid.size)
      : compute(operation, left, right);
  if (!field) return typeof left === "number" && typeof right === "number" ? values[0] : values;
  const parts = pair ? describePair(operation, left, right) : { units: unitsWithNumber(operation, left, right) };
  return field.with({ ...parts, values });
}
