export {
  type ColorScheme,
  type MapProjection,
  type Picture,
  type PlotOptions,
  type Plottable,
  plot,
} from "@qubeflow/plot";
