/**
 * Arranges the values of single fields into coverages, the form from which every format is written.
 *
 * The fields that differ only in their parameter make a slice. The slices that differ only along the feature's own
 * axes make a coverage: along time in a time series, and along levels elsewhere.
 * @module
 */
import { count, LimitError, QubeflowError } from "@qubeflow/errors";
import { describeKeys, type GridPoint, groupBy } from "@qubeflow/fields";
import { dateTimeOf, parseStep } from "@qubeflow/mars";
import { compareLabels, type Identifier, type Label } from "@qubeflow/qubed-ts";
import type { Points } from "../points.ts";
import { coordinateOn, type FieldAxis } from "../request/axes.ts";
import type { Feature } from "../request/feature.ts";
import type { Keyed } from "../select/labels.ts";
import { varyingKeys } from "../select/left-out.ts";

/** The values of one field at the feature's points. */
export interface Cutout {
  /** As `Chosen` has them. */
  readonly keys: Identifier;
  /** The field's own, which may be a range that ends at the step in `keys`. */
  readonly step: Label | undefined;
  readonly points: Points;
  readonly values: ArrayLike<number>;
}

export interface Slice {
  /** Without `param`. */
  readonly keys: Identifier;
  /** The start of the forecast and the valid time, in ISO 8601, where the keys hold a date. */
  readonly run: string | undefined;
  readonly time: string | undefined;
  readonly level: number | undefined;
  readonly points: Points;
  readonly values: ReadonlyMap<string, ArrayLike<number>>;
}

/** One of the points of a slice. */
export interface Position {
  readonly slice: Slice;
  readonly at: number;
}

export interface Coverage {
  readonly slices: readonly Slice[];
  readonly positions: readonly Position[];
  /** The keys in which its slices differ. */
  readonly changing: readonly string[];
}

/** The order of coverages, from the key that changes slowest. Others come first. */
const ORDER = ["date", "hdate", "time", "number", "fcmonth", "step", "level"];
const RUN_KEYS = ["date", "time", "year", "month"];
const KEYS_ALONG: Record<FieldAxis, readonly string[]> = {
  level: ["level"],
  step: ["step", "fcmonth"],
  hdate: ["hdate", "time"],
  datetime: RUN_KEYS,
  date: RUN_KEYS,
  month: RUN_KEYS,
  year: RUN_KEYS,
};

export function pointOf({ slice, at }: Position): GridPoint {
  return slice.points.list[at];
}

export function coveragesOf(cutouts: readonly Cutout[], feature: Feature, maxCoverages: number): Coverage[] {
  const varying = varyingKeys(cutouts)
    .filter((key) => key !== "param")
    .sort((a, b) => ORDER.indexOf(a) - ORDER.indexOf(b) || compareLabels(a, b));
  const clock = new Clock();
  const slices = apartBy(cutouts, varying)
    .map((own) => sliceOf(own, clock))
    .sort((a, b) => compareBy(varying, a.keys, b.keys));
  const parts = partsOf(slices, varying, feature);
  const total = parts.length * ("places" in feature ? feature.places.length : 1);
  if (total > maxCoverages)
    throw new LimitError(`An answer of ${count(total, "coverage")}`, "maxCoverages", maxCoverages);
  // Steps that end together can still be different ranges.
  const candidates = varying.includes("step") ? varying : [...varying, "step"];
  const ordered = parts.map((own) => ({
    slices: checked(own, feature),
    changing: candidates.filter((key) => own.some(({ keys }) => keys[key] !== own[0].keys[key])),
  }));
  if (!("places" in feature)) return ordered.map((part) => ({ ...part, positions: areaPositions(part.slices) }));
  return feature.places.flatMap((_, at) =>
    ordered.map(({ slices, changing }) => ({ slices, changing, positions: slices.map((slice) => ({ slice, at })) })),
  );
}

/** The slices of each coverage. */
function partsOf(slices: readonly Slice[], varying: readonly string[], feature: Feature): Slice[][] {
  const joinedAlong = (keys: readonly string[]): Slice[][] =>
    apartBy(
      slices,
      varying.filter((key) => !keys.includes(key)),
    );
  if (!("places" in feature)) return joinedAlong(["level", ...feature.windows.flatMap(({ axis }) => KEYS_ALONG[axis])]);
  if (feature.along !== "step") return joinedAlong(KEYS_ALONG[feature.along]);
  // Forecasts that follow each other make one series. Ones that overlap have two values at one time, and stay apart.
  const joined = joinedAlong([...KEYS_ALONG.step, ...RUN_KEYS]);
  return joined.every(risesInTime) ? joined : joinedAlong(KEYS_ALONG.step);
}

function compareBy(keys: readonly string[], a: Identifier, b: Identifier): number {
  const key = keys.find((name) => a[name] !== b[name]);
  return key === undefined ? 0 : compareLabels(a[key] ?? -1, b[key] ?? -1);
}

function apartBy<T extends Keyed>(items: readonly T[], telling: readonly string[]): T[][] {
  return [...groupBy(items, ({ keys }) => JSON.stringify(telling.map((key) => keys[key]))).values()];
}

/** Remembers times, since all members share them. */
class Clock {
  readonly #known = new Map<string, Pick<Slice, "run" | "time">>();

  timesOf({ date, hdate = date, time, step = 0 }: Identifier): Pick<Slice, "run" | "time"> {
    const name = `${hdate} ${time} ${step}`;
    let times = this.#known.get(name);
    if (!times) {
      const after = (seconds: number): string | undefined =>
        /^\d{8}$/.test(String(hdate))
          ? dateTimeOf({ date: hdate, time }, seconds).toISOString().replace(".000Z", "Z")
          : undefined;
      const run = after(0);
      times = { run, time: run && after(parseStep(step).end) };
      this.#known.set(name, times);
    }
    return times;
  }
}

function sliceOf(cutouts: readonly Cutout[], clock: Clock): Slice {
  const [first] = cutouts;
  const { param: _, ...keys } = first.keys;
  if (first.step !== undefined && cutouts.every(({ step }) => step === first.step)) keys.step = first.step;
  const values = new Map<string, ArrayLike<number>>();
  for (const cutout of cutouts) {
    checkSamePlaces(first, cutout);
    values.set(String(cutout.keys.param), cutout.values);
  }
  const { run, time } = clock.timesOf(keys);
  return {
    keys,
    run,
    time,
    level: keys.level === undefined ? undefined : coordinateOn("level", keys.level, "The level of a field"),
    points: first.points,
    values,
  };
}

function checkSamePlaces(a: Pick<Slice, "keys" | "points">, b: Pick<Slice, "keys" | "points">): void {
  if (a.points === b.points) return;
  const [own, others] = [a.points.list, b.points.list];
  const isNear = (point: GridPoint, at: number): boolean =>
    Math.abs(point.latitude - others[at].latitude) < 1e-6 &&
    Math.abs(((point.longitude - others[at].longitude + 900) % 360) - 180) < 1e-6;
  if (own.length === others.length && own.every(isNear)) return;
  const differing = (keys: Identifier, from: Identifier): string =>
    describeKeys(Object.fromEntries(Object.entries(keys).filter(([key, label]) => from[key] !== label)));
  const fields = `${differing(a.keys, b.keys)} and ${differing(b.keys, a.keys)}`;
  throw new QubeflowError(
    "GRID_MISMATCH",
    `The fields of ${fields} lie on different grids, and cannot share a coverage. Extract them apart, or regrid one.`,
  );
}

function risesInTime(slices: readonly Slice[]): boolean {
  return slices.every(({ time = "" }, at) => at === 0 || time > (slices[at - 1].time ?? ""));
}

/** Puts the slices of a coverage in the order of its axis, on which each must have a place of its own. */
function checked(slices: readonly Slice[], { type }: Feature): Slice[] {
  const undated = slices.find(({ time }) => time === undefined);
  if (undated && (type === "timeseries" || type === "trajectory")) {
    const message = `A ${type} needs valid times, but the field with ${describeKeys(undated.keys)} has no date such as 20250101.`;
    throw new QubeflowError("INVALID_FIELD", message);
  }
  const compare = (a: Slice, b: Slice): number =>
    a.time === b.time ? (a.level ?? 0) - (b.level ?? 0) : (a.time ?? "") < (b.time ?? "") ? -1 : 1;
  const sorted = slices.toSorted(compare);
  for (let at = 1; at < sorted.length; at++) {
    if (type === "timeseries" || type === "verticalprofile") checkSamePlaces(sorted[0], sorted[at]);
    if (compare(sorted[at - 1], sorted[at]) !== 0) continue;
    const fields = [sorted[at - 1], sorted[at]].map(({ keys }) => `(${describeKeys(keys)})`).join(" and ");
    throw new QubeflowError(
      "SEVERAL_MATCHES",
      `The fields ${fields} have the same time and level. Ask for them apart.`,
    );
  }
  return sorted;
}

/** A trajectory's points come in the order of time, and at one time in the order in which it passes them. */
function areaPositions(slices: readonly Slice[]): Position[] {
  return [...groupBy(slices, ({ time = "" }) => time).values()].flatMap((simultaneous) => {
    const own = simultaneous.flatMap((slice) => slice.points.list.map((_, at) => ({ slice, at })));
    const progressOf = ({ slice, at }: Position): number => slice.points.progress?.[at] ?? 0;
    return slices[0].points.progress ? own.sort((a, b) => progressOf(a) - progressOf(b)) : own;
  });
}
