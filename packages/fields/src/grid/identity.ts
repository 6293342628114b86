import { createRequire } from "node:module";
import type { GridDefinition } from "./definition.ts";
import { eastOfGreenwich } from "./projection.ts";

const toMillionths = (value: number): number => Math.round(value * 1e6) / 1e6;

function digest(...arrays: Float64Array[]): string {
  // Loading node:crypto takes some milliseconds, which few programs need to spend.
  const { createHash } = createRequire(import.meta.url)("node:crypto") as typeof import("node:crypto");
  return arrays.reduce((hash, array) => hash.update(array), createHash("sha256")).digest("hex");
}

/** The definition as text, with angles to a millionth of a degree (as GRIB 2 has them) and longitudes modulo 360. */
export function identityOf(definition: GridDefinition): string {
  if (definition.kind === "points") {
    const { latitudes, longitudes } = definition;
    return `points ${digest(latitudes as Float64Array, longitudes as Float64Array)}`;
  }
  return JSON.stringify(definition, (key, value: unknown) => {
    if (key === "windsFollowGrid") return undefined;
    if (typeof value !== "number") return value;
    if (key === "east" && "west" in definition) return toMillionths(value - (definition.west ?? 0));
    return toMillionths(key === "west" || key.endsWith("Longitude") ? eastOfGreenwich(toMillionths(value)) : value);
  });
}
