/**
 * Chooses how values become integers: X stands for (R + X * 2^E) / 10^D.
 * @module
 */
import type { Samples, Scaling } from "./kernel.ts";
import { cannotEncode, ibmFloatBelow, ieeeFloatBelow } from "./section-writer.ts";

/** Either so many bits over the field's range, or as many bits as it takes to keep so many decimals. */
export type Precision = { readonly bits: number } | { readonly decimals: number; readonly mostBits: number };

const GREATEST_FLOAT32 = 3.4028234663852886e38;

export function bitsFor(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

function scalesFor(samples: Samples, precision: Precision, below: (value: number) => number): Scaling {
  const { least, greatest } = samples;
  // ecCodes takes the reference for the value of a constant field, and applies no decimal scale to it.
  const constant = (value: number): Scaling => ({
    reference: value,
    binaryScale: 0,
    decimalScale: 0,
    bits: 0,
  });
  if (below(least) === greatest) return constant(greatest);
  if ("decimals" in precision) {
    const { decimals, mostBits } = precision;
    const reference = below(Math.floor(least * 10 ** decimals));
    const span = Math.round(greatest * 10 ** decimals - reference);
    if (!(span < 2 ** mostBits)) {
      throw cannotEncode(
        `${decimals} decimals of values from ${least} to ${greatest} take more than ${mostBits} bits.`,
      );
    }
    return { reference, binaryScale: 0, decimalScale: decimals, bits: Math.max(1, bitsFor(span)) };
  }
  const reference = below(least);
  let binaryScale = Math.max(-1000, Math.floor(Math.log2(greatest - reference)) - precision.bits);
  while (Math.round((greatest - reference) * 2 ** -binaryScale) >= 2 ** precision.bits) binaryScale++;
  return { reference, binaryScale, decimalScale: 0, bits: precision.bits };
}

export function scalingFor(samples: Samples, precision: Precision, edition: 1 | 2): Scaling {
  const extreme = [samples.least, samples.greatest].find((value) => Math.abs(value) > GREATEST_FLOAT32);
  if (extreme !== undefined) {
    throw cannotEncode(`It holds the value ${extreme}. Replace that by NaN, or use { packing: "ieee" }.`);
  }
  return scalesFor(samples, precision, edition === 1 ? (value) => ibmFloatBelow(value).value : ieeeFloatBelow);
}
