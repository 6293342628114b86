// The inner loops of the statistics, two float64 lanes at a time. src/numeric/workspace.ts lays out the memory.
// Arguments of type usize are addresses. `length` counts points and may be rounded up to a multiple of 4.
// `single` says that `values` holds float32. `present` is 0, or per-point counts, and then NaN is skipped.

const SUM = 0;
const PRODUCT = 1;
const MINIMUM = 2;
const MAXIMUM = 3;

function pairAt(values: usize, point: usize, single: bool): v128 {
  return single ? f64x2.promote_low_f32x4(v128.load64_zero(values + (point << 2))) : v128.load(values + (point << 3));
}

function addTo(address: usize, amount: v128): v128 {
  const total = f64x2.add(v128.load(address), amount);
  v128.store(address, total);
  return total;
}

function oneWhere(mask: v128): v128 {
  return v128.and(mask, f64x2.splat(1));
}

function sumAll(total: usize, values: usize, length: usize, single: bool): void {
  for (let point: usize = 0; point < length; point += 4) {
    addTo(total + (point << 3), inline.always(pairAt(values, point, single)));
    addTo(total + (point << 3) + 16, inline.always(pairAt(values, point + 2, single)));
  }
}

export function combine(length: usize, total: usize, present: usize, values: usize, single: bool, how: i32): void {
  if (how === SUM && !present) {
    if (single) inline.always(sumAll(total, values, length, true));
    else inline.always(sumAll(total, values, length, false));
    return;
  }
  for (let point: usize = 0; point < length; point += 2) {
    const value = inline.always(pairAt(values, point, single));
    const before = v128.load(total + (point << 3));
    let after: v128;
    if (how === PRODUCT) after = f64x2.mul(before, value);
    else if (how === MINIMUM) after = f64x2.min(before, value);
    else if (how === MAXIMUM) after = f64x2.max(before, value);
    else after = f64x2.add(before, value);
    if (present) {
      const known = f64x2.eq(value, value);
      addTo(present + (point << 3), oneWhere(known));
      after = v128.bitselect(after, before, known);
    }
    v128.store(total + (point << 3), after);
  }
}

// A bound that is NaN does not apply, since no comparison with it holds.
export function countBetween(
  length: usize,
  total: usize,
  present: usize,
  values: usize,
  single: bool,
  above: f64,
  below: f64,
): void {
  for (let point: usize = 0; point < length; point += 2) {
    const value = inline.always(pairAt(values, point, single));
    const known = f64x2.eq(value, value);
    const outside = v128.or(f64x2.le(value, f64x2.splat(above)), f64x2.ge(value, f64x2.splat(below)));
    const hit = oneWhere(v128.andnot(known, outside));
    if (present) addTo(present + (point << 3), oneWhere(known));
    addTo(total + (point << 3), present ? hit : v128.bitselect(hit, value, known));
  }
}

// Welford's update of the mean and of the sum of squared deviations from it.
function update(mean: usize, squares: usize, value: v128, weight: v128): void {
  const deviation = f64x2.sub(value, v128.load(mean));
  const moved = addTo(mean, f64x2.mul(deviation, weight));
  addTo(squares, f64x2.mul(deviation, f64x2.sub(value, moved)));
}

function updateAll(mean: usize, squares: usize, values: usize, length: usize, single: bool, weight: v128): void {
  for (let point: usize = 0; point < length; point += 4, mean += 32, squares += 32) {
    inline.always(update(mean, squares, inline.always(pairAt(values, point, single)), weight));
    inline.always(update(mean + 16, squares + 16, inline.always(pairAt(values, point + 2, single)), weight));
  }
}

// `count` includes the new value.
export function addMoments(
  length: usize,
  mean: usize,
  squares: usize,
  present: usize,
  values: usize,
  single: bool,
  count: f64,
): void {
  if (!present) {
    if (single) inline.always(updateAll(mean, squares, values, length, true, f64x2.splat(1 / count)));
    else inline.always(updateAll(mean, squares, values, length, false, f64x2.splat(1 / count)));
    return;
  }
  const one = f64x2.splat(1);
  for (let point: usize = 0; point < length; point += 2) {
    const at = point << 3;
    const value = inline.always(pairAt(values, point, single));
    const known = f64x2.eq(value, value);
    const weight = f64x2.div(one, f64x2.pmax(addTo(present + at, oneWhere(known)), one));
    // The mean itself changes nothing, so it stands in for a missing value.
    inline.always(update(mean + at, squares + at, v128.bitselect(value, v128.load(mean + at), known), weight));
  }
}

// As `combine` with SUM for each of the float32 arrays whose addresses are in `list`, from their point `start`.
// Eight totals stay in registers meanwhile, so `length` is rounded up to a multiple of 8.
export function sumSeveral(length: usize, total: usize, list: usize, arrays: usize, start: usize): void {
  const listEnd = list + (arrays << 2);
  for (let offset = start << 2; offset < (start + length) << 2; offset += 32, total += 64) {
    let a = v128.load(total);
    let b = v128.load(total, 16);
    let c = v128.load(total, 32);
    let d = v128.load(total, 48);
    for (let item = list; item < listEnd; item += 4) {
      const values = load<usize>(item) + offset;
      a = f64x2.add(a, f64x2.promote_low_f32x4(v128.load64_zero(values)));
      b = f64x2.add(b, f64x2.promote_low_f32x4(v128.load64_zero(values, 8)));
      c = f64x2.add(c, f64x2.promote_low_f32x4(v128.load64_zero(values, 16)));
      d = f64x2.add(d, f64x2.promote_low_f32x4(v128.load64_zero(values, 24)));
    }
    v128.store(total, a);
    v128.store(total, b, 16);
    v128.store(total, c, 32);
    v128.store(total, d, 48);
  }
}

// The same for `addMoments`. `count` is the number of values before these. Their weights are put after the list.
export function addSeveralMoments(
  length: usize,
  mean: usize,
  squares: usize,
  list: usize,
  arrays: usize,
  start: usize,
  count: f64,
): void {
  const listEnd = list + (arrays << 2);
  const weights = (listEnd + 15) & ~15;
  for (let array: usize = 0; array < arrays; array++) {
    v128.store(weights + (array << 4), f64x2.splat(1 / (count + <f64>array + 1)));
  }
  for (let offset = start << 2; offset < (start + length) << 2; offset += 32, mean += 64, squares += 64) {
    let meanA = v128.load(mean);
    let meanB = v128.load(mean, 16);
    let meanC = v128.load(mean, 32);
    let meanD = v128.load(mean, 48);
    let squaresA = v128.load(squares);
    let squaresB = v128.load(squares, 16);
    let squaresC = v128.load(squares, 32);
    let squaresD = v128.load(squares, 48);
    for (let item = list, weightAt = weights; item < listEnd; item += 4, weightAt += 16) {
      const values = load<usize>(item) + offset;
      const weight = v128.load(weightAt);
      let value = f64x2.promote_low_f32x4(v128.load64_zero(values));
      let deviation = f64x2.sub(value, meanA);
      meanA = f64x2.add(meanA, f64x2.mul(deviation, weight));
      squaresA = f64x2.add(squaresA, f64x2.mul(deviation, f64x2.sub(value, meanA)));
      value = f64x2.promote_low_f32x4(v128.load64_zero(values, 8));
      deviation = f64x2.sub(value, meanB);
      meanB = f64x2.add(meanB, f64x2.mul(deviation, weight));
      squaresB = f64x2.add(squaresB, f64x2.mul(deviation, f64x2.sub(value, meanB)));
      value = f64x2.promote_low_f32x4(v128.load64_zero(values, 16));
      deviation = f64x2.sub(value, meanC);
      meanC = f64x2.add(meanC, f64x2.mul(deviation, weight));
      squaresC = f64x2.add(squaresC, f64x2.mul(deviation, f64x2.sub(value, meanC)));
      value = f64x2.promote_low_f32x4(v128.load64_zero(values, 24));
      deviation = f64x2.sub(value, meanD);
      meanD = f64x2.add(meanD, f64x2.mul(deviation, weight));
      squaresD = f64x2.add(squaresD, f64x2.mul(deviation, f64x2.sub(value, meanD)));
    }
    v128.store(mean, meanA);
    v128.store(mean, meanB, 16);
    v128.store(mean, meanC, 32);
    v128.store(mean, meanD, 48);
    v128.store(squares, squaresA);
    v128.store(squares, squaresB, 16);
    v128.store(squares, squaresC, 32);
    v128.store(squares, squaresD, 48);
  }
}

// The pairwise formula of Chan, Golub and LeVeque.
export function mergeMoments(
  length: usize,
  mean: usize,
  squares: usize,
  present: usize,
  otherMean: usize,
  otherSquares: usize,
  otherPresent: usize,
  count: f64,
  otherCount: f64,
): void {
  let left = f64x2.splat(count);
  let share = f64x2.splat(otherCount / (count + otherCount));
  for (let at: usize = 0; at < length << 3; at += 16) {
    if (present) {
      const right = v128.load(otherPresent + at);
      left = v128.load(present + at);
      share = f64x2.div(right, f64x2.pmax(addTo(present + at, right), f64x2.splat(1)));
    }
    const gap = f64x2.sub(v128.load(otherMean + at), v128.load(mean + at));
    const shift = f64x2.mul(gap, share);
    addTo(mean + at, shift);
    addTo(squares + at, f64x2.add(v128.load(otherSquares + at), f64x2.mul(f64x2.mul(shift, left), gap)));
  }
}

// Turns a total into the result. Where no more than `spent` values were seen, the result is missing.
export function conclude(
  length: usize,
  result: usize,
  total: usize,
  present: usize,
  single: bool,
  count: f64,
  spent: f64,
  divide: bool,
  root: bool,
): void {
  for (let point: usize = 0; point < length; point += 2) {
    const seen = present ? v128.load(present + (point << 3)) : f64x2.splat(count);
    const freedom = f64x2.sub(seen, f64x2.splat(spent));
    let value = v128.load(total + (point << 3));
    if (divide) value = f64x2.div(value, freedom);
    if (root) value = f64x2.sqrt(value);
    value = v128.bitselect(value, f64x2.splat(NaN), f64x2.gt(freedom, f64x2.splat(0)));
    if (single) v128.store64_lane(result + (point << 2), f32x4.demote_f64x2_zero(value), 0);
    else v128.store(result + (point << 3), value);
  }
}

function orderRows(low: usize, high: usize, rowBytes: usize): void {
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const first = v128.load(low + at);
    const second = v128.load(high + at);
    v128.store(low + at, f64x2.pmin(first, second));
    v128.store(high + at, f64x2.pmax(second, first));
  }
}

// Sorts each column of a float64 table, with Batcher's merge exchange: its comparisons do not depend on the data,
// so all columns go through them together. NaN becomes infinity, and `present` gets the count of the other values.
export function sortColumns(table: usize, rows: usize, width: usize, present: usize): void {
  const rowBytes = width << 3;
  memory.fill(present, 0, rowBytes);
  for (let row = table; row < table + rows * rowBytes; row += rowBytes) {
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const value = v128.load(row + at);
      const known = f64x2.eq(value, value);
      addTo(present + at, oneWhere(known));
      v128.store(row + at, v128.bitselect(value, f64x2.splat(Infinity), known));
    }
  }
  let top: usize = 1;
  while (top << 1 < rows) top <<= 1;
  for (let bit = top; bit > 0; bit >>= 1) {
    let distance = bit;
    let side: usize = 0;
    for (let reach = top; reach >= bit; reach >>= 1) {
      for (let row: usize = 0; row + distance < rows; row++) {
        if ((row & bit) === side) orderRows(table + row * rowBytes, table + (row + distance) * rowBytes, rowBytes);
      }
      distance = reach - bit;
      side = bit;
    }
  }
}
