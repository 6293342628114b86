import { count, describeValue } from "@qubeflow/errors";
import { Field } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { cannotPlot, checkPlotOptions, type PlotOptions, refuseIdleOptions } from "./options.ts";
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
 * profile as a plume over time or a curve over levels, and the points of a polygon, a box or a trajectory on a map.
 * @throws {QubeflowError} `SEVERAL_MATCHES` for a map of more than one field, `NO_MATCH` where `select` or `area` leaves
 * nothing, `INVALID_COVERAGE`, or `GRID_HAS_NO_POSITIONS` for spherical harmonics and unstructured grids.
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
async function draw(data: unknown, options: PlotOptions): Promise<Page> {
  if (isDocument(data)) return drawCoverages(data, options);
  const entries = data instanceof Field ? [data] : listOf(data);
  // The Results of `extractFeature` hold one document.
  const only = entries.length === 1 ? (entries[0] as { value?: unknown } | null)?.value : undefined;
  if (isDocument(only)) return drawCoverages(only, options);

  const items = selected(itemsOf(entries), options);
  const [{ keys, value }] = items;
  if (value instanceof Field && !options.point) {
    if (items.length === 1) return (await import("./map/field.ts")).fieldMap(value, keys, options);
    throw cannotPlot(
      `a map shows one Field, and there are ${count(items.length, "Field")}, which differ in ${varyingKeys(items)}. ` +
        "Choose one with the option select, or give the option point for a plume.",
      "SEVERAL_MATCHES",
    );
  }
  const hasFields = items.some((item) => item.value instanceof Field);
  refuseIdleOptions(hasFields ? "a chart of Fields" : "a chart of single values", options);
  const samples = items.map((item) => sampleOf(item, options.point));
  return (await import("./chart/page.ts")).chartPage(samples, undefined, options);
}

async function drawCoverages(document: { readonly type: string }, options: PlotOptions): Promise<Page> {
  const { kind, samples } = readCoverages(document);
  const isMap = kind === "points" || kind === "track";
  refuseIdleOptions(isMap ? "a map of points" : "a chart of single values", options);
  const wanted = selected(samples, options);
  if (isMap) return (await import("./map/dots.ts")).dotMap(wanted, kind, options);
  return (await import("./chart/page.ts")).chartPage(wanted, kind, options);
}

function isDocument(data: unknown): data is { readonly type: string } {
  return typeof data === "object" && data !== null && "type" in data;
}

function listOf(data: unknown): unknown[] {
  if (typeof data === "object" && data !== null && Symbol.iterator in data) return [...(data as Iterable<unknown>)];
  const { then, run, read } = Object(data) as Record<string, unknown>;
  const hint = then ? " Await it first." : run ? " Run it first." : read ? " Read it first." : "";
  throw cannotPlot(`give a Field, several Fields, Results or CoverageJSON, not ${describeValue(data)}.${hint}`);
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
