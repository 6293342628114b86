/**
 * The values of a run as a line of text and as JSON.
 * @module
 */
import { inspect } from "node:util";
import { type Entry, formatPlace } from "@qubeflow/engine";
import { Field, FieldList } from "@qubeflow/fields";

export function entryAsText({ path, coords, value }: Entry): string {
  const text =
    typeof value === "string"
      ? value
      : inspect(value, { breakLength: Number.POSITIVE_INFINITY, compact: true, maxArrayLength: 8 });
  return `${formatPlace(path, coords)}: ${text}`;
}

function isInfinite(value: unknown): boolean {
  return value === Number.POSITIVE_INFINITY || value === Number.NEGATIVE_INFINITY;
}

/** Typed arrays become arrays, with `null` for missing values. JSON has no infinities or big integers: they become text. */
export function entryAsJson({ path, coords, value = null }: Entry): string {
  return JSON.stringify(
    { path, coords, value },
    function (this: Record<string, unknown>, key: string, converted: unknown) {
      const own = this[key];
      if (own instanceof Field) return { keys: own.keys, units: own.units, grid: own.grid, values: own.values };
      if (own instanceof Map) return Object.fromEntries(own);
      if (own instanceof FieldList || own instanceof Set || ArrayBuffer.isView(own))
        return Array.from(own as Iterable<unknown>);
      return typeof converted === "bigint" || isInfinite(converted) ? String(converted) : converted;
    },
  );
}
