export type { ColorScheme, MapProjection, PlotOptions } from "./options.ts";
export type { Picture } from "./picture.ts";
export { type Plottable, plot } from "./plot.ts";
