/**
 * Finite elements: an output point takes the barycentric mean of the three source points around it.
 * @module
 */
import type { MapLayout } from "../geometry/layout.ts";
import { Mesh } from "../geometry/mesh.ts";
import type { Rows } from "../geometry/rows.ts";
import { clamp, isPole, leftOf, type Positions, RADIANS, setVector } from "../geometry/sphere.ts";
import { Strips } from "../geometry/strips.ts";
import type { Stencil, Terms } from "../matrix/terms.ts";
import { addAlongRow, STRUCTURED_WIDTHS, structuredOnMap, structuredOnRows } from "./structured.ts";

/** A point this far outside a triangle, in barycentric coordinates, is on its side. */
const ON_SIDE = -1e-10;
const MOST_STEPS = 24;
const MERIDIANS_AT_POLE = 8;

export interface ElementChoice {
  /** Keep the rectangles between aligned rows whole. */
  readonly quadrilaterals: boolean;
  readonly isVector: boolean;
}

/** Finds the triangle around a position. Sides are great circles, so it may lie in the strip beside its latitude's. */
class RowElements {
  readonly #rows: Rows;
  readonly #strips: Strips;
  readonly #isVector: boolean;
  readonly #firstStrip: number;
  readonly #lastStrip: number;
  readonly #vector = new Float64Array(3);
  readonly #corners = new Float64Array(9);
  /** The last latitude and its cosine. */
  readonly #parallel = new Float64Array([Number.NaN, 0]);

  constructor(rows: Rows, isVector: boolean) {
    this.#rows = rows;
    this.#strips = new Strips(rows);
    this.#isVector = isVector;
    this.#firstStrip = isPole(rows.latitudes[0]) ? 1 : 0;
    this.#lastStrip = rows.length - (isPole(rows.latitudes[rows.length - 1]) ? 3 : 2);
  }

  addTerms(latitude: number, longitude: number, terms: Terms): void {
    if (latitude !== this.#parallel[0]) {
      this.#parallel[0] = latitude;
      this.#parallel[1] = Math.cos(latitude * RADIANS);
      this.#vector[2] = Math.sin(latitude * RADIANS);
    }
    this.#vector[0] = this.#parallel[1] * Math.cos(longitude * RADIANS);
    this.#vector[1] = this.#parallel[1] * Math.sin(longitude * RADIANS);
    const rows = this.#rows;
    const strip = rows.rowAbove(latitude);
    if (strip < this.#firstStrip && rows.north === 90) {
      if (this.#addFromFan(this.#firstStrip, 1, latitude, longitude, terms)) return;
    } else if (strip > this.#lastStrip && rows.south === -90) {
      if (this.#addFromFan(this.#lastStrip + 1, -1, latitude, longitude, terms)) return;
    }
    this.#addFromStrips(clamp(strip, this.#firstStrip, this.#lastStrip), longitude, terms);
  }

  /** Uses the triangles between a pole (1 north, -1 south) and the ring of points around it. False beyond them. */
  #addFromFan(ring: number, pole: number, latitude: number, longitude: number, terms: Terms): boolean {
    const rows = this.#rows;
    const corners = this.#corners;
    const poleRow = ring - pole;
    const hasPoleRow = poleRow >= 0 && poleRow < rows.length;
    if (isPole(latitude) && !hasPoleRow) {
      // A scalar has one value at the pole; a vector's components turn with the meridian.
      const meridians = this.#isVector ? 1 : MERIDIANS_AT_POLE;
      const [start, span] = rows.periodic ? [0, 360] : [rows.west, rows.east - rows.west];
      for (let turn = 0; turn < meridians; turn++) {
        addAlongRow(rows, ring, this.#isVector ? longitude : start + (span * turn) / meridians, 2, 1, terms);
      }
      return true;
    }
    const column = this.#gapAt(ring, longitude);
    corners.set([0, 0, pole]);
    this.#strips.setVector(corners, 3, ring, column);
    this.#strips.setVector(corners, 6, ring, column + 1);
    const atPole = pole * leftOf(this.#vector, corners, 3, 6);
    if (atPole < 0) return false;
    terms.add(rows.pointAt(ring, column), Math.max(0, pole * leftOf(this.#vector, corners, 6, 0)));
    terms.add(rows.pointAt(ring, column + 1), Math.max(0, pole * leftOf(this.#vector, corners, 0, 3)));
    if (hasPoleRow) addAlongRow(rows, poleRow, longitude, 2, atPole, terms);
    return true;
  }

  #gapAt(row: number, longitude: number): number {
    const column = this.#rows.columnAt(row, longitude);
    return column < 0 ? column + this.#rows.counts[row] : Math.min(column, this.#strips.gaps(row) - 1);
  }

  #addFromStrips(firstGuess: number, longitude: number, terms: Terms): void {
    const rows = this.#rows;
    const strips = this.#strips;
    const corners = this.#corners;
    let strip = firstGuess;
    let triangle = -1;
    for (let step = 0; ; step++) {
      const columns = strips.below(strip);
      const triangles = columns.length - 1;
      if (triangle < 0) triangle = this.#guessTriangle(strip, longitude);
      const north = columns[triangle];
      const south = triangle - north;
      const baseIsNorth = columns[triangle + 1] > north;
      const thirdRow = baseIsNorth ? strip : strip + 1;
      const third = (baseIsNorth ? north : south) + 1;
      strips.setVector(corners, 0, strip, north);
      strips.setVector(corners, 3, strip + 1, south);
      strips.setVector(corners, 6, thirdRow, third);
      const atNorth = leftOf(this.#vector, corners, 3, 6);
      const atSouth = leftOf(this.#vector, corners, 6, 0);
      const atThird = leftOf(this.#vector, corners, 0, 3);
      const outside = ON_SIDE * (atNorth + atSouth + atThird);

      const sideways = atThird < outside ? -1 : (baseIsNorth ? atNorth : atSouth) < outside ? 1 : 0;
      const next = triangle + sideways;
      const beside = !rows.periodic ? next : next < 0 ? triangles - 1 : next === triangles ? 0 : next;
      const beyondBase = strip + (baseIsNorth ? -1 : 1);
      if (step < MOST_STEPS && sideways !== 0 && beside >= 0 && beside < triangles) {
        triangle = beside;
      } else if (step < MOST_STEPS && (baseIsNorth ? atSouth : atNorth) < outside && this.#isStrip(beyondBase)) {
        strip = beyondBase;
        triangle = -1;
      } else {
        // A point between the grid's bounds and its outermost triangles takes the value on their side.
        terms.add(rows.pointAt(strip, north), Math.max(0, atNorth));
        terms.add(rows.pointAt(strip + 1, south), Math.max(0, atSouth));
        terms.add(rows.pointAt(thirdRow, third), Math.max(0, atThird));
        return;
      }
    }
  }

  #isStrip(strip: number): boolean {
    return strip >= this.#firstStrip && strip <= this.#lastStrip;
  }

  #guessTriangle(strip: number, longitude: number): number {
    return this.#gapAt(strip, longitude) + this.#gapAt(strip + 1, longitude);
  }
}

export function linearOnRows(rows: Rows, targets: Positions, { quadrilaterals, isVector }: ElementChoice): Stencil {
  const bilinear = structuredOnRows(rows, targets, STRUCTURED_WIDTHS.bilinear, isVector);
  const hasTriangles =
    rows.latitudes.filter((latitude) => !isPole(latitude)).length > 1 &&
    rows.latitudes.every((latitude, row) => isPole(latitude) || (rows.counts[row] > 1 && rows.increments[row] <= 90));
  if (!hasTriangles) return bilinear;
  const elements = new RowElements(rows, isVector);
  const isAligned = (row: number): boolean =>
    rows.counts[row] === rows.counts[row + 1] && rows.wests[row] === rows.wests[row + 1];
  return (point, terms) => {
    const latitude = targets.latitudes[point];
    const longitude = rows.longitudeWithin(latitude, targets.longitudes[point]);
    if (Number.isNaN(longitude)) return;
    if (quadrilaterals && isAligned(rows.rowAbove(latitude))) bilinear(point, terms);
    else elements.addTerms(latitude, longitude, terms);
  };
}

export function linearOnMap(source: MapLayout, targets: Positions): Stencil {
  const { nx, ny } = source;
  if (nx < 2 || ny < 2) return structuredOnMap(source, targets, STRUCTURED_WIDTHS.bilinear);
  return (point, terms) => {
    const place = source.locate(targets.latitudes[point], targets.longitudes[point]);
    if (!place) return;
    const [column, row] = [Math.min(Math.floor(place[0]), nx - 2), Math.min(Math.floor(place[1]), ny - 2)];
    // The diagonals alternate like a chessboard. Mirrored where need be, each runs from (0, 0) to (1, 1).
    const mirrored = (row + column) % 2 === 0;
    const x = mirrored ? column + 1 - place[0] : place[0] - column;
    const y = place[1] - row;
    const origin = row * nx + column + (mirrored ? 1 : 0);
    const along = mirrored ? -1 : 1;
    terms.add(origin, 1 - Math.max(x, y));
    terms.add(origin + (x > y ? along : nx), Math.abs(x - y));
    terms.add(origin + along + nx, Math.min(x, y));
  };
}

export function linearOnPoints(source: Positions, targets: Positions): Stencil {
  const mesh = new Mesh(source);
  const [vector, corners, weights] = [new Float64Array(3), new Int32Array(3), new Float64Array(3)];
  return (point, terms) => {
    setVector(vector, 0, targets.latitudes[point], targets.longitudes[point]);
    if (!mesh.locate(vector, corners, weights)) return;
    for (let corner = 0; corner < 3; corner++) terms.add(corners[corner], Math.max(0, weights[corner]));
  };
}
