import "./codecs.ts";

export { assignKeysTask } from "./assign-keys.ts";
export { describeKeys, Field, type FieldParts, type FieldStatistic } from "./field.ts";
export { type FieldCriteria, FieldList } from "./field-list.ts";
export {
  DEFAULT_EARTH_RADIUS,
  type GridDefinition,
  type ProjectedDefinition,
  type Rotation,
  type RowDefinition,
  type Scanning,
} from "./grid/definition.ts";
export { circleCounts, gaussianLatitude, nearestGaussianRow, pointsBetween } from "./grid/gaussian.ts";
export { Grid } from "./grid/grid.ts";
export { longitudeSpan } from "./grid/longitude-span.ts";
export { eastOfGreenwich, type GridProjection, type GridRotation } from "./grid/projection.ts";
export type { GridRow } from "./grid/rows.ts";
export { groupBy } from "./group-by.ts";
export { KeyIndex } from "./key-index.ts";
export * from "./locate/index.ts";
export { type ArithmeticOperation, arithmetic } from "./numeric/arithmetic.ts";
export { concatenateValues, stackValues } from "./numeric/gather.ts";
export { lendArray } from "./numeric/lending.ts";
export type { NumberArray, Numeric } from "./numeric/operands.ts";
export { checkProbabilities, quantilesOf } from "./numeric/quantiles.ts";
export { type StatisticName, type StatisticOptions, statisticFold } from "./numeric/statistics.ts";
export { commonUnits, sameUnits } from "./numeric/units.ts";
