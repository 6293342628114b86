/**
 * Compares the labels of a field with those of a request.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { endOfStep } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { coordinateOn, dateTimeLabel } from "../request/axes.ts";
import type { Window } from "../request/feature.ts";
import type { Query } from "./query.ts";

export interface Keyed {
  readonly keys: Readonly<Identifier>;
}

const TOLERANCE = 1e-7;

/** The label of a key, where `datetime`, `year` and `month` can follow from the date. */
export function labelOf(keys: Readonly<Identifier>, key: string): Label | undefined {
  if (Object.hasOwn(keys, key)) return keys[key];
  const { date, time } = keys;
  if (!/^\d{8}$/.test(String(date))) return undefined;
  if (key === "datetime") return dateTimeLabel({ date, time });
  if (key === "year") return Math.floor(Number(date) / 10_000);
  return key === "month" ? Math.floor(Number(date) / 100) % 100 : undefined;
}

export type Matcher = (label: Label) => Label | undefined;

/** Gives the request's label for a field's, if it wants that one. As in MARS, step 6 also means the range `0-6`. */
export function matcherOf(key: string, { listed, open }: Query): Matcher {
  const wanted = new Map(listed.get(key)?.map((label) => [String(label), label]));
  const window = open.get(key);
  const match = (label: Label): Label | undefined => {
    const plain = key === "step" ? endOfStep(label) : label;
    if (listed.has(key)) return wanted.get(String(label)) ?? wanted.get(String(plain));
    return window === undefined || isWithin(window, label) ? plain : undefined;
  };
  const known = new Map<Label, Label | undefined>();
  return (label) => {
    if (!known.has(label)) known.set(label, match(label));
    return known.get(label);
  };
}

function isWithin({ axis, from, to }: Window, label: Label): boolean {
  try {
    const coordinate = coordinateOn(axis, label, axis);
    return coordinate >= from - TOLERANCE && coordinate <= to + TOLERANCE;
  } catch (error) {
    if (error instanceof QubeflowError) return false;
    throw error;
  }
}
