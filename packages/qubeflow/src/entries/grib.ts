/**
 * Reads and writes GRIB editions 1 and 2. A file opens as an index, an Action of Fields or a dataset.
 * @module
 */
export {
  type EncodeGribOptions,
  encodeGrib,
  fromGrib,
  type GribArray,
  type GribDataset,
  type GribDatasetOptions,
  type GribEntry,
  type GribFile,
  type GribInput,
  type GribReadOptions,
  type GribVariable,
  type GribVariableReadOptions,
  type LabelSelector,
  type OpenGribOptions,
  openGrib,
  type PositionSelector,
  type Precision,
  type WriteGribOptions,
  writeGrib,
} from "@qubeflow/grib";
