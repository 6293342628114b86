/** One row of a matrix in the making: the source points that an output point depends on. Made to be reused. */
export class Terms {
  points: Int32Array = new Int32Array(64);
  weights: Float64Array = new Float64Array(64);
  length = 0;

  add(point: number, weight: number): void {
    if (this.length === this.points.length) this.#grow();
    this.points[this.length] = point;
    this.weights[this.length++] = weight;
  }

  #grow(): void {
    const { points, weights } = this;
    this.points = new Int32Array(2 * points.length);
    this.weights = new Float64Array(2 * points.length);
    this.points.set(points);
    this.weights.set(weights);
  }
}

/**
 * What a method is: it adds the terms of one output point, and none where the result is missing. Weights of an
 * average need not add up to 1. Points are numbered in the usual order of their layouts.
 */
export type Stencil = (point: number, terms: Terms) => void;
