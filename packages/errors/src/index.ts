export { LimitError, messageOf, QubeflowError } from "./error.ts";
export { checkCount, checkOptions } from "./options.ts";
export { isPlainObject } from "./plain-object.ts";
export { closest, count, describeValue, preview, suggestion } from "./wording.ts";
