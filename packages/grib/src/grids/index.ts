export { readGrib1Grid } from "./read-grib1.ts";
export { readGrib2Grid } from "./read-grib2.ts";
