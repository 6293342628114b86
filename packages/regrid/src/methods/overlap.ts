/**
 * Weighs source points by the area that their cells share with an output point's, for grids of any kind, by clipping
 * the cells' pieces against each other on the sphere.
 * @module
 */
import type { Cells } from "../geometry/cells.ts";
import { Neighbours } from "../geometry/neighbours.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { leftOf } from "../geometry/sphere.ts";
import type { Stencil } from "../matrix/terms.ts";

/** An output cell of which the source covers less is missing. The rest is slivers where rows of boxes meet. */
const LEAST_COVER = 0.99;

/** Clipping four corners by four sides leaves at most eight, and rounding may add a few. */
const polygons = [new Float64Array(96), new Float64Array(96)];
const scratch = new Float64Array(3);

function cornerOf(vectors: Float64Array, at: number): Float64Array {
  scratch[0] = vectors[at];
  scratch[1] = vectors[at + 1];
  scratch[2] = vectors[at + 2];
  return scratch;
}

function dot(vectors: Float64Array, a: number, b: number): number {
  return vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2];
}

/** The solid angle of the polygon in `vectors[start..end]`, by the formula of Van Oosterom and Strackee. */
function areaOf(vectors: Float64Array, start: number, end: number): number {
  let area = 0;
  for (let at = start + 3; at + 3 < end; at += 3) {
    const triple = leftOf(cornerOf(vectors, start), vectors, at, at + 3);
    area +=
      2 * Math.atan2(triple, 1 + dot(vectors, start, at) + dot(vectors, at, at + 3) + dot(vectors, start, at + 3));
  }
  return area;
}

/** Copies the part of `from[0..end]` that lies left of the arc from a to b into `to`, and gives its end. */
function clip(from: Float64Array, end: number, to: Float64Array, sides: Float64Array, a: number, b: number): number {
  let kept = 0;
  let before = end - 3;
  let beforeIsLeft = leftOf(cornerOf(from, before), sides, a, b);
  for (let at = 0; at < end; before = at, at += 3) {
    const isLeft = leftOf(cornerOf(from, at), sides, a, b);
    if (isLeft < 0 !== beforeIsLeft < 0) {
      const share = beforeIsLeft / (beforeIsLeft - isLeft);
      for (let axis = 0; axis < 3; axis++)
        to[kept + axis] = from[before + axis] * (1 - share) + from[at + axis] * share;
      const length = Math.sqrt(dot(to, kept, kept));
      for (let axis = 0; axis < 3; axis++) to[kept++] /= length;
    }
    for (let axis = 0; isLeft >= 0 && axis < 3; axis++) to[kept++] = from[at + axis];
    beforeIsLeft = isLeft;
  }
  return kept;
}

function squaredDistance(first: Float64Array, a: number, second: Float64Array, b: number): number {
  return (first[a] - second[b]) ** 2 + (first[a + 1] - second[b + 1]) ** 2 + (first[a + 2] - second[b + 2]) ** 2;
}

function sharedArea(first: Float64Array, firstAt: number, second: Float64Array, secondAt: number): number {
  let [from, to] = polygons;
  let end = 12;
  for (let place = 0; place < end; place++) from[place] = first[firstAt + place];
  for (let side = 0; side < 12 && end > 0; side += 3) {
    const [a, b] = [secondAt + side, secondAt + ((side + 3) % 12)];
    // A side at a pole has no length, and so no direction.
    if (squaredDistance(second, a, second, b) < 1e-26) continue;
    end = clip(from, end, to, second, a, b);
    [from, to] = [to, from];
  }
  return areaOf(from, 0, end);
}

/** Puts the centre of a piece at `centres[at]`, and gives the distance from there to its farthest corner. */
function enclose(corners: Float64Array, piece: number, centres: Float64Array, at: number): number {
  for (let axis = 0; axis < 3; axis++) {
    const first = 12 * piece + axis;
    centres[at + axis] = corners[first] + corners[first + 3] + corners[first + 6] + corners[first + 9];
  }
  const length = Math.sqrt(dot(centres, at, at));
  for (let axis = 0; axis < 3; axis++) centres[at + axis] /= length;
  let square = 0;
  for (let corner = 12 * piece; corner < 12 * piece + 12; corner += 3) {
    square = Math.max(square, squaredDistance(corners, corner, centres, at));
  }
  return Math.sqrt(square);
}

/** Trees over pieces of about one size, so that a few large pieces do not widen the search among the small. */
function treesBySize(centres: Float64Array, radii: Float64Array): { tree: PointTree; radius: number }[] {
  const classes = new Map<number, number[]>();
  for (const [piece, radius] of radii.entries()) {
    const size = Math.ceil(Math.log2(radius));
    if (!classes.has(size)) classes.set(size, []);
    classes.get(size)?.push(piece);
  }
  return Array.from(classes.values(), (pieces) => ({
    tree: new PointTree(centres, Int32Array.from(pieces)),
    radius: pieces.reduce((most, piece) => Math.max(most, radii[piece]), 0),
  }));
}

export function cellOverlap(source: Cells, target: Cells): Stencil {
  const centres = new Float64Array(3 * source.owners.length);
  const radii = Float64Array.from(source.owners, (_, piece) => enclose(source.corners, piece, centres, 3 * piece));
  const trees = treesBySize(centres, radii);
  const found = new Neighbours();
  const centre = new Float64Array(3);
  const areas = new Map<number, number>();

  return (point, terms) => {
    let [whole, covered] = [0, 0];
    areas.clear();
    for (let piece = target.starts[point]; piece < target.ends[point]; piece++) {
      const ownRadius = enclose(target.corners, piece, centre, 0);
      whole += areaOf(target.corners, 12 * piece, 12 * piece + 12);
      for (const { tree, radius } of trees) {
        tree.search(centre, found.start(Number.POSITIVE_INFINITY, ownRadius + radius));
        for (let place = 0; place < found.length; place++) {
          const other = found.points[place];
          if (found.squares[place] > (ownRadius + radii[other]) ** 2) continue;
          const area = sharedArea(source.corners, 12 * other, target.corners, 12 * piece);
          if (area <= 0) continue;
          covered += area;
          areas.set(source.owners[other], area + (areas.get(source.owners[other]) ?? 0));
        }
      }
    }
    if (whole > 0 && covered >= LEAST_COVER * whole) for (const [owner, area] of areas) terms.add(owner, area);
  };
}
