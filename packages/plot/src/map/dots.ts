/**
 * The points of a polygon, a box or a trajectory as coloured dots on a map.
 * @module
 */
import { count } from "@qubeflow/errors";
import { circumstancesOf, isSpread, sentence, titleOf } from "../heading.ts";
import { cannotPlot, type PlotOptions } from "../options.ts";
import { DEFAULT_WIDTH, type Page, pageOf } from "../page.ts";
import { commonKeys, labelsOf, type Sample, varyingKeys } from "../samples.ts";
import { element } from "../svg.ts";
import { converter, printedUnits } from "../units.ts";
import { colorBar } from "./color-bar.ts";
import { mapBlock, mapView } from "./frame.ts";
import { MISSING_COLOR, paletteOf } from "./palette.ts";
import { boxOfPlaces, boxScene } from "./view.ts";

export function dotMap(samples: readonly Sample[], kind: "points" | "track", options: PlotOptions): Page {
  const [first] = samples;
  const isOneLevel = kind === "track" || labelsOf(samples, "level").length <= 1;
  if (
    !isOneLevel ||
    samples.some(({ coverage, keys }) => coverage !== first.coverage || keys.param !== first.keys.param)
  ) {
    throw cannotPlot(
      `a map shows one field, and these differ in ${varyingKeys(samples)}. Choose with the option select.`,
      "SEVERAL_MATCHES",
    );
  }
  const places = samples.map(({ place }) => {
    if (!place)
      throw cannotPlot("the domain's coordinates must hold latitude and longitude, or x and y.", "INVALID_COVERAGE");
    return place;
  });
  const subject = { ...first, keys: commonKeys(samples) };
  const { units = first.units, width = DEFAULT_WIDTH } = options;
  const convert = converter(first.units, units, isSpread(subject));
  const values = Float64Array.from(samples, ({ value }) => convert(value));
  const latitudes = Float64Array.from(places, (place) => place.latitude);
  const longitudes = Float64Array.from(places, (place) => place.longitude);
  const view = mapView(() => boxScene(boxOfPlaces(latitudes, longitudes, 0.08)), options);
  const palette = paletteOf(values, { ...subject, units }, options);
  const pixels = places.map(({ latitude, longitude }) => view.projection([longitude, latitude]) ?? [Number.NaN]);
  const r = radiusFor(pixels);
  const dots = pixels.map(([cx, cy], at) => {
    const fill = Number.isNaN(values[at]) ? MISSING_COLOR : palette.colors[palette.bandOf(values[at])];
    return Number.isFinite(cx + cy) ? element("circle", { cx, cy, r, fill }) : "";
  });
  const rim = r > 2.5 ? { stroke: "#333", "stroke-opacity": 0.5, "stroke-width": 0.5 } : {};
  // Pale dots would be lost on white.
  const ground = element("path", { d: view.outline, fill: "#eceff3" });
  const blocks = [
    mapBlock(view, ground + element("g", rim, dots.join("")), options),
    colorBar(palette, printedUnits(units), values.includes(Number.NaN), width),
  ];
  const subtitle = sentence([...circumstancesOf(subject.keys), count(samples.length, "point")]);
  return pageOf({ title: titleOf(subject), subtitle }, blocks, options);
}

/** Just over half the usual distance between neighbours, which follow each other in the list. */
function radiusFor(pixels: readonly number[][]): number {
  const gaps = pixels.slice(1).map(([x, y], at) => Math.hypot(x - pixels[at][0], y - pixels[at][1]));
  const distinct = gaps.filter((gap) => gap > 0).sort((a, b) => a - b);
  return Math.max(1, Math.min(9, 0.6 * (distinct[distinct.length >> 1] ?? 15)));
}
