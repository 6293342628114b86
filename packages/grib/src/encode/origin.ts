/**
 * The headers of the message that a field was read from. They say much that keys do not, and are kept where they hold.
 * @module
 */
import { type Field, sameUnits } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { ibmFloat, ieeeFloat, unsigned } from "../messages/section.ts";

/** What the reader leaves in `field.attributes.grib`. */
export interface Origin {
  readonly edition: 1 | 2;
  readonly keys: Readonly<Identifier>;
  readonly stepType?: string;
  readonly units?: string;
  readonly packing: string;
  readonly bitsPerValue: number;
  readonly product: Uint8Array;
  /** Of GRIB 1. */
  readonly gridSection?: Uint8Array;
  /** Of GRIB 2. */
  readonly discipline?: number;
  readonly identification?: Uint8Array;
  readonly local?: Uint8Array;
}

/** Keys that only the source's headers can write. Once one is dropped or changed, the part that holds them is wrong. */
export const NARROWING_KEYS: readonly string[] =
  `direction frequency iteration diagnostic ident instrument channel fcmonth
  constituent source size wavelength period mode partition tile tileattribute pattern wavenumber indexingDate
  dataset activity experiment generation resolution georef`.split(/\s+/);

/** The field's units, unless the message says by other means than its parameter why they are not the parameter's. */
export function parameterUnits({ units, keys, statistics }: Field): string | undefined {
  const changed = statistics.some(({ name }) => name === "variance" || name === "prod" || name === "probability");
  // A gradient has no parameter of its own, and MIR too writes it under that of the field.
  return changed || "derivative" in keys ? undefined : units;
}

/** In other units a field is of another parameter, even if that has the same short name. */
export function originOf(field: Field): Origin | undefined {
  const origin = field.attributes.grib as Origin | undefined;
  if (!origin || sameUnits(origin.units, parameterUnits(field)) !== false) return origin;
  return { ...origin, keys: { ...origin.keys, param: "" } };
}

/** Whether these keys have the labels that they had in the message, or are absent as they were there. */
export function unchanged(origin: Origin | undefined, keys: Readonly<Identifier>, names: readonly string[]): boolean {
  return origin !== undefined && names.every((name) => String(origin.keys[name]) === String(keys[name]));
}

/** The coefficients of the model's levels, as long as the field stays on levels of that type. */
export function verticalCoordinates(origin: Origin | undefined, keys: Readonly<Identifier>): number[] {
  if (!origin || !unchanged(origin, keys, ["levtype"])) return [];
  const { edition, product, gridSection } = origin;
  if (edition === 2) {
    const length = unsigned(product, 6, 2);
    return Array.from({ length }, (_, index) => ieeeFloat(product, product.length - 4 * (length - index) + 1));
  }
  if (!gridSection?.length) return [];
  return Array.from({ length: gridSection[3] }, (_, index) => ibmFloat(gridSection, gridSection[4] + 4 * index));
}
