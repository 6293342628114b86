/**
 * Messages in packings that ecCodes reads but does not write, with the values that they hold.
 * @module
 */
import {
  bitsOf,
  grib1,
  integer,
  MISSING,
  NO_BITMAP,
  type Octets,
  octetsOf,
  packBits,
  packed,
  representation,
  section,
} from "./messages.ts";

export interface RarePacking {
  readonly name: string;
  readonly bytes: Buffer;
  readonly values: readonly (number | null)[];
}

interface Group {
  readonly reference: number;
  readonly width: number;
  readonly codes: readonly number[];
}

const codesOf = (groups: readonly Group[]): Buffer =>
  octetsOf(groups.flatMap(({ width, codes }) => codes.map((code) => bitsOf(code, width))).join(""));

/** References have 4 bits. `differences` are the first values and then the bias. */
function complex(management: number, groups: readonly Group[], differences: readonly number[] = []): Buffer {
  const lengths = groups.map(({ codes }) => codes.length);
  const count = lengths.reduce((sum, length) => sum + length);
  const sizes = [integer(groups.length, 4), 0, 3, integer(0, 4), 1, integer(lengths[lengths.length - 1], 4), 5];
  const order = differences.length > 0 ? [differences.length - 1, 2] : [];
  return packed(
    count,
    representation(
      differences.length > 0 ? 3 : 2,
      count,
      4,
      { reference: 100 },
      1,
      management,
      MISSING,
      MISSING,
      sizes,
      order,
    ),
    NO_BITMAP,
    section(
      7,
      differences.map((value) => integer(value, 2)),
      packBits(
        groups.map(({ reference }) => reference),
        4,
      ),
      packBits(
        groups.map(({ width }) => width),
        3,
      ),
      packBits(lengths, 5),
      codesOf(groups),
    ),
  );
}

/** The forms in GRIB 1's own standard, on two rows of three points. References have 8 bits. */
function secondOrder(flags: number, widths: Octets, groups: readonly Group[], bitmap?: number[]): Buffer {
  const starts = groups.flatMap(({ codes }) => codes.map((_, at) => Number(at === 0)));
  const head = [0x50, Buffer.alloc(6), 8, 0, 0, flags, 0, 0, integer(groups.length, 2), integer(starts.length, 2), 0];
  const references = groups.map(({ reference }) => reference);
  const data = [head, widths, flags & 0x20 ? packBits(starts, 1) : [], references, codesOf(groups), Buffer.alloc(4)];
  return grib1({ shape: [3, 2], bitmap, data });
}

const group = (reference: number, width: number, ...codes: number[]): Group => ({ reference, width, codes });

export const RARE_PACKINGS: readonly RarePacking[] = [
  {
    name: "complex packing with primary missing values",
    bytes: complex(1, [group(2, 2, 0, 3, 2), group(15, 0, 0, 0), group(14, 0, 0)]),
    values: [102, null, 104, null, null, 114],
  },
  {
    name: "complex packing with secondary missing values",
    bytes: complex(2, [group(2, 2, 1, 3, 2), group(14, 0, 0, 0), group(13, 0, 0)]),
    values: [103, null, null, null, null, 113],
  },
  {
    name: "second differences that step over missing values",
    bytes: complex(1, [group(0, 3, 7, 0, 7, 0, 3), group(15, 0, 0), group(1, 0, 0, 0)], [10, 12, -2]),
    values: [null, 110, null, 112, 115, null, 117, 118],
  },
  {
    name: "second-order packing row by row",
    bytes: secondOrder(0x10, [2, 0], [group(10, 2, 0, 3, 1), group(7, 0, 0, 0, 0)]),
    values: [10, 13, 11, 7, 7, 7],
  },
  {
    name: "second-order packing row by row with a bitmap",
    bytes: secondOrder(0x10, [2, 1], [group(10, 2, 0, 3), group(7, 1, 1)], [1, 0, 1, 0, 1, 0]),
    values: [10, null, 13, null, 8, null],
  },
  {
    name: "second-order packing of constant width",
    bytes: secondOrder(0x20, 3, [group(10, 3, 0, 5), group(50, 3, 7, 1, 2, 0)]),
    values: [10, 15, 57, 51, 52, 50],
  },
  {
    name: "general second-order packing",
    bytes: secondOrder(0x30, [1, 0, 4], [group(10, 1, 1), group(50, 0, 0, 0, 0), group(20, 4, 15, 0)]),
    values: [11, 50, 50, 50, 35, 20],
  },
  {
    name: "run-length packing",
    bytes: packed(
      18,
      section(
        5,
        integer(18, 4),
        integer(200, 2),
        4,
        integer(3, 2),
        integer(3, 2),
        1,
        [5, 25, 100].map((level) => integer(level, 2)),
      ),
      NO_BITMAP,
      section(7, packBits([3, 0, 5, 2, 5, 5, 1, 4], 4)),
    ),
    values: [10, null, null, ...Array(14).fill(2.5), 0.5],
  },
];
