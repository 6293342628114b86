export {
  fromGrib,
  type GribEntry,
  type GribFile,
  type GribInput,
  type GribReadOptions,
  type OpenGribOptions,
  openGrib,
  type Precision,
} from "@qubeflow/grib";
