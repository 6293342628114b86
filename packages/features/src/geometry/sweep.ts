/**
 * What a ball or a box covers as it moves along one leg of a trajectory.
 *
 * Positions are [longitude, latitude, ...], with level and time after them where the trajectory has those axes. Each
 * axis has its own radius. `t` runs from 0 at the start of the leg to 1 at its end.
 * @module
 */
import type { Region, Span } from "@qubeflow/fields";
import { ON_THE_LINE } from "./spans.ts";

export type Brush = "round" | "box";

export class Sweep {
  readonly #start: readonly number[];
  readonly #move: readonly number[];
  readonly #radii: readonly number[];
  readonly #brush: Brush;

  constructor(start: readonly number[], end: readonly number[], radii: readonly number[], brush: Brush) {
    this.#start = start;
    this.#move = end.map((coordinate, axis) => coordinate - start[axis]);
    this.#radii = radii.map((radius) => radius + ON_THE_LINE);
    this.#brush = brush;
  }

  /** What is covered on the map at one level and time, if the leg comes near them. */
  regionAt(levelAndTime: readonly number[]): Region | undefined {
    const during = this.#whileInReach(levelAndTime, 2);
    if (!during) return undefined;
    const [[west, east], [south, north]] = [0, 1].map((axis) => this.#extent(axis, during));
    const spansAt = (latitude: number): Span[] => {
      const others = [latitude, ...levelAndTime];
      const during = this.#whileInReach(others, 1);
      if (!during) return [];
      return this.#brush === "box" ? [this.#extent(0, during)] : this.#roundSpans(others);
    };
    return { south, north, west, east, spansAt };
  }

  /** Where the leg is nearest to a position, and the squared distance there, in radii. */
  approach(position: readonly number[]): { t: number; distance: number } {
    const middle = this.#start[0] + this.#move[0] / 2;
    const near = position.with(0, position[0] - 360 * Math.round((position[0] - middle) / 360));
    const t = clamp(this.#nearest(near, 0).t);
    return { t, distance: this.#squaredDistance(near, 0, t) };
  }

  /** The times at which every coordinate, the first being that of `firstAxis`, is within its radius. */
  #whileInReach(coordinates: readonly number[], firstAxis: number): Span | undefined {
    let [from, to] = [0, 1];
    for (const [at, coordinate] of coordinates.entries()) {
      const axis = firstAxis + at;
      const [gap, move, radius] = [coordinate - this.#start[axis], this.#move[axis], this.#radii[axis]];
      if (move === 0) {
        if (Math.abs(gap) > radius) return undefined;
        continue;
      }
      from = Math.max(from, gap / move - radius / Math.abs(move));
      to = Math.min(to, gap / move + radius / Math.abs(move));
    }
    return from <= to ? [from, to] : undefined;
  }

  #extent(axis: number, during: Span): Span {
    const [a, b] = during.map((t) => this.#start[axis] + t * this.#move[axis]);
    return [Math.min(a, b) - this.#radii[axis], Math.max(a, b) + this.#radii[axis]];
  }

  /**
   * At time t the ball covers longitude(t) ± radius × sqrt(1 - distance²(t)), the distance being along the other axes.
   * That is concave in t, so each end of the span is where its derivative vanishes, or else at an end of the leg.
   */
  #roundSpans(others: readonly number[]): Span[] {
    const { t: nearest, speed } = this.#nearest(others, 1);
    if (this.#squaredDistance(others, 1, clamp(nearest)) > 1) return [];
    const [move, radius] = [this.#move[0], this.#radii[0]];
    const room = Math.sqrt(1 - this.#squaredDistance(others, 1, nearest));
    const lead = speed === 0 ? Math.sign(move) : (move * room) / Math.sqrt(speed * (speed * radius ** 2 + move ** 2));
    const [west, east] = [-1, 1].map((side) => {
      const t = clamp(nearest + side * lead);
      return (
        this.#start[0] + t * move + side * radius * Math.sqrt(Math.max(0, 1 - this.#squaredDistance(others, 1, t)))
      );
    });
    return [[west, east]];
  }

  /** The t of least distance on the whole line through the leg, and the squared length of the leg in radii. */
  #nearest(coordinates: readonly number[], firstAxis: number): { t: number; speed: number } {
    let [along, speed] = [0, 0];
    for (const [at, coordinate] of coordinates.entries()) {
      const axis = firstAxis + at;
      along += ((coordinate - this.#start[axis]) * this.#move[axis]) / this.#radii[axis] ** 2;
      speed += (this.#move[axis] / this.#radii[axis]) ** 2;
    }
    return { t: speed === 0 ? 0 : along / speed, speed };
  }

  #squaredDistance(coordinates: readonly number[], firstAxis: number, t: number): number {
    return coordinates.reduce((sum, coordinate, at) => {
      const axis = firstAxis + at;
      return sum + ((coordinate - this.#start[axis] - t * this.#move[axis]) / this.#radii[axis]) ** 2;
    }, 0);
  }
}

function clamp(t: number): number {
  return Math.max(0, Math.min(1, t));
}
