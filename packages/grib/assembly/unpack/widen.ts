// Turns a run of big-endian integers of any width up to 32 bits into an array of u32.
//
// Eight integers of w bits take exactly w bytes, so every eight have the same pattern: a swizzle brings the four
// bytes around each integer into its lane, a multiplication shifts each lane left by its own amount, and one
// shift right drops what follows the integer.

// Past this width an integer that starts at the last bit of a byte no longer fits in four bytes.
const WIDEST_IN_A_LANE: u32 = 25;
const PATTERN_BYTES: u32 = 64;
const patterns = memory.data(26 * 8 * 64, 16);

for (let width: u32 = 1; width <= WIDEST_IN_A_LANE; width++) {
  for (let firstBit: u32 = 0; firstBit < 8; firstBit++) {
    const pattern = patterns + (width * 8 + firstBit) * PATTERN_BYTES;
    for (let lane: u32 = 0; lane < 8; lane++) {
      const bit = firstBit + lane * width;
      // The second four lanes are taken from a second load, which starts width / 2 bytes on.
      const byte = (bit >> 3) - (lane < 4 ? 0 : width >> 1);
      store<u32>(pattern + lane * 4, byte * 0x01010101 + 0x00010203);
      store<u32>(pattern + lane * 4, 1 << (bit & 7), 32);
    }
  }
}

/** The `width` bits, from 1 to 32, that start `firstBit` bits after `input`. */
export function bitsAt(input: usize, firstBit: u32, width: u32): u32 {
  const word = bswap<u64>(load<u64>(input + (firstBit >> 3)));
  return u32((word << (firstBit & 7)) >> (64 - width));
}

/** The eight big-endian integers of 16 bits at `input`. */
export function pairsAt(input: usize): v128 {
  const pairs = v128.load(input);
  return v128.or(i16x8.shl(pairs, 8), i16x8.shr_u(pairs, 8));
}

/** The commonest width needs only its bytes swapped. */
function widenPairs(input: usize, count: u32, output: usize): void {
  for (const end = output + count * 4; output < end; output += 32) {
    const swapped = inline.always(pairsAt(input));
    v128.store(output, i32x4.extend_low_i16x8_u(swapped));
    v128.store(output, i32x4.extend_high_i16x8_u(swapped), 16);
    input += 16;
  }
}

/** `firstBit` is from 0 to 7, and `width` from 1 to 32. */
export function widen(input: usize, firstBit: u32, width: u32, count: u32, output: usize): void {
  if (width > WIDEST_IN_A_LANE) {
    for (let index: u32 = 0; index < count; index++) {
      store<u32>(output + index * 4, bitsAt(input, firstBit + index * width, width));
    }
    return;
  }
  if (width === 16 && firstBit === 0) {
    widenPairs(input, count, output);
    return;
  }
  const pattern = patterns + (width * 8 + firstBit) * PATTERN_BYTES;
  const lowBytes = v128.load(pattern);
  const highBytes = v128.load(pattern, 16);
  const lowShifts = v128.load(pattern, 32);
  const highShifts = v128.load(pattern, 48);
  const drop = 32 - width;
  const half = width >> 1;
  for (const end = output + count * 4; output < end; output += 32) {
    v128.store(output, i32x4.shr_u(i32x4.mul(v128.swizzle(v128.load(input), lowBytes), lowShifts), drop));
    v128.store(output, i32x4.shr_u(i32x4.mul(v128.swizzle(v128.load(input + half), highBytes), highShifts), drop), 16);
    input += width;
  }
}
