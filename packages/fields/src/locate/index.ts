export type { Box, GridPoint, PointFinder, Region, Span, Stencil } from "./finder.ts";
export { pointFinder } from "./of-grid.ts";
export { checkPlace, type Place, placeName, pointNearest } from "./place.ts";
export { isOnSpan } from "./sphere.ts";
