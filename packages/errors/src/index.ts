export { LimitError, messageOf, QubeflowError } from "./error.ts";
export { checkCount, checkOptionNames, checkOptions, parseBytes } from "./options.ts";
export { isPlainObject } from "./plain-object.ts";
export { countColons, countKeys } from "./repeated-keys.ts";
export { closest, count, describeValue, preview, suggestion } from "./wording.ts";
