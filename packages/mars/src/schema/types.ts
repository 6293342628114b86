/**
 * The types of a schema. Each turns a value into the text under which the FDB stores it.
 * @module
 */
import { numericId } from "../parameters/parameter.ts";
import { type ClockOptions, parseDate } from "../time/date.ts";
import { HOUR, MINUTE } from "../time/duration.ts";
import { parseStep } from "../time/step.ts";
import type { KeyKind } from "../vocabulary/language.ts";
import { idsNamed } from "../vocabulary/parameter-names.ts";
import { invalidValue, isDecimal, MONTHS, standardValue } from "../vocabulary/values.ts";

export type TypeName =
  | "Default"
  | "Date"
  | "Time"
  | "Step"
  | "Expver"
  | "Integer"
  | "Double"
  | "Param"
  | "ParamID"
  | "Grid"
  | "First3"
  | "Ignore"
  | "Year"
  | "Month"
  | "MonthOfDate"
  | "YearMonth"
  | "ClimateMonthly"
  | "ClimateMonth"
  | "ClimateDaily";

interface Type {
  store(value: string, clock: ClockOptions): string;
  /** The key under which the FDB lists the result, where that is not the key itself. */
  readonly key?: string;
}

const standard = (kind: KeyKind): Type => ({
  store: (value, clock) => standardValue({ kind, isData: true }, value, clock),
});
const digitsOfDate = (value: string, clock: ClockOptions): string => String(parseDate(value, clock)).padStart(8, "0");
const parameter: Type = { store: (value) => String(numericId(value) ?? idsNamed(value)[0] ?? value) };

const TYPES: Readonly<Record<TypeName, Type>> = {
  Default: { store: (value) => value },
  Date: standard("date"),
  Time: standard("time"),
  Expver: standard("expver"),
  Double: standard("number"),
  Integer: { store: (value) => (isDecimal(value) ? String(Number(value)) : value) },
  Step: { store: storedStep },
  Param: parameter,
  ParamID: parameter,
  Grid: { store: (value) => value.toUpperCase().replaceAll("/", "+") },
  First3: { store: (value) => value.slice(0, 3) },
  Ignore: { store: () => "" },
  Year: { key: "year", store: (value, clock) => digitsOfDate(value, clock).slice(0, 4) },
  Month: { key: "month", store: (value, clock) => String(Number(digitsOfDate(value, clock).slice(4, 6))) },
  MonthOfDate: { key: "month", store: (value, clock) => digitsOfDate(value, clock).slice(4, 6) },
  YearMonth: { store: (value, clock) => digitsOfDate(value, clock).slice(0, 6) },
  ClimateMonthly: { store: (value, clock) => String(monthOf(value, clock)) },
  ClimateMonth: { store: (value, clock) => MONTHS[monthOf(value, clock) - 1] },
  ClimateDaily: { store: monthAndDay },
};

export const TYPE_NAMES: readonly TypeName[] = Object.keys(TYPES) as TypeName[];

/** @throws {QubeflowError} If the value is none of that type. */
export function storedValue(type: TypeName | undefined, value: string, clock: ClockOptions): string {
  return TYPES[type ?? "Default"].store(value.trim().toLowerCase(), clock);
}

export function storedKey(type: TypeName | undefined, key: string): string {
  return TYPES[type ?? "Default"].key ?? key;
}

/** The FDB spells 90 minutes `1h30m`. */
function storedStep(value: string): string {
  const spelled = (seconds: number): string => {
    if (seconds % HOUR === 0) return String(seconds / HOUR);
    const length = Math.abs(seconds);
    const parts = { h: Math.floor(length / HOUR), m: Math.floor((length % HOUR) / MINUTE), s: length % MINUTE };
    const text = Object.entries(parts).map(([unit, amount]) => (amount === 0 ? "" : amount + unit));
    return (seconds < 0 ? "-" : "") + text.join("");
  };
  const { start, end } = parseStep(value);
  return start === end ? spelled(start) : `${spelled(start)}-${spelled(end)}`;
}

function monthOf(value: string, clock: ClockOptions): number {
  if (/^(0?[1-9]|1[0-2])$/.test(value)) return Number(value);
  return MONTHS.indexOf(value.slice(0, 3)) + 1 || Number(digitsOfDate(value, clock).slice(4, 6));
}

function monthAndDay(value: string, clock: ClockOptions): string {
  if (!MONTHS.includes(value.slice(0, 3))) return digitsOfDate(value, clock).slice(4);
  const day = /^[a-z]+-(\d\d?)$/.exec(value)?.[1];
  if (day === undefined) throw invalidValue(value, "day of the year such as jan-15");
  return String(monthOf(value, clock) * 100 + Number(day)).padStart(4, "0");
}
