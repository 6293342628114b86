/**
 * Simple packing (GRIB 2 template 5.0, and the default of GRIB 1): integers of one width, end to end.
 * @module
 */
import { damaged } from "../errors.ts";
import { BitReader } from "./bits.ts";
import { Workspace } from "./kernel.ts";
import { allBytes, constantPacking, type PackedData, type Packing, requireBytes, type Values } from "./packing.ts";
import { readNear } from "./read-near.ts";
import { type Scaling, scaled } from "./scaling.ts";

/** A multiple of 8, so that every batch starts at a whole byte. */
const BATCH = 49152;

function unpackInBatches(data: PackedData, values: Values, bits: number, scaling: Scaling): void {
  const space = new Workspace(BATCH, (BATCH * bits) / 8);
  for (let start = 0; start < values.length; start += BATCH) {
    const count = Math.min(BATCH, values.length - start);
    data.read(space.input.subarray(0, Math.ceil((count * bits) / 8)), (start * bits) / 8);
    space.unpackInto(values, start, count, bits, scaling);
  }
}

export function simplePacking(bits: number, scaling: Scaling): Packing {
  if (bits === 0) return constantPacking(scaling.reference);
  if (bits > 64) throw damaged(`it claims ${bits} bits for each value`);
  return {
    unpack(data, values) {
      requireBytes(data, Math.ceil((data.count * bits) / 8));
      if (bits <= 32) return unpackInBatches(data, values, bits, scaling);
      const reader = new BitReader(allBytes(data));
      for (let index = 0; index < values.length; index++) values[index] = scaled(scaling, reader.read(bits));
    },
    pick(data, positions, values) {
      requireBytes(data, Math.ceil((data.count * bits) / 8));
      readNear(data, positions, bits, (index, bytes, bit) => {
        values[index] = scaled(scaling, new BitReader(bytes, bit).read(bits));
      });
    },
  };
}
