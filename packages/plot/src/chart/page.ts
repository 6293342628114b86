import { count, LimitError } from "@qubeflow/errors";
import { interpolateViridis, schemeObservable10 } from "d3-scale-chromatic";
import { circumstancesOf, printedTime, runOf, sentence, titleOf } from "../heading.ts";
import type { PlotOptions } from "../options.ts";
import { DEFAULT_WIDTH, MARGIN, type Page, pageOf } from "../page.ts";
import { commonKeys, type Sample } from "../samples.ts";
import { type Block, FAINT_INK, moved, paragraph, stacked } from "../svg.ts";
import { type LegendEntry, legend } from "./legend.ts";
import { markLegend } from "./marks.ts";
import { drawPanel } from "./panel.ts";
import { type Along, alongOf, type Ensemble, type Panel, panelsOf } from "./panels.ts";

const MAIN_COLOR = "#1d5fa8";
const MOST_IN_LEGEND = 16;

/** Plumes stand one above the other, and profiles side by side. */
export function chartPage(
  samples: readonly Sample[],
  kind: "plume" | "profile" | undefined,
  options: PlotOptions,
): Page {
  const { width = DEFAULT_WIDTH, maxPanels = 12 } = options;
  const along = alongOf(samples, kind);
  const panels = panelsOf(samples, along, options);
  if (panels.length > maxPanels) {
    const found = `A picture of ${count(panels.length, "chart")} (the option select draws fewer)`;
    throw new LimitError(found, "maxPanels", maxPanels);
  }
  const labels = [...new Set(panels.flatMap(({ ensembles }) => ensembles.map(({ label }) => label)))];
  const colorOf = ({ label }: Pick<Ensemble, "label">): string => colorAt(labels.indexOf(label), labels.length);
  const columns = along === "level" ? Math.max(1, Math.min(panels.length, Math.floor(width / 300))) : 1;
  const height = Math.round(
    along === "level" ? Math.max(400, 0.55 * width) : Math.max(220, (panels.length === 1 ? 0.44 : 0.27) * width),
  );
  const layout = { along, width: Math.floor(width / columns), height, colorOf };
  const titles = new Set(panels.map(({ subject }) => titleOf(subject)));
  const places = new Set(panels.map(({ place }) => place));
  const captionOf = ({ subject, place }: Panel): string =>
    sentence([titles.size > 1 ? titleOf(subject) : "", places.size > 1 ? place : ""]);

  const rows: Block[] = [];
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    const captions = row.map((panel) =>
      paragraph(captionOf(panel), MARGIN, layout.width - MARGIN, 13, { "font-weight": "bold" }),
    );
    const charts = row.map((panel) => drawPanel(panel, layout, options));
    rows.push(
      stacked([{ markup: "", height: 6 }, sideBySide(captions, layout.width), sideBySide(charts, layout.width)]),
    );
  }
  const kindName = along === "level" ? "Vertical profiles" : "Time series";
  const heading = {
    title: titles.size === 1 ? [...titles][0] : kindName,
    subtitle: sentence([places.size === 1 ? [...places][0] : "", ...timesOf(samples, along)]),
  };
  return pageOf(heading, [legend(legendOf(panels, labels, colorOf), width), ...rows], options);
}

function colorAt(position: number, total: number): string {
  if (total === 1) return MAIN_COLOR;
  return total <= schemeObservable10.length
    ? schemeObservable10[position]
    : interpolateViridis((0.9 * position) / (total - 1));
}

function legendOf(
  panels: readonly Panel[],
  labels: readonly string[],
  colorOf: (of: { label: string }) => string,
): LegendEntry[] {
  const largest = panels
    .flatMap((panel) => panel.ensembles)
    .reduce((a, b) => (b.lines.length > a.lines.length ? b : a));
  if (labels.length === 1) return markLegend(largest, MAIN_COLOR, true);
  // Many colours form a run, which a few of them explain.
  const every = Math.ceil(labels.length / MOST_IN_LEGEND);
  const named = labels.filter((label, at) => label !== "" && at % every === 0);
  return [
    ...named.map((label) => ({ label, color: colorOf({ label }), line: 2.2 })),
    ...markLegend(largest, FAINT_INK, false),
  ];
}

function timesOf(samples: readonly Sample[], along: Along): string[] {
  const { number, type, ...keys } = commonKeys(samples);
  const member = circumstancesOf(number === undefined ? {} : { number, ...(type === undefined ? {} : { type }) });
  const run = runOf(keys);
  const hasTimeOfDay = "time" in keys || samples.every((sample) => !("time" in sample.keys));
  const [{ time }] = samples;
  if (run === undefined || !hasTimeOfDay) {
    return [
      ...(time !== undefined && samples.every((sample) => sample.time === time) ? [printedTime(time)] : []),
      ...member,
    ];
  }
  // A series with one step throughout joins several runs.
  if (along !== "level")
    return "step" in keys && samples.some((sample) => sample.time !== time)
      ? member
      : [`run ${printedTime(run)}`, ...member];
  return [...circumstancesOf(keys), ...member];
}

function sideBySide(blocks: readonly Block[], width: number): Block {
  const markup = blocks.map((block, column) => moved(column * width, 0, block.markup)).join("");
  return { markup, height: Math.max(...blocks.map((block) => block.height)) };
}
