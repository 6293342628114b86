import { latitudeEdges } from "../geometry/latitude-edges.ts";
import type { RowLayout } from "../geometry/layout.ts";
import { ANGLE_TOLERANCE, eastOf, RADIANS } from "../geometry/sphere.ts";
import type { Stencil } from "../matrix/terms.ts";

/**
 * Weighs source points by the area that their grid boxes share with an output point's, for two grids of rows in one
 * frame. Boxes are bounded by meridians and parallels, so the areas are exact. A box that sticks out is missing.
 */
export function boxOverlap(source: RowLayout, target: RowLayout): Stencil {
  const [from, to] = [source.rows, target.rows];
  const [fromEdges, toEdges] = [latitudeEdges(source), latitudeEdges(target)];
  const heightOf = (latitude: number): number => Math.sin(latitude * RADIANS);
  const [fromHeights, toHeights] = [fromEdges.map(heightOf), toEdges.map(heightOf)];

  return (point, terms) => {
    const toRow = to.rowOf(point);
    const toColumn = point - to.offsets[toRow];
    const edge = to.westEdge(toRow, toColumn);
    const west = eastOf(from.west - ANGLE_TOLERANCE, edge);
    const east = west + to.westEdge(toRow, toColumn + 1) - edge;
    if (toEdges[toRow] > from.north + ANGLE_TOLERANCE || toEdges[toRow + 1] < from.south - ANGLE_TOLERANCE) return;
    if (!from.periodic && east > from.east + ANGLE_TOLERANCE) return;

    const firstRow = Math.max(0, from.rowAbove(toEdges[toRow]));
    for (let row = firstRow; row < from.length && fromEdges[row] > toEdges[toRow + 1]; row++) {
      const height =
        Math.min(fromHeights[row], toHeights[toRow]) - Math.max(fromHeights[row + 1], toHeights[toRow + 1]);
      if (height <= 0) continue;
      const end = from.periodic ? Number.POSITIVE_INFINITY : from.counts[row];
      for (let column = from.columnAt(row, west); column < end && from.westEdge(row, column) < east; column++) {
        const width = Math.min(east, from.westEdge(row, column + 1)) - Math.max(west, from.westEdge(row, column));
        if (width > 0) terms.add(from.pointAt(row, column), height * width);
      }
    }
  };
}
