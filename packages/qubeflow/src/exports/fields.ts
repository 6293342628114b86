export {
  Field,
  type FieldCriteria,
  FieldList,
  type FieldParts,
  type FieldStatistic,
  Grid,
  type GridDefinition,
} from "@qubeflow/fields";
