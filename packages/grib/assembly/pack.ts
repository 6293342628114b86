// The inner loops of the encoder. src/encode/kernel.ts lays out the memory.
// Arguments of type usize are addresses or counts. `single` says that `values` holds float32 rather than float64.
// biome-ignore-all lint/suspicious/noGlobalIsNan: in AssemblyScript this is the typed built-in
import { finishBits, putBits, startBits } from "./packing/bit-writer";

export { compressCcsds } from "./packing/ccsds";

function valueAt(values: usize, point: usize, single: bool): f64 {
  return single ? <f64>load<f32>(values + (point << 2)) : load<f64>(values + (point << 3));
}

// Stores the least and the greatest value at `range`, leaving NaN out, and says whether there was one.
export function findRange(values: usize, count: usize, single: bool, range: usize): bool {
  let least: f64 = Infinity;
  let greatest: f64 = -Infinity;
  let gaps = false;
  let point: usize = 0;
  if (single) {
    // Two sets of lanes, so that one comparison need not wait for the one before.
    let low = f32x4.splat(Infinity);
    let high = f32x4.splat(-Infinity);
    let otherLow = low;
    let otherHigh = high;
    let unknown = i32x4.splat(0);
    for (; point + 8 <= count; point += 8) {
      const first = v128.load(values + (point << 2));
      const second = v128.load(values + (point << 2), 16);
      low = f32x4.pmin(low, first);
      high = f32x4.pmax(high, first);
      otherLow = f32x4.pmin(otherLow, second);
      otherHigh = f32x4.pmax(otherHigh, second);
      unknown = v128.or(unknown, v128.or(f32x4.ne(first, first), f32x4.ne(second, second)));
    }
    gaps = v128.any_true(unknown);
    v128.store(range, f32x4.pmin(low, otherLow));
    v128.store(range, f32x4.pmax(high, otherHigh), 16);
    for (let lane: usize = 0; lane < 4; lane++) {
      least = min(least, valueAt(range, lane, true));
      greatest = max(greatest, valueAt(range + 16, lane, true));
    }
  }
  for (; point < count; point++) {
    const value = inline.always(valueAt(values, point, single));
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (isNaN<f64>(value)) gaps = true;
  }
  store<f64>(range, least);
  store<f64>(range, greatest, 8);
  return gaps;
}

// Moves the values that are present to the front, marks them in `bitmap`, and gives their number.
export function closeGaps(values: usize, count: usize, single: bool, bitmap: usize): usize {
  let kept: usize = 0;
  for (let first: usize = 0; first < count; first += 8) {
    let flags: u32 = 0;
    for (let point = first; point < min(first + 8, count); point++) {
      const value = inline.always(valueAt(values, point, single));
      if (single) store<f32>(values + (kept << 2), <f32>value);
      else store<f64>(values + (kept << 3), value);
      const known = <u32>!isNaN<f64>(value);
      kept += known;
      flags |= known << (<u32>(7 - (point - first)));
    }
    store<u8>(bitmap + (first >> 3), flags);
  }
  return kept;
}

function roundedPair(pair: v128, decimal: v128, reference: v128, binary: v128): v128 {
  // Adding 2^52 leaves the nearest whole number in the low bits.
  const scaled = f64x2.mul(f64x2.sub(f64x2.mul(pair, decimal), reference), binary);
  return f64x2.add(scaled, f64x2.splat(4503599627370496.0));
}

// Replaces each value by the u32 nearest to (value * decimal - reference) * binary. May run three values past the end.
export function quantise(values: usize, count: usize, single: bool, decimal: f64, reference: f64, binary: f64): void {
  const decimals = f64x2.splat(decimal);
  const references = f64x2.splat(reference);
  const binaries = f64x2.splat(binary);
  for (let point: usize = 0; point < count; point += 4) {
    const at = values + (point << (single ? 2 : 3));
    let low = single ? f64x2.promote_low_f32x4(v128.load64_zero(at)) : v128.load(at);
    let high = single ? f64x2.promote_low_f32x4(v128.load64_zero(at, 8)) : v128.load(at, 16);
    low = inline.always(roundedPair(low, decimals, references, binaries));
    high = inline.always(roundedPair(high, decimals, references, binaries));
    v128.store(values + (point << 2), v128.shuffle<u32>(low, high, 0, 2, 4, 6));
  }
}

// Writes u32 integers with `bits` each, highest bit first, and gives the number of octets.
export function packIntegers(integers: usize, count: usize, bits: u32, out: usize): usize {
  let point: usize = 0;
  if (bits === 16) {
    for (; point + 8 <= count; point += 8) {
      const low = v128.load(integers + (point << 2));
      const high = v128.load(integers + (point << 2), 16);
      const narrow = i16x8.narrow_i32x4_u(low, high);
      v128.store(out + (point << 1), v128.or(i16x8.shl(narrow, 8), i16x8.shr_u(narrow, 8)));
    }
  }
  startBits(out + (point << 1));
  for (; point < count; point++) inline.always(putBits(load<u32>(integers + (point << 2)), bits));
  return finishBits() - out;
}

// Writes groups of integers, each less its own least value and in its own width. Gives the number of octets.
export function packGroups(integers: usize, groups: usize, groupCount: usize, out: usize): usize {
  startBits(out);
  for (let group = groups; group < groups + groupCount * 12; group += 12) {
    const least = load<u32>(group);
    const width = load<u32>(group, 4);
    const end = integers + (load<u32>(group, 8) << 2);
    for (; integers < end; integers += 4) inline.always(putBits(load<u32>(integers) - least, width));
  }
  return finishBits() - out;
}
