/**
 * Complex packing (GRIB 2 template 5.2), also with spatial differencing (5.3).
 *
 * Section 7 holds the first values and the bias of the differences, then the references, widths and lengths of
 * all groups, each array starting at a whole octet, and then the groups.
 * @module
 */
import { damaged, unsupported } from "../errors.ts";
import { unsigned } from "../messages/section.ts";
import { BitReader } from "./bits.ts";
import { requireGroupCount, unpackGroups } from "./groups.ts";
import { allBytes, constantPacking, type PackedData, type Packing, type Values } from "./packing.ts";
import type { Scaling } from "./scaling.ts";

export function complexPacking(section: Uint8Array, referenceBits: number, scaling: Scaling): Packing {
  const missingCodes = unsigned(section, 23);
  const groups = unsigned(section, 32, 4);
  const leastWidth = unsigned(section, 36);
  const widthBits = unsigned(section, 37);
  const leastLength = unsigned(section, 38, 4);
  const lengthIncrement = unsigned(section, 42);
  const lastLength = unsigned(section, 43, 4);
  const lengthBits = unsigned(section, 47);
  const differenced = unsigned(section, 10, 2) === 3;
  const order = differenced ? unsigned(section, 48) : 0;
  const descriptorBits = order > 0 ? 8 * unsigned(section, 49) : 0;
  if (groups === 0) return constantPacking(scaling.reference);
  if (missingCodes > 2) throw unsupported(`missing value management ${missingCodes} (code table 5.5)`);
  if (order > 2) throw unsupported(`spatial differencing of order ${order} (template 5.3)`);
  if (Math.max(referenceBits, widthBits, lengthBits, descriptorBits) > 64) {
    throw damaged("it describes its groups with numbers of more than 64 bits");
  }

  /** Also serves for only the first values. */
  function unpack(data: PackedData, values: Values): void {
    requireGroupCount(groups, data.count);
    const reader = new BitReader(allBytes(data));
    const initial = Array.from(reader.readArray(descriptorBits, order));
    const bias = reader.readSigned(descriptorBits);
    const references = reader.readArray(referenceBits, groups);
    const widths = reader.readArray(widthBits, groups).map((width) => leastWidth + width);
    const lengths = reader.readArray(lengthBits, groups).map((length) => leastLength + length * lengthIncrement);
    lengths[groups - 1] = lastLength;
    const missing = missingCodes > 0 ? { codes: missingCodes, referenceBits } : undefined;
    unpackGroups(reader, { references, widths, lengths, initial, bias, missing }, scaling, data.count, values);
  }

  return {
    unpack,
    pick(data, positions, values) {
      const first = new Float64Array(positions[positions.length - 1] + 1);
      unpack(data, first);
      values.set(positions.map((position) => first[position]));
    },
  };
}
