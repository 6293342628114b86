export { type Answer, checkFeatureRequest, extract, type FeatureSource } from "./extract.ts";
export { extractFeature } from "./operator.ts";
export type { ExtractOptions } from "./options.ts";
export type { CoverageCollection } from "./output/covjson.ts";
export type { FeatureRequest } from "./request/request.ts";
