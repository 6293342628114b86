/**
 * Chooses the stencil of a method for two grids.
 * @module
 */
import { cellsOf } from "../geometry/cells.ts";
import { type Layout, positionsInFrame, positionsOf, sameRotation } from "../geometry/layout.ts";
import { tooManyWeights } from "../matrix/assemble.ts";
import type { Stencil } from "../matrix/terms.ts";
import { type CheckedOptions, nearestMethodOf } from "../options/checked.ts";
import type { Interpolation } from "../options/names.ts";
import { optionError } from "../options/values.ts";
import { boxOverlap } from "./boxes.ts";
import { linearOnMap, linearOnPoints, linearOnRows } from "./linear.ts";
import { type NeighbourChoice, nearestStencil, type SameSurface } from "./nearest.ts";
import { cellOverlap } from "./overlap.ts";
import { STRUCTURED_WIDTHS, structuredOnMap, structuredOnRows } from "./structured.ts";

/** All that a method's weights depend on, apart from the grids and masks. Methods with equal weights are equal. */
export type Method =
  | { readonly family: "elements"; readonly quadrilaterals: boolean }
  | { readonly family: "structured"; readonly widths: readonly number[] }
  | { readonly family: "neighbours"; readonly choice: NeighbourChoice; readonly byMask: boolean }
  | { readonly family: "cells"; readonly fromTriangles: readonly [source: boolean, target: boolean] };

export function methodOf(interpolation: Interpolation, options: CheckedOptions): Method {
  switch (interpolation) {
    case "automatic":
    case "linear":
    case "bilinear":
      return { family: "elements", quadrilaterals: interpolation === "bilinear" };
    case "structured-bilinear":
      return { family: "structured", widths: STRUCTURED_WIDTHS.bilinear };
    case "structured-bicubic":
      return { family: "structured", widths: STRUCTURED_WIDTHS.bicubic };
    case "structured-biquasicubic":
      return { family: "structured", widths: STRUCTURED_WIDTHS.biquasicubic };
    case "grid-box-average":
    case "grid-box-maximum":
    case "conservative": {
      const { conservativeFiniteElementMethodInput: input, conservativeFiniteElementMethodOutput: output } = options;
      return { family: "cells", fromTriangles: [input === "linear", output === "linear"] };
    }
    default: {
      const { nclosest = 4, distance = 1, distanceTolerance = 1, climateFilterDelta = 1000 } = options;
      const { distanceWeightingShepardPower: shepardPower = 2 } = options;
      const { distanceWeightingGaussianStddev: gaussianStddev = distance } = options;
      const weighting = options.distanceWeighting ?? "inverse-distance-weighting-squared";
      const choice: NeighbourChoice = {
        nearestMethod: nearestMethodOf(options),
        distanceWeighting: interpolation === "k-nearest" ? weighting : "nearest-neighbour",
        ...{ nclosest, distance, distanceTolerance, climateFilterDelta, shepardPower, gaussianStddev },
      };
      return { family: "neighbours", choice, byMask: interpolation === "nearest-lsm" };
    }
  }
}

export interface Circumstances {
  readonly isVector: boolean;
  readonly maxWeights: number;
  readonly surface?: { readonly isSame: SameSurface; readonly adjustment: number } | undefined;
}

function plainStencil(method: Method, source: Layout, target: Layout, circumstances: Circumstances): Stencil {
  const { isVector, maxWeights, surface } = circumstances;
  if (method.family === "cells") {
    const [sourceTriangles, targetTriangles] = method.fromTriangles;
    const inOneFrame = !sourceTriangles && !targetTriangles && sameRotation(source.grid, target.grid);
    if (inOneFrame && source.kind === "rows" && target.kind === "rows") return boxOverlap(source, target);
    return cellOverlap(cellsOf(source, sourceTriangles), cellsOf(target, targetTriangles));
  }
  const targets = positionsInFrame(target, source.grid);
  if (method.family === "neighbours") {
    // A sample keeps few weights, but looks at every point within its radius. That work counts too.
    let [seen, searches] = [0, 0];
    const onFound = (count: number): void => {
      seen += count;
      const expected = (seen * target.grid.size) / Math.max(++searches, 200);
      if (seen > 2 * maxWeights || (searches <= 200 && expected > 2 * maxWeights))
        throw tooManyWeights(expected, maxWeights);
    };
    const sameSurface = method.byMask ? surface?.isSame : undefined;
    return nearestStencil(source, targets, method.choice, { isVector, sameSurface, onFound });
  }
  if (method.family === "structured") {
    if (source.kind === "rows") return structuredOnRows(source.rows, targets, method.widths, isVector);
    if (source.kind === "map") return structuredOnMap(source, targets, method.widths);
    throw optionError("interpolation", `cannot be a structured method on the grid ${source.grid}. Use linear.`);
  }
  const { quadrilaterals } = method;
  if (source.kind === "rows") return linearOnRows(source.rows, targets, { quadrilaterals, isVector });
  if (source.kind === "points") return linearOnPoints(positionsOf(source), targets);
  return quadrilaterals ? structuredOnMap(source, targets, STRUCTURED_WIDTHS.bilinear) : linearOnMap(source, targets);
}

export function stencilOf(method: Method, source: Layout, target: Layout, circumstances: Circumstances): Stencil {
  const stencil = plainStencil(method, source, target, circumstances);
  const { surface } = circumstances;
  if (!surface) return stencil;
  return (point, terms) => {
    const first = terms.length;
    stencil(point, terms);
    const { points, weights, length } = terms;
    let alike = 0;
    for (let term = first; term < length; term++) alike += surface.isSame(point, points[term]) ? weights[term] : 0;
    // Where all points are of the other type, an adjustment of 0 would leave none.
    for (let term = first; term < length && alike > 0; term++) {
      if (!surface.isSame(point, points[term])) weights[term] *= surface.adjustment;
    }
  };
}
