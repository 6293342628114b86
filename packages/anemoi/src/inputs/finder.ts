/**
 * Finds a model's inputs among Fields, or among the entries of a GRIB index. A field counts at its valid time, so an
 * analysis and a forecast serve alike. A key that a field lacks does not rule it out.
 * @module
 */
import { count, preview, QubeflowError } from "@qubeflow/errors";
import { describeKeys } from "@qubeflow/fields";
import { dateTimeKeys, dateTimeOf, parseStep, stepLabel } from "@qubeflow/mars";
import type { Identifier } from "@qubeflow/qubed-ts";
import type { CheckpointMetadata } from "../metadata/types.ts";
import { type PlacedVariable, variablesOf } from "../outputs.ts";
import { isConstantForcing, type Need, readsAhead } from "./needs.ts";

export interface Keyed {
  readonly keys: Readonly<Identifier>;
}

/** Times are in seconds since 1970. Fields without a date count their steps from `undatedBase`. */
export class InputFinder<Item extends Keyed> {
  readonly #byParam = new Map<string, { item: Item; time: number }[]>();

  constructor(items: Iterable<Item>, undatedBase = 0) {
    for (const item of items) {
      const found = { item, time: validTime(item.keys, undatedBase) };
      const param = String(item.keys.param).toLowerCase();
      if (!this.#byParam.get(param)?.push(found)) this.#byParam.set(param, [found]);
    }
  }

  /** The time from which a forecast starts when none is given: the latest state, or the first if it reads ahead. */
  defaultStart(metadata: CheckpointMetadata): { time: number; isDated: boolean } | undefined {
    const predicted = variablesOf(metadata).filter(({ variable }) => variable.role === "prognostic");
    const found = predicted
      .flatMap((placed) => this.#allOf(placed))
      .filter(({ time }) => Number.isFinite(time))
      .sort((a, b) => a.time - b.time);
    const latest = found.at(-1);
    if (latest === undefined) return undefined;
    const lag = Math.min(...metadata.datasets.flatMap(({ inputOffsetSeconds }) => inputOffsetSeconds));
    const time = readsAhead(metadata) ? Math.min(latest.time, found[0].time - lag) : latest.time;
    return { time, isDated: latest.item.keys.date !== undefined };
  }

  /** The fields that fit a need of a forecast that starts at `start`. A constant may be from any time: the nearest counts. */
  find(need: Need, start: number): Item[] {
    const all = this.#allOf(need);
    const distance = ({ time }: { time: number }): number => Math.abs(time - start - need.offset);
    const least = isConstantForcing(need.variable)
      ? all.reduce((nearest, found) => Math.min(nearest, distance(found)), Number.POSITIVE_INFINITY)
      : 0;
    return all.filter((found) => distance(found) === least).map(({ item }) => item);
  }

  #allOf({ identifier }: PlacedVariable): { item: Item; time: number }[] {
    const candidates = this.#byParam.get(String(identifier.param).toLowerCase()) ?? [];
    return candidates.filter(({ item }) => isSameVariable(identifier, item.keys));
  }
}

/** Infinitely early for a field without a real date, such as a climatology. A reforecast counts from its `hdate`. */
function validTime({ date, hdate = date, time, step = 0 }: Readonly<Identifier>, undatedBase: number): number {
  try {
    return (
      (hdate === undefined ? undatedBase : dateTimeOf({ date: hdate, time }).getTime() / 1000) + parseStep(step).end
    );
  } catch (error) {
    if (error instanceof QubeflowError) return Number.NEGATIVE_INFINITY;
    throw error;
  }
}

/** A need as its variable's keys with the valid date and time, or with its offset as `step` where there is no date. */
export function identifierOf({ identifier, offset }: Need, start: Date | undefined): Identifier {
  const when = start ? dateTimeKeys(new Date(start.getTime() + offset * 1000)) : { step: stepLabel(offset) };
  return { ...when, ...identifier };
}

function isSameVariable(wanted: Identifier, keys: Readonly<Identifier>): boolean {
  const agree = (key: string): boolean =>
    wanted[key] === undefined || keys[key] === undefined || String(wanted[key]) === String(keys[key]);
  // Without a level type, only the level tells z at the surface from z at 500 hPa.
  const levelFits =
    wanted.level === undefined
      ? keys.levtype !== undefined || !keys.level
      : String(wanted.level) === String(keys.level);
  return levelFits && agree("levtype") && agree("dataset");
}

export function ambiguousInput(need: Need, items: readonly Keyed[]): QubeflowError {
  const names = new Set(items.flatMap(({ keys }) => Object.keys(keys)));
  const differences = [...names]
    .map((name) => ({ name, labels: [...new Set(items.map(({ keys }) => String(keys[name] ?? "none")))] }))
    .filter(({ labels }) => labels.length > 1);
  const how = differences.map(({ name, labels }) => `${name} (${preview(labels)})`).join(", ");
  const remedy = differences.some(({ name }) => name === "number")
    ? "Say which to run with members."
    : "Leave only one of them in the input.";
  const message = `${count(items.length, "input field")} give ${describeKeys(need.identifier)} at the same time. ${how ? `They differ in ${how}.` : "They have the same keys."} ${remedy}`;
  return new QubeflowError("SEVERAL_MATCHES", message, { identifier: need.identifier });
}
