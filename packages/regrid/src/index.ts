export { regrid } from "./operator.ts";
export { checkRegridOptions, type RegridPolicy } from "./options/check.ts";
export type { CheckedOptions } from "./options/checked.ts";
export { describeOptions, type OptionDescription, optionNamed } from "./options/spellings.ts";
export type { RegridOptions } from "./options/types.ts";
export { regridField, regridFields } from "./regrid-fields.ts";
export { regridFile } from "./regrid-file.ts";
