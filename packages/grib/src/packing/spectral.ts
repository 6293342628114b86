/**
 * Coefficients of spherical harmonics (GRIB 2 templates 5.50 and 5.51, and their forms in GRIB 1).
 *
 * Values are pairs of a real and an imaginary part, for each order m from 0 to the truncation and within it for
 * each degree n from m up. Complex packing stores the degrees up to a smaller truncation as floats, and the rest as
 * integers, flattened by the factor (n(n + 1))^P.
 * @module
 */
import { damaged, unsupported } from "../errors.ts";
import { BitReader } from "./bits.ts";
import { allBytes, type Packing, requireBytes, skipping } from "./packing.ts";
import { type Scaling, scaled } from "./scaling.ts";

export interface SpectralLayout {
  readonly bits: number;
  readonly scaling: Scaling;
  /** P. */
  readonly power: number;
  /** J, K and M of the subset stored as floats. */
  readonly subset: readonly number[];
  readonly floatSize: number;
  readonly floatsIn: (bytes: Uint8Array) => (byte: number) => number;
  /** GRIBEX, and so every GRIB 1 file, also flattens the last degree of the subset. */
  readonly flattensLastFloats: boolean;
}

/** The mean, which dwarfs the other coefficients, is stored apart from them. */
export function spectralSimplePacking(mean: number, others: Packing): Packing {
  return {
    unpack(data, values) {
      values[0] = mean;
      others.unpack(skipping(data, 0, 1), values.subarray(1));
    },
  };
}

export function spectralComplexPacking(layout: SpectralLayout): Packing {
  const { bits, scaling, power, floatSize, flattensLastFloats } = layout;
  const [subset] = layout.subset;
  if (bits > 64) throw damaged(`it claims ${bits} bits for each value`);
  return {
    unpack(data, values) {
      const truncation = (Math.sqrt(4 * data.count + 1) - 3) / 2;
      if (!Number.isInteger(truncation) || layout.subset.some((limit) => limit !== subset)) {
        throw unsupported("spherical harmonics whose truncation is not triangular");
      }
      if (subset > truncation) throw damaged(`its subset T${subset} is larger than the field, T${truncation}`);
      const floats = (subset + 1) * (subset + 2);
      requireBytes(data, floats * floatSize + Math.ceil(((data.count - floats) * bits) / 8));
      const bytes = allBytes(data);
      const floatAt = layout.floatsIn(bytes);
      const integers = new BitReader(bytes, floats * floatSize * 8);
      const factors = Float64Array.from({ length: truncation + 1 }, (_, n) => (n === 0 ? 1 : (n * (n + 1)) ** -power));
      let index = 0;
      let byte = 0;
      for (let m = 0; m <= truncation; m++) {
        for (let n = m; n <= subset; n++, byte += 2 * floatSize) {
          const factor = flattensLastFloats && n === subset && subset < truncation ? factors[n] : 1;
          values[index++] = floatAt(byte) * factor;
          values[index++] = floatAt(byte + floatSize) * factor;
        }
        for (let n = Math.max(m, subset + 1); n <= truncation; n++) {
          values[index++] = scaled(scaling, integers.read(bits)) * factors[n];
          const imaginary = scaled(scaling, integers.read(bits)) * factors[n];
          // Order 0 has no imaginary part: what is stored is the rounding error of packing a zero.
          values[index++] = m === 0 ? 0 : imaginary;
        }
      }
    },
  };
}
