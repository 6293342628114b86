/**
 * Latitude-longitude and Gaussian grids, all seen as rows of evenly spaced points.
 * @module
 */
import type { RowDefinition } from "./definition.ts";
import { circleCounts, gaussianLatitude, pointsBetween } from "./gaussian.ts";

/**
 * Points on one latitude. Point `i` lies at `firstLongitude + i * increment`, and its value at `offset + i * stride`.
 * On a rotated grid the angles are those of the rotated frame.
 */
export interface GridRow {
  readonly latitude: number;
  /** May be 0. */
  readonly count: number;
  /** The westernmost point's. */
  readonly firstLongitude: number;
  /** Never negative. */
  readonly increment: number;
  readonly offset: number;
  /** 1, unless the row is stored east to west or the grid column by column. */
  readonly stride: number;
}

type Spacing = Pick<GridRow, "count" | "firstLongitude" | "increment">;

export function rowCount(definition: RowDefinition): number {
  if (definition.kind === "regular_ll") return definition.ny;
  if (definition.kind === "reduced_ll") return definition.counts.length;
  return definition.ny ?? 2 * definition.n;
}

function between(count: number, west: number, east: number): Spacing {
  return { count, firstLongitude: west, increment: count > 1 ? (east - west) / (count - 1) : 0 };
}

function around(count: number, west: number): Spacing {
  return { count, firstLongitude: west, increment: count > 0 ? 360 / count : 0 };
}

function spacings(definition: RowDefinition): Spacing[] {
  if (definition.kind === "reduced_ll") {
    const { counts, west, east } = definition;
    return counts.map((count) => (east === undefined ? around(count, west) : between(count, west, east)));
  }
  if (definition.kind === "reduced_gg") {
    const { west, east, overshoots } = definition;
    return circleCounts(definition).map((points) => {
      if (west === undefined || east === undefined || points === 0) return around(points, 0);
      const { first, count } = pointsBetween(points, west, east, overshoots);
      return { count, firstLongitude: (first * 360) / points, increment: 360 / points };
    });
  }
  return new Array(rowCount(definition)).fill(between(definition.nx, definition.west, definition.east));
}

export function countPoints(definition: RowDefinition): number {
  if ("nx" in definition) return definition.nx * rowCount(definition);
  return spacings(definition).reduce((sum, { count }) => sum + count, 0);
}

function rowLatitudes(definition: RowDefinition): number[] {
  const length = rowCount(definition);
  if ("north" in definition) {
    const { north, south } = definition;
    const at = (row: number): number => north + ((south - north) * row) / (length - 1);
    return Array.from({ length }, (_, row) => (row === length - 1 ? south : at(row)));
  }
  const { n, firstRow = 0 } = definition;
  const latitudes: number[] = [];
  for (let row = firstRow; row < firstRow + length; row++) {
    const mirrored = latitudes[2 * n - 1 - row - firstRow];
    latitudes.push(mirrored === undefined ? gaussianLatitude(n, row) : -mirrored);
  }
  return latitudes;
}

/** The rows from north to south, each from west to east, whatever the order of the values. */
export function rowsOf(definition: RowDefinition): GridRow[] {
  const { westwards = false, northwards, columnsFirst, alternating = false } = definition.scanning ?? {};
  const latitudes = rowLatitudes(definition);
  const spacing = spacings(definition);
  const rows = new Array<GridRow>(latitudes.length);
  let stored = 0;
  for (let turn = 0; turn < rows.length; turn++) {
    const row = northwards ? rows.length - 1 - turn : turn;
    const { count, firstLongitude, increment } = spacing[row];
    const backwards = westwards !== (alternating && !columnsFirst && turn % 2 === 1);
    const [start, step] = columnsFirst ? [turn, rows.length] : [stored, 1];
    const offset = backwards ? start + (count - 1) * step : start;
    rows[row] = {
      latitude: latitudes[row],
      count,
      firstLongitude,
      increment,
      offset,
      stride: backwards ? -step : step,
    };
    stored += count;
  }
  return rows;
}

/** Whether the rows go right round the globe. */
export function isPeriodic(definition: RowDefinition): boolean {
  if (definition.kind === "reduced_ll") return definition.east === undefined;
  if (definition.kind === "reduced_gg") {
    const circles = circleCounts(definition);
    return spacings(definition).every(({ count }, row) => count === circles[row]);
  }
  const { nx, west, east } = definition;
  return nx > 1 && ((east - west) * nx) / (nx - 1) > 360 - 1e-5;
}
