import type { Field, Grid, GridDefinition } from "@qubeflow/fields";
import type {
  DistanceWeighting,
  GridDefinitionMode,
  Interpolation,
  Nabla,
  NearestMethod,
  NonLinear,
  Packing,
  VectorSpace,
  WindProcessing,
} from "./names.ts";

/** The values of a choice. Other spellings (underscores, capitals, MIR's synonyms) are checked when the call is made. */
type Spelled<Name extends string> = Name | (string & Record<never, never>);
/** A list of numbers, or the same joined by slashes. */
type Numbers = readonly number[] | string;

/** The settings of one land-sea mask. They hold for both grids, unless given again with `Input` or `Output`. */
interface MaskOptions {
  /** Whether `lsmFile` or `lsmNamed` gives the mask. Default: whichever is given. */
  readonly lsmSelection?: Spelled<"named" | "file">;
  /** A GRIB file whose first field is the fraction of land. */
  readonly lsmFile?: string;
  /** A mask in `lsmFolder`, such as `N320` for `lsm.N320.grib`. Default `1km`. */
  readonly lsmNamed?: string;
  /** How a GRIB mask is brought to the grid. Default `nearest-neighbour`. */
  readonly lsmInterpolation?: Spelled<Interpolation>;
  /** Land is where a GRIB mask is at least this. Default 0.5. */
  readonly lsmValueThreshold?: number;
}

type MaskOptionsBySide = {
  readonly [Name in keyof MaskOptions as `${Name}${"Input" | "Output"}`]?: MaskOptions[Name];
};

/**
 * How to regrid. Names and values are MIR's and Metview's; `nearest_method` and `nearest-method` work as well as
 * `nearestMethod`. Angles are in degrees and distances in metres. An option that would have no effect is an error.
 */
export interface RegridOptions extends MaskOptions, MaskOptionsBySide {
  /** Increments (`"0.25/0.25"`, west-east first), a Gaussian grid (`"O96"`, `"N320"`, `"F80"`) or any Grid. */
  readonly grid?: Numbers | Grid | GridDefinition;
  /** Use the grid of this Field, or of the first field of this GRIB file. */
  readonly template?: string | Field | Grid;
  /** Follows from the other options, except for `filter`, which interpolates onto the input's own grid. */
  readonly gridDefinitionMode?: Spelled<GridDefinitionMode>;
  /** Latitude, west, latitude, east; the latitudes in either order. Default: all that the input covers. */
  readonly area?: Numbers;
  /** Keep only this many points inwards from each edge of the area; the rest is missing. */
  readonly frame?: number;
  /** The latitude and longitude of the rotated grid's south pole. `area` is then in rotated degrees. */
  readonly rotation?: Numbers;
  /** Lambert grids: the latitude and longitude of the first point. */
  readonly firstPoint?: Numbers;
  /** Whether that is the bottom left rather than the top left. Default: true for conformal, false for equal-area. */
  readonly firstPointBottomLeft?: boolean;
  readonly dxInMetres?: number;
  readonly dyInMetres?: number;
  readonly nx?: number;
  readonly ny?: number;
  /** Lambert conformal: the latitude of true scale, and the default of both standard parallels. */
  readonly ladInDegrees?: number;
  /** Lambert conformal: the meridian that runs straight up. */
  readonly lovInDegrees?: number;
  readonly latin1InDegrees?: number;
  readonly latin2InDegrees?: number;
  /** Lambert equal-area: the centre of the map. */
  readonly standardParallelInDegrees?: number;
  readonly centralLongitudeInDegrees?: number;

  /** Default `automatic`: nearest neighbour for categorical parameters, otherwise linear. */
  readonly interpolation?: Spelled<Interpolation>;
  /** Which points the nearest methods take. Default: the nearest one; `nclosest` for `nearest-lsm`. */
  readonly nearestMethod?: Spelled<NearestMethod>;
  /** Default 4. */
  readonly nclosest?: number;
  /** The radius of a selection, or the width of a weighting. */
  readonly distance?: number;
  /** For `nclosest-or-nearest`. Default 1. */
  readonly distanceTolerance?: number;
  /** For `k-nearest`. Default `inverse-distance-weighting-squared`. */
  readonly distanceWeighting?: Spelled<DistanceWeighting>;
  /** Default: `distance`. */
  readonly distanceWeightingGaussianStddev?: number;
  /** Default 2. */
  readonly distanceWeightingShepardPower?: number;
  /** Half the width of the climate filter's edge. Default 1000. */
  readonly climateFilterDelta?: number;
  /** The cells of `conservative`: grid boxes (`bilinear`, the default), or a third of each triangle at a point. */
  readonly conservativeFiniteElementMethodInput?: Spelled<"linear" | "bilinear">;
  readonly conservativeFiniteElementMethodOutput?: Spelled<"linear" | "bilinear">;
  /** How missing values count. Default `missing-if-heaviest-missing`. */
  readonly nonLinear?: Spelled<NonLinear>;
  /** Default 9999. */
  readonly simulatedMissingValue?: number;
  /** Default 0. */
  readonly simulatedMissingValueEpsilon?: number;
  /** Whether the values are angles. Default: by the parameter. */
  readonly vectorSpace?: Spelled<VectorSpace>;

  /** Weigh by a land-sea mask. Default: whether a mask is given. */
  readonly lsm?: boolean;
  /** The folder of the named masks. */
  readonly lsmFolder?: string;
  /** The factor on a point of the other type, land or sea, than the output point. Default 0.2. */
  readonly lsmWeightAdjustment?: number;
  /** With `off`, `nearest-lsm` ignores the mask. */
  readonly distanceWeightingWithLsm?: Spelled<"nearest-lsm" | "nearest-lsm-with-lowest-index" | "off">;

  /** Spectral input: the truncation before the transform, or of spectral output. Default `automatic`. */
  readonly truncation?: number | Spelled<"automatic" | "none">;
  /** Spectral input: the grid to transform to before interpolating. Default `automatic`. */
  readonly intgrid?: Spelled<"automatic" | "none" | "source">;
  /** Treat u and v as a vector, or make them from spectral vorticity and divergence. */
  readonly windProcessing?: Spelled<WindProcessing>;
  /** A derivative to take on the output grid. */
  readonly nabla?: Spelled<Nabla>;
  readonly nablaPolesMissingValues?: boolean;

  /** The bits per value, packing and edition with which the result is written. Default: those of the input. */
  readonly accuracy?: number;
  readonly packing?: Spelled<Packing>;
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
