/**
 * Puts a GRIB message together.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { describeKeys, Field } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { writeGrib1Grid } from "../grids/write-grib1.ts";
import { writeGrib2Grid } from "../grids/write-grib2.ts";
import { ABSENT } from "../messages/layout.ts";
import { grib1Data, grib2Data } from "./data.ts";
import { grib1Product } from "./grib1-product.ts";
import { type Grib2Headers, grib2Headers } from "./grib2-headers.ts";
import { meaningOf, WRITTEN_KEYS } from "./meaning.ts";
import { checkEncoding, type EncodeGribOptions, packingFor, withFieldDefaults } from "./options.ts";
import { originOf, unchanged, verticalCoordinates } from "./origin.ts";
import { needsEdition2, SectionWriter, totalLength } from "./section-writer.ts";

export interface Message {
  readonly bytes: Uint8Array;
  /** The sections that say what the field is, and so tell it from others. */
  readonly headers: readonly Uint8Array[];
}

type Keys = Readonly<Identifier>;

const START = Buffer.from("GRIB", "latin1");
const END = Buffer.from("7777", "latin1");
/** A GRIB 1 message whose length does not fit in three octets counts it in units of 120, after a flag. */
const LARGE = 0x800000;
const LARGE_UNIT = 120;

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const length = totalLength(pieces);
  // Not zeroed, since every octet is written.
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer, 0, length);
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

/** Whether the source's headers still say all there is to say. */
function isAsRead(field: Field, keys: Keys, edition: 1 | 2): boolean {
  const origin = originOf(field);
  if (origin?.edition !== edition || field.statistics.length > 0) return false;
  return unchanged(origin, keys, [...WRITTEN_KEYS, ...Object.keys(origin.keys)]);
}

function grib1Message(field: Field, keys: Keys, options: EncodeGribOptions): Message {
  const origin = originOf(field);
  const packing = packingFor(field, 1, options);
  const product =
    origin && isAsRead(field, keys, 1) ? Uint8Array.from(origin.product) : grib1Product(meaningOf(field, keys));
  const grid = writeGrib1Grid(field.grid, verticalCoordinates(origin, keys), packing.name === "complex");
  const { decimalScale, bitmap, data } = grib1Data(field, packing);
  product.set([255, bitmap.length > 0 ? 0xc0 : 0x80], 6);
  product.set(new SectionWriter().signed(decimalScale, 2).body(), 26);

  const body = [product, grid, ...bitmap, ...data];
  let length = 8 + totalLength(body) + END.length;
  if (length >= 0xffffff) {
    const units = Math.ceil((length - END.length) / LARGE_UNIT);
    if (units >= LARGE) throw needsEdition2(`a message of ${length} octets`);
    data[0].set([0, 0, units * LARGE_UNIT - (length - END.length)]);
    length = LARGE + units;
  }
  const indicator = new SectionWriter().bytes(START).unsigned(length, 3).octets(1).body();
  return {
    bytes: joined([indicator, ...body, END]),
    headers: [product.subarray(8, 26), product.subarray(3, 6), product.subarray(28), grid],
  };
}

/** GRIB counts probabilities in per cent. */
function inGribUnits(field: Field): Field {
  if (field.statistics.at(-1)?.name !== "probability" || field.units !== "1") return field;
  return field.with({ values: field.values.map((fraction) => 100 * fraction) });
}

function grib2Message(field: Field, keys: Keys, options: EncodeGribOptions): Message {
  const grid = writeGrib2Grid(field.grid);
  const headers = isAsRead(field, keys, 2)
    ? (originOf(field) as Grib2Headers)
    : grib2Headers(meaningOf(field, keys), grid);
  const { discipline, identification, local = ABSENT, product } = headers;
  const sections = [identification, local, grid, product];
  const body = [...sections, ...grib2Data(inGribUnits(field), packingFor(field, 2, options))];
  const indicator = new SectionWriter(0)
    .bytes(START)
    .octets(255, 255)
    .unsigned(discipline, 1, "the discipline")
    .octets(2);
  indicator.unsigned(16 + totalLength(body) + END.length, 8);
  return { bytes: joined([indicator.body(), ...body, END]), headers: [Uint8Array.of(discipline), ...sections] };
}

/** @param defaults Keys for those that the field lacks. */
export function encodeMessage(field: Field, given: EncodeGribOptions, defaults: Keys = {}): Message & { keys: Keys } {
  if (!(field instanceof Field)) {
    throw new QubeflowError("GRIB_CANNOT_ENCODE", `Cannot write ${describeValue(field)} as GRIB: it is not a Field.`);
  }
  const options = withFieldDefaults(field, given);
  const keys = { ...defaults, ...field.keys, ...options.keys };
  const editions = options.edition ? [options.edition] : originOf(field)?.edition === 1 ? [1, 2] : [2, 1];
  const refusals: QubeflowError[] = [];
  for (const edition of editions) {
    try {
      return { ...(edition === 1 ? grib1Message : grib2Message)(field, keys, options), keys };
    } catch (error) {
      if (!(error instanceof QubeflowError)) throw error;
      refusals[edition] = error;
    }
  }
  const { message } = refusals[2] ?? refusals[1];
  throw new QubeflowError("GRIB_CANNOT_ENCODE", `Cannot write the field (${describeKeys(keys)}) as GRIB. ${message}`, {
    keys,
  });
}

/**
 * One field as one GRIB message. NaN is written as missing, and a statistic over members or steps is labelled as such.
 * Keys for which GRIB has no place are left out.
 * @throws {QubeflowError} `GRIB_CANNOT_ENCODE`, if the field lacks `param` or `date`, if its units are not those of
 * its parameter, or if the edition cannot hold it.
 * @example await writeFile("t.grib2", encodeGrib(field, { packing: "ccsds", bitsPerValue: 12 }))
 */
export function encodeGrib(field: Field, options: EncodeGribOptions = {}): Uint8Array {
  checkEncoding(options);
  return encodeMessage(field, options).bytes;
}
