import type { Box } from "../catalogue/extent.ts";

/** A box as GeoJSON, cut in two where it crosses the antimeridian. */
export function geometryOf([west, south, east, north]: Box): object {
  const polygon = (left: number, right: number): number[][][] => [
    [
      [left, south],
      [right, south],
      [right, north],
      [left, north],
      [left, south],
    ],
  ];
  if (west <= east) return { type: "Polygon", coordinates: polygon(west, east) };
  return { type: "MultiPolygon", coordinates: [polygon(west, 180), polygon(-180, east)] };
}
