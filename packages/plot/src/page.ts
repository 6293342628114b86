import type { PlotOptions } from "./options.ts";
import { type Block, element, escapeText, FAINT_INK, INK, paragraph, stacked } from "./svg.ts";

export const DEFAULT_WIDTH = 960;
export const MARGIN = 20;

export interface Heading {
  readonly title: string;
  readonly subtitle: string;
}

export interface Page {
  readonly svg: string;
  readonly title: string;
  readonly width: number;
  readonly height: number;
}

/** Puts a heading above the blocks, on white. */
export function pageOf(heading: Heading, blocks: readonly Block[], options: PlotOptions): Page {
  const { title = heading.title, subtitle = heading.subtitle, width = DEFAULT_WIDTH } = options;
  const room = width - 2 * MARGIN;
  const content = stacked([
    { markup: "", height: 14 },
    paragraph(title, MARGIN, room, width < 600 ? 15 : 18, { "font-weight": "bold" }),
    paragraph(subtitle, MARGIN, room, width < 600 ? 11 : 13, { fill: FAINT_INK }),
    ...blocks,
  ]);
  const height = Math.ceil(content.height) + 12;
  const svg = element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "font-family": "DejaVu Sans, Verdana, sans-serif",
      "font-size": 11,
      fill: INK,
      color: INK,
    },
    element("title", {}, escapeText(title)),
    element("rect", { width, height, fill: "#fff" }),
    content.markup,
  );
  return { svg, title, width, height };
}
