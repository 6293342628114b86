/** Squared distances that differ by less than this share are a tie, which the lower point number wins. */
const TIE = 1e-9;
const SAME_PLACE = 1e-26;

function comesBefore(square: number, point: number, otherSquare: number, otherPoint: number): boolean {
  const tied = Math.abs(square - otherSquare) <= otherSquare * TIE + SAME_PLACE;
  return tied ? point < otherPoint : square < otherSquare;
}

/** Fills `found` with the points near a position. */
export type NeighbourSearch = (latitude: number, longitude: number, found: Neighbours) => void;

/** The points that a search has found, with their squared straight distances on the unit sphere. Made to be reused. */
export class Neighbours {
  readonly points: number[] = [];
  readonly squares: number[] = [];
  length = 0;
  /** No point whose squared distance is greater can still get in. */
  reach = 0;
  #most = 0;

  /** Starts a search for at most `most` points within `radius`. With a finite `most` they are kept nearest first. */
  start(most: number, radius: number = Number.POSITIVE_INFINITY): this {
    this.length = 0;
    this.#most = most;
    this.reach = radius * radius;
    return this;
  }

  offer(point: number, square: number): void {
    const { points, squares } = this;
    const most = this.#most;
    let place = this.length;
    if (place < most) this.length++;
    else if (comesBefore(square, point, squares[place - 1], points[place - 1])) place--;
    else return;
    if (most < Number.POSITIVE_INFINITY) {
      for (; place > 0 && comesBefore(square, point, squares[place - 1], points[place - 1]); place--) {
        points[place] = points[place - 1];
        squares[place] = squares[place - 1];
      }
    }
    points[place] = point;
    squares[place] = square;
    if (this.length === most) this.reach = Math.min(this.reach, squares[most - 1] * (1 + TIE) + SAME_PLACE);
  }

  swap(first: number, second: number): void {
    const { points, squares } = this;
    [points[first], points[second]] = [points[second], points[first]];
    [squares[first], squares[second]] = [squares[second], squares[first]];
  }

  /** The place of the nearest point among those that are `wanted`, or -1. */
  nearest(wanted?: (point: number) => boolean): number {
    const { points, squares } = this;
    let best = -1;
    for (let place = 0; place < this.length; place++) {
      if (wanted && !wanted(points[place])) continue;
      if (best < 0 || comesBefore(squares[place], points[place], squares[best], points[best])) best = place;
    }
    return best;
  }
}
