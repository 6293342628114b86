// Lossless compression of unsigned integers by CCSDS 121.0-B, with its unit-delay predictor.
//
// Samples become differences from the one before, folded to be positive. Each block of those is written in the
// shortest of several codes. The first sample of each interval is written as it is.
import { finishBits, putBits, startBits } from "./bit-writer";

const BLOCK: usize = 32;
const BLOCKS_IN_INTERVAL: usize = 128;
// A run of zero blocks ends with its segment.
const BLOCKS_IN_SEGMENT: usize = 64;
const REST_OF_SEGMENT: u32 = 4;
// Decoders keep a table of the pairs up to this sum.
const GREATEST_PAIR_SUM: u32 = 12;

let sampleBits: u32 = 0;
let optionBits: u32 = 0;
let reference: u32 = 0;

// The fundamental sequence: as many zeros as the value, and then a one.
function putUnary(value: u32): void {
  for (; value >= 32; value -= 32) putBits(0, 32);
  inline.always(putBits(1, value + 1));
}

function putOption(option: u32, bits: u32, opensInterval: bool): void {
  putBits(option, bits);
  if (opensInterval) putBits(reference, sampleBits);
}

// Works backwards, so that each sample still finds the one before it. Samples past `count` repeat the last.
function foldDifferences(samples: usize, count: usize): void {
  const greatest = <u32>(((<u64>1) << sampleBits) - 1);
  memory.fill(samples + (count << 2), 0, ((BLOCK - (count % BLOCK)) % BLOCK) << 2);
  for (let at = samples + ((count - 1) << 2); at > samples; at -= 4) {
    const sample = load<u32>(at);
    const before = load<u32>(at - 4);
    const room = min(before, greatest - before);
    const falls = sample < before;
    const distance = select<u32>(before - sample, sample - before, falls);
    store<u32>(at, select<u32>(2 * distance - <u32>falls, room + distance, distance <= room));
  }
  reference = load<u32>(samples);
  store<u32>(samples, 0);
}

function sumOfShifted(block: usize, shift: u32): u64 {
  let sums = i64x2.splat(0);
  for (let at = block; at < block + (BLOCK << 2); at += 16) {
    const shifted = i32x4.shr_u(v128.load(at), shift);
    sums = i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_u(shifted), i64x2.extend_high_i32x4_u(shifted)));
  }
  return <u64>(i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
}

function pairCode(pair: usize): u32 {
  const sum = load<u32>(pair) + load<u32>(pair, 4);
  return ((sum * (sum + 1)) >> 1) + load<u32>(pair, 4);
}

function lengthInPairs(block: usize): u64 {
  let length: u64 = 1;
  for (let pair = block; pair < block + (BLOCK << 2); pair += 8) {
    if (load<u32>(pair) + load<u32>(pair, 4) > GREATEST_PAIR_SUM) return u64.MAX_VALUE;
    length += pairCode(pair) + 1;
  }
  return length;
}

function putBlock(block: usize, sum: u64, opensInterval: bool): void {
  const first = block + (opensInterval ? 4 : 0);
  const end = block + (BLOCK << 2);
  const count = <u64>((end - first) >> 2);
  // The best number of low bits to split off is within one of the mean's highest bit.
  const meanBit = 63 - <i32>clz<u64>((sum >> 5) | 1);
  const mostSplit = (1 << (<i32>optionBits)) - 3;
  let split: u32 = 0;
  let shortest = u64.MAX_VALUE;
  for (let bits = min(max(meanBit - 1, 0), mostSplit); bits <= min(meanBit + 1, mostSplit); bits++) {
    const length = sumOfShifted(block, bits) + count * <u64>(bits + 1);
    if (length < shortest) {
      shortest = length;
      split = bits;
    }
  }

  if (sum < <u64>BLOCK && lengthInPairs(block) < shortest) {
    putOption(1, optionBits + 1, opensInterval);
    for (let pair = block; pair < end; pair += 8) putUnary(pairCode(pair));
  } else if (shortest < count * sampleBits) {
    putOption(split + 1, optionBits, opensInterval);
    for (let at = first; at < end; at += 4) inline.always(putUnary(load<u32>(at) >> split));
    const mask = ((<u32>1) << split) - 1;
    for (let at = first; at < end; at += 4) inline.always(putBits(load<u32>(at) & mask, split));
  } else {
    putOption((1 << optionBits) - 1, optionBits, opensInterval);
    for (let at = first; at < end; at += 4) putBits(load<u32>(at), sampleBits);
  }
}

function putZeroRun(first: usize, end: usize): void {
  const length = <u32>(end - first);
  if (length === 0) return;
  putOption(0, optionBits + 1, first === 0);
  if (length <= 4) putUnary(length - 1);
  else putUnary(end % BLOCKS_IN_SEGMENT === 0 ? REST_OF_SEGMENT : length);
}

function putInterval(samples: usize, count: usize): void {
  foldDifferences(samples, count);
  const blocks = (count + BLOCK - 1) / BLOCK;
  let runFrom: usize = 0;
  for (let index: usize = 0; index < blocks; index++) {
    const block = samples + index * (BLOCK << 2);
    const sum = sumOfShifted(block, 0);
    if (sum > 0) {
      putZeroRun(runFrom, index);
      putBlock(block, sum, index === 0);
      runFrom = index + 1;
    } else if ((index + 1) % BLOCKS_IN_SEGMENT === 0 || index + 1 === blocks) {
      putZeroRun(runFrom, index + 1);
      runFrom = index + 1;
    }
  }
}

// Overwrites the u32 samples, and up to a block after them. Gives the number of octets at `out`.
export function compressCcsds(samples: usize, count: usize, bits: u32, out: usize): usize {
  sampleBits = bits;
  optionBits = bits > 16 ? 5 : bits > 8 ? 4 : 3;
  startBits(out);
  const interval = BLOCK * BLOCKS_IN_INTERVAL;
  for (let first: usize = 0; first < count; first += interval) {
    putInterval(samples + (first << 2), min(interval, count - first));
  }
  return finishBits() - out;
}
