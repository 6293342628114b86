import KDBush from "kdbush";
import { eastOfGreenwich } from "../grid/projection.ts";
import type { Box, GridPoint, PointFinder, Region, Stencil } from "./finder.ts";
import { arcBetween, boxAround, contains, nearestOf, SLACK } from "./sphere.ts";

const SAMPLES = 256;
const NEIGHBOURS = 4;

/**
 * Locates places among points in no known order. They have no outline, so a place is off the grid when it is further
 * from every point than the points are from their neighbours where they are sparsest.
 */
export class ScatteredFinder implements PointFinder {
  readonly #latitudes: Float64Array;
  readonly #longitudes: Float64Array;
  readonly #tree: KDBush;
  readonly #finest: number;
  readonly #coarsest: number;

  constructor(latitudes: Float64Array, longitudes: Float64Array) {
    this.#latitudes = latitudes;
    this.#longitudes = longitudes;
    const size = latitudes.length;
    this.#tree = new KDBush(size, 16);
    for (let index = 0; index < size; index++) this.#tree.add(eastOfGreenwich(longitudes[index]), latitudes[index]);
    this.#tree.finish();
    const samples = Math.min(SAMPLES, size);
    const spacings = Array.from({ length: samples }, (_, at) =>
      this.#spacingAt(Math.floor(((at + 0.5) * size) / samples)),
    );
    this.#coarsest = Math.max(...spacings) + SLACK;
    this.#finest = Math.max(Math.min(...spacings), this.#coarsest / 256);
  }

  nearest(latitude: number, longitude: number): GridPoint | undefined {
    for (let tried = this.#finest; ; tried *= 2) {
      const radius = Math.min(tried, this.#coarsest);
      const point = nearestOf(this.#inBox(boxAround({ latitude, longitude, radius })), latitude, longitude);
      if (point && arcBetween(latitude, longitude, point) <= radius) return point;
      if (radius === this.#coarsest) return undefined;
    }
  }

  surround(latitude: number, longitude: number, { indices, weights }: Stencil): boolean {
    const point = this.nearest(latitude, longitude);
    if (!point) return false;
    indices.fill(point.index);
    weights.fill(0.25);
    return true;
  }

  within(region: Region, visit: (point: GridPoint) => void): void {
    for (const point of this.#inBox(region)) if (contains(region, point)) visit(point);
  }

  /** The distance from a point to the last of its nearest neighbours. */
  #spacingAt(index: number): number {
    const { latitude, longitude } = this.#point(index);
    for (let radius = 0.001; ; radius *= 2) {
      const arcs = this.#inBox(boxAround({ latitude, longitude, radius }))
        .map((point) => arcBetween(latitude, longitude, point))
        .filter((arc) => arc > SLACK && arc <= radius);
      if (arcs.length >= NEIGHBOURS || radius >= 180)
        return (
          arcs
            .sort((a, b) => a - b)
            .slice(0, NEIGHBOURS)
            .at(-1) ?? 0
        );
    }
  }

  #inBox({ south, north, west, east }: Box): GridPoint[] {
    const from = eastOfGreenwich(west - SLACK);
    const to = from + Math.min(360, east - west + 2 * SLACK);
    let indices = this.#tree.range(from, south - SLACK, to, north + SLACK);
    if (to >= 360) indices = [...new Set(indices.concat(this.#tree.range(0, south - SLACK, to - 360, north + SLACK)))];
    return indices.map((index) => this.#point(index));
  }

  #point(index: number): GridPoint {
    return { index, latitude: this.#latitudes[index], longitude: this.#longitudes[index] };
  }
}
