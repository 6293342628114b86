export { isGribFile } from "./grib-signature.ts";
export { toConstraints } from "./listings/constraints.ts";
export type { ListingOptions } from "./listings/listing.ts";
export type { ListingFormat } from "./listings/recognize.ts";
export { type Parameter, parameterLabel } from "./parameters/parameter.ts";
export type { GribKeys, GribValue } from "./parameters/rules.ts";
export { loadParameters, type ParameterTable } from "./parameters/table.ts";
export { type ReadableFormat, type ReadQubeOptions, readableFormats, readQube } from "./read-qube.ts";
export type { RequestOptions } from "./requests/options.ts";
export { parseRequest, type RequestInput, readRequest } from "./requests/parse.ts";
export {
  findMissing,
  type MatchOptions,
  matchRequest,
  queryAgainst,
  requestQuery,
  selectByRequest,
} from "./requests/select.ts";
export { requestToQube } from "./requests/to-qube.ts";
export { formatRequests, type ToRequestsOptions, toRequests } from "./requests/write.ts";
export type { MarsRequest } from "./requests/written.ts";
export { Schema, type SchemaMatch } from "./schema/schema.ts";
export type { SchemaOptions } from "./schema/syntax.ts";
export {
  type ClockOptions,
  dateTimeKeys,
  dateTimeOf,
  parseDate,
  parseDateTime,
  parseTime,
} from "./time/date.ts";
export { type Duration, parseDuration } from "./time/duration.ts";
export { endOfStep, parseStep, type Step, stepLabel } from "./time/step.ts";
export type { DatacubeOptions } from "./vocabulary/boxes.ts";
export { toFieldKeys, toMarsKeys } from "./vocabulary/conversion.ts";
