/**
 * Bitmaps: one bit for each grid point, set where the field has a value.
 * @module
 */
import type { Values } from "./packing.ts";

function onesIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function isPresent(bitmap: Uint8Array, point: number): boolean {
  return (bitmap[point >>> 3] & (0x80 >>> (point & 7))) !== 0;
}

/** How many of the points from `start` up to `end` have a value. `bitmap` must start its buffer. */
export function countPresent(bitmap: Uint8Array, start: number, end: number): number {
  let present = 0;
  let point = start;
  for (; point < end && point & 31; point++) present += Number(isPresent(bitmap, point));
  if (end - point >= 32) {
    const words = new Int32Array(bitmap.buffer, point >>> 3, (end - point) >>> 5);
    for (let index = 0; index < words.length; index++) present += onesIn(words[index]);
    point += words.length * 32;
  }
  for (; point < end; point++) present += Number(isPresent(bitmap, point));
  return present;
}

/** Moves the `present` values at the end of `values` to their points, in place, and makes the others NaN. */
export function spread(bitmap: Uint8Array, values: Values, present: number): void {
  let next = values.length - present;
  for (let point = 0; point < values.length; point++) {
    values[point] = isPresent(bitmap, point) ? values[next++] : Number.NaN;
  }
}
