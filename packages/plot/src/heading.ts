/**
 * Says in words what a field's keys say in codes.
 * @module
 */
import type { FieldStatistic } from "@qubeflow/fields";
import { dateTimeOf, loadParameters, parseStep } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";

/** CoverageJSON has only the names of statistics. */
export type Statistic = Omit<FieldStatistic, "name" | "count"> & { readonly name: string };

/** What is known of some values, apart from where they are. */
export interface Subject {
  readonly keys: Readonly<Identifier>;
  readonly units: string | undefined;
  /** The parameter's name, where the data brings its own. */
  readonly name?: string | undefined;
  readonly statistics?: readonly Statistic[] | undefined;
}

const LEVELS = new Map<unknown, (level: unknown) => string>([
  ["pl", (level) => `at ${level} hPa`],
  ["ml", (level) => `on model level ${level}`],
  ["pt", (level) => `at ${level} K`],
  ["hl", (level) => `at ${level} m`],
  ["sol", (level) => `in soil layer ${level}`],
  ["heightAboveGround", (level) => `at ${level} m`],
  ["sfc", () => ""],
]);
/** A statistic that was read from a file shows only in its MARS type. */
const TYPES = new Map<unknown, string>([
  ["em", "ensemble mean"],
  ["es", "ensemble standard deviation"],
]);
const DERIVATIVES = new Map<unknown, string>([
  ["x", "eastward gradient"],
  ["y", "northward gradient"],
  ["laplacian", "Laplacian"],
]);
const STATISTICS = { std: "standard deviation", min: "minimum", max: "maximum", prod: "product" };

/** `Temperature at 850 hPa, ensemble mean` */
export function titleOf({ keys, units, name, statistics = [] }: Subject): string {
  const { param, levtype, level } = keys;
  const known =
    param === undefined
      ? "Values"
      : (loadParameters().find(param, { units })?.name ??
        (/^[\d.]+$/.test(String(param)) ? `Parameter ${param}` : String(param)));
  const where =
    LEVELS.get(keys.typeOfLevel ?? levtype)?.(level) ??
    (level === 0 ? "" : `at ${inWords(keys.typeOfLevel ?? levtype ?? "level")} ${level}`);
  const quantity = [name ?? known, level === undefined ? "" : where].filter(Boolean).join(" ");
  // The divergence and the vorticity of the plain wind are parameters of their own.
  const isNamed = keys.derivative === undefined || param === "d" || param === "vo";
  const derivative = DERIVATIVES.get(keys.derivative) ?? (isNamed ? [] : keys.derivative);
  const ofType = statistics.some(({ over }) => over[0] === "number") ? [] : (TYPES.get(keys.type) ?? []);
  return [quantity, derivative, ofType, statistics.map(statisticName)].flat().join(", ");
}

/** `sigmaLayer` as `sigma layer` */
function inWords(name: Label): string {
  return String(name).replace(/\B[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

function statisticName({ name, over, above, below, quantile }: Statistic): string {
  const bounds = [above === undefined ? "" : ` above ${above}`, below === undefined ? "" : ` below ${below}`];
  const word = name in STATISTICS ? STATISTICS[name as keyof typeof STATISTICS] : name;
  const what = `${quantile === undefined ? "" : `${quantile} `}${word}${bounds.filter(Boolean).join(" and")}`;
  if (over[0] === "number") return `ensemble ${what}`;
  return over.length === 0 ? what : `${what} over ${over[0]}`;
}

/** `run 2025-01-01 00 UTC`, `step 24 h`, `valid 2025-01-02 00 UTC`, `member 3`: those that the keys hold. */
export function circumstancesOf(keys: Readonly<Identifier>): string[] {
  const { step, number, type } = keys;
  const [run, valid] = [runOf(keys), validTimeOf(keys)];
  const isForecast = step !== undefined && step !== 0;
  const isMember = number !== undefined && (number !== 0 || !["an", "fc", "cf", undefined].includes(type as string));
  return [
    run === undefined ? "" : `${isForecast ? "run " : ""}${printedTime(run)}`,
    isForecast ? `step ${step}${/\d$/.test(String(step)) ? " h" : ""}` : "",
    isForecast && valid !== undefined ? `valid ${printedTime(valid)}` : "",
    isMember ? `member ${number}` : type === "cf" ? "control" : "",
  ].filter(Boolean);
}

export function sentence(parts: readonly string[]): string {
  return parts
    .filter(Boolean)
    .join(" · ")
    .replace(/^[a-z]/, (first) => first.toUpperCase());
}

export function isSpread({ statistics = [], keys }: Subject): boolean {
  return keys.type === "es" || statistics.some(({ name }) => name === "std");
}

/** In milliseconds, as are all times here. Labels are free text to a picture, so one that is no time gives none. */
export function runOf({ date, hdate, time }: Readonly<Identifier>): number | undefined {
  const day = hdate ?? date;
  return day === undefined ? undefined : orNothing(() => dateTimeOf({ date: day, time }).getTime());
}

export function leadTimeOf({ step }: Readonly<Identifier>): number | undefined {
  return step === undefined ? undefined : orNothing(() => parseStep(step).end * 1000);
}

export function validTimeOf(keys: Readonly<Identifier>): number | undefined {
  const run = runOf(keys);
  return run === undefined ? undefined : run + (leadTimeOf(keys) ?? 0);
}

export function printedTime(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace("T", " ").replace(/:00$/, "")} UTC`;
}

function orNothing(read: () => number): number | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
