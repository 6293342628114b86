import { count, describeValue } from "@qubeflow/errors";
import { Field } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { cannotPlot, checkPlotOptions, type PlotOptions } from "./options.ts";
import type { Page } from "./page.ts";
import type { Picture } from "./picture.ts";
import { readCoverages } from "./read-coverages.ts";
import { type Item, sampleOf, selected, varyingKeys } from "./samples.ts";

/** A Field, several Fields, the Results of an Action, or a CoverageJSON document. */
export type Plottable =
  | Field
  | Iterable<Field | { readonly path?: string; readonly coords: Readonly<Identifier>; readonly value: unknown }>
  | { readonly type: string };

/**
 * Draws a Field as a map. Draws Fields at a `point`, Results that hold numbers, and a CoverageJSON time series or
 * profile as a plume over time or a curve over levels. Needs no browser, compiler or system font.
 * @throws {QubeflowError} `INVALID_PLOT`, or `GRID_HAS_NO_POSITIONS` for spherical harmonics and unstructured grids.
 * @example await (await plot(field, { units: "degC" })).save("map.png")
 * @example await plot(await action.run(), { point: [51.45, -0.97] })
 */
export async function plot(data: Plottable, options: PlotOptions = {}): Promise<Picture> {
  checkPlotOptions(options);
  const page = await draw(data, options);
  await (await import("./rasterize.ts")).loadRasterizer();
  return (await import("./picture.ts")).pictureOf(page);
}

/** Maps and charts each load their own libraries. */
async function draw(data: Plottable, options: PlotOptions): Promise<Page> {
  if (
    typeof data !== "object" ||
    data === null ||
    !(data instanceof Field || Symbol.iterator in data || "type" in data)
  ) {
    const hint = (data as unknown) instanceof Promise ? " Await it first." : "";
    throw cannotPlot(`give a Field, several Fields, Results or CoverageJSON, not ${describeValue(data)}.${hint}`);
  }
  if (!(data instanceof Field || Symbol.iterator in data)) {
    const { kind, samples } = readCoverages(data);
    const wanted = selected(samples, options);
    if (kind === "points" || kind === "track") return (await import("./map/dots.ts")).dotMap(wanted, kind, options);
    return (await import("./chart/page.ts")).chartPage(wanted, kind, options);
  }
  const items = selected(itemsOf(data instanceof Field ? [data] : [...data]), options);
  const [{ keys, value }] = items;
  if (value instanceof Field && !options.point) {
    if (items.length === 1) return (await import("./map/field.ts")).fieldMap(value, keys, options);
    throw cannotPlot(
      `a map shows one Field, and there are ${count(items.length, "Field")}, which differ in ${varyingKeys(items)}. ` +
        "Choose one with the option select, or give the option point for a plume.",
    );
  }
  const samples = items.map((item) => sampleOf(item, options.point));
  return (await import("./chart/page.ts")).chartPage(samples, undefined, options);
}

function itemsOf(entries: readonly unknown[]): Item[] {
  const items = entries.map((entry): Item => {
    if (entry instanceof Field) return { keys: entry.keys, value: entry };
    const { path, coords, value = entry } = (entry ?? {}) as { path?: string; coords?: Identifier; value?: unknown };
    if (!coords || !(value instanceof Field || typeof value === "number")) {
      throw cannotPlot(`found ${describeValue(value)} where a Field, or a result that holds a number, was expected.`);
    }
    return { keys: { ...(value instanceof Field ? value.keys : {}), ...coords, ...(path ? { path } : {}) }, value };
  });
  if (items.length === 0) throw cannotPlot("there is no data.");
  return items;
}
