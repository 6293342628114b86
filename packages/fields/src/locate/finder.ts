/**
 * What can be asked of any grid about places on the globe. All angles are geographic, in degrees, and longitudes may
 * be given in any turn. A place is on a regional grid up to about half a cell beyond the outermost points.
 * @module
 */

/** A point of a grid: where its value is stored, and its position as `latitudes()` and `longitudes()` have it. */
export interface GridPoint {
  readonly index: number;
  readonly latitude: number;
  readonly longitude: number;
}

/** Longitudes from west to east, both included. */
export type Span = readonly [west: number, east: number];

/** `east` is at least `west`, and may pass 180 or 360. */
export interface Box {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
}

/** Any part of the globe: a box around it, and its longitudes on each parallel. */
export interface Region extends Box {
  spansAt(latitude: number): readonly Span[];
}

/** Four points and their weights, which add up to 1. Reused from call to call, since a map asks for every pixel. */
export interface Stencil {
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

export interface PointFinder {
  /** The point at the least great-circle distance, or undefined for a place off the grid. */
  nearest(latitude: number, longitude: number): GridPoint | undefined;
  /** Fills `stencil` for bilinear interpolation; a grid without cells gives its nearest point. False off the grid. */
  surround(latitude: number, longitude: number, stencil: Stencil): boolean;
  /** Visits the points in a region, at a cost that follows its extent. Spans that overlap visit a point again. */
  within(region: Region, visit: (point: GridPoint) => void): void;
}
