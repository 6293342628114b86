export { GribDataset, type GribDatasetOptions } from "./dataset.ts";
export type { LabelSelector, PositionSelector } from "./slicing.ts";
export type { GribArray, GribVariable, GribVariableReadOptions } from "./variable.ts";
