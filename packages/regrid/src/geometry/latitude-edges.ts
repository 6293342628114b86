import { Grid } from "@qubeflow/fields";
import type { RowLayout } from "./layout.ts";
import { RADIANS } from "./sphere.ts";

/** The edges that give each row of a Gaussian grid the area of its quadrature weight. */
function gaussianEdges(n: number): Float64Array {
  const edges = new Float64Array(2 * n + 1);
  const rows = Grid.named(`F${n}`).rows ?? [];
  let polarCap = 0;
  for (let row = 0; row < n; row++) {
    edges[row] = 90 - (2 * Math.asin(Math.sqrt(polarCap / 2))) / RADIANS;
    edges[2 * n - row] = -edges[row];
    const angle = rows[row].latitude * RADIANS;
    const x = Math.sin(angle);
    let previous = 1;
    let legendre = x;
    for (let degree = 2; degree <= 2 * n; degree++) {
      const next = ((2 * degree - 1) * x * legendre - (degree - 1) * previous) / degree;
      previous = legendre;
      legendre = next;
    }
    polarCap += 2 * (Math.cos(angle) / (2 * n * (previous - x * legendre))) ** 2;
  }
  return edges;
}

/** The latitudes between the rows' grid boxes, from the northern bound to the southern. */
export function latitudeEdges({ grid, rows }: RowLayout): Float64Array {
  const { latitudes, length } = rows;
  const { definition } = grid;
  const edges =
    "n" in definition && length === grid.rows?.length
      ? gaussianEdges(definition.n).slice(definition.firstRow ?? 0, (definition.firstRow ?? 0) + length + 1)
      : Float64Array.from({ length: length + 1 }, (_, row) => (latitudes[row - 1] + latitudes[row]) / 2);
  edges[0] = rows.north;
  edges[length] = rows.south;
  return edges;
}
