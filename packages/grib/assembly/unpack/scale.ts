// Turns stored integers X into values, (reference + X * step) * times / over, as src/packing/scaling.ts defines them.
// The "direct" kernels are for integers below 2^24 with no decimal scaling, where single precision rounds once and so
// gives the same bits.
import { pairsAt } from "./widen";

function storeDirectly(output: usize, integers: v128, references: v128, steps: v128): void {
  v128.store(output, f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(integers), steps), references));
}

export function scaleDirectly(input: usize, count: u32, output: usize, reference: f32, step: f32): void {
  const references = f32x4.splat(reference);
  const steps = f32x4.splat(step);
  for (let at: usize = 0; at < count * 4; at += 32) {
    inline.always(storeDirectly(output + at, v128.load(input + at), references, steps));
    inline.always(storeDirectly(output + at + 16, v128.load(input + at, 16), references, steps));
  }
}

/** The commonest packing, big-endian integers of 16 bits, in one pass from its bytes. */
export function scalePairsDirectly(input: usize, count: u32, output: usize, reference: f32, step: f32): void {
  const references = f32x4.splat(reference);
  const steps = f32x4.splat(step);
  for (const end = output + count * 4; output < end; input += 16, output += 32) {
    const swapped = inline.always(pairsAt(input));
    inline.always(storeDirectly(output, i32x4.extend_low_i16x8_u(swapped), references, steps));
    inline.always(storeDirectly(output + 16, i32x4.extend_high_i16x8_u(swapped), references, steps));
  }
}

/** In double precision. With `single`, the values are then rounded to float32. */
export function scale(
  input: usize,
  count: u32,
  output: usize,
  single: bool,
  reference: f64,
  step: f64,
  times: f64,
  over: f64,
): void {
  const references = f64x2.splat(reference);
  const steps = f64x2.splat(step);
  const factors = f64x2.splat(times);
  const divisors = f64x2.splat(over);
  for (let at: usize = 0; at < count * 4; at += 8) {
    const integers = f64x2.convert_low_i32x4_u(v128.load64_zero(input + at));
    const pair = f64x2.div(f64x2.mul(f64x2.add(f64x2.mul(integers, steps), references), factors), divisors);
    if (single) v128.store64_lane(output + at, f32x4.demote_f64x2_zero(pair), 0);
    else v128.store(output + at * 2, pair);
  }
}
