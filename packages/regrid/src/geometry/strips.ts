/**
 * The triangles of a grid of rows, made as they are needed.
 *
 * The strip between two rows is a run of triangles from west to east, each of which advances one point along one of
 * the rows: whichever gives the shorter new side. Where both are as short, the choice alternates like a chessboard.
 * @module
 */
import type { Rows } from "./rows.ts";
import { RADIANS } from "./sphere.ts";

export class Strips {
  readonly #rows: Rows;
  readonly #strips: (Int32Array | undefined)[];
  readonly #circles: (Float64Array | undefined)[];
  /** Rows with the same longitudes share their cosines and sines. */
  readonly #circlesBySpacing = new Map<string, Float64Array>();
  readonly #radii: Float64Array;
  readonly #heights: Float64Array;

  constructor(rows: Rows) {
    this.#rows = rows;
    this.#strips = new Array(rows.length).fill(undefined);
    this.#circles = new Array(rows.length).fill(undefined);
    this.#radii = rows.latitudes.map((latitude) => Math.cos(latitude * RADIANS));
    this.#heights = rows.latitudes.map((latitude) => Math.sin(latitude * RADIANS));
  }

  /** The gaps between a row's points. */
  gaps(row: number): number {
    return this.#rows.counts[row] - (this.#rows.periodic ? 0 : 1);
  }

  /**
   * For each triangle of the strip below `row`, and once more for the strip's end, the northern column of its western
   * side. The southern column is the triangle's number less that.
   */
  below(row: number): Int32Array {
    return this.#strips[row] ?? this.#makeStrip(row);
  }

  #makeStrip(row: number): Int32Array {
    const [northGaps, southGaps] = [this.gaps(row), this.gaps(row + 1)];
    const columns = new Int32Array(northGaps + southGaps + 1);
    const [above, below] = [this.#anglesOf(row), this.#anglesOf(row + 1)];
    for (let north = 0, south = 0; north + south < northGaps + southGaps; ) {
      const aligned = northGaps === southGaps && above[north] === below[south];
      const southAdvances = aligned
        ? (row + north) % 2 === 1
        : Math.abs(above[north] - below[south + 1]) <= Math.abs(below[south] - above[north + 1]);
      if (north === northGaps || (south < southGaps && southAdvances)) south++;
      else north++;
      columns[north + south] = north;
    }
    this.#strips[row] = columns;
    return columns;
  }

  /** A row's longitudes in radians, carried on for two more columns. */
  #anglesOf(row: number): Float64Array {
    const angles = new Float64Array(this.#rows.counts[row] + 2);
    for (let column = 0; column < angles.length; column++)
      angles[column] = this.#rows.longitudeOf(row, column) * RADIANS;
    return angles;
  }

  /** Puts a point's vector at `vectors[at]`. The column may be one past the last. */
  setVector(vectors: Float64Array, at: number, row: number, column: number): void {
    const circle = this.#circles[row] ?? this.#makeCircle(row);
    vectors[at] = this.#radii[row] * circle[2 * column];
    vectors[at + 1] = this.#radii[row] * circle[2 * column + 1];
    vectors[at + 2] = this.#heights[row];
  }

  #makeCircle(row: number): Float64Array {
    const rows = this.#rows;
    const spacing = `${rows.counts[row]} ${rows.wests[row]} ${rows.increments[row]}`;
    let circle = this.#circlesBySpacing.get(spacing);
    if (!circle) {
      const angles = this.#anglesOf(row);
      circle = new Float64Array(2 * angles.length);
      for (let column = 0; column < angles.length; column++) {
        circle[2 * column] = Math.cos(angles[column]);
        circle[2 * column + 1] = Math.sin(angles[column]);
      }
      this.#circlesBySpacing.set(spacing, circle);
    }
    this.#circles[row] = circle;
    return circle;
  }
}
