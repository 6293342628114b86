import { createHash } from "node:crypto";
import type { PlotOptions } from "../options.ts";
import { DEFAULT_WIDTH } from "../page.ts";
import { type Block, element, INK, moved } from "../svg.ts";
import { coastlines } from "./coastlines.ts";
import { graticule } from "./graticule.ts";
import { type Scene, type View, viewOf } from "./view.ts";

/** Room for the labels of the parallels, and as much on the right. */
const SIDE = 48;

export function mapView(own: () => Scene, options: PlotOptions): View {
  const { width = DEFAULT_WIDTH } = options;
  return viewOf(own, options, width - 2 * SIDE, Math.round(0.72 * width));
}

/** A map with `layer` under its lines. */
export function mapBlock(view: View, layer: string, options: PlotOptions): Block {
  const { width = DEFAULT_WIDTH, borders = view.degreesPerPixel < 0.15 } = options;
  const { lines, labels } = graticule(view);
  // Pictures in one page share their ids, so equal ids must mean equal outlines.
  const id = `map-${createHash("sha1").update(view.outline).digest("hex").slice(0, 10)}`;
  const markup = moved(
    (width - view.width) / 2,
    12,
    element("clipPath", { id }, element("path", { d: view.outline })),
    element("g", { "clip-path": `url(#${id})` }, layer, lines, coastlines(view, borders)),
    element("path", { d: view.outline, fill: "none", stroke: INK, "stroke-width": 0.8 }),
    labels,
  );
  return { markup, height: view.height + 36 };
}
