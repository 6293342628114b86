/**
 * One chart, drawn by Observable Plot into a document that lives only here.
 * @module
 */
import * as Plot from "@observablehq/plot";
import { extent, nice, range, ticks } from "d3-array";
import { parseHTML } from "linkedom";
import type { PlotOptions } from "../options.ts";
import type { Sample } from "../samples.ts";
import { type Block, element, FAINT_INK, text, widthOf } from "../svg.ts";
import { printedUnits, scaleLabels } from "../units.ts";
import { ensembleMarks } from "./marks.ts";
import type { Along, Ensemble, Panel } from "./panels.ts";

const LEVEL_AXES = new Map<unknown, string>([
  ["pl", "Pressure (hPa)"],
  ["ml", "Model level"],
  ["hl", "Height (m)"],
  ["pt", "Potential temperature (K)"],
  ["sol", "Soil layer"],
]);
const PRESSURES = [0.01, 0.1, 1, 2, 5, 10, 20, 30, 50, 70, 100, 150, 200, 250, 300, 400, 500, 600, 700, 850, 1000];

export interface PanelLayout {
  readonly along: Along;
  readonly width: number;
  readonly height: number;
  colorOf(ensemble: Ensemble): string;
}

export function drawPanel(panel: Panel, { along, width, height, colorOf }: PanelLayout, options: PlotOptions): Block {
  const isUpright = along === "level";
  const points = panel.ensembles.flatMap(({ lines }) => lines.flatMap((line) => line.points));
  const [least = 0, greatest = 1] =
    options.range ?? extent(points, ({ value }) => (Number.isFinite(value) ? value : undefined));
  const room = least === greatest ? Math.abs(least) / 100 || 1 : 0;
  const tickCount = Math.max(2, isUpright ? width / 110 : height / 55);
  const domain = options.range ?? nice(least - room, greatest + room, tickCount);
  const marked = ticks(domain[0], domain[1], tickCount);
  const labels = scaleLabels(marked, printedUnits(panel.units));
  const valueAxis: Plot.ScaleOptions = { domain, ticks: marked, tickFormat: labels.format, grid: true };
  const positions = [...new Set(points.map((point) => point.at))].sort((a, b) => a - b);
  const { keys, vertical } = panel.subject;
  const otherAxis = isUpright ? levelAxis(positions, panel.subject, height) : timeAxis(positions, along, width);
  const margins = { marginTop: 26, marginRight: 30, marginBottom: 48, marginLeft: 68 };
  const chart = Plot.plot({
    document: parseHTML("<html></html>").document,
    clip: options.range !== undefined,
    width,
    height,
    ...margins,
    x: { ...(isUpright ? valueAxis : otherAxis), label: null },
    y: { ...(isUpright ? otherAxis : valueAxis), label: null },
    marks: [
      panel.ensembles.map((ensemble) =>
        ensembleMarks(ensemble, colorOf(ensemble), isUpright, panel.ensembles.length === 1),
      ),
      Plot.frame({ stroke: FAINT_INK, strokeWidth: 0.8 }),
    ],
  });
  chart.querySelector("style")?.remove();
  const timeName = along === "time" ? "Valid time (UTC)" : "Step (h)";
  const [upName, acrossName] = isUpright
    ? [LEVEL_AXES.get(keys.levtype) ?? vertical?.name ?? "Level", labels.units]
    : [labels.units, timeName];
  const names = [
    text(upName, { x: Math.max(20, margins.marginLeft - 9 - widthOf(upName, 11)), y: 16 }),
    text(acrossName, {
      x: (width + margins.marginLeft - margins.marginRight) / 2,
      y: height - (along === "time" ? 3 : 12),
      "text-anchor": "middle",
    }),
  ];
  // Pictures in one page share their ids, so equal ids must mean equal frames.
  const marks = chart.innerHTML.replace(/plot-clip-\d+/g, `chart-${width}-${height}`);
  const markup = element("g", { "text-anchor": "middle" }, marks);
  return { markup: markup + names.join(""), height: height + 6 };
}

function timeAxis(positions: readonly number[], along: Along, width: number): Plot.ScaleOptions {
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const common = { inset: 10, grid: true };
  if (along === "time")
    return { ...common, type: "utc", ticks: Math.max(2, width / 100), tickFormat: timeLabels(first, last) };
  const step = [0.25, 1, 3, 6, 12, 24, 48, 120, 240, 720].find((hours) => (last - first) / hours <= width / 70);
  const marked =
    step && first < last
      ? range(Math.ceil(first / step) * step, last + step / 2, step).filter((hours) => hours <= last)
      : undefined;
  return { ...common, type: "linear", tickFormat: String, ...(marked && { ticks: marked }) };
}

/** The clock above the day, which is printed when it changes. Longer series show the day above the year. */
function timeLabels(first: number, last: number): (time: Date, index: number, all?: Date[]) => string {
  const day = (time: Date): string => time.toUTCString().slice(5, 11).replace(/^0/, "");
  const year = (time: Date): string => String(time.getUTCFullYear());
  const clock = (time: Date): string => time.toISOString().slice(11, 16);
  return (time, index, all = []) => {
    const isDaily = first < last && all.every((tick) => clock(tick) === "00:00");
    const [fine, coarse] = isDaily ? [day, year] : [clock, day];
    return index > 0 && coarse(all[index - 1]) === coarse(time) ? fine(time) : `${fine(time)}\n${coarse(time)}`;
  };
}

/** Pressure, model levels and soil layers count downwards. Pressure is logarithmic, and so nearly height. */
function levelAxis(
  levels: readonly number[],
  { keys: { levtype }, vertical }: Sample,
  height: number,
): Plot.ScaleOptions {
  const reverse = vertical?.isDown || ["pl", "ml", "sol"].includes(String(levtype));
  const common = { inset: 10, grid: true, tickFormat: String, reverse };
  if (levtype !== "pl" || levels[0] <= 0 || levels.length < 2) return { ...common, type: "linear" };
  const [top, bottom] = [levels[0], levels[levels.length - 1]];
  const marked: number[] = [];
  for (const level of (levels.length <= 20 ? levels : PRESSURES).toReversed()) {
    const pixels = (height * Math.log((marked.at(-1) ?? Number.POSITIVE_INFINITY) / level)) / Math.log(bottom / top);
    if (level >= top && level <= bottom && pixels > 20) marked.push(level);
  }
  return { ...common, type: "log", ticks: marked };
}
