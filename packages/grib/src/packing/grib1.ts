/**
 * The packings of GRIB 1, chosen by the flags of its binary data section (table 11). `head` is the start of that
 * section, and each packing is given the whole of it.
 * @module
 */
import { unsupported } from "../errors.ts";
import { ibmFloat, signed, unsigned } from "../messages/section.ts";
import { ieeePacking } from "./ieee.ts";
import { constantPacking, type Packing, type PackingSummary, skipping } from "./packing.ts";
import { scalingOf } from "./scaling.ts";
import { GRIB1_SNAKING, grib1SecondOrderPacking } from "./second-order.ts";
import { simplePacking } from "./simple.ts";
import { spectralComplexPacking, spectralSimplePacking } from "./spectral.ts";

const SPECTRAL = 0x80;
const COMPLEX = 0x40;
const INTEGERS = 0x20;
const MORE_FLAGS = 0x10;
const MATRIX = 0x08;
/** As the binary scale factor, this marks a field with no values at all. */
const NO_VALUES = -32767;
const FIXED_PART = 11;

function nameOf(head: Uint8Array): string {
  const flags = head[3];
  if (flags & SPECTRAL) return flags & COMPLEX ? "spectral_complex" : "spectral_simple";
  if (flags & COMPLEX) return "grid_second_order";
  if (flags & MORE_FLAGS) return flags & INTEGERS ? "grid_ieee" : "grid_simple_matrix";
  return "grid_simple";
}

export function summariseGrib1Packing(head: Uint8Array): PackingSummary {
  return { packing: nameOf(head), bitsPerValue: head[10] };
}

/** Whether every second row is stored backwards. */
export function grib1Snakes(head: Uint8Array): boolean {
  return nameOf(head) === "grid_second_order" && (unsigned(head, 14) & GRIB1_SNAKING) !== 0;
}

/** How many values a data section of `length` octets holds, where its length tells. */
export function grib1StoredCount(head: Uint8Array, length: number): number | undefined {
  if (nameOf(head) !== "grid_simple" || head[10] === 0 || signed(head, 5, 2) === NO_VALUES) return undefined;
  return Math.floor(((length - FIXED_PART) * 8 - (head[3] & 0x0f)) / head[10]);
}

function after(octets: number, { unpack, pick }: Packing): Packing {
  return {
    unpack: (data, values) => unpack(skipping(data, octets), values),
    pick: pick && ((data, positions, values) => pick(skipping(data, octets), positions, values)),
  };
}

export function grib1Packing(head: Uint8Array, product: Uint8Array, valuesInRows: () => number[]): Packing {
  const name = nameOf(head);
  if (name === "grid_ieee") return after(12, ieeePacking(unsigned(head, 12)));
  if (signed(head, 5, 2) === NO_VALUES) return constantPacking(Number.NaN);
  const scaling = scalingOf(ibmFloat(head, 7), signed(head, 5, 2), signed(product, 27, 2));
  const bits = unsigned(head, 11);
  switch (name) {
    case "grid_second_order":
      return grib1SecondOrderPacking(head, scaling, valuesInRows);
    case "spectral_simple":
      return after(15, spectralSimplePacking(ibmFloat(head, 12), simplePacking(bits, scaling)));
    case "spectral_complex": {
      const packing = spectralComplexPacking({
        bits,
        scaling,
        power: signed(head, 14, 2) / 1000,
        subset: [16, 17, 18].map((octet) => unsigned(head, octet)),
        floatSize: 4,
        floatsIn: (bytes) => (byte) => ibmFloat(bytes, byte + 1),
        flattensLastFloats: true,
      });
      return after(18, packing);
    }
    case "grid_simple_matrix":
      // ECMWF's wave spectra come in this form, with one value at each point.
      if (unsigned(head, 14) & MATRIX) throw unsupported("simple packing of a matrix at each point (GRIB 1)");
      return after(24 + 4 * (unsigned(head, 20) + unsigned(head, 22)), simplePacking(bits, scaling));
    default:
      return after(FIXED_PART, simplePacking(bits, scaling));
  }
}
