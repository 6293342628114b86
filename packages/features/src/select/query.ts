/**
 * Turns the body of a request into labels as the data spells them.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import { queryAgainst } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { Window } from "../request/feature.ts";
import type { Request } from "../request/request.ts";
import { invalidRequest } from "../request/values.ts";
import type { Keyed } from "./labels.ts";

type Axes = Readonly<Record<string, readonly Label[]>>;

export interface Query {
  /** Every combination of these must exist. */
  readonly listed: ReadonlyMap<string, readonly Label[]>;
  /** Keys of which all is wanted that exists beside the listed labels: within a window, if there is one. */
  readonly open: ReadonlyMap<string, Window | undefined>;
}

/** What MARS takes a key to be when a field does not have it. */
const IMPLIED = new Map([
  ["domain", "g"],
  ["number", "0"],
  ["step", "0"],
]);

/** The labels of each key, which is all that reading a request needs and far cheaper than the Qube. */
export function labelsAmong(fields: readonly Keyed[]): Axes {
  const axes = new Map<string, Set<Label>>();
  for (const { keys } of fields) {
    for (const key in keys) if (!axes.get(key)?.add(keys[key])) axes.set(key, new Set([keys[key]]));
  }
  return Object.fromEntries(Array.from(axes, ([key, labels]) => [key, [...labels]]));
}

/** With `hasMoreKeys`, the fields may have further keys than `available` shows. */
export function queryOf(
  { body, windows, dateTimes }: Request,
  available: Axes,
  { maxLabels, hasMoreKeys = false }: { maxLabels: number; hasMoreKeys?: boolean },
): Query {
  const extraKeys = hasMoreKeys ? Object.keys(body) : [];
  const { request, query: spelled } = queryAgainst({ keys: body }, available, { extraKeys, maxLabels });
  const listed = new Map<string, readonly Label[]>(dateTimes && [["datetime", [...new Set(dateTimes)]]]);
  const open = new Map<string, Window | undefined>(windows.map((window) => [window.axis, window]));
  for (const [marsKey, values] of Object.entries(request.keys)) {
    const key = marsKey === "levelist" ? "level" : marsKey;
    const isHeld = Object.hasOwn(available, key);
    const labels = [key, marsKey].filter((name) => Object.hasOwn(spelled, name)).map((name) => spelled[name])[0];
    if (String(values) === "all") open.set(key, undefined);
    else if (!isHeld && String(values) === IMPLIED.get(key)) continue;
    else if (labels) listed.set(key, labels);
    else if (isHeld) listed.set(key, [body[key] ?? values].flat().map(String));
    else if (!hasMoreKeys) {
      const advice = "A feature takes the grid's own points, so regrid first if you need others.";
      throw invalidRequest(`The key ${describeValue(key)} selects no data, and cannot go with a feature. ${advice}`);
    }
  }
  return { listed, open };
}
