/**
 * Sub-areas: the part of a grid within given bounds, and the bounds of a regional grid.
 * @module
 */
import { circleCounts, type Grid, type GridDefinition, longitudeSpan, pointsBetween } from "@qubeflow/fields";
import { layoutOf, type MapLayout, type RowLayout, sameRotation } from "../geometry/layout.ts";
import { ANGLE_TOLERANCE, eastOf } from "../geometry/sphere.ts";

/** `east` lies from `west` to a full turn beyond. */
export interface Area {
  readonly north: number;
  readonly west: number;
  readonly south: number;
  readonly east: number;
}

/** Takes away the noise of adding up increments. */
const tidy = (degrees: number): number => Number(degrees.toFixed(10));

export function areaOf([first, west, second, east]: readonly number[]): Area {
  const [north, south] = [Math.max(first, second), Math.min(first, second)];
  return { north, west, south, east: east < west ? eastOf(west, east) : Math.min(east, west + 360) };
}

export interface Spacing {
  readonly dx: number;
  readonly dy: number;
  /** A point that the grid passes through. */
  readonly latitude: number;
  readonly longitude: number;
}

/** The first of the angles `origin + k * step` from `least` to `most`, and their number. */
function stepsWithin(origin: number, step: number, least: number, most: number): [first: number, count: number] {
  const first = Math.ceil((least - ANGLE_TOLERANCE - origin) / step);
  const last = Math.floor((most + ANGLE_TOLERANCE - origin) / step);
  return [origin + first * step, Math.max(0, Math.min(last - first + 1, Math.ceil((360 - ANGLE_TOLERANCE) / step)))];
}

/** The evenly spaced points within an area. `nx` or `ny` may be 0. */
export function latLonWithin(spacing: Spacing, area: Area): GridDefinition & { kind: "regular_ll" } {
  const [west, nx] = stepsWithin(spacing.longitude, spacing.dx, area.west, area.east);
  const [south, ny] = stepsWithin(spacing.latitude, spacing.dy, area.south, area.north);
  const [north, east] = [Math.min(90, tidy(south + (ny - 1) * spacing.dy)), tidy(west + (nx - 1) * spacing.dx)];
  return { kind: "regular_ll", nx, ny, north, south: Math.max(-90, tidy(south)), west: tidy(west), east };
}

/** The increments of a regular latitude-longitude grid with more than one row and column. */
export function spacingOf({ definition }: Grid): Spacing | undefined {
  if (definition.kind !== "regular_ll" || definition.nx < 2 || definition.ny < 2) return undefined;
  const { nx, ny, north, south, west, east } = definition;
  return { dx: (east - west) / (nx - 1), dy: (north - south) / (ny - 1), latitude: south, longitude: west };
}

export function isGaussian(grid: Grid): boolean {
  return "n" in grid.definition;
}

/** The points of the whole Gaussian grid that lie within an area. Undefined if there are none. */
export function gaussianWithin(grid: Grid, area: Area): GridDefinition | undefined {
  const { definition, rows = [] } = grid;
  const first = rows.findIndex((row) => row.latitude <= area.north + ANGLE_TOLERANCE);
  const ny = rows.findLastIndex((row) => row.latitude >= area.south - ANGLE_TOLERANCE) + 1 - first;
  if (first < 0 || ny < 1 || !("n" in definition)) return undefined;
  const firstRow = (definition.firstRow ?? 0) + first;
  if (definition.kind === "regular_gg") {
    const step = rows[0].increment || 90 / definition.n;
    const [west, nx] = stepsWithin(definition.west, step, area.west, area.east);
    return nx < 1
      ? undefined
      : { ...definition, firstRow, ny, nx, west: tidy(west), east: tidy(west + (nx - 1) * step) };
  }
  const counts = circleCounts(definition).slice(first, first + ny);
  // The bounds move in to the outermost points, so that areas with the same points give the same grid.
  let [west, east, wholeCircles] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, true];
  for (const points of counts.filter(Boolean)) {
    const kept = pointsBetween(points, area.west, area.east);
    wholeCircles &&= kept.count === points;
    if (kept.count === 0) continue;
    west = Math.min(west, (kept.first * 360) / points);
    east = Math.max(east, ((kept.first + kept.count - 1) * 360) / points);
  }
  if (west > east) return undefined;
  const bounds = wholeCircles && west === 0 ? { west: undefined, east: undefined } : { west, east };
  return { ...definition, firstRow, ny, counts, ...bounds };
}

/** The geographic positions along the edge of a grid. */
function outlineOf(layout: RowLayout | MapLayout): [number, number][] {
  const outline: [number, number][] = [];
  const lines = layout.kind === "map" ? layout.ny : layout.rows.length;
  for (let row = 0; row < lines; row++) {
    const last = (layout.kind === "map" ? layout.nx : layout.rows.counts[row]) - 1;
    for (let column = 0; column <= last; column += row === 0 || row === lines - 1 ? 1 : Math.max(1, last)) {
      if (layout.kind === "map") outline.push(layout.positionAt(column, row));
      else outline.push([layout.rows.latitudes[row], layout.rows.longitudeOf(row, column)]);
    }
  }
  return outline.map((position) => layout.grid.rotation?.inverse(...position) ?? position);
}

function spanOf(longitudes: number[]): { west: number; east: number } {
  return longitudeSpan(longitudes.map((longitude) => eastOf(-180, longitude)));
}

/** The bounds of `source` in the frame of `frame`. Undefined if it covers the globe, as loose points are taken to. */
export function boundsInFrame(source: Grid, frame: Grid): Area | undefined {
  const layout = source.kind === "sh" ? undefined : layoutOf(source);
  if (!layout || layout.kind === "points") return undefined;
  if (layout.kind === "rows") {
    const { north, west, south, east, periodic } = layout.rows;
    if (periodic && north === 90 && south === -90) return undefined;
    if (sameRotation(source, frame)) return { north, south, ...(periodic ? { west: 0, east: 360 } : { west, east }) };
  }
  const holdsPole = (pole: number): boolean => {
    const position = frame.rotation?.inverse(pole, 0) ?? [pole, 0];
    if (layout.kind === "map") return layout.locate(...position) !== undefined;
    return !Number.isNaN(layout.rows.longitudeWithin(...(source.rotation?.forward(...position) ?? position)));
  };
  const outline = outlineOf(layout).map((position) => frame.rotation?.forward(...position) ?? position);
  const north = holdsPole(90) ? 90 : outline.reduce((most, [latitude]) => Math.max(most, latitude), -90);
  const south = holdsPole(-90) ? -90 : outline.reduce((least, [latitude]) => Math.min(least, latitude), 90);
  const goesRound = north === 90 || south === -90 || source.isPeriodic;
  return { north, south, ...(goesRound ? { west: 0, east: 360 } : spanOf(outline.map(([, longitude]) => longitude))) };
}
