export { type Parameter, parameterLabel } from "./parameters/parameter.ts";
export { type GribKeys, type GribValue, TEMPLATE_FAMILIES } from "./parameters/rules.ts";
export { loadParameters, type ParameterTable } from "./parameters/table.ts";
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
