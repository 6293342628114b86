import "./codec.ts";

export * from "./dataset/index.ts";
export * from "./encode/index.ts";
export { entryAt, entryChunks, type GribEntry, type GribReadOptions, locatorOf, readPointsOf } from "./entry.ts";
export { GribFile } from "./file.ts";
export { fromGrib } from "./from-grib.ts";
export type { GribLocator } from "./locator.ts";
export { type GribInput, type OpenGribOptions, openGrib } from "./open.ts";
export type { Precision } from "./read.ts";
