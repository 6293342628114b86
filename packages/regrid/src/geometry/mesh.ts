/**
 * The Delaunay triangles of loose points on the sphere.
 *
 * A stereographic projection keeps circles, so the triangles of the plane are those of the sphere. Projecting from
 * one of the points sends it to infinity; joining it to the hull then closes the surface. Where the points cover
 * less than a hemisphere, some of those triangles face inwards: they are the outside.
 * @module
 */
import Delaunator from "delaunator";
import { Neighbours } from "./neighbours.ts";
import { PointTree } from "./point-tree.ts";
import { leftOf, type Positions, RADIANS, vectorsOf } from "./sphere.ts";

const MOST_STEPS = 20_000;
/** On the unit sphere: 6 mm. */
const SAME_PLACE = 1e-9;

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** The x and y of the points that lie apart from the first, seen from the first, and their numbers. */
function projectFromFirst({ latitudes, longitudes }: Positions, vectors: Float64Array): [Float64Array, Int32Array] {
  const [sine, cosine] = [Math.sin(longitudes[0] * RADIANS), Math.cos(longitudes[0] * RADIANS)];
  const radius = Math.cos(latitudes[0] * RADIANS);
  const plane = new Float64Array(2 * latitudes.length);
  const points = new Int32Array(latitudes.length);
  let kept = 0;
  for (let point = 1; point < latitudes.length; point++) {
    const x = vectors[3 * point] - vectors[0];
    const y = vectors[3 * point + 1] - vectors[1];
    const z = vectors[3 * point + 2] - vectors[2];
    const square = x * x + y * y + z * z;
    if (square < SAME_PLACE ** 2) continue;
    plane[2 * kept] = (cosine * y - sine * x) / square;
    plane[2 * kept + 1] = (radius * z - vectors[2] * (cosine * x + sine * y)) / square;
    points[kept++] = point;
  }
  return [plane.subarray(0, 2 * kept), points];
}

export class Mesh {
  readonly vectors: Float64Array;
  /** Three points for each triangle, anticlockwise. A side is known by the corner where it starts. */
  readonly corners: Int32Array;
  /** For each side, the same side in the neighbouring triangle. */
  readonly twins: Int32Array;
  /** 1 for the triangles that cover the sphere's surface. */
  readonly inside: Uint8Array;
  /** A corner at each point, or -1 for a point that repeats another. */
  readonly cornerAt: Int32Array;
  readonly #tree: PointTree;
  readonly #found = new Neighbours();

  constructor(positions: Positions) {
    // Rounding makes one point of a pole that is listed once for each meridian.
    this.vectors = vectorsOf(positions).map((value) => (Math.abs(value) < 1e-15 ? 0 : value));
    const [plane, points] = projectFromFirst(positions, this.vectors);
    const flat = plane.length >= 6 ? new Delaunator(plane) : undefined;
    const sides = flat?.triangles.length ?? 0;
    const hull = (flat?.halfedges ?? new Int32Array())
      .map((twin, side) => (twin < 0 ? side : -1))
      .filter((s) => s >= 0);
    // Three points leave two in the plane, which have no triangle there: the surface is one triangle's two faces.
    const isTriangle = plane.length === 4;
    const size = sides + 3 * hull.length;
    this.corners = isTriangle ? Int32Array.of(0, points[0], points[1], 0, points[1], points[0]) : new Int32Array(size);
    this.twins = isTriangle ? Int32Array.of(5, 4, 3, 2, 1, 0) : new Int32Array(size);
    for (let side = 0; flat && side < sides; side++) {
      this.corners[side] = points[flat.triangles[side]];
      this.twins[side] = flat.halfedges[side];
    }
    this.#joinFirstPoint(hull, sides);

    this.inside = new Uint8Array(this.corners.length / 3);
    this.cornerAt = new Int32Array(positions.latitudes.length).fill(-1);
    for (let corner = 0; corner < this.corners.length; corner += 3) this.#classify(corner);
    const used = this.cornerAt.map((corner, point) => (corner < 0 && sides > 0 ? -1 : point));
    this.#tree = new PointTree(
      this.vectors,
      used.filter((point) => point >= 0),
    );
  }

  #joinFirstPoint(hull: Int32Array, start: number): void {
    const { corners, twins } = this;
    const startingAt = new Map<number, number>();
    for (const [place, side] of hull.entries()) {
      const added = start + 3 * place;
      corners.set([corners[nextCorner(side)], corners[side], 0], added);
      [twins[side], twins[added]] = [added, side];
      startingAt.set(corners[added], added);
    }
    for (const added of startingAt.values()) {
      const spoke = (startingAt.get(corners[added + 1]) ?? 0) + 2;
      [twins[added + 1], twins[spoke]] = [spoke, added + 1];
    }
  }

  #classify(first: number): void {
    const { corners, vectors } = this;
    const apex = 3 * corners[first];
    const area = leftOf(vectors.subarray(apex, apex + 3), vectors, 3 * corners[first + 1], 3 * corners[first + 2]);
    this.inside[first / 3] = area > 1e-16 ? 1 : 0;
    for (let corner = first; corner < first + 3; corner++) {
      if (this.inside[first / 3] || this.cornerAt[corners[corner]] < 0) this.cornerAt[corners[corner]] = corner;
    }
  }

  /** The nearest of the points that do not repeat another. */
  nearest(vector: Float64Array): number {
    this.#tree.search(vector, this.#found.start(1));
    return this.#found.points[0];
  }

  /** Sets `points` and `weights` to the corners around `vector` and its barycentric coordinates. False outside. */
  locate(vector: Float64Array, points: Int32Array, weights: Float64Array): boolean {
    const { corners, vectors } = this;
    const nearest = this.nearest(vector);
    if (this.#found.squares[0] < SAME_PLACE ** 2) {
      points.fill(nearest);
      weights.set([1, 0, 0]);
      return true;
    }
    let triangle = Math.floor(this.cornerAt[nearest] / 3);
    for (let step = 0; step < MOST_STEPS && this.inside[triangle]; step++) {
      let worst = 0;
      for (let corner = 0; corner < 3; corner++) {
        const opposite = nextCorner(3 * triangle + corner);
        points[corner] = corners[3 * triangle + corner];
        weights[corner] = leftOf(vector, vectors, 3 * corners[opposite], 3 * corners[nextCorner(opposite)]);
        if (weights[corner] < weights[worst]) worst = corner;
      }
      if (weights[worst] >= -1e-9 * (weights[0] + weights[1] + weights[2])) return true;
      triangle = Math.floor(this.twins[nextCorner(3 * triangle + worst)] / 3);
    }
    return false;
  }

  /** The points that share a side with `point`. */
  neighboursOf(point: number): number[] {
    const neighbours: number[] = [];
    const first = this.cornerAt[point];
    for (let side = first; side >= 0; ) {
      const twin = this.twins[side];
      if (this.inside[Math.floor(side / 3)] || this.inside[Math.floor(twin / 3)]) neighbours.push(this.corners[twin]);
      side = nextCorner(twin) === first ? -1 : nextCorner(twin);
    }
    return neighbours;
  }
}
