/**
 * IEEE packing (GRIB 2 template 5.4, and ECMWF's form in GRIB 1): big-endian floats, unscaled.
 * @module
 */
import { unsupported } from "../errors.ts";
import { allBytes, type Packing, requireBytes } from "./packing.ts";
import { readNear } from "./read-near.ts";

/** The bytes of a float, by code table 5.7. */
export function floatSize(precision: number): 4 | 8 {
  if (precision === 1 || precision === 2) return precision === 1 ? 4 : 8;
  throw unsupported(`IEEE values of precision ${precision} (code table 5.7)`);
}

export function floatReader(bytes: Uint8Array, size: 4 | 8): (byte: number) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return size === 4 ? (byte) => view.getFloat32(byte) : (byte) => view.getFloat64(byte);
}

export function ieeePacking(precision: number): Packing {
  const size = floatSize(precision);
  return {
    unpack(data, values) {
      requireBytes(data, data.count * size);
      const floatAt = floatReader(allBytes(data), size);
      for (let index = 0; index < values.length; index++) values[index] = floatAt(index * size);
    },
    pick(data, positions, values) {
      requireBytes(data, data.count * size);
      readNear(data, positions, size * 8, (index, bytes, bit) => {
        values[index] = floatReader(bytes, size)(bit / 8);
      });
    },
  };
}
