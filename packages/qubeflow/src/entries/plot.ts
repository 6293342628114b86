/**
 * Maps, plumes and profiles as SVG and PNG, with no browser, compiler or system font.
 * @module
 */
export {
  type ColorScheme,
  type MapProjection,
  type Picture,
  type PlotOptions,
  type Plottable,
  plot,
} from "@qubeflow/plot";
