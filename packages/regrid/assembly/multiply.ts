// flags: --importMemory --sharedMemory --noExportMemory --maximumMemory 65536 --enable threads
// Multiplies a matrix and 32-bit values, four rows at a time. `src/matrix/matrix.ts` describes the layout.

function gather(values: usize, columns: usize): v128 {
  let lanes = v128.load32_zero(values + (load<usize>(columns) << 2));
  lanes = v128.load32_lane(values + (load<usize>(columns, 4) << 2), lanes, 1);
  lanes = v128.load32_lane(values + (load<usize>(columns, 8) << 2), lanes, 2);
  return v128.load32_lane(values + (load<usize>(columns, 12) << 2), lanes, 3);
}

function term(values: usize, at: usize, base: v128): v128 {
  return f32x4.mul(v128.load(at, 16), f32x4.sub(inline.always(gather(values, at)), base));
}

/** Arguments are addresses, but for the first block and the number of blocks. Tells whether any result is NaN. */
export function multiply(matrix: usize, first: usize, blocks: usize, values: usize, results: usize): bool {
  let missing = f32x4.splat(0);
  const starts = matrix + (first << 2);
  let at = matrix + (load<usize>(starts) << 2);
  for (let block: usize = 0; block < blocks; block++) {
    const end = matrix + (load<usize>(starts + (block << 2), 4) << 2);
    const base = inline.always(gather(values, at));
    let change = f32x4.splat(0);
    at += 16;
    // Triangles are the usual case, and a seventh quicker without the loop.
    if (end - at === 64) {
      change = f32x4.add(inline.always(term(values, at, base)), inline.always(term(values, at + 32, base)));
      at = end;
    }
    for (; at < end; at += 32) change = f32x4.add(change, inline.always(term(values, at, base)));
    const result = f32x4.add(base, change);
    v128.store(results + (block << 4), result);
    missing = v128.or(missing, f32x4.ne(result, result));
  }
  return v128.any_true(missing);
}
