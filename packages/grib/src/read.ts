/**
 * Reads the field that a locator names. These calls are synchronous, unless a decoder has to be loaded first.
 * @module
 */
import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import { Field } from "@qubeflow/fields";
import { located } from "./errors.ts";
import type { GribLocator } from "./locator.ts";
import type { Headers } from "./messages/layout.ts";
import { loadDecoder } from "./packing/grib2.ts";
import type { Values } from "./packing/packing.ts";
import { type Read, withSource } from "./source.ts";
import { StoredField } from "./stored-field.ts";

/** The type of the values: `Float32Array`, which is the default, or `Float64Array`. */
export type Precision = "float32" | "float64";

export type Allocate = (length: number) => Values;

/** Gives arrays that are not cleared, since a decoder fills all of one or fails. */
export function allocatorFor(precision: Precision = "float32"): Allocate {
  if (precision !== "float32" && precision !== "float64") {
    const message = `precision must be "float32" or "float64", not ${describeValue(precision)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const type = precision === "float32" ? Float32Array : Float64Array;
  return (length) => new type(Buffer.allocUnsafeSlow(length * type.BYTES_PER_ELEMENT).buffer, 0, length);
}

/** Runs `work` with the locator's source open. Damage that it meets is reported with the file and the offset. */
export function withMessage<T>({ source, layout }: GribLocator, work: (read: Read) => T): T {
  try {
    return withSource(source, layout.offset, work);
  } catch (error) {
    throw located(error, source.path, layout.offset);
  }
}

function withField<T>(locator: GribLocator, work: (field: StoredField) => T): T | Promise<T> {
  const run = (): T => withMessage(locator, (read) => work(new StoredField(locator, read)));
  return loadDecoder(locator.packing)?.then(run) ?? run();
}

/** What the encoder needs to write back all that the keys do not say. */
function provenance(
  { layout, keys, about, packing, bitsPerValue }: GribLocator,
  headers: Headers,
): Record<string, unknown> {
  const shared = {
    edition: layout.edition,
    keys,
    stepType: about.stepType,
    packing,
    bitsPerValue,
    product: headers.product.slice(),
  };
  if (layout.edition === 1) return { ...shared, gridSection: headers.grid.slice() };
  const local = layout.local && headers.local.slice();
  return { ...shared, discipline: layout.discipline, identification: headers.identification.slice(), local };
}

export function readField(locator: GribLocator, allocate: Allocate): Field | Promise<Field> {
  return withField(locator, (stored) => {
    const { keys, about } = locator;
    const attributes = { grib: provenance(locator, stored.headers) };
    return new Field({ keys, grid: stored.grid, values: stored.decode(allocate), units: about.units, attributes });
  });
}

export function readPoints(
  locator: GribLocator,
  indices: ArrayLike<number>,
  allocate: Allocate,
): Values | Promise<Values> {
  return withField(locator, (stored) => {
    const wanted = Array.from(indices);
    const { size } = stored.grid;
    let ascend = true;
    for (let at = 0; at < wanted.length; at++) {
      const index = wanted[at];
      if (!Number.isInteger(index) || index < 0 || index >= size) {
        const message = `Cannot read point ${describeValue(index)} of a grid of ${count(size, "point")}, counted from 0.`;
        throw new QubeflowError("NO_SUCH_POINT", message, { index, path: locator.source.path });
      }
      if (at > 0 && index < wanted[at - 1]) ascend = false;
    }
    const values = allocate(wanted.length);
    if (ascend) {
      values.set(stored.pick(wanted));
      return values;
    }
    const order = wanted.map((_, at) => at).sort((a, b) => wanted[a] - wanted[b]);
    const picked = stored.pick(order.map((at) => wanted[at]));
    for (const [rank, at] of order.entries()) values[at] = picked[rank];
    return values;
  });
}
