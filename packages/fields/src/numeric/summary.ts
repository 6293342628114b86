/**
 * What a reduction remembers of its inputs besides their numbers: their shape, and what they agree on.
 * @module
 */
import { compareLabels, type Label } from "@qubeflow/qubed-ts";
import { Field, type FieldParts, type FieldStatistic, isSingle } from "../field.ts";
import { assertSameGrid, describeLength, type Numeric, sameLabel, shapeMismatch, valuesOf } from "./operands.ts";
import { commonUnits, unitsPower } from "./units.ts";

interface Agreement extends Omit<FieldParts, "values"> {
  /** The keys that were dropped. */
  readonly varied: readonly string[];
  readonly steps?: readonly [Label, Label] | undefined;
}

export interface Summary {
  readonly count: number;
  /** Undefined for numbers. */
  readonly length: number | undefined;
  /** Whether all inputs are float32. */
  readonly single: boolean;
  readonly fields?: Agreement;
}

export function summaryOf(value: Numeric): Summary {
  if (typeof value === "number") return { count: 1, length: undefined, single: false };
  const shape = { count: 1, length: valuesOf(value).length, single: isSingle(valuesOf(value)) };
  if (!(value instanceof Field)) return shape;
  const { keys, grid, units, statistics, attributes } = value;
  const steps = keys.step === undefined ? undefined : ([keys.step, keys.step] as const);
  return { ...shape, fields: { keys, grid, units, statistics, attributes, varied: [], steps } };
}

/** Most reductions are within one step, and need no comparing of labels. */
function stepSpan({ steps: left }: Agreement, { steps: right }: Agreement): Agreement["steps"] {
  if (!left || !right || String(left) === String(right)) return left ?? right;
  const steps = [...left, ...right].sort(compareLabels);
  return [steps[0], steps[3]];
}

/** From the second input on, nearly every one differs only in the keys that are known to vary. */
function addsNoVariation(left: Agreement, right: Agreement): boolean {
  for (const key in left.keys) if (!sameLabel(left.keys, right.keys, key)) return false;
  for (const key in right.keys) if (!Object.hasOwn(left.keys, key) && !left.varied.includes(key)) return false;
  return right.varied.length === 0;
}

function agreedKeys(left: Agreement, right: Agreement): Pick<Agreement, "keys" | "varied"> {
  if (addsNoVariation(left, right)) return left;
  const named = [...left.varied, ...Object.keys(left.keys), ...right.varied, ...Object.keys(right.keys)];
  return {
    keys: Object.fromEntries(Object.entries(left.keys).filter(([key]) => sameLabel(left.keys, right.keys, key))),
    varied: [...new Set(named)].filter((key) => !sameLabel(left.keys, right.keys, key)).sort(),
  };
}

function agree(left: Agreement, right: Agreement): Agreement {
  return {
    ...left,
    ...agreedKeys(left, right),
    steps: stepSpan(left, right),
    units: commonUnits(left.units, right.units),
    statistics: JSON.stringify(left.statistics) === JSON.stringify(right.statistics) ? left.statistics : [],
  };
}

function describeShape({ fields, length }: Summary): string {
  return fields ? "a Field" : length === undefined ? "a number" : describeLength(length);
}

/** @param action What is being done, for errors. */
export function joinSummaries(action: string, left: Summary, right: Summary): Summary {
  if (left.fields && right.fields) assertSameGrid(action, left.fields, right.fields);
  else if (left.fields || right.fields || left.length !== right.length) {
    throw shapeMismatch(action, describeShape(left), describeShape(right));
  }
  const shape = { count: left.count + right.count, length: left.length, single: left.single && right.single };
  return left.fields && right.fields ? { ...shape, fields: agree(left.fields, right.fields) } : shape;
}

export function newResultArray({ length = 1, single }: Summary): Float32Array | Float64Array {
  return single ? new Float32Array(length) : new Float64Array(length);
}

function unitsOf(name: FieldStatistic["name"], units: string | undefined, count: number): string | undefined {
  if (name === "probability") return "1";
  return unitsPower(units, name === "variance" ? 2 : name === "prod" ? count : 1);
}

/** The result in the form of the inputs. `dim` is dropped from the keys even if there was only one label. */
export function resultOf(
  { count, length, fields }: Summary,
  values: Float32Array | Float64Array,
  statistic: Omit<FieldStatistic, "over" | "count" | "steps">,
  dim: string | undefined,
): Numeric {
  if (!fields) return length === undefined ? values[0] : values;
  const over = dim === undefined ? fields.varied : [dim, ...fields.varied.filter((key) => key !== dim)];
  const steps = over.includes("step") && fields.steps && { steps: fields.steps };
  return new Field({
    grid: fields.grid,
    attributes: fields.attributes,
    keys: Object.fromEntries(Object.entries(fields.keys).filter(([key]) => key !== dim)),
    values,
    units: unitsOf(statistic.name, fields.units, count),
    statistics: [...(fields.statistics ?? []), { ...statistic, over, count, ...steps }],
  });
}
