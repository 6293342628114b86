/**
 * The JSON forms of grids. They are one type, so that no part of it needs a public name.
 * @module
 */

/**
 * What `Grid.fromJSON` takes and `grid.toJSON()` gives. Angles are in degrees and lengths in metres, and kinds are named
 * as ecCodes names them.
 */
export type GridDefinition =
  | ({
      /** The order of the values. With no flag set, rows run west to east and follow each other north to south. */
      readonly scanning?: {
        /** The first row runs east to west (towards smaller x). */
        readonly westwards?: boolean;
        /** Rows follow each other south to north (towards greater y). */
        readonly northwards?: boolean;
        /** Values run along columns rather than rows. */
        readonly columnsFirst?: boolean;
        /** Every second row (or column) runs the other way. */
        readonly alternating?: boolean;
      };
      /** Wind components follow the grid's axes rather than east and north. Plays no part in `equals`. */
      readonly windsFollowGrid?: boolean;
    } & (
      | ({
          /** Where the frame's southern pole lies, and the turn about its axis. The other angles are in that frame. */
          readonly rotation?: {
            readonly southPoleLatitude: number;
            readonly southPoleLongitude: number;
            readonly angle?: number;
          };
        } & (
          | {
              /** `nx` by `ny` evenly spaced points, the outermost on the four bounds. `east` is at least `west`. */
              readonly kind: "regular_ll";
              readonly nx: number;
              readonly ny: number;
              readonly north: number;
              readonly south: number;
              readonly west: number;
              readonly east: number;
            }
          | {
              /** Evenly spaced rows of `counts` points, north to south. Without `east`, rows go round the globe. */
              readonly kind: "reduced_ll";
              readonly counts: readonly number[];
              readonly north: number;
              readonly south: number;
              readonly west: number;
              readonly east?: number;
            }
          | ({
              /** The number of Gaussian latitudes between a pole and the equator. */
              readonly n: number;
              /** How many of the 2n latitudes lie north of the grid. Default 0. */
              readonly firstRow?: number;
              /** The number of rows. Default: all down to the south. */
              readonly ny?: number;
            } & (
              | { readonly kind: "regular_gg"; readonly nx: number; readonly west: number; readonly east: number }
              | {
                  /** Rows go round the globe from longitude 0, or keep the points between `west` and `east`. */
                  readonly kind: "reduced_gg";
                  /** Points on the whole circle of each row, north to south, or the rule that gives them. */
                  readonly counts: "octahedral" | "classic" | readonly number[];
                  readonly west?: number;
                  readonly east?: number;
                  /** Count a row's points from the width, as older ECMWF software did: the last may pass `east`. */
                  readonly overshoots?: boolean;
                }
            ))
        ))
      | ({
          /** `nx` by `ny` points, `dx` and `dy` apart on a map, from the position of the first value. */
          readonly nx: number;
          readonly ny: number;
          readonly dx: number;
          readonly dy: number;
          readonly firstLatitude: number;
          readonly firstLongitude: number;
          /** The equatorial and the polar radius. Default: a sphere of 6,371,229 m. */
          readonly earth?: readonly [number, number];
        } & (
          | {
              readonly kind: "lambert";
              readonly centralLongitude: number;
              readonly standardParallels: readonly [number, number];
            }
          | {
              readonly kind: "lambert_azimuthal_equal_area";
              readonly centralLatitude: number;
              readonly centralLongitude: number;
            }
          | {
              readonly kind: "polar_stereographic";
              readonly pole: "north" | "south";
              readonly centralLongitude: number;
              readonly trueScaleLatitude: number;
            }
          | { readonly kind: "mercator"; readonly trueScaleLatitude: number }
        ))
    ))
  | {
      /** Points whose positions are known one by one. */
      readonly kind: "points";
      readonly latitudes: ArrayLike<number>;
      readonly longitudes: ArrayLike<number>;
    }
  | {
      /** Points whose positions are kept elsewhere, in the grid file that `uuid` or `number` names. */
      readonly kind: "unstructured_grid";
      readonly size: number;
      readonly number?: number;
      readonly reference?: number;
      /** 32 hexadecimal digits. */
      readonly uuid?: string;
    }
  | {
      /** Spherical harmonics, triangular. Values are (real, imaginary) pairs, by m from 0 and within it by n from m. */
      readonly kind: "sh";
      readonly truncation: number;
    };

export type RowDefinition = Extract<GridDefinition, { kind: `${"regular" | "reduced"}_${string}` }>;
export type ReducedGaussianDefinition = Extract<GridDefinition, { kind: "reduced_gg" }>;
export type ProjectedDefinition = Extract<GridDefinition, { dx: number }>;
export type Scanning = NonNullable<RowDefinition["scanning"]>;
export type Rotation = NonNullable<RowDefinition["rotation"]>;

export const DEFAULT_EARTH_RADIUS = 6_371_229;

export function hasRows(definition: GridDefinition): definition is RowDefinition {
  return /^(regular|reduced)_/.test(definition.kind);
}

export function isProjected(definition: GridDefinition): definition is ProjectedDefinition {
  return "dx" in definition;
}
