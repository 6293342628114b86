/**
 * Single values with what is known of them: the common form of everything that is not drawn from a whole grid.
 * @module
 */
import { preview, suggestion } from "@qubeflow/errors";
import { type Field, type Place, pointNearest } from "@qubeflow/fields";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { type Subject, validTimeOf } from "./heading.ts";
import { cannotPlot, type PlotOptions } from "./options.ts";

interface Keyed {
  readonly keys: Readonly<Identifier>;
}

export interface Item extends Keyed {
  readonly value: Field | number;
}

export interface Sample extends Subject {
  /** NaN where missing. */
  readonly value: number;
  readonly place?: Place | undefined;
  /** The valid time, in milliseconds. */
  readonly time: number | undefined;
  /** What a document says about its vertical axis. */
  readonly vertical?: { readonly name: string; readonly isDown: boolean } | undefined;
  /** Keeps the coverages of a document apart, even where their keys are the same. */
  readonly coverage?: number;
}

export function sampleOf({ keys, value }: Item, point: readonly number[] | undefined): Sample {
  const time = validTimeOf(keys);
  if (typeof value === "number") return { keys, value, time, units: undefined };
  if (!point) throw cannotPlot("the data holds both numbers and Fields. Give the option point.");
  const place = pointNearest(value.grid, { latitude: point[0], longitude: point[1] });
  return { keys, value: value.values[place.index], time, place, units: value.units, statistics: value.statistics };
}

export function selected<T extends Keyed>(all: readonly T[], { select = {} }: PlotOptions): readonly T[] {
  let items = all;
  for (const [spelled, labels] of Object.entries(select)) {
    // Requests and CoverageJSON have MARS's name for it.
    const key = spelled === "levelist" && labelsOf(items, spelled).length === 0 ? "level" : spelled;
    const wanted = [labels].flat().map(String);
    const present = labelsOf(items, key);
    const absent = wanted.length === 0 ? "nothing" : wanted.find((label) => !present.map(String).includes(label));
    if (absent !== undefined) {
      const names = [...new Set(items.flatMap(({ keys }) => Object.keys(keys)))];
      const held =
        present.length > 0
          ? `${key} has ${preview(present)}.${suggestion(absent, present)}`
          : `the keys are ${preview(names, "key", 20)}.${suggestion(key, names)}`;
      throw cannotPlot(`there is no ${key}=${absent}: ${held}`, "NO_MATCH");
    }
    items = items.filter(({ keys }) => wanted.includes(String(keys[key])));
  }
  return items;
}

export function labelsOf(items: readonly Keyed[], key: string): Label[] {
  return [...new Set(items.flatMap(({ keys }) => (Object.hasOwn(keys, key) ? keys[key] : [])))];
}

/** The keys on which all items agree. */
export function commonKeys(items: readonly Keyed[]): Identifier {
  const agree = ([key, label]: [string, Label]): boolean => items.every(({ keys }) => keys[key] === label);
  return Object.fromEntries(Object.entries(items[0].keys).filter(agree));
}

/** `number (1, 2, 3) and step (0, 6)` */
export function varyingKeys(items: readonly Keyed[]): string {
  const common = commonKeys(items);
  const all = new Set<string>();
  for (const { keys } of items) for (const key of Object.keys(keys)) all.add(key);
  const varying = [...all].filter((key) => !Object.hasOwn(common, key));
  return varying.map((key) => `${key} (${preview(labelsOf(items, key), "label", 6)})`).join(" and ") || "no key";
}
