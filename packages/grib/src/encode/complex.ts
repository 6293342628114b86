/**
 * Complex packing with second-order spatial differencing (GRIB 2 template 5.3).
 *
 * Differences of differences are small in a smooth field. They are cut into groups, and each group is stored above
 * its own least value in as few bits as it needs.
 * @module
 */
import type { Samples } from "./kernel.ts";
import { bitsFor } from "./scaling.ts";
import { SectionWriter } from "./section-writer.ts";

/** Second differences take two bits more than the values, and decoders hold them in 32 signed bits. */
export const MOST_COMPLEX_BITS = 28;
export const LEAST_COMPLEX_VALUES = 3;

/** Groups are made of runs of this many values, and are at most 32 runs long. */
const RUN = 8;
const MOST_RUNS = 32;
const DESCRIPTOR_OCTETS = 4;

/** Replaces the integers by their second differences less the least of them, which it gives. */
function difference(integers: Uint32Array): number {
  const differences = new Int32Array(integers.buffer, integers.byteOffset, integers.length);
  let least = 2 ** 30;
  for (let at = differences.length - 1; at >= 2; at--) {
    differences[at] += differences[at - 2] - 2 * differences[at - 1];
    least = Math.min(least, differences[at]);
  }
  for (let at = 2; at < differences.length; at++) differences[at] -= least;
  // The first two values are stored apart, so their places may hold whatever costs least.
  differences.fill(differences[2], 0, 2);
  return least;
}

/** The least value, width and length of each group. A run joins the group before it unless it is cheaper alone. */
function group(integers: Uint32Array, bitsForEachGroup: number): number[] {
  const groups: number[] = [];
  let [low, high, length] = [0, 0, 0];
  for (let start = 0; start < integers.length; start += RUN) {
    const size = Math.min(RUN, integers.length - start);
    let runLow = integers[start];
    let runHigh = runLow;
    for (let at = start + 1; at < start + size; at++) {
      runLow = Math.min(runLow, integers[at]);
      runHigh = Math.max(runHigh, integers[at]);
    }
    const joined = (length + size) * bitsFor(Math.max(high, runHigh) - Math.min(low, runLow));
    const apart = length * bitsFor(high - low) + size * bitsFor(runHigh - runLow) + bitsForEachGroup;
    if (length > 0 && (joined > apart || length === RUN * MOST_RUNS)) {
      groups.push(low, bitsFor(high - low), length);
      length = 0;
    }
    low = length > 0 ? Math.min(low, runLow) : runLow;
    high = length > 0 ? Math.max(high, runHigh) : runHigh;
    length += size;
  }
  groups.push(low, bitsFor(high - low), length);
  return groups;
}

/** Gives the octets of section 5 from the 20th on, and the data. Uses the integers up. */
export function packComplex(
  samples: Samples,
  integers: Uint32Array,
  bits: number,
): { description: Uint8Array; data: Uint8Array[] } {
  const descriptors = new SectionWriter(7);
  for (const value of [integers[0], integers[1]]) descriptors.signed(value, DESCRIPTOR_OCTETS);
  descriptors.signed(difference(integers), DESCRIPTOR_OCTETS);

  const groups = group(integers, bits + 9);
  const column = (first: number): number[] => groups.filter((_, at) => at % 3 === first);
  const lengths = column(2);
  const lists = [column(0), column(1), lengths.map((length) => Math.ceil(length / RUN) - 1)];
  // Decoders take a first width of 0 to mean a constant field.
  const widths = lists.map((list) => bitsFor(list.reduce((most, value) => Math.max(most, value), 1)));

  const description = new SectionWriter(5).octets(widths[0], 0, 1, 0).unsigned(undefined, 4).unsigned(undefined, 4);
  description.unsigned(lengths.length, 4).octets(0, widths[1]).unsigned(RUN, 4).octets(RUN);
  description.unsigned(lengths.at(-1), 4).octets(widths[2], 2, DESCRIPTOR_OCTETS);
  const packedLists = lists.map((list, index) => samples.packedList(list, widths[index]));
  return {
    description: description.body(),
    data: [descriptors.body(), ...packedLists, samples.packedInGroups(groups)],
  };
}
