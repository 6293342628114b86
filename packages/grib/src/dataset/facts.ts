/**
 * What the dataset view knows of a field: its keys, what its entry adds to them, and the times that follow from them.
 * @module
 */
import type { Grid } from "@qubeflow/fields";
import { dateTimeOf, parseStep } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import { type GribEntry, locatorOf } from "../entry.ts";
import { ifPossible } from "../errors.ts";

export type Facts = Readonly<Record<string, Label>>;

/** The labels of these are moments, in UTC. */
export const MOMENTS: readonly string[] = ["time", "valid_time", "verifying_time", "indexing_time"];

export function momentLabel(moment: Date): string {
  return moment.toISOString().replace(".000Z", "Z");
}

export function readableGrid(entry: GribEntry): Grid | undefined {
  return ifPossible(() => entry.grid);
}

export function validTimeOf(time: Label, step: Label): string {
  return momentLabel(new Date(Date.parse(String(time)) + 1000 * parseStep(step).end));
}

/** Month 1 is the first whole month of the forecast. */
function verifyingMonth(start: Date, forecastMonth: number): Date {
  const first = Date.UTC(start.getUTCFullYear(), start.getUTCMonth());
  const months = start.getUTCMonth() + forecastMonth - (start.getTime() === first ? 1 : 0);
  return new Date(Date.UTC(start.getUTCFullYear(), months));
}

/** In place of `date` and `time` there is the moment `time`. A reforecast starts on its `hdate`, and keeps `date`. */
export function factsOf(entry: GribEntry): Facts {
  const { date, hdate, time, indexingDate, ...others } = entry.keys;
  const momentOn = (day: Label | undefined, clock: Label): Date | undefined =>
    day === undefined ? undefined : ifPossible(() => dateTimeOf({ date: Number(day), time: Number(clock) }));
  const [start, indexed] = [momentOn(hdate ?? date, time), momentOn(indexingDate, 0)];
  const month =
    others.fcmonth !== undefined && start ? verifyingMonth(indexed ?? start, Number(others.fcmonth)) : undefined;
  const { edition, origin, paramId, name, units, typeOfLevel, stepType, packing, validTime } = entry;
  const facts = {
    ...{ edition, origin, paramId, name, units, typeOfLevel, stepType, packing },
    level: locatorOf(entry).about.impliedLevel,
    ...others,
    ...(start ? { date: hdate === undefined ? undefined : date, time: momentLabel(start) } : { date, clock: time }),
    valid_time: validTime && momentLabel(validTime),
    indexing_time: indexed && momentLabel(indexed),
    verifying_time: month && momentLabel(month),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, label]) => label !== undefined)) as Facts;
}
