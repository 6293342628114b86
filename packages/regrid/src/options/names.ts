/**
 * The values of the options that choose by name, spelled as MIR spells them.
 * @module
 */
import type { RegridOptions } from "./types.ts";

/** The names in an option's type, without the text that stands for other spellings. */
type Choice<Option extends keyof RegridOptions, Value = RegridOptions[Option]> = Value extends string
  ? string extends Value
    ? never
    : Value
  : never;

export const GRID_DEFINITION_MODES: readonly GridDefinitionMode[] = [
  "grid",
  "template",
  "lambert-conformal",
  "lambert-azimuthal-equal-area",
  "filter",
];

export const INTERPOLATIONS: readonly Interpolation[] = [
  "automatic",
  "linear",
  "bilinear",
  "nearest-neighbour",
  "k-nearest",
  "nearest-lsm",
  "grid-box-average",
  "grid-box-maximum",
  "conservative",
  "structured-bilinear",
  "structured-bicubic",
  "structured-biquasicubic",
];

export const NEAREST_METHODS: readonly NearestMethod[] = [
  "distance",
  "nclosest",
  "distance-and-nclosest",
  "distance-or-nclosest",
  "nclosest-or-nearest",
  "nearest-neighbour-with-lowest-index",
  "sample",
  "sorted-sample",
];

export const DISTANCE_WEIGHTINGS: readonly DistanceWeighting[] = [
  "climate-filter",
  "gaussian",
  "inverse-distance-weighting",
  "inverse-distance-weighting-squared",
  "nearest-neighbour",
  "no",
  "reciprocal",
  "shepard",
];

export const NON_LINEAR_TREATMENTS: readonly NonLinear[] = [
  "missing-if-heaviest-missing",
  "missing-if-all-missing",
  "missing-if-any-missing",
  "simulated-missing-value",
  "heaviest",
  "no",
];

export const VECTOR_SPACES: readonly VectorSpace[] = [
  "1d-linear",
  "1d-angle-degree-asymmetric",
  "1d-angle-degree-symmetric",
  "1d-angle-radian-asymmetric",
  "1d-angle-radian-symmetric",
];

export const NABLAS: readonly Nabla[] = [
  "scalar-gradient",
  "scalar-laplacian",
  "uv-gradient",
  "uv-divergence",
  "uv-vorticity",
  "off",
];
export const WIND_PROCESSINGS: readonly WindProcessing[] = ["uv-to-uv", "vod-to-uv", "off"];
export const PACKINGS: readonly Packing[] = ["simple", "ieee", "ccsds", "complex", "archived-value"];

export type GridDefinitionMode = Choice<"gridDefinitionMode">;
export type Interpolation = Choice<"interpolation">;
export type NearestMethod = Choice<"nearestMethod">;
export type DistanceWeighting = Choice<"distanceWeighting">;
export type NonLinear = Choice<"nonLinear">;
export type VectorSpace = Choice<"vectorSpace">;
export type Nabla = Choice<"nabla">;
export type WindProcessing = Choice<"windProcessing">;
export type Packing = Choice<"packing">;

/** Other spellings that MIR or Metview take, by the value that they stand for. */
export const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  automatic: ["auto"],
  "nearest-neighbour": ["nearest-neighbor", "nn"],
  "k-nearest": ["k-nearest-neighbours", "k-nearest-neighbors"],
  "grid-box-average": ["grid-box-average-matrix-free"],
  "grid-box-maximum": ["grid-box-maximum-matrix-free"],
  conservative: ["conservative-finite-element"],
  "nclosest-or-nearest": ["k"],
  no: ["no-distance-weighting", "off"],
  "nearest-lsm-with-lowest-index": ["on"],
  "uv-to-uv": ["uv2uv"],
  "vod-to-uv": ["vod2uv"],
  "archived-value": ["av", "as-input"],
  complex: ["co"],
};
