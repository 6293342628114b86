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

/** The sides of one piece, each as a point on it and a vector into the piece. A side at a pole has no length. */
const sides = new Float64Array(24);

function setSides(corners: Float64Array, piece: number): void {
  for (let side = 0; side < 4; side++) {
    const a = 12 * piece + 3 * side;
    const b = 12 * piece + 3 * ((side + 1) % 4);
    const scale = squaredDistance(corners, a, corners, b) < 1e-26 ? 0 : 1;
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      sides[6 * side + axis] = corners[a + axis];
      sides[6 * side + 3 + axis] =
        scale *
        (corners[a + next] * (corners[b + last] - corners[a + last]) -
          corners[a + last] * (corners[b + next] - corners[a + next]));
    }
  }
}

/** Positive where the vector at `at` lies on the inner side. */
function depth(vectors: Float64Array, at: number, side: number): number {
  return (
    (vectors[at] - sides[side]) * sides[side + 3] +
    (vectors[at + 1] - sides[side + 1]) * sides[side + 4] +
    (vectors[at + 2] - sides[side + 2]) * sides[side + 5]
  );
}

/** Copies the part of `from[0..end]` that lies within a side into `to`, and gives its end. */
function clip(from: Float64Array, end: number, to: Float64Array, side: number): number {
  let kept = 0;
  let before = end - 3;
  let depthBefore = depth(from, before, side);
  for (let at = 0; at < end; before = at, at += 3) {
    const depthHere = depth(from, at, side);
    if (depthHere < 0 !== depthBefore < 0) {
      const share = depthBefore / (depthBefore - depthHere);
      for (let axis = 0; axis < 3; axis++)
        to[kept + axis] = from[before + axis] * (1 - share) + from[at + axis] * share;
      const length = Math.sqrt(dot(to, kept, kept));
      for (let axis = 0; axis < 3; axis++) to[kept++] /= length;
    }
    for (let axis = 0; depthHere >= 0 && axis < 3; axis++) to[kept++] = from[at + axis];
    depthBefore = depthHere;
  }
  return kept;
}

function squaredDistance(first: Float64Array, a: number, second: Float64Array, b: number): number {
  return (first[a] - second[b]) ** 2 + (first[a + 1] - second[b + 1]) ** 2 + (first[a + 2] - second[b + 2]) ** 2;
}

/** The area of a piece that lies within `sides`. */
function areaWithin(corners: Float64Array, piece: number): number {
  const first = 12 * piece;
  for (let side = 0; side < 24; side += 6) {
    let corner = first;
    while (corner < first + 12 && depth(corners, corner, side) < 0) corner += 3;
    if (corner === first + 12) return 0;
  }
  let end = 12;
  for (let place = 0; place < end; place++) polygons[0][place] = corners[first + place];
  for (let side = 0; side < 4 && end > 0; side++)
    end = clip(polygons[side % 2], end, polygons[1 - (side % 2)], 6 * side);
  return areaOf(polygons[0], 0, end);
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
      setSides(target.corners, piece);
      whole += areaOf(target.corners, 12 * piece, 12 * piece + 12);
      for (const { tree, radius } of trees) {
        tree.search(centre, found.start(Number.POSITIVE_INFINITY, ownRadius + radius));
        for (let place = 0; place < found.length; place++) {
          const other = found.points[place];
          if (found.squares[place] > (ownRadius + radii[other]) ** 2) continue;
          const area = areaWithin(source.corners, other);
          if (area <= 0) continue;
          covered += area;
          areas.set(source.owners[other], area + (areas.get(source.owners[other]) ?? 0));
        }
      }
    }
    if (whole > 0 && covered >= LEAST_COVER * whole) for (const [owner, area] of areas) terms.add(owner, area);
  };
}
