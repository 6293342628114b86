/**
 * Stencils for the derivatives of a scalar towards east and north, per metre. On a rotated grid these are the east
 * and north of its own frame.
 * @module
 */
import { type Layout, type MapLayout, positionsOf } from "../geometry/layout.ts";
import { Mesh } from "../geometry/mesh.ts";
import type { Rows } from "../geometry/rows.ts";
import { clamp, EARTH_RADIUS, isPole, RADIANS, vectorsOf } from "../geometry/sphere.ts";
import { type Stencil, Terms } from "../matrix/terms.ts";
import { addAlongRow, continueRows } from "../methods/structured.ts";
import { compassOf } from "../wind/axes.ts";

export type Direction = "east" | "north";

/** For two or three nodes that include 0: the weight of another node in the slope at 0 of the curve through all. */
function slopeWeight(nodes: readonly number[], node: number): number {
  const third = nodes.find((other) => other !== 0 && other !== node);
  return third === undefined ? 1 / node : third / (node * (third - node));
}

/** Up to three places around `place`, from 0 to before `size`. */
function around(place: number, size: number): number[] {
  const first = clamp(place - 1, 0, Math.max(0, size - 3));
  return [first, first + 1, first + 2].slice(0, size);
}

function onRows(rows: Rows, direction: Direction): Stencil {
  const continued = continueRows(rows, 1);
  const across = new Terms();

  function addNorthwards(row: number, longitude: number, terms: Terms): void {
    const lines = around(row + continued.start, continued.rows.length);
    const nodes = lines.map((line) => (continued.latitudes[line] - rows.latitudes[row]) * RADIANS);
    for (const [place, line] of lines.entries()) {
      if (nodes[place] === 0) continue;
      across.length = 0;
      addAlongRow(rows, continued.rows[line], longitude + continued.turns[line], 4, 1, across);
      const scale = slopeWeight(nodes, nodes[place]) / EARTH_RADIUS;
      for (let term = 0; term < across.length; term++) {
        if (Math.abs(across.weights[term]) > 1e-9) terms.add(across.points[term], scale * across.weights[term]);
      }
    }
  }

  function addEastwards(row: number, column: number, terms: Terms): void {
    const columns = rows.periodic ? [column - 1, column, column + 1] : around(column, rows.counts[row]);
    // Sines rather than angles make it exact for a plane, which is what counts on the short rows beside a pole.
    const nodes = columns.map((other) =>
      Math.sin((rows.longitudeOf(row, other) - rows.longitudeOf(row, column)) * RADIANS),
    );
    const radius = EARTH_RADIUS * Math.cos(rows.latitudes[row] * RADIANS);
    for (const [place, other] of columns.entries()) {
      if (other !== column) terms.add(rows.pointAt(row, other), slopeWeight(nodes, nodes[place]) / radius);
    }
  }

  return (point, terms) => {
    const row = rows.rowOf(point);
    const column = point - rows.offsets[row];
    const longitude = rows.longitudeOf(row, column);
    if (direction === "north") addNorthwards(row, longitude, terms);
    else if (!isPole(rows.latitudes[row])) addEastwards(row, column, terms);
    else if (rows.periodic) addNorthwards(row, longitude - rows.latitudes[row], terms);
  };
}

/** The slope of the plane that best fits a point's neighbours, the nearer counting for more. */
function byLeastSquares(layout: Layout, neighboursOf: (point: number) => number[], direction: Direction): Stencil {
  const positions = positionsOf(layout);
  const vectors = vectorsOf(positions);
  const { east, north } = compassOf(positions);
  const [along, across] = direction === "east" ? [east, north] : [north, east];
  return (point, terms) => {
    const offset = (axis: Float64Array, other: number): number =>
      [0, 1, 2].reduce((sum, part) => sum + axis[3 * point + part] * vectors[3 * other + part], 0);
    const neighbours = neighboursOf(point).map((other) => {
      const [x, y] = [offset(along, other), offset(across, other)];
      return { other, x, y, weight: 1 / (x * x + y * y) };
    });
    let [xx, xy, yy] = [0, 0, 0];
    for (const { x, y, weight } of neighbours)
      [xx, xy, yy] = [xx + weight * x * x, xy + weight * x * y, yy + weight * y * y];
    const determinant = xx * yy - xy * xy;
    if (!(determinant > 1e-9)) return;
    for (const { other, x, y, weight } of neighbours) {
      terms.add(other, (weight * (yy * x - xy * y)) / (determinant * EARTH_RADIUS));
    }
  };
}

function neighboursOnMap({ nx, ny }: MapLayout, point: number): number[] {
  const [column, row] = [point % nx, Math.floor(point / nx)];
  const present = [column > 0, column < nx - 1, row > 0, row < ny - 1];
  return [point - 1, point + 1, point - nx, point + nx].filter((_, side) => present[side]);
}

function differences(layout: Layout, direction: Direction): Stencil {
  if (layout.kind === "rows") return onRows(layout.rows, direction);
  if (layout.kind === "map") return byLeastSquares(layout, (point) => neighboursOnMap(layout, point), direction);
  const mesh = new Mesh(positionsOf(layout));
  const originalOf = (point: number): number => mesh.nearest(mesh.vectors.subarray(3 * point, 3 * point + 3));
  return byLeastSquares(layout, (point) => mesh.neighboursOf(originalOf(point)), direction);
}

/** The first term is the point itself, from which the others are differences. */
export function derivativeStencil(layout: Layout, direction: Direction): Stencil {
  const addDifferences = differences(layout, direction);
  return (point, terms) => {
    const first = terms.length;
    terms.add(point, 0);
    addDifferences(point, terms);
    if (terms.length === first + 1) terms.length = first;
  };
}
