export { isGribFile } from "./grib-signature.ts";
export { toConstraints } from "./listings/constraints.ts";
export { type Parameter, parameterLabel } from "./parameters/parameter.ts";
export { type GribKeys, type GribValue, TEMPLATE_FAMILIES } from "./parameters/rules.ts";
export { loadParameters, type ParameterTable } from "./parameters/table.ts";
export { type ReadableFormat, type ReadQubeOptions, readableFormats, readQube } from "./read-qube.ts";
export { parseRequest, type RequestInput } from "./requests/parse.ts";
export { requestQuery, requestToQube, selectByRequest } from "./requests/select.ts";
export type { RequestOptions } from "./requests/standardise.ts";
export { formatRequests, toRequests } from "./requests/write.ts";
export type { MarsRequest } from "./requests/written.ts";
export { Schema, type SchemaMatch } from "./schema/schema.ts";
export type { SchemaOptions } from "./schema/syntax.ts";
export {
  type ClockOptions,
  type DateTimeKeys,
  dateTimeKeys,
  dateTimeOf,
  parseDate,
  parseDateTime,
  parseTime,
} from "./time/date.ts";
export { type Duration, parseDuration } from "./time/duration.ts";
export { parseStep, type Step, stepLabel } from "./time/step.ts";
export type { BoxOptions } from "./vocabulary/boxes.ts";
export { toFieldKeys, toMarsKeys } from "./vocabulary/conversion.ts";
