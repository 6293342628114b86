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
