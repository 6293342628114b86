export { LimitError, messageOf, QubeflowError } from "./error.ts";
export { checkCount, checkOptions, parseBytes } from "./options.ts";
export { isPlainObject } from "./plain-object.ts";
export { closest, count, describeValue, preview, suggestion } from "./wording.ts";
