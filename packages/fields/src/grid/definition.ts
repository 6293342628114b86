/**
 * The JSON forms of grids. Angles are in degrees and lengths in metres; kinds are named as ecCodes names them.
 * @module
 */

/** The order of the values. With no flag set, rows run west to east and follow each other north to south. */
export interface Scanning {
  /** The first row runs east to west (towards smaller x). */
  readonly westwards?: boolean;
  /** Rows follow each other south to north (towards greater y). */
  readonly northwards?: boolean;
  /** Values run along columns rather than rows. */
  readonly columnsFirst?: boolean;
  /** Every second row (or column) runs the other way. */
  readonly alternating?: boolean;
}

/** Where the southern pole of a rotated grid lies, and the turn about its axis. */
export interface Rotation {
  readonly southPoleLatitude: number;
  readonly southPoleLongitude: number;
  readonly angle?: number;
}

interface Ordered {
  readonly scanning?: Scanning;
  /** Wind components follow the grid's axes rather than east and north. Plays no part in `equals`. */
  readonly windsFollowGrid?: boolean;
}

/** With a rotation, the latitudes and longitudes of the definition are those of the rotated frame. */
interface Rotatable extends Ordered {
  readonly rotation?: Rotation;
}

/** `nx` by `ny` evenly spaced points, the outermost of which lie on the four bounds. `east` is at least `west`. */
export interface RegularLatLonDefinition extends Rotatable {
  readonly kind: "regular_ll";
  readonly nx: number;
  readonly ny: number;
  readonly north: number;
  readonly south: number;
  readonly west: number;
  readonly east: number;
}

/** Evenly spaced rows with `counts` points each, north to south. Without `east`, rows go round the globe. */
export interface ReducedLatLonDefinition extends Rotatable {
  readonly kind: "reduced_ll";
  readonly counts: readonly number[];
  readonly north: number;
  readonly south: number;
  readonly west: number;
  readonly east?: number;
}

interface Gaussian extends Rotatable {
  /** The number of latitudes between a pole and the equator. */
  readonly n: number;
  /** How many of the 2n latitudes lie north of the grid. Default 0. */
  readonly firstRow?: number;
  /** The number of rows. Default: all down to the south. */
  readonly ny?: number;
}

export interface RegularGaussianDefinition extends Gaussian {
  readonly kind: "regular_gg";
  readonly nx: number;
  readonly west: number;
  readonly east: number;
}

/** Without `west` and `east`, rows go round the globe from longitude 0; with them, a row keeps the points between. */
export interface ReducedGaussianDefinition extends Gaussian {
  readonly kind: "reduced_gg";
  /** Points on the whole circle of each of the grid's rows, north to south, or the rule that gives them. */
  readonly counts: "octahedral" | "classic" | readonly number[];
  readonly west?: number;
  readonly east?: number;
  /** Count a row's points from the area's width, so that the last may lie past `east`, as older ECMWF software did. */
  readonly overshoots?: boolean;
}

/** `nx` by `ny` points, `dx` and `dy` apart on a map, from the position of the first value. */
interface Projected extends Ordered {
  readonly nx: number;
  readonly ny: number;
  readonly dx: number;
  readonly dy: number;
  readonly firstLatitude: number;
  readonly firstLongitude: number;
  /** The equatorial and the polar radius. Default: a sphere of 6,371,229 m. */
  readonly earth?: readonly [number, number];
}

export interface LambertConformalDefinition extends Projected {
  readonly kind: "lambert";
  readonly centralLongitude: number;
  readonly standardParallels: readonly [number, number];
}

export interface LambertEqualAreaDefinition extends Projected {
  readonly kind: "lambert_azimuthal_equal_area";
  readonly centralLatitude: number;
  readonly centralLongitude: number;
}

export interface PolarStereographicDefinition extends Projected {
  readonly kind: "polar_stereographic";
  readonly pole: "north" | "south";
  readonly centralLongitude: number;
  readonly trueScaleLatitude: number;
}

export interface MercatorDefinition extends Projected {
  readonly kind: "mercator";
  readonly trueScaleLatitude: number;
}

/** Points whose positions are known one by one. */
export interface PointsDefinition {
  readonly kind: "points";
  readonly latitudes: ArrayLike<number>;
  readonly longitudes: ArrayLike<number>;
}

/** Points whose positions are kept elsewhere, in the grid file that `uuid` or `number` names. */
export interface UnstructuredDefinition {
  readonly kind: "unstructured_grid";
  readonly size: number;
  readonly number?: number;
  readonly reference?: number;
  /** 32 hexadecimal digits. */
  readonly uuid?: string;
}

/** Triangular truncation. Values are (real, imaginary) pairs, by m from 0 and within it by n from m. */
export interface SpectralDefinition {
  readonly kind: "sh";
  readonly truncation: number;
}

export type RowDefinition =
  RegularLatLonDefinition | ReducedLatLonDefinition | RegularGaussianDefinition | ReducedGaussianDefinition;

export type ProjectedDefinition =
  LambertConformalDefinition | LambertEqualAreaDefinition | PolarStereographicDefinition | MercatorDefinition;

/** What `Grid.fromJSON` takes and `grid.toJSON()` gives. */
export type GridDefinition =
  RowDefinition | ProjectedDefinition | PointsDefinition | UnstructuredDefinition | SpectralDefinition;

export const DEFAULT_EARTH_RADIUS = 6_371_229;

export function hasRows(definition: GridDefinition): definition is RowDefinition {
  return /^(regular|reduced)_/.test(definition.kind);
}

export function isProjected(definition: GridDefinition): definition is ProjectedDefinition {
  return "dx" in definition;
}
