export { checkFeatureRequest, extract, type FeatureAnswer, type FeatureInput } from "./extract.ts";
export { extractFeature } from "./operator.ts";
export type { ExtractOptions } from "./options.ts";
export type { CoverageCollection } from "./output/covjson.ts";
export type { FeatureRequest } from "./request/request.ts";
