/**
 * The part of the sphere that each point of a grid stands for, cut into convex pieces with four corners.
 * @module
 */
import { latitudeEdges } from "./latitude-edges.ts";
import { type Layout, type MapLayout, positionsOf, type RowLayout } from "./layout.ts";
import { Mesh, nextCorner } from "./mesh.ts";
import { clamp, setVector } from "./sphere.ts";

export interface Cells {
  /** Four vectors for each piece, anticlockwise. Two of them may be the same. */
  readonly corners: Float64Array;
  /** The point that each piece belongs to. */
  readonly owners: Int32Array;
  /** The first piece of each point's cell, and one past the last. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The sides of pieces are great circles, which follow a parallel only for a short way. So wide boxes are cut up. */
function piecesInBox(width: number, height: number): number {
  return Math.max(1, Math.ceil(width / Math.max(1, Math.sqrt(height))));
}

/** Cells from the number of pieces in each, with the corners still to be filled in. */
function allocate(pieces: Int32Array): Cells {
  let total = 0;
  const ends = pieces.map((count) => (total += count));
  const starts = ends.map((end, point) => end - pieces[point]);
  const owners = new Int32Array(total);
  for (let point = 0; point < pieces.length; point++) owners.fill(point, starts[point], ends[point]);
  return { corners: new Float64Array(12 * total), owners, starts, ends };
}

function rowCells(layout: RowLayout): Cells {
  const { rows, grid } = layout;
  const edges = latitudeEdges(layout);
  const pieces = new Int32Array(grid.size);
  for (let row = 0; row < rows.length; row++) {
    pieces.fill(
      piecesInBox(rows.increments[row], (rows.north - rows.south) / rows.length),
      rows.offsets[row],
      rows.offsets[row + 1],
    );
  }
  const cells = allocate(pieces);
  const setCorner = (at: number, latitude: number, longitude: number): void => {
    const position = grid.rotation?.inverse(latitude, longitude);
    setVector(cells.corners, at, position?.[0] ?? latitude, position?.[1] ?? longitude);
  };
  for (let point = 0; point < grid.size; point++) {
    const row = rows.rowOf(point);
    const west = rows.westEdge(row, point - rows.offsets[row]);
    const width = (rows.westEdge(row, point - rows.offsets[row] + 1) - west) / pieces[point];
    for (let part = 0; part < pieces[point]; part++) {
      const at = 12 * (cells.starts[point] + part);
      setCorner(at, edges[row], west + part * width);
      setCorner(at + 3, edges[row + 1], west + part * width);
      setCorner(at + 6, edges[row + 1], west + (part + 1) * width);
      setCorner(at + 9, edges[row], west + (part + 1) * width);
    }
  }
  return cells;
}

function mapCells({ nx, ny, positionAt }: MapLayout): Cells {
  const cells = allocate(new Int32Array(nx * ny).fill(1));
  const cornersAbove = (row: number): Float64Array => {
    const vectors = new Float64Array(3 * (nx + 1));
    for (let column = 0; column <= nx; column++) {
      setVector(vectors, 3 * column, ...positionAt(clamp(column - 0.5, 0, nx - 1), clamp(row - 0.5, 0, ny - 1)));
    }
    return vectors;
  };
  for (let row = 0, top = cornersAbove(0); row < ny; row++) {
    const bottom = cornersAbove(row + 1);
    for (let column = 0; column < nx; column++) {
      const at = 12 * (row * nx + column);
      cells.corners.set(top.subarray(3 * column, 3 * column + 3), at);
      cells.corners.set(bottom.subarray(3 * column, 3 * column + 6), at + 3);
      cells.corners.set(top.subarray(3 * column + 3, 3 * column + 6), at + 9);
    }
    top = bottom;
  }
  return cells;
}

/** Each corner of a triangle gets the third of it that reaches to the middles of the sides and to the centre. */
function meshCells(layout: Layout): Cells {
  const mesh = new Mesh(positionsOf(layout));
  const { corners, vectors } = mesh;
  const covering = corners.map((_, corner) => corner).filter((corner) => mesh.inside[Math.floor(corner / 3)]);
  const pieces = new Int32Array(layout.grid.size);
  for (const corner of covering) pieces[corners[corner]]++;
  const cells = allocate(pieces);
  const setMean = (at: number, ...points: number[]): void => {
    const sum = [0, 1, 2].map((axis) => points.reduce((total, point) => total + vectors[3 * point + axis], 0));
    const length = Math.sqrt(sum[0] ** 2 + sum[1] ** 2 + sum[2] ** 2);
    for (let axis = 0; axis < 3; axis++) cells.corners[at + axis] = sum[axis] / length;
  };
  const free = cells.starts.slice();
  for (const corner of covering) {
    const [own, next, last] = [corners[corner], corners[nextCorner(corner)], corners[nextCorner(nextCorner(corner))]];
    const at = 12 * free[own]++;
    setMean(at, own);
    setMean(at + 3, own, next);
    setMean(at + 6, own, next, last);
    setMean(at + 9, own, last);
  }
  for (let point = 0; point < pieces.length; point++) {
    if (mesh.cornerAt[point] >= 0) continue;
    const original = mesh.nearest(vectors.subarray(3 * point, 3 * point + 3));
    [cells.starts[point], cells.ends[point]] = [cells.starts[original], cells.ends[original]];
  }
  return cells;
}

/** @param fromTriangles Take the cells of linear elements even where the grid has boxes. */
export function cellsOf(layout: Layout, fromTriangles: boolean): Cells {
  if (fromTriangles || layout.kind === "points") return meshCells(layout);
  return layout.kind === "rows" ? rowCells(layout) : mapCells(layout);
}
