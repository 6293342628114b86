/**
 * Forecast times. Months and longer units are counted on the calendar from the start of the forecast.
 * @module
 */
import { stepLabel } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";

const HOUR = 3600;

/** Code table 4.4 of GRIB 2. */
const SECONDS: Readonly<Record<number, number>> = {
  0: 60,
  1: HOUR,
  2: 24 * HOUR,
  10: 3 * HOUR,
  11: 6 * HOUR,
  12: 12 * HOUR,
  13: 1,
  14: 900,
  15: 1800,
  254: 1,
};
const MONTHS: Readonly<Record<number, number>> = { 3: 1, 4: 12, 5: 120, 6: 360, 7: 1200 };

/** Table 4 of GRIB 1 differs in two codes. */
export function unitFromGrib1(unit: number): number {
  return unit === 13 || unit === 14 ? unit + 1 : unit;
}

/** Seconds after 00:00 on `date` that lie `amount` units after `from`. NaN where the unit is unknown. */
export function advance(date: number, from: number, amount: number, unit: number): number {
  if (amount === 0) return from;
  if (!(unit in MONTHS)) return from + amount * SECONDS[unit];
  const midnight = Date.UTC(Math.floor(date / 10000), (Math.floor(date / 100) % 100) - 1, date % 100);
  const moment = new Date(midnight + from * 1000);
  return (moment.setUTCMonth(moment.getUTCMonth() + amount * MONTHS[unit]) - midnight) / 1000;
}

/** Undefined where a time could not be worked out. */
export function labelOfStep(start: number, end: number): Label | undefined {
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end)) return undefined;
  return end > start ? stepLabel(start, end) : stepLabel(start);
}
