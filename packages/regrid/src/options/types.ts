import type { Field, Grid, GridDefinition } from "@qubeflow/fields";

/**
 * How to regrid. Names and values are MIR's and Metview's; `nearest_method` and `nearest-method` work as well as
 * `nearestMethod`, and so do other spellings of a value, which is why a choice takes any text until the call checks it.
 * A list of numbers may be joined by slashes. Angles are in degrees and distances in metres. An option that would have no effect is an error.
 */
export interface RegridOptions {
  /** Increments (`"0.25/0.25"`, west-east first), a Gaussian grid (`"O96"`, `"N320"`, `"F80"`) or any Grid. */
  readonly grid?: readonly number[] | string | Grid | GridDefinition;
  /** Use the grid of this Field, or of the first field of this GRIB file. */
  readonly template?: string | Field | Grid;
  /** Follows from the other options, except for `filter`, which interpolates onto the input's own grid. */
  readonly gridDefinitionMode?:
    | "grid"
    | "template"
    | "lambert-conformal"
    | "lambert-azimuthal-equal-area"
    | "filter"
    | (string & {});
  /** Latitude, west, latitude, east; the latitudes in either order. Default: all that the input covers. */
  readonly area?: readonly number[] | string;
  /** Keep only this many points inwards from each edge of the area; the rest is missing. */
  readonly frame?: number;
  /** The latitude and longitude of the rotated grid's south pole. `area` is then in rotated degrees. */
  readonly rotation?: readonly number[] | string;
  /** Lambert grids: the latitude and longitude of the first point. */
  readonly firstPoint?: readonly number[] | string;
  /** Whether that is the bottom left rather than the top left. Default: true for conformal, false for equal-area. */
  readonly firstPointBottomLeft?: boolean;
  /** Lambert grids: the step between columns. */
  readonly dxInMetres?: number;
  /** Lambert grids: the step between rows. */
  readonly dyInMetres?: number;
  /** Lambert grids: the number of columns. */
  readonly nx?: number;
  /** Lambert grids: the number of rows. */
  readonly ny?: number;
  /** Lambert conformal: the latitude of true scale, and the default of both standard parallels. */
  readonly ladInDegrees?: number;
  /** Lambert conformal: the meridian that runs straight up. */
  readonly lovInDegrees?: number;
  /** Lambert conformal: the first standard parallel. */
  readonly latin1InDegrees?: number;
  /** Lambert conformal: the second standard parallel. */
  readonly latin2InDegrees?: number;
  /** Lambert equal-area: the latitude of the centre of the map. */
  readonly standardParallelInDegrees?: number;
  /** Lambert equal-area: the longitude of the centre of the map. */
  readonly centralLongitudeInDegrees?: number;

  /** Default `automatic`: nearest neighbour for categorical parameters, otherwise linear. */
  readonly interpolation?:
    | "automatic"
    | "linear"
    | "bilinear"
    | "nearest-neighbour"
    | "k-nearest"
    | "nearest-lsm"
    | "grid-box-average"
    | "grid-box-maximum"
    | "conservative"
    | "structured-bilinear"
    | "structured-bicubic"
    | "structured-biquasicubic"
    | (string & {});
  /** Which points the nearest methods take. Default: the nearest one; `nclosest` for `nearest-lsm`. */
  readonly nearestMethod?:
    | "distance"
    | "nclosest"
    | "distance-and-nclosest"
    | "distance-or-nclosest"
    | "nclosest-or-nearest"
    | "nearest-neighbour-with-lowest-index"
    | "sample"
    | "sorted-sample"
    | (string & {});
  /** How many neighbours a selection takes. Default 4. */
  readonly nclosest?: number;
  /** The radius of a selection, or the width of a weighting. */
  readonly distance?: number;
  /** For `nclosest-or-nearest`: points whose distances differ by less are equally far. Default 1. */
  readonly distanceTolerance?: number;
  /** For `k-nearest`. Default `inverse-distance-weighting-squared`. */
  readonly distanceWeighting?:
    | "climate-filter"
    | "gaussian"
    | "inverse-distance-weighting"
    | "inverse-distance-weighting-squared"
    | "nearest-neighbour"
    | "no"
    | "reciprocal"
    | "shepard"
    | (string & {});
  /** The standard deviation of the `gaussian` weighting. Default: `distance`. */
  readonly distanceWeightingGaussianStddev?: number;
  /** The power of the distance in the `shepard` weighting. Default 2. */
  readonly distanceWeightingShepardPower?: number;
  /** Half the width of the climate filter's edge. Default 1000. */
  readonly climateFilterDelta?: number;
  /** The cells of `conservative`: grid boxes (`bilinear`, the default), or a third of each triangle at a point. */
  readonly conservativeFiniteElementMethodInput?: "linear" | "bilinear" | (string & {});
  /** The same for the cells of the output grid. */
  readonly conservativeFiniteElementMethodOutput?: "linear" | "bilinear" | (string & {});
  /** How missing values count. Default `missing-if-heaviest-missing`. */
  readonly nonLinear?:
    | "missing-if-heaviest-missing"
    | "missing-if-all-missing"
    | "missing-if-any-missing"
    | "simulated-missing-value"
    | "heaviest"
    | "no"
    | (string & {});
  /** For `simulated-missing-value`: the value that is kept out of means. Default 9999. */
  readonly simulatedMissingValue?: number;
  /** How far a value may be from `simulatedMissingValue` and still count as it. Default 0. */
  readonly simulatedMissingValueEpsilon?: number;
  /** Whether the values are angles. Default: by the parameter. */
  readonly vectorSpace?:
    | "1d-linear"
    | "1d-angle-degree-asymmetric"
    | "1d-angle-degree-symmetric"
    | "1d-angle-radian-asymmetric"
    | "1d-angle-radian-symmetric"
    | (string & {});

  /** Weigh by a land-sea mask. Default: whether a mask is given. */
  readonly lsm?: boolean;
  /** Whether `lsmFile` or `lsmNamed` gives the mask. Default: whichever is given. */
  readonly lsmSelection?: "named" | "file" | (string & {});
  /** `lsmSelection` for the input grid alone. */
  readonly lsmSelectionInput?: "named" | "file" | (string & {});
  /** `lsmSelection` for the output grid alone. */
  readonly lsmSelectionOutput?: "named" | "file" | (string & {});
  /** A GRIB file whose first field is the fraction of land. */
  readonly lsmFile?: string;
  /** `lsmFile` for the input grid alone. */
  readonly lsmFileInput?: string;
  /** `lsmFile` for the output grid alone. */
  readonly lsmFileOutput?: string;
  /** A mask in `lsmFolder`, such as `N320` for `lsm.N320.grib`. Default `1km`. */
  readonly lsmNamed?: string;
  /** `lsmNamed` for the input grid alone. */
  readonly lsmNamedInput?: string;
  /** `lsmNamed` for the output grid alone. */
  readonly lsmNamedOutput?: string;
  /** How a GRIB mask is brought to the grid. Default `nearest-neighbour`. */
  readonly lsmInterpolation?: RegridOptions["interpolation"];
  /** `lsmInterpolation` for the input grid alone. */
  readonly lsmInterpolationInput?: RegridOptions["interpolation"];
  /** `lsmInterpolation` for the output grid alone. */
  readonly lsmInterpolationOutput?: RegridOptions["interpolation"];
  /** Land is where a GRIB mask is at least this. Default 0.5. */
  readonly lsmValueThreshold?: number;
  /** `lsmValueThreshold` for the input grid alone. */
  readonly lsmValueThresholdInput?: number;
  /** `lsmValueThreshold` for the output grid alone. */
  readonly lsmValueThresholdOutput?: number;
  /** The folder of the named masks. */
  readonly lsmFolder?: string;
  /** The factor on a point of the other type, land or sea, than the output point. Default 0.2. */
  readonly lsmWeightAdjustment?: number;
  /** With `off`, `nearest-lsm` ignores the mask. */
  readonly distanceWeightingWithLsm?: "nearest-lsm" | "nearest-lsm-with-lowest-index" | "off" | (string & {});

  /** Spectral input: the truncation before the transform, or of spectral output. Default `automatic`. */
  readonly truncation?: number | "automatic" | "none" | (string & {});
  /** Spectral input: the grid to transform to before interpolating. Default `automatic`. */
  readonly intgrid?: "automatic" | "none" | "source" | (string & {});
  /** Treat u and v as a vector, or make them from spectral vorticity and divergence. */
  readonly windProcessing?: "uv-to-uv" | "vod-to-uv" | "off" | (string & {});
  /** MIR's name for `windProcessing: "uv-to-uv"`. */
  readonly uv2uv?: boolean;
  /** MIR's name for `windProcessing: "vod-to-uv"`. */
  readonly vod2uv?: boolean;
  /** A derivative to take on the output grid. */
  readonly nabla?:
    | "scalar-gradient"
    | "scalar-laplacian"
    | "uv-gradient"
    | "uv-divergence"
    | "uv-vorticity"
    | "off"
    | (string & {});
  /** Leave derivatives missing at the poles. Default false. */
  readonly nablaPolesMissingValues?: boolean;

  /** The bits per value with which the result is written. Default: those of the input. */
  readonly accuracy?: number;
  /** The packing with which the result is written. Default: that of the input, if it can be written. */
  readonly packing?: "simple" | "ieee" | "ccsds" | "complex" | "archived-value" | (string & {});
  /** The GRIB edition in which the result is written. Default: that of the input. */
  readonly edition?: 1 | 2;

  /** Keep weights on disk for later runs. Default true. */
  readonly caching?: boolean;
  /** The points of an output or intermediate grid. Default 100 million. */
  readonly maxPoints?: number;
  /** The weights of one matrix, 8 bytes each. Default 400 million. */
  readonly maxWeights?: number;
  /** The terms of a spectral transform: coefficients times latitudes. Default 10^12. */
  readonly maxSpectralTerms?: number;
  /** The size of the cache on disk, past which the weights used longest ago are removed. Default 8 GiB. */
  readonly maxCacheBytes?: number;
}
