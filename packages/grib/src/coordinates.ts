/**
 * Where the fields of a file go in an Action: their coordinates, and the branch of their level type.
 * @module
 */
import type { Identifier } from "@qubeflow/qubed-ts";
import { identityOf } from "./keys/distinguish.ts";

const BRANCH_NAMES: ReadonlyMap<unknown, string> = new Map([
  ["sfc", "surface"],
  ["pl", "pressure"],
  ["ml", "model"],
  ["hl", "height"],
  ["pt", "potentialTemperature"],
  ["pv", "potentialVorticity"],
  ["sol", "soil"],
  ["dp", "depth"],
  ["o2d", "oceanSurface"],
  ["o3d", "ocean"],
]);

export function branchOf({ typeOfLevel, levtype = "noLevel" }: Readonly<Identifier>): string {
  return String(typeOfLevel ?? BRANCH_NAMES.get(levtype) ?? levtype);
}

/**
 * The keys of each field, without those that follow from others and would only cut a dimension into pieces:
 * `type` beside control and perturbed members, `step` beside a forecast month, and the start of each member of a
 * lagged ensemble beside the date that they are all filed under.
 */
export function coordinatesOf(fields: readonly Readonly<Identifier>[]): readonly Readonly<Identifier>[] {
  const types = new Set(fields.map(({ type }) => type));
  const joinsMembers = types.has("cf") && types.has("pf");
  if (!joinsMembers && !fields.some((keys) => "fcmonth" in keys || "indexingDate" in keys)) return fields;
  const coordinates = fields.map((keys) => {
    const dropped: string[] = [];
    if (joinsMembers && (keys.type === "cf" || keys.type === "pf")) dropped.push("type");
    if ("fcmonth" in keys) dropped.push("step");
    if ("fcmonth" in keys && "indexingDate" in keys) dropped.push("date", "time");
    return Object.fromEntries(Object.entries(keys).filter(([key]) => !dropped.includes(key)));
  });
  return new Set(coordinates.map(identityOf)).size === fields.length ? coordinates : fields;
}
