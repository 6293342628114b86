export {
  Field,
  type FieldCriteria,
  FieldList,
  type FieldParts,
  type FieldStatistic,
  Grid,
  type GridDefinition,
  type Numeric,
} from "@qubeflow/fields";
