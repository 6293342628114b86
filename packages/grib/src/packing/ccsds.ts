/**
 * CCSDS packing (GRIB 2 template 5.42): the integers of simple packing under adaptive Rice coding.
 * The decoder itself is `assembly/unpack/ccsds.ts`.
 * @module
 */
import { damaged, unsupported } from "../errors.ts";
import { unsigned } from "../messages/section.ts";
import { Workspace } from "./kernel.ts";
import type { PackedData, Packing } from "./packing.ts";
import { type Scaling, scaled } from "./scaling.ts";

// The options mask of octet 22. Its other bits describe the encoder's input, and leave the stream unchanged.
const SIGNED = 1;
const PREPROCESSED = 8;
const RESTRICTED = 16;
const PADDED = 32;

const LARGEST_BLOCK = 256;
const LONGEST_INTERVAL = 4096;
/** Longer than any block that the kernel can start at the end of the data. */
const TAIL = 2048;

function optionBitsFor(bits: number, flags: number): number {
  if (bits > 8) return bits > 16 ? 5 : 4;
  if (bits > 4 || !(flags & RESTRICTED)) return 3;
  return bits > 2 ? 2 : 1;
}

export function ccsdsPacking(section: Uint8Array, bits: number, scaling: Scaling): Packing {
  const flags = unsigned(section, 22);
  const blockSize = unsigned(section, 23);
  const blocks = unsigned(section, 24, 2);
  if (flags & SIGNED) throw unsupported("CCSDS packing (template 5.42) of signed samples");
  if (
    bits > 32 ||
    blockSize % 2 ||
    blockSize * blocks === 0 ||
    blockSize > LARGEST_BLOCK ||
    blocks > LONGEST_INTERVAL
  ) {
    throw damaged(`its CCSDS stream claims samples of ${bits} bits, in ${blocks} blocks of ${blockSize}`);
  }
  const interval = blockSize * blocks;
  const preprocessed = (flags & PREPROCESSED) !== 0;

  function start(data: PackedData): Workspace {
    const space = new Workspace(interval, data.length + TAIL);
    data.read(space.input.subarray(0, data.length), 0);
    space.input.fill(0xff, data.length);
    const optionBits = optionBitsFor(bits, flags);
    const padded = (flags & PADDED) !== 0;
    space.kernels.startCcsds(
      space.input.byteOffset,
      data.length,
      bits,
      optionBits,
      blockSize,
      blocks,
      preprocessed,
      padded,
    );
    return space;
  }

  /** Differences never reach across intervals, so one that is not `needed` is only stepped over. */
  function decode({ kernels, integers }: Workspace, first: number, count: number, needed: boolean): void {
    if (!kernels.decodeInterval(integers, count)) throw damaged(`its CCSDS stream breaks off after ${first} values`);
    if (needed && preprocessed) kernels.reconstruct(integers, count);
  }

  return {
    unpack(data, values) {
      const space = start(data);
      for (let first = 0; first < values.length; first += interval) {
        const count = Math.min(interval, values.length - first);
        decode(space, first, count, true);
        space.scaleInto(values, first, count, bits, scaling);
      }
    },
    pick(data, positions, values) {
      const space = start(data);
      const integers = space.integerView(interval);
      const end = positions[positions.length - 1] + 1;
      for (let first = 0, index = 0; first < end; first += interval) {
        decode(space, first, Math.min(interval, end - first), positions[index] < first + interval);
        for (; positions[index] < first + interval; index++) {
          values[index] = scaled(scaling, integers[positions[index] - first]);
        }
      }
    },
  };
}
