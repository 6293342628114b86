export { type ErrorFacts, LimitError, messageOf, QubeflowError } from "./error.ts";
export { closest, count, describeValue, preview, suggestion } from "./wording.ts";
