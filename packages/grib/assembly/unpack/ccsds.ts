// Decodes the adaptive Rice coding of CCSDS 121.0-B, one reference sample interval at a time.
//
// An interval is a run of blocks, each of which starts with the identifier of its coding option. With
// preprocessing, the first sample of an interval is stored as it is and the others as mapped differences.
// The caller follows the input with bytes of 0xff, longer than any block, which end every search for a one bit.
import { bitsAt, widen } from "./widen";

const BLOCKS_IN_A_SEGMENT: u32 = 64;
const REST_OF_THE_SEGMENT: u32 = 5;
const FARTHEST_ONE: u32 = 0xff00;

// For each byte, the places of its one bits from the left, as eight u16.
const onesInByte = memory.data(256 * 16, 16);
for (let byte: u32 = 0; byte < 256; byte++) {
  let at = onesInByte + byte * 16;
  for (let place: u32 = 0; place < 8; place++) {
    if ((byte << place) & 0x80) {
      store<u16>(at, u16(place));
      at += 2;
    }
  }
}

// The places of the ones that end a block's unary codes, after one entry for the place before the first code.
const ones = memory.data(2 * (256 + 32), 16);

let next: usize = 0;
let nextBit: u32 = 0;
let end: usize = 0;
let sampleBits: u32 = 0;
let optionBits: u32 = 0;
let blockSize: u32 = 0;
let blocksInInterval: u32 = 0;
let preprocessed = false;
let padded = false;

export function startCcsds(
  input: usize,
  length: u32,
  bits: u32,
  identifierBits: u32,
  samplesInBlock: u32,
  blocks: u32,
  hasPreprocessor: bool,
  padsIntervals: bool,
): void {
  next = input;
  nextBit = 0;
  end = input + length;
  sampleBits = bits;
  optionBits = identifierBits;
  blockSize = samplesInBlock;
  blocksInInterval = blocks;
  preprocessed = hasPreprocessor;
  padded = padsIntervals;
}

function skip(bits: u32): void {
  const bit = nextBit + bits;
  next += bit >> 3;
  nextBit = bit & 7;
}

function take(width: u32): u32 {
  const value = bitsAt(next, nextBit, width);
  skip(width);
  return value;
}

function takeOption(): u32 {
  const pair = (u32(load<u8>(next)) << 24) | (u32(load<u8>(next, 1)) << 16);
  const option = (pair << nextBit) >> (32 - optionBits);
  skip(optionBits);
  return option;
}

function takeUnary(): u32 {
  let zeros: u32 = 0;
  let run: u32 = 32;
  while (run === 32) {
    run = clz<u32>(bitsAt(next, nextBit, 32));
    zeros += run;
    skip(run);
  }
  skip(1);
  return zeros;
}

/** Reads `count` unary codes, then as many remainders of `width` bits. False if the codes are absurdly long. */
function takeSplit(width: u32, count: u32, output: usize): bool {
  store<u16>(ones, u16(nextBit - 1));
  let found = ones + 2;
  let from = next;
  let byte = u32(load<u8>(from)) & (0xff >> nextBit);
  let places = i16x8.splat(0);
  const eight = i16x8.splat(8);
  for (const enough = found + count * 2; found < enough; byte = load<u8>(from)) {
    v128.store(found, i16x8.add(v128.load(onesInByte + byte * 16), places));
    found += popcnt<u32>(byte) * 2;
    places = i16x8.add(places, eight);
    from++;
  }
  if ((from - next) * 8 > FARTHEST_ONE) return false;
  nextBit = 0;
  skip(u32(load<u16>(ones + count * 2)) + 1);

  if (width === 0) memory.fill(output, 0, count * 4 + 32);
  else widen(next, nextBit, width, count, output);
  skip(width * count);

  const one = i16x8.splat(1);
  for (let at: usize = 0; at < count * 2; at += 16) {
    const lengths = i16x8.sub(i16x8.sub(v128.load(ones + at, 2), v128.load(ones + at)), one);
    const to = output + at * 2;
    v128.store(to, v128.or(v128.load(to), i32x4.shl(i32x4.extend_low_i16x8_u(lengths), width)));
    v128.store(to, v128.or(v128.load(to, 16), i32x4.shl(i32x4.extend_high_i16x8_u(lengths), width)), 16);
  }
  return true;
}

/** The second extension: a pair (a, b) is one unary code, (a + b)(a + b + 1) / 2 + b. */
function takePairs(block: usize, hasReference: bool): void {
  for (let sample: u32 = 0; sample < blockSize; sample += 2) {
    let second = takeUnary();
    let sum: u32 = 0;
    while (second > sum) second -= ++sum;
    if (sample > 0 || !hasReference) store<u32>(block + sample * 4, sum - second);
    store<u32>(block + sample * 4, second, 4);
  }
}

/**
 * Decodes the next interval, or its blocks up to sample `wanted`. `output` has room for a whole interval.
 * False if the stream is damaged or ends too early.
 */
export function decodeInterval(output: usize, wanted: u32): bool {
  const uncompressed: u32 = (1 << optionBits) - 1;
  for (let block: u32 = 0; block * blockSize < wanted; ) {
    const first = output + block * blockSize * 4;
    const references: u32 = preprocessed && block === 0 ? 1 : 0;
    const option = takeOption();
    let blocks: u32 = 1;
    if (option === uncompressed) {
      widen(next, nextBit, sampleBits, blockSize, first);
      skip(sampleBits * blockSize);
    } else {
      const paired = option === 0 && take(1) === 1;
      if (references) store<u32>(first, take(sampleBits));
      if (option > 0) {
        if (!takeSplit(option - 1, blockSize - references, first + references * 4)) return false;
      } else if (paired) {
        takePairs(first, references > 0);
      } else {
        const left = blocksInInterval - block;
        blocks = takeUnary() + 1;
        if (blocks === REST_OF_THE_SEGMENT) blocks = min(left, BLOCKS_IN_A_SEGMENT - (block % BLOCKS_IN_A_SEGMENT));
        else if (blocks > REST_OF_THE_SEGMENT) blocks--;
        if (blocks === 0 || blocks > left) return false;
        memory.fill(first + references * 4, 0, (blocks * blockSize - references) * 4);
      }
    }
    if (next + (nextBit > 0 ? 1 : 0) > end) return false;
    block += blocks;
  }
  if (padded) skip((8 - nextBit) & 7);
  return true;
}

function unmap(mapped: u32, previous: u32, largest: u32): u32 {
  const room = min(previous, largest - previous);
  if (mapped <= room * 2) return previous + ((mapped >> 1) ^ (0 - (mapped & 1)));
  return room === previous ? mapped : largest - mapped;
}

/**
 * Turns an interval's mapped differences into samples, in place. Away from the ends of the range the mapping is
 * a zigzag, so four samples are a prefix sum; where that guess proves wrong they are redone one by one.
 */
export function reconstruct(samples: usize, count: u32): void {
  const largest: u32 = u32.MAX_VALUE >> (32 - sampleBits);
  const largests = i32x4.splat(largest);
  const zero = i32x4.splat(0);
  let last = v128.load32_splat(samples);
  for (let at = samples + 4; at < samples + count * 4; at += 16) {
    const mapped = v128.load(at);
    const steps = v128.xor(i32x4.shr_u(mapped, 1), i32x4.shr_s(i32x4.shl(mapped, 31), 31));
    let sums = i32x4.add(steps, v128.shuffle<u32>(zero, steps, 3, 4, 5, 6));
    sums = i32x4.add(sums, v128.shuffle<u32>(zero, sums, 2, 3, 4, 5));
    const guess = i32x4.add(sums, last);
    const previous = i32x4.sub(guess, steps);
    const room = i32x4.shl(i32x4.min_u(previous, i32x4.sub(largests, previous)), 1);
    if (i32x4.all_true(i32x4.le_u(mapped, room))) {
      v128.store(at, guess);
      last = v128.shuffle<u32>(guess, guess, 3, 3, 3, 3);
    } else {
      let sample = u32(i32x4.extract_lane(last, 0));
      for (let lane = at; lane < at + 16; lane += 4) {
        sample = unmap(load<u32>(lane), sample, largest);
        store<u32>(lane, sample);
      }
      last = i32x4.splat(sample);
    }
  }
}
