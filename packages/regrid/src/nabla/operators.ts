/**
 * The differential operators, all from the two matrices of the scalar gradient.
 *
 * A vector is differentiated through its three Cartesian components, which are ordinary smooth scalars even at the
 * poles. The terms that the sphere's curvature adds then come by themselves.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { layoutOf, positionsInFrame } from "../geometry/layout.ts";
import { EARTH_RADIUS, isPole, type Positions, RADIANS } from "../geometry/sphere.ts";
import { assemble } from "../matrix/assemble.ts";
import { cachedMatrix } from "../matrix/cache.ts";
import { type Matrix, type Values, valuesLike } from "../matrix/matrix.ts";
import { type CheckedOptions, type Limits, limitsOf } from "../options/checked.ts";
import { compassOf } from "../wind/axes.ts";
import { type Direction, derivativeStencil } from "./gradient.ts";

function derivativeMatrix(grid: Grid, direction: Direction, limits: Limits): Promise<Matrix> {
  const make = (): Matrix => {
    const layout = layoutOf(grid);
    return assemble(derivativeStencil(layout, direction), layout, layout, { ...limits, derivative: true });
  };
  return cachedMatrix({ key: JSON.stringify([grid.id, direction]), rows: grid.size, columns: grid.size, make }, limits);
}

function differentiate(matrix: Matrix, values: Values): Float64Array {
  const slopes = new Float64Array(values.length);
  matrix.multiplyPlainly(values, slopes, false);
  return slopes;
}

/** The change of a vector towards east and north, in its components: ux, uy, vx and vy. */
function covariantGradient(
  [u, v]: readonly Values[],
  matrices: readonly Matrix[],
  positions: Positions,
): Float64Array[] {
  const { east, north } = compassOf(positions);
  const gradient = Array.from({ length: 4 }, () => new Float64Array(u.length));
  for (let part = 0; part < 3; part++) {
    const cartesian = new Float64Array(u.length).map(
      (_, at) => u[at] * east[3 * at + part] + v[at] * north[3 * at + part],
    );
    for (const [direction, matrix] of matrices.entries()) {
      const slopes = differentiate(matrix, cartesian);
      for (let point = 0; point < slopes.length; point++) {
        gradient[direction][point] += slopes[point] * east[3 * point + part];
        gradient[2 + direction][point] += slopes[point] * north[3 * point + part];
      }
    }
  }
  return gradient;
}

function operate(
  inputs: readonly Values[],
  matrices: Matrix[],
  positions: Positions,
  { nabla }: CheckedOptions,
): Values[] {
  const vector = inputs.length === 2 ? inputs : matrices.map((matrix) => differentiate(matrix, inputs[0]));
  if (nabla === "scalar-gradient") return [...vector];
  const [ux, uy, vx, vy] = covariantGradient(vector, matrices, positions);
  if (nabla === "uv-vorticity") return [vx.map((slope, point) => slope - uy[point])];
  if (nabla !== "uv-gradient") return [ux.map((slope, point) => slope + vy[point])];
  // The plain derivatives of u and v also hold the turning of the meridians, which has no limit at a pole.
  const turning = positions.latitudes.map((latitude) =>
    isPole(latitude) ? 0 : Math.tan(latitude * RADIANS) / EARTH_RADIUS,
  );
  const [u, v] = vector;
  return [
    ux.map((slope, at) => slope + v[at] * turning[at]),
    uy,
    vx.map((slope, at) => slope - u[at] * turning[at]),
    vy,
  ];
}

/** @param inputs A scalar, or u and v along the axes of the grid's frame. */
export async function applyNabla(inputs: readonly Values[], grid: Grid, options: CheckedOptions): Promise<Values[]> {
  const limits = limitsOf(options);
  const matrices = [await derivativeMatrix(grid, "east", limits), await derivativeMatrix(grid, "north", limits)];
  const positions = positionsInFrame({ kind: "points", grid, stored: undefined }, grid);
  return operate(inputs, matrices, positions, options).map((exact) => {
    const values = valuesLike(inputs[0], grid.size);
    values.set(exact);
    for (let point = 0; options.nablaPolesMissingValues && point < values.length; point++) {
      if (isPole(positions.latitudes[point])) values[point] = Number.NaN;
    }
    return values;
  });
}
