// Plain JavaScript with no imports, so that a bare worker thread can load it as it is.

/**
 * Arithmetic that takes some tens of milliseconds and no memory.
 * @param {number} seed
 * @returns {number}
 */
export function churn(seed) {
  let value = seed;
  for (let round = 0; round < 5_000_000; round++) value = (value * 1.0000001 + 1) / 1.0000002;
  return value;
}
