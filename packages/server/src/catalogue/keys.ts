/**
 * The keys by which the server knows a field: a Field's keys, spelled so that each can be put into a request as it is.
 * @module
 */
import type { GribFile } from "@qubeflow/grib";
import { type Identifier, type Label, mapLabels, type Qube, renameKeys } from "@qubeflow/qubed-ts";

/** In a request, `grid` and `process` say what to do, so the keys that tell fields apart by these get other names. */
const RENAMED = new Map([
  ["level", "levelist"],
  ["grid", "sourceGrid"],
  ["process", "sourceProcess"],
]);

/** A request's time 15 is three in the afternoon, and a Field's a quarter past midnight. */
function servedLabel(label: Label, key: string): Label {
  return key === "time" ? String(label).padStart(4, "0") : label;
}

export function servedKeys(keys: Readonly<Identifier>): Identifier {
  return Object.fromEntries(
    Object.entries(keys).map(([key, label]) => [RENAMED.get(key) ?? key, servedLabel(label, key)]),
  );
}

export function servedQube({ qube }: GribFile): Qube {
  const renamed = [...RENAMED].filter(([key]) => qube.keys.includes(key));
  return mapLabels(renameKeys(qube, Object.fromEntries(renamed)), servedLabel);
}

/** The same for the same keys in any order, and safe in a URL's path: `date=20250101,param=2t`. */
export function fieldId(keys: Readonly<Identifier>): string {
  const safe = (label: Label): string =>
    String(label).replace(/[^\w.-]/g, (character) => `~${character.charCodeAt(0).toString(16)}~`);
  return Object.keys(keys)
    .sort()
    .map((key) => `${key}=${safe(keys[key])}`)
    .join(",");
}
