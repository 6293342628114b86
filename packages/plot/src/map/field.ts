import { count } from "@qubeflow/errors";
import type { Field, Grid } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { circumstancesOf, isSpread, sentence, titleOf } from "../heading.ts";
import { cannotPlot, type PlotOptions } from "../options.ts";
import { DEFAULT_WIDTH, type Page, pageOf } from "../page.ts";
import { converter, printedUnits } from "../units.ts";
import { colorBar } from "./color-bar.ts";
import { mapBlock, mapView } from "./frame.ts";
import { classesOf, paletteOf } from "./palette.ts";
import { imageOf, rasterOf } from "./raster.ts";
import { gridScene } from "./view.ts";

export function fieldMap(field: Field, keys: Readonly<Identifier>, options: PlotOptions): Page {
  const { units = field.units, width = DEFAULT_WIDTH } = options;
  const subject = { keys, units: field.units, statistics: field.statistics };
  const convert = converter(field.units, units, isSpread(subject));
  const classes = options.smooth || field.statistics.length > 0 ? undefined : classesOf(field.values);
  const view = mapView(() => gridScene(field.grid), options);
  // Between 359 and 1 degrees, interpolation would pass through every other direction.
  const isSmooth = options.smooth ?? !(classes || /^degrees?( true)?$/i.test(field.units ?? ""));
  const raster = rasterOf(field, view, isSmooth);
  const { values } = raster;
  if (values.every((value) => value === Number.NEGATIVE_INFINITY)) {
    throw cannotPlot(
      `the grid ${field.grid} has no point on this map. Check area, which is [north, west, south, east].`,
      "NO_MATCH",
    );
  }
  if (units !== field.units) for (let pixel = 0; pixel < values.length; pixel++) values[pixel] = convert(values[pixel]);
  const palette = paletteOf(values, { ...subject, units }, options, classes?.map(convert));
  const blocks = [
    mapBlock(view, imageOf(raster, palette, view), options),
    colorBar(palette, printedUnits(units), values.includes(Number.NaN), width),
  ];
  const subtitle = sentence([...circumstancesOf(keys), gridName(field.grid)]);
  return pageOf({ title: titleOf(subject), subtitle }, blocks, options);
}

function gridName({ kind, name, rotation, size }: Grid): string {
  return kind === "points" ? count(size, "point") : `${rotation ? "rotated " : ""}grid ${name.replaceAll("_", " ")}`;
}
