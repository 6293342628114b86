/**
 * What is not a plain product: missing values, angles, the heaviest point and the maximum. All read the same matrix.
 * @module
 */
import { RADIANS } from "../geometry/sphere.ts";
import type { NonLinear, VectorSpace } from "../options/names.ts";
import { LANES, type Matrix, type Values } from "./matrix.ts";

export interface Treatment {
  readonly nonLinear: NonLinear;
  readonly vectorSpace: VectorSpace;
  readonly simulatedMissingValue: number;
  readonly simulatedMissingValueEpsilon: number;
  /** Take the greatest of a row's values instead of their weighted mean. */
  readonly maximum: boolean;
}

/** The row's result from the values that are there. Negative weights are left out, as they could cancel the rest. */
function withoutMissing(matrix: Matrix, row: number, values: Values, maximum: boolean): number {
  const { words, weights } = matrix;
  const start = matrix.rowStart(row);
  const base = values[words[start]];
  let [baseWeight, total, sum] = [1, 0, 0];
  let greatest = Number.isNaN(base) ? Number.NEGATIVE_INFINITY : base;
  for (let at = start + LANES; at < matrix.rowEnd(row); at += 2 * LANES) {
    const weight = weights[at + LANES];
    const value = values[words[at]];
    baseWeight -= weight;
    if (weight <= 0 || Number.isNaN(value)) continue;
    total += weight;
    sum += weight * (Number.isNaN(base) ? value : value - base);
    greatest = Math.max(greatest, value);
  }
  if (Number.isNaN(base) && total === 0) return Number.NaN;
  if (maximum) return greatest;
  return Number.isNaN(base) ? sum / total : base + sum / (total + baseWeight);
}

function baseValue(matrix: Matrix, row: number, values: Values): number {
  const base = matrix.words[matrix.rowStart(row)];
  return base < values.length ? values[base] : Number.NaN;
}

function applySimulated(matrix: Matrix, values: Values, results: Values, treatment: Treatment): void {
  const { simulatedMissingValue: marker, simulatedMissingValueEpsilon: epsilon } = treatment;
  const stored = values.BYTES_PER_ELEMENT === 4 ? Math.fround(marker) : marker;
  const holed = values.map((value) => (value === stored || Math.abs(value - marker) <= epsilon ? Number.NaN : value));
  applyMatrix(matrix, holed, results, { ...treatment, nonLinear: "missing-if-heaviest-missing" });
  for (let row = 0; row < results.length; row++) {
    if (Number.isNaN(results[row])) results[row] = baseValue(matrix, row, values);
  }
}

/** Angles are averaged as directions, so that 350 and 10 degrees give 0. */
function applyToAngles(matrix: Matrix, angles: Values, results: Values, treatment: Treatment): void {
  const { vectorSpace: space } = treatment;
  const unit = space.includes("degree") ? RADIANS : 1;
  const [sines, cosines] = [Math.sin, Math.cos].map((part) => {
    const parts = new Float64Array(results.length);
    const values = new Float64Array(angles).map((angle) => part(angle * unit));
    applyMatrix(matrix, values, parts, { ...treatment, vectorSpace: "1d-linear" });
    return parts;
  });
  const least = space.endsWith("asymmetric") ? -1e-12 : Number.NEGATIVE_INFINITY;
  for (let point = 0; point < results.length; point++) {
    const angle = Math.atan2(sines[point], cosines[point]);
    results[point] = (angle < least ? angle + 2 * Math.PI : Math.abs(angle) < 1e-12 ? 0 : angle) / unit;
  }
}

export function applyMatrix(matrix: Matrix, values: Values, results: Values, treatment: Treatment): void {
  const { nonLinear, maximum } = treatment;
  if (nonLinear === "simulated-missing-value") {
    applySimulated(matrix, values, results, treatment);
  } else if (nonLinear === "heaviest") {
    for (let row = 0; row < results.length; row++) results[row] = baseValue(matrix, row, values);
  } else if (treatment.vectorSpace !== "1d-linear") {
    applyToAngles(matrix, values, results, treatment);
  } else if (matrix.multiply(values, results) || maximum) {
    const needsBase = nonLinear === "missing-if-heaviest-missing";
    const mends = needsBase || nonLinear === "missing-if-all-missing";
    for (let row = 0; row < results.length; row++) {
      const isMissing = Number.isNaN(results[row]);
      if (isMissing ? !mends : !maximum) continue;
      const base = matrix.words[matrix.rowStart(row)];
      if (base === values.length || (needsBase && Number.isNaN(values[base]))) continue;
      results[row] = withoutMissing(matrix, row, values, maximum);
    }
  }
}
