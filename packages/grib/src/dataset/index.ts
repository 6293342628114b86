export { type DatasetOptions, GribDataset } from "./dataset.ts";
export type { DatasetArray, GribVariable, VariableReadOptions } from "./variable.ts";
