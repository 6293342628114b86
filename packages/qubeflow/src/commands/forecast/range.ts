/**
 * The range of a field's values. Import it lazily: it then becomes a file of its own in the bundle, which a worker
 * thread can load without starting the command line again.
 * @module
 */
import { defineTask } from "@qubeflow/engine";
import { count } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";

export interface Range {
  readonly units?: string;
  readonly min: number;
  readonly mean: number;
  readonly max: number;
  readonly missing: number;
}

export const rangeOf: () => (field: Field) => Range = defineTask(
  import.meta.url,
  "rangeOfField",
  () =>
    ({ values, units }: Field): Range => {
      let [min, max, sum, present] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, 0];
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        if (Number.isNaN(value)) continue;
        min = Math.min(min, value);
        max = Math.max(max, value);
        sum += value;
        present++;
      }
      return { units, min, mean: sum / present, max, missing: values.length - present };
    },
  { borrows: true },
);

export function describeRange({ units, min, mean, max, missing }: Range): string {
  if (Number.isNaN(mean)) return "missing everywhere";
  const [low, middle, high] = [min, mean, max].map((value) => Number(value.toPrecision(6)));
  return `${low} to ${high}, mean ${middle}${units ? ` ${units}` : ""}${missing > 0 ? `, ${count(missing, "point")} missing` : ""}`;
}
