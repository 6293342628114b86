/**
 * Sums a row's waves at evenly spaced longitudes. Bluestein's chirp turns the sum into a convolution, which serves
 * any number of points, any increment and any part of the circle alike.
 * @module
 */
import FFT from "fft.js";
import { RADIANS } from "../geometry/sphere.ts";

/** With so few points a plain sum is quicker. */
const MOST_POINTS_BY_SUM = 8;

/** Gives the values of a row from its waves, and the longitude of its first point. */
export type RowSum = (waves: Float64Array, firstLongitude: number) => Float64Array;

function plainSum(waves: Float64Array, longitude: number): number {
  let sum = waves[0];
  for (let m = 1; 2 * m < waves.length; m++) {
    sum +=
      2 * (waves[2 * m] * Math.cos(m * longitude * RADIANS) - waves[2 * m + 1] * Math.sin(m * longitude * RADIANS));
  }
  return sum;
}

/** Multiplies the complex number at `at` by another. */
function multiply(numbers: Float64Array, at: number, real: number, imaginary: number): void {
  const oldReal = numbers[at];
  numbers[at] = oldReal * real - numbers[at + 1] * imaginary;
  numbers[at + 1] = oldReal * imaginary + numbers[at + 1] * real;
}

const transforms = new Map<number, FFT>();

export function rowSum(truncation: number, count: number, increment: number): RowSum {
  if (count <= MOST_POINTS_BY_SUM) {
    return (waves, first) => new Float64Array(count).map((_, point) => plainSum(waves, first + point * increment));
  }
  const size = 2 ** Math.ceil(Math.log2(truncation + count));
  const fft = transforms.get(size) ?? new FFT(size);
  transforms.set(size, fft);
  const chirp = (step: number): number => (((step * step * increment) / 2) % 360) * RADIANS;
  const [work, spectrum, filter] = Array.from({ length: 3 }, () => new Float64Array(2 * size));
  for (let step = -truncation; step < count; step++) {
    work[2 * (step & (size - 1))] = Math.cos(chirp(step));
    work[2 * (step & (size - 1)) + 1] = -Math.sin(chirp(step));
  }
  const conjugateChirp = work.slice(0, 2 * count);
  fft.transform(filter, work);

  return (waves, firstLongitude) => {
    work.fill(0).set(waves);
    for (let m = 1; m <= truncation; m++) {
      const phase = chirp(m) + m * firstLongitude * RADIANS;
      multiply(work, 2 * m, 2 * Math.cos(phase), 2 * Math.sin(phase));
    }
    work[1] = 0;
    fft.transform(spectrum, work);
    for (let at = 0; at < 2 * size; at += 2) multiply(spectrum, at, filter[at], filter[at + 1]);
    fft.inverseTransform(work, spectrum);
    const values = new Float64Array(count);
    for (let point = 0; point < count; point++) {
      values[point] = work[2 * point] * conjugateChirp[2 * point] + work[2 * point + 1] * conjugateChirp[2 * point + 1];
    }
    return values;
  };
}
