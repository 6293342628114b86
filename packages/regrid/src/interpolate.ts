/**
 * From one grid to another: the method makes a matrix, which is cached, and the kernel applies it.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { type Layout, layoutOf } from "./geometry/layout.ts";
import { findMask, landOf, type Mask } from "./land-sea-mask.ts";
import { assemble } from "./matrix/assemble.ts";
import { cachedMatrix } from "./matrix/cache.ts";
import { type Matrix, type Values, valuesLike } from "./matrix/matrix.ts";
import { applyMatrix } from "./matrix/non-linear.ts";
import { methodOf, stencilOf } from "./methods/method.ts";
import { type CheckedOptions, limitsOf, usesMask } from "./options/checked.ts";
import type { Interpolation } from "./options/names.ts";
import { type ParameterTraits, traitsOf } from "./parameters.ts";

export interface Gridded {
  readonly grid: Grid;
  readonly values: Values;
}

/** Gives the array for a result. */
export type Allocate = (like: Values, length: number) => Values;

async function landOn(mask: Mask, layout: Layout, options: CheckedOptions): Promise<Uint8Array> {
  const plain = { ...limitsOf(options), interpolation: mask.interpolation };
  const land = await landOf(mask, layout, (field) => interpolate(field, layout.grid, traitsOf(undefined), plain));
  const { stored } = layout;
  return stored && layout.kind === "map" && !mask.isBitMap ? land.map((_, point) => land[stored[point]]) : land;
}

async function matrixFor(
  [from, to]: readonly [Grid, Grid],
  interpolation: Interpolation,
  isVector: boolean,
  options: CheckedOptions,
): Promise<Matrix> {
  const limits = limitsOf(options);
  const method = methodOf(interpolation, options);
  const masks = usesMask(options) ? [await findMask(options, "Input"), await findMask(options, "Output")] : [];
  const { lsmWeightAdjustment: adjustment = 0.2 } = options;
  const make = async (): Promise<Matrix> => {
    const [source, target] = [layoutOf(from), layoutOf(to)];
    const [input, output] = await Promise.all(masks.map((mask, side) => landOn(mask, side ? target : source, options)));
    const surface = input && { isSame: (point: number, other: number) => output[point] === input[other], adjustment };
    return assemble(stencilOf(method, source, target, { ...limits, isVector, surface }), source, target, limits);
  };
  const key = JSON.stringify([from.id, to.id, method, isVector && method.family !== "cells", masks, adjustment]);
  return cachedMatrix({ key, rows: to.size, columns: from.size, make }, limits);
}

/** The values on `target`, always in another array than they came in. */
export async function interpolate(
  { grid, values }: Gridded,
  target: Grid,
  traits: ParameterTraits,
  options: CheckedOptions,
  allocate: Allocate = valuesLike,
): Promise<Values> {
  const results = allocate(values, target.size);
  if (grid.equals(target) && options.gridDefinitionMode !== "filter") {
    results.set(values);
    return results;
  }
  const { interpolation: asked = "automatic", vectorSpace = traits.vectorSpace } = options;
  const interpolation = asked === "automatic" && traits.isCategorical ? "nearest-neighbour" : asked;
  const matrix = await matrixFor([grid, target], interpolation, traits.isVector, options);
  const { nonLinear = "missing-if-heaviest-missing", simulatedMissingValue = 9999 } = options;
  const { simulatedMissingValueEpsilon = 0 } = options;
  const maximum = interpolation === "grid-box-maximum";
  const picksOne = maximum || interpolation.startsWith("nearest");
  const treatment = { nonLinear, simulatedMissingValue, simulatedMissingValueEpsilon, maximum };
  applyMatrix(matrix, values, results, { ...treatment, vectorSpace: picksOne ? "1d-linear" : vectorSpace });
  return results;
}
