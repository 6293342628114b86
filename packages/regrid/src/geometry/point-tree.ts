import type { Neighbours } from "./neighbours.ts";

const LEAF_SIZE = 12;

/** A k-d tree in three dimensions, where the sphere has no seam and no pole. Each range is split at its middle. */
export class PointTree {
  readonly #vectors: Float64Array;
  readonly #points: Int32Array;
  /** The axis of each split, at the place of its middle point. */
  readonly #axes: Uint8Array;

  /** @param points The numbers of the vectors to hold; by default all. The tree takes the array over. */
  constructor(vectors: Float64Array, points?: Int32Array) {
    this.#vectors = vectors;
    this.#points = points ?? new Int32Array(vectors.length / 3).map((_, point) => point);
    this.#axes = new Uint8Array(this.#points.length);
    this.#split(0, this.#points.length - 1);
  }

  #split(first: number, last: number): void {
    if (last - first < LEAF_SIZE) return;
    const axis = this.#widestAxis(first, last);
    const middle = (first + last) >> 1;
    this.#select(middle, first, last, axis);
    this.#axes[middle] = axis;
    this.#split(first, middle - 1);
    this.#split(middle + 1, last);
  }

  /** Hoare's selection: orders the range so far that the point at `wanted` has its final place. */
  #select(wanted: number, first: number, last: number, axis: number): void {
    const [vectors, points] = [this.#vectors, this.#points];
    for (let low = first, high = last; low < high; ) {
      const pivot = vectors[3 * points[low + Math.floor((high - low) * 0.382)] + axis];
      let left = low;
      let right = high;
      while (left <= right) {
        while (vectors[3 * points[left] + axis] < pivot) left++;
        while (vectors[3 * points[right] + axis] > pivot) right--;
        if (left > right) break;
        const point = points[left];
        points[left++] = points[right];
        points[right--] = point;
      }
      if (right < wanted) low = left;
      if (wanted < left) high = right;
    }
  }

  /** Judged from a sample of the range. */
  #widestAxis(first: number, last: number): number {
    const step = 1 + ((last - first) >> 5);
    let [widest, greatestWidth] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [least, most] = [1, -1];
      for (let place = first; place <= last; place += step) {
        const value = this.#vectors[3 * this.#points[place] + axis];
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      if (most - least > greatestWidth) [widest, greatestWidth] = [axis, most - least];
    }
    return widest;
  }

  search(vector: Float64Array, found: Neighbours): void {
    this.#searchRange(vector, found, 0, this.#points.length - 1);
  }

  #searchRange(vector: Float64Array, found: Neighbours, first: number, last: number): void {
    if (last - first < LEAF_SIZE) {
      for (let place = first; place <= last; place++) this.#offer(vector, found, this.#points[place]);
      return;
    }
    const middle = (first + last) >> 1;
    const axis = this.#axes[middle];
    const beyond = vector[axis] - this.#vectors[3 * this.#points[middle] + axis];
    this.#searchRange(vector, found, beyond < 0 ? first : middle + 1, beyond < 0 ? middle - 1 : last);
    if (beyond * beyond > found.reach) return;
    this.#offer(vector, found, this.#points[middle]);
    this.#searchRange(vector, found, beyond < 0 ? middle + 1 : first, beyond < 0 ? last : middle - 1);
  }

  #offer(vector: Float64Array, found: Neighbours, point: number): void {
    const x = this.#vectors[3 * point] - vector[0];
    const y = this.#vectors[3 * point + 1] - vector[1];
    const z = this.#vectors[3 * point + 2] - vector[2];
    const square = x * x + y * y + z * z;
    if (square <= found.reach) found.offer(point, square);
  }
}
