/**
 * The bands and lines of one ensemble, and its entries in the legend.
 * @module
 */
import * as Plot from "@observablehq/plot";
import { count } from "@qubeflow/errors";
import { groups, quantile } from "d3-array";
import type { LegendEntry } from "./legend.ts";
import { type Ensemble, LEAST_FOR_BANDS, type Line } from "./panels.ts";

const MOST_DOTS = 40;
const CONTROL_COLOR = "#c2410c";
const BANDS = [
  { from: 0.1, to: 0.9, opacity: 0.16, label: "10–90%" },
  { from: 0.25, to: 0.75, opacity: 0.26, label: "25–75%" },
];

export function ensembleMarks(
  { lines }: Ensemble,
  color: string,
  isUpright: boolean,
  isAlone: boolean,
): Plot.Markish[] {
  const channels = isUpright ? { x: "value", y: "at" } : { x: "at", y: "value" };
  const curve = (points: Line["points"], style: Plot.LineOptions): Plot.Markish =>
    Plot.line(points, { ...channels, stroke: color, ...style });
  const dotted = (points: Line["points"]): Plot.Markish[] => {
    const isLone = (at: number): boolean => [at - 1, at + 1].every((next) => !Number.isFinite(points[next]?.value));
    const dots = points.filter((_, at) => points.length <= MOST_DOTS || isLone(at));
    return [curve(points, { strokeWidth: 2.2 }), Plot.dot(dots, { ...channels, fill: color, r: 2.8 })];
  };
  if (lines.length < LEAST_FOR_BANDS) return lines.flatMap(({ points }) => dotted(points));

  const positions = groups(
    lines.flatMap((line) => line.points),
    (point) => point.at,
  ).sort(([a], [b]) => a - b);
  const level = (share: number): number[] =>
    positions.map(([, points]) => quantile(points, share, (point) => point.value) ?? Number.NaN);
  const at = positions.map(([position]) => position);
  const bands = BANDS.map(({ from, to, opacity }) => {
    const style = { fill: color, fillOpacity: opacity };
    if (isUpright) return Plot.areaX(at, { y: at, x1: level(from), x2: level(to), ...style });
    return Plot.areaY(at, { x: at, y1: level(from), y2: level(to), ...style });
  });
  const members = lines.map(({ points }) =>
    at.length > 1
      ? curve(points, { strokeWidth: 0.7, strokeOpacity: isAlone ? 0.35 : 0.2 })
      : Plot.dot(points, { ...channels, stroke: color, strokeOpacity: 0.4, r: 2.5 }),
  );
  const controls = lines
    .filter((line) => line.isControl)
    .map(({ points }) =>
      curve(points, { stroke: isAlone ? CONTROL_COLOR : color, strokeWidth: 1.8, strokeDasharray: "6 4" }),
    );
  return [...bands, ...members, ...controls, ...dotted(level(0.5).map((value, index) => ({ at: at[index], value })))];
}

/** Explains the marks that `ensembleMarks` makes. */
export function markLegend({ lines }: Ensemble, color: string, isAlone: boolean): LegendEntry[] {
  if (lines.length < LEAST_FOR_BANDS)
    return lines.length > 1 ? [{ label: count(lines.length, "member"), color, line: 2.2 }] : [];
  const control = { label: "control", color: isAlone ? CONTROL_COLOR : color, line: 1.8, dashes: "6 4" };
  return [
    { label: "median", color, line: 2.2 },
    { label: BANDS[1].label, color, opacity: 1 - (1 - BANDS[0].opacity) * (1 - BANDS[1].opacity) },
    { label: BANDS[0].label, color, opacity: BANDS[0].opacity },
    { label: count(lines.length, "member"), color, line: 0.7, opacity: 0.6 },
    ...(lines.some((line) => line.isControl) ? [control] : []),
  ];
}
