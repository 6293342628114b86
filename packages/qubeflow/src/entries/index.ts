export { LimitError, QubeflowError } from "@qubeflow/errors";
export * from "../exports/fields.ts";
export * from "./qubed.ts";
