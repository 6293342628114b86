// Turns stored integers X into values, (reference + X * step) * times / over, as src/packing/scaling.ts defines them.

/** For integers below 2^24 with no decimal scaling, where single precision rounds once and so gives the same bits. */
export function scaleToSingleDirectly(input: usize, count: u32, output: usize, reference: f32, step: f32): void {
  const references = f32x4.splat(reference);
  const steps = f32x4.splat(step);
  for (let at: usize = 0; at < count * 4; at += 32) {
    const low = f32x4.convert_i32x4_s(v128.load(input + at));
    const high = f32x4.convert_i32x4_s(v128.load(input + at, 16));
    v128.store(output + at, f32x4.add(f32x4.mul(low, steps), references));
    v128.store(output + at, f32x4.add(f32x4.mul(high, steps), references), 16);
  }
}

function scalePair(input: usize, references: v128, steps: v128, times: v128, over: v128): v128 {
  const pair = f64x2.convert_low_i32x4_u(v128.load64_zero(input));
  return f64x2.div(f64x2.mul(f64x2.add(f64x2.mul(pair, steps), references), times), over);
}

export function scaleToSingle(
  input: usize,
  count: u32,
  output: usize,
  reference: f64,
  step: f64,
  times: f64,
  over: f64,
): void {
  for (let at: usize = 0; at < count * 4; at += 8) {
    const pair = scalePair(
      input + at,
      f64x2.splat(reference),
      f64x2.splat(step),
      f64x2.splat(times),
      f64x2.splat(over),
    );
    v128.store64_lane(output + at, f32x4.demote_f64x2_zero(pair), 0);
  }
}

export function scaleToDouble(
  input: usize,
  count: u32,
  output: usize,
  reference: f64,
  step: f64,
  times: f64,
  over: f64,
): void {
  for (let at: usize = 0; at < count * 4; at += 8) {
    const pair = scalePair(
      input + at,
      f64x2.splat(reference),
      f64x2.splat(step),
      f64x2.splat(times),
      f64x2.splat(over),
    );
    v128.store(output + at * 2, pair);
  }
}
