export {
  type EncodeGribOptions,
  encodeGrib,
  fromGrib,
  type GribEntry,
  type GribFile,
  type GribInput,
  type GribReadOptions,
  type OpenGribOptions,
  openGrib,
  type Precision,
  type WriteGribOptions,
  writeGrib,
} from "@qubeflow/grib";
