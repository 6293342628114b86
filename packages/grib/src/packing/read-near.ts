import { fewBytesAt } from "../source.ts";
import type { PackedData } from "./packing.ts";

/** Reading this many bytes between two wanted values costs less than one more call to the system. */
const LARGEST_GAP = 512;

/**
 * Reads only the bytes of the values at `positions`, which ascend, for packings where every value has `bits` bits.
 * `visit` gets each index into `positions`, with bytes that hold the value and the bit where it starts.
 */
export function readNear(
  data: PackedData,
  positions: readonly number[],
  bits: number,
  visit: (index: number, bytes: Uint8Array, bit: number) => void,
): void {
  for (let first = 0, last = 0; first < positions.length; first = ++last) {
    while (last + 1 < positions.length && (positions[last + 1] - positions[last]) * bits <= LARGEST_GAP * 8) last++;
    const start = Math.floor((positions[first] * bits) / 8);
    const bytes = fewBytesAt(data.read, start, Math.ceil(((positions[last] + 1) * bits) / 8) - start);
    for (let index = first; index <= last; index++) visit(index, bytes, positions[index] * bits - start * 8);
  }
}
