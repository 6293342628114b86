import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Qube } from "@qubeflow/qubed-ts";
import type { ClockOptions } from "../time/date.ts";

/** How requests are read. */
export interface RequestOptions extends ClockOptions {
  /** Add the keys that MARS would (`class=od`, `date=-1` ...) and drop those that it ignores. Default false. */
  readonly defaults?: boolean;
  /** Let a request take the keys that it lacks from the last one with its verb, as MARS does. Default false. */
  readonly inherit?: boolean;
  /** The data that is asked about. Its keys and labels are accepted, and a short name means the ids that it holds. */
  readonly available?: Qube;
  /** Keys to accept besides MARS's own. Their values stay as written. Naming `class`, `stream` or `type` here admits new values of it. */
  readonly extraKeys?: readonly string[];
  /** What errors call the input. Default: a file's path. */
  readonly source?: string;
  /** The most values in all, once ranges are written out. Default 1,000,000. */
  readonly maxLabels?: number;
  /** The most characters of text. Default 16,777,216. */
  readonly maxBytes?: number;
}

export const REQUEST_OPTIONS: readonly (keyof RequestOptions)[] = [
  "now",
  "defaults",
  "inherit",
  "available",
  "extraKeys",
  "source",
  "maxLabels",
  "maxBytes",
];

export const MOST_REQUEST_BYTES: number = 2 ** 24;

export function checkQube(caller: string, qube: Qube): void {
  if (qube instanceof Qube) return;
  throw new QubeflowError(
    "INVALID_ARGUMENT",
    `${caller} takes a Qube, not ${describeValue(qube)}. For a file, use await readQube(path).`,
  );
}
