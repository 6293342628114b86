/**
 * The options of the encoder, and their defaults, which follow the message that a field came from.
 * @module
 */
import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { type Identifier, isLabel } from "@qubeflow/qubed-ts";
import { MOST_COMPLEX_BITS } from "./complex.ts";
import { type Origin, originOf } from "./origin.ts";
import type { Precision } from "./scaling.ts";
import { cannotEncode } from "./section-writer.ts";
import { LEAST_GRIB1_TRUNCATION } from "./spectral.ts";

/** How a field is written. Each default follows the message that the field was read from, if there is one. */
export interface EncodeGribOptions {
  /** Default: 2, or 1 for a field read from GRIB 1. A field that the default cannot hold is written in the other. */
  readonly edition?: 1 | 2;
  /** `ccsds` and `complex` compress, and need edition 2. Default `simple`, and `complex` for spherical harmonics. */
  readonly packing?: "simple" | "ieee" | "ccsds" | "complex";
  /** From 1 to 32, spread over the field's range; for `ieee`, 32 or 64. Default 16, or more if the source had more. */
  readonly bitsPerValue?: number;
  /** Instead of `bitsPerValue`: keep this many decimal places, in as many bits as that takes. */
  readonly decimals?: number;
  /** Keys to add to those of the field, or to replace them. */
  readonly keys?: Readonly<Identifier>;
}

export interface Packing {
  readonly name: NonNullable<EncodeGribOptions["packing"]>;
  readonly precision: Precision;
}

export const ENCODING_OPTIONS = ["edition", "packing", "bitsPerValue", "decimals", "keys"] as const;
const PACKINGS = ["simple", "ieee", "ccsds", "complex"] as const;
const USUAL_BITS = 16;

export function invalidOption(message: string): QubeflowError {
  return new QubeflowError("INVALID_ARGUMENT", message);
}

function checkWhole(name: string, value: unknown, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && Number(value) >= least && Number(value) <= most)) return;
  throw invalidOption(`${name} must be a whole number from ${least} to ${most}, not ${describeValue(value)}.`);
}

export function checkEncoding(options: EncodeGribOptions): void {
  checkOptions("encodeGrib", options, ENCODING_OPTIONS);
  const { edition, packing, bitsPerValue, decimals, keys = {} } = options;
  checkWhole("edition", edition, 1, 2);
  if (packing !== undefined && !PACKINGS.includes(packing)) {
    throw invalidOption(`Cannot write the packing ${describeValue(packing)}: use ${PACKINGS.join(", ")}.`);
  }
  if (packing !== "ieee") checkWhole("bitsPerValue", bitsPerValue, 1, packing === "complex" ? MOST_COMPLEX_BITS : 32);
  else if (decimals !== undefined || ![undefined, 32, 64].includes(bitsPerValue)) {
    throw invalidOption("ieee packing takes a bitsPerValue of 32 or 64, and no decimals.");
  }
  checkWhole("decimals", decimals, -20, 20);
  if (decimals !== undefined && bitsPerValue !== undefined)
    throw invalidOption("Give bitsPerValue or decimals, not both.");
  if (typeof keys !== "object" || keys === null || !Object.values(keys).every(isLabel)) {
    throw invalidOption('keys must be an object of texts and numbers, such as { param: "ws" }.');
  }
}

/** The options over those that an earlier step left in `field.attributes.encoding`. */
export function withFieldDefaults(field: Field, options: EncodeGribOptions): EncodeGribOptions {
  const left = (field.attributes.encoding ?? {}) as EncodeGribOptions;
  const packing = options.packing ?? left.packing;
  const precisionHolds = (packing === "ieee") === (left.packing === "ieee");
  const { bitsPerValue, decimals } =
    (options.bitsPerValue ?? options.decimals) !== undefined || !precisionHolds ? options : left;
  const merged = { edition: options.edition ?? left.edition, packing, bitsPerValue, decimals, keys: options.keys };
  checkEncoding(merged);
  return merged;
}

function inheritedPacking(origin: Origin | undefined, edition: 1 | 2, options: EncodeGribOptions): Packing["name"] {
  const { bitsPerValue = USUAL_BITS, decimals } = options;
  if (origin?.packing === "grid_ieee" && (options.bitsPerValue ?? decimals) === undefined) return "ieee";
  if (edition === 2 && origin?.packing === "grid_ccsds") return "ccsds";
  const complex = edition === 2 && origin?.packing.startsWith("grid_complex") && bitsPerValue <= MOST_COMPLEX_BITS;
  return complex ? "complex" : "simple";
}

export function packingFor(field: Field, edition: 1 | 2, options: EncodeGribOptions): Packing {
  const origin = originOf(field);
  const spectral = field.grid.kind === "sh";
  const name = options.packing ?? (spectral ? "complex" : inheritedPacking(origin, edition, options));
  if (spectral && (name === "ieee" || name === "ccsds" || options.decimals !== undefined)) {
    throw cannotEncode("Spherical harmonics take simple or complex packing, and bitsPerValue rather than decimals.");
  }
  const { definition } = field.grid;
  if (definition.kind === "sh" && edition === 1 && definition.truncation < LEAST_GRIB1_TRUNCATION) {
    return { name: "simple", precision: { bits: options.bitsPerValue ?? 32 } };
  }
  const mostBits = name === "complex" ? MOST_COMPLEX_BITS : 32;
  if (options.decimals !== undefined) return { name, precision: { decimals: options.decimals, mostBits } };
  const usualBits =
    name === "ieee"
      ? 8 * field.values.BYTES_PER_ELEMENT
      : Math.min(mostBits, Math.max(USUAL_BITS, origin?.bitsPerValue ?? 0));
  return { name, precision: { bits: options.bitsPerValue ?? usualBits } };
}
