/**
 * Reads the field that a locator names. That is synchronous, unless a decoder has to be loaded first.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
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

/** What the encoder needs to write back all that the keys do not say. */
function provenance(
  { layout, keys, about, packing, bitsPerValue }: GribLocator,
  headers: Headers,
): Record<string, unknown> {
  const shared = {
    edition: layout.edition,
    keys,
    stepType: about.stepType,
    units: about.units,
    packing,
    bitsPerValue,
    product: headers.product.slice(),
  };
  if (layout.edition === 1) return { ...shared, gridSection: headers.grid.slice() };
  const local = layout.local && headers.local.slice();
  return { ...shared, discipline: layout.discipline, identification: headers.identification.slice(), local };
}

export function readField(locator: GribLocator, allocate: Allocate): Field | Promise<Field> {
  const decode = (): Field =>
    withMessage(locator, (read) => {
      const { keys, about } = locator;
      const stored = new StoredField(locator, read);
      const attributes = { grib: provenance(locator, stored.headers) };
      return new Field({ keys, grid: stored.grid, values: stored.decode(allocate), units: about.units, attributes });
    });
  return loadDecoder(locator.packing)?.then(decode) ?? decode();
}
