/**
 * The values of the options that choose by name, spelled as MIR spells them.
 * @module
 */

export const GRID_DEFINITION_MODES = [
  "grid",
  "template",
  "lambert-conformal",
  "lambert-azimuthal-equal-area",
  "filter",
] as const;

export const INTERPOLATIONS = [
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
] as const;

export const NEAREST_METHODS = [
  "distance",
  "nclosest",
  "distance-and-nclosest",
  "distance-or-nclosest",
  "nclosest-or-nearest",
  "nearest-neighbour-with-lowest-index",
  "sample",
  "sorted-sample",
] as const;

export const DISTANCE_WEIGHTINGS = [
  "climate-filter",
  "gaussian",
  "inverse-distance-weighting",
  "inverse-distance-weighting-squared",
  "nearest-neighbour",
  "no",
  "reciprocal",
  "shepard",
] as const;

export const NON_LINEAR_TREATMENTS = [
  "missing-if-heaviest-missing",
  "missing-if-all-missing",
  "missing-if-any-missing",
  "simulated-missing-value",
  "heaviest",
  "no",
] as const;

export const VECTOR_SPACES = [
  "1d-linear",
  "1d-angle-degree-asymmetric",
  "1d-angle-degree-symmetric",
  "1d-angle-radian-asymmetric",
  "1d-angle-radian-symmetric",
] as const;

export const NABLAS = [
  "scalar-gradient",
  "scalar-laplacian",
  "uv-gradient",
  "uv-divergence",
  "uv-vorticity",
  "off",
] as const;
export const WIND_PROCESSINGS = ["uv-to-uv", "vod-to-uv", "off"] as const;
export const PACKINGS = ["simple", "ieee", "ccsds", "complex", "archived-value"] as const;

export type GridDefinitionMode = (typeof GRID_DEFINITION_MODES)[number];
export type Interpolation = (typeof INTERPOLATIONS)[number];
export type NearestMethod = (typeof NEAREST_METHODS)[number];
export type DistanceWeighting = (typeof DISTANCE_WEIGHTINGS)[number];
export type NonLinear = (typeof NON_LINEAR_TREATMENTS)[number];
export type VectorSpace = (typeof VECTOR_SPACES)[number];
export type Nabla = (typeof NABLAS)[number];
export type WindProcessing = (typeof WIND_PROCESSINGS)[number];
export type Packing = (typeof PACKINGS)[number];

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
