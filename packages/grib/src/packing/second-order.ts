/**
 * Second-order packing: the three forms in GRIB 1's standard (row by row, constant width, general), and ECMWF's
 * extended form with spatial differencing, in GRIB 1 and as GRIB 2 templates 5.50001 and 5.50002.
 * @module
 */
import { damaged, unsupported } from "../errors.ts";
import { unsigned } from "../messages/section.ts";
import { BitReader } from "./bits.ts";
import { type Groups, requireGroupCount, unpackGroups } from "./groups.ts";
import { allBytes, type Packing } from "./packing.ts";
import type { Scaling } from "./scaling.ts";

// The extended flags in octet 14 of a GRIB 1 data section. The last two bits are the order of differencing.
const MATRIX = 0x40;
const SECONDARY_BITMAP = 0x20;
const DIFFERENT_WIDTHS = 0x10;
const EXTENDED = 0x08;
export const GRIB1_SNAKING = 0x04;

interface Sizes {
  readonly groups: number;
  readonly referenceBits: number;
  readonly widthBits: number;
  readonly lengthBits: number;
}

type Differences = Pick<Groups, "initial" | "bias">;

const NO_DIFFERENCES: Differences = { initial: [], bias: 0 };

/** `reader` stands at the octet that gives the width of the first values and of the bias. */
function readDifferences(reader: BitReader, order: number): Differences {
  if (order === 0) return NO_DIFFERENCES;
  if (order > 3) throw unsupported(`second-order packing with differences of order ${order}`);
  const width = reader.read(8);
  reader.require(width * (order + 1));
  const initial = Array.from({ length: order }, () => reader.read(width));
  const bias = reader.readSigned(width);
  reader.align();
  return { initial, bias };
}

function readExtendedGroups(reader: BitReader, sizes: Sizes, differences: Differences): Groups {
  // The first values have no places in the stored groups, so they get a group of their own.
  const readAfter = (first: number, bits: number): Float64Array => {
    const all = new Float64Array(sizes.groups + 1).fill(first, 0, 1);
    all.set(reader.readArray(bits, sizes.groups), 1);
    return all;
  };
  const widths = readAfter(0, sizes.widthBits);
  const lengths = readAfter(differences.initial.length, sizes.lengthBits);
  return { widths, lengths, references: readAfter(0, sizes.referenceBits), ...differences };
}

/** The secondary bitmap has a one where a group starts. */
function lengthsFromBitmap(reader: BitReader, values: number, groups: number): number[] {
  reader.require(values);
  const lengths: number[] = [];
  for (let index = 0; index < values; index++) {
    if (reader.read(1) || index === 0) lengths.push(0);
    lengths[lengths.length - 1]++;
  }
  reader.align();
  if (lengths.length > groups) throw damaged(`it starts ${lengths.length} groups, but describes ${groups}`);
  return lengths;
}

/** Is given the whole data section. `valuesInRows` is asked only where each row is a group. */
export function grib1SecondOrderPacking(head: Uint8Array, scaling: Scaling, valuesInRows: () => number[]): Packing {
  const referenceBits = unsigned(head, 11);
  const flags = unsigned(head, 14);
  const groups = unsigned(head, 17, 2) + 65536 * unsigned(head, 21);
  if (flags & MATRIX) throw unsupported("second-order packing of a matrix at each point (GRIB 1)");

  function readGroups(reader: BitReader, count: number): Groups {
    if (flags & EXTENDED) {
      const sizes = { groups, referenceBits, widthBits: unsigned(head, 22), lengthBits: unsigned(head, 23) };
      requireGroupCount(groups, count);
      reader.position = 25 * 8;
      return readExtendedGroups(reader, sizes, readDifferences(reader, flags & 3));
    }
    const rows = flags & SECONDARY_BITMAP ? undefined : valuesInRows();
    requireGroupCount(groups, rows?.length ?? count);
    reader.position = 21 * 8;
    const widths = flags & DIFFERENT_WIDTHS ? reader.readArray(8, groups) : new Uint8Array(groups).fill(reader.read(8));
    const lengths = rows?.slice(0, groups) ?? lengthsFromBitmap(reader, count, groups);
    return { widths, lengths, references: reader.readArray(referenceBits, groups), ...NO_DIFFERENCES };
  }

  return {
    unpack(data, values) {
      const reader = new BitReader(allBytes(data));
      unpackGroups(reader, readGroups(reader, data.count), scaling, data.count, values);
    },
  };
}

export function grib2SecondOrderPacking(section: Uint8Array, scaling: Scaling): Packing {
  const sizes: Sizes = {
    referenceBits: unsigned(section, 21),
    groups: unsigned(section, 22, 4),
    widthBits: unsigned(section, 30),
    lengthBits: unsigned(section, 31),
  };
  // Template 5.50002 has an octet of flags before the order.
  const orderOctet = unsigned(section, 10, 2) === 50002 ? 33 : 32;
  const differences = readDifferences(new BitReader(section, orderOctet * 8), unsigned(section, orderOctet));
  return {
    unpack(data, values) {
      requireGroupCount(sizes.groups, data.count);
      const reader = new BitReader(allBytes(data));
      unpackGroups(reader, readExtendedGroups(reader, sizes, differences), scaling, data.count, values);
    },
  };
}
