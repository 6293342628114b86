import type { Grid } from "../grid/grid.ts";
import type { GridProjection } from "../grid/projection.ts";
import type { GridPoint, PointFinder, Region, Span, Stencil } from "./finder.ts";
import { type Cap, capAround, contains, edgeOf, nearestOf, SLACK } from "./sphere.ts";

const EDGE_SAMPLES = 64;
/** Beyond this radius, the edge of a cap says too little about where a map puts its inside. */
const WIDEST_CAP = 45;

/** Locates places on a grid that is a rectangle on a map. */
export class ProjectedFinder implements PointFinder {
  readonly #grid: Grid;
  readonly #projection: GridProjection;
  readonly #nx: number;
  readonly #ny: number;

  constructor(grid: Grid, projection: GridProjection, { nx, ny }: { nx: number; ny: number }) {
    this.#grid = grid;
    this.#projection = projection;
    this.#nx = nx;
    this.#ny = ny;
  }

  nearest(latitude: number, longitude: number): GridPoint | undefined {
    const [column, row] = this.#cellAt(latitude, longitude);
    if (!this.#isOnGrid(column, row)) return undefined;
    // The map stretches distances, so the nearest point on it need not be the nearest on the globe.
    return nearestOf(this.#block([column - 2, column + 2], [row - 2, row + 2]), latitude, longitude);
  }

  surround(latitude: number, longitude: number, { indices, weights }: Stencil): boolean {
    const cell = this.#cellAt(latitude, longitude);
    if (!this.#isOnGrid(cell[0], cell[1])) return false;
    const x = Math.max(0, Math.min(this.#nx - 1, cell[0]));
    const y = Math.max(0, Math.min(this.#ny - 1, cell[1]));
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(x) + (corner & 1);
      const row = Math.floor(y) + (corner >> 1);
      indices[corner] = this.#grid.indexOf(Math.min(this.#nx - 1, column), Math.min(this.#ny - 1, row));
      weights[corner] = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
    }
    return true;
  }

  within(region: Region, visit: (point: GridPoint) => void): void {
    for (const point of this.#block(...this.#blockAround(capAround(region)))) if (contains(region, point)) visit(point);
  }

  /** The columns and the rows that a cap may reach. */
  #blockAround(cap: Cap): [Span, Span] {
    const places = Array.from({ length: EDGE_SAMPLES }, (_, at) => edgeOf(cap, (2 * Math.PI * at) / EDGE_SAMPLES));
    if (Math.abs(cap.latitude) + cap.radius >= 90) places.push([Math.sign(cap.latitude) * 90, 0]);
    const cells = places.map((place) => this.#cellAt(...place));
    const [columns, rows] = [0, 1].map((axis): Span => {
      const along = cells.map((cell) => cell[axis]);
      const [least, most] = [Math.min(...along), Math.max(...along)];
      // The edge bulges between the samples.
      const margin = 1 + (most - least) / 16;
      const isKnown = cap.radius <= WIDEST_CAP && Number.isFinite(margin);
      return isKnown ? [least - margin, most + margin] : [0, Number.POSITIVE_INFINITY];
    });
    return [columns, rows];
  }

  *#block(columns: Span, rows: Span): Generator<GridPoint> {
    const { left, top, dx, dy, inverse } = this.#projection;
    for (let row = Math.max(0, Math.ceil(rows[0])); row <= rows[1] && row < this.#ny; row++) {
      for (let column = Math.max(0, Math.ceil(columns[0])); column <= columns[1] && column < this.#nx; column++) {
        const [latitude, longitude] = inverse(left + column * dx, top - row * dy);
        yield { index: this.#grid.indexOf(column, row), latitude, longitude };
      }
    }
  }

  /** The fractional column and row of a place. */
  #cellAt(latitude: number, longitude: number): [number, number] {
    const { left, top, dx, dy, forward } = this.#projection;
    const position = forward(latitude, longitude);
    return [(position[0] - left) / dx, (top - position[1]) / dy];
  }

  #isOnGrid(column: number, row: number): boolean {
    const margin = 0.5 + SLACK;
    return column >= -margin && column <= this.#nx - 1 + margin && row >= -margin && row <= this.#ny - 1 + margin;
  }
}
