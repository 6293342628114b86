import { RADIANS } from "../geometry/sphere.ts";
import { coupling, placeOf, type Spectrum } from "./coefficients.ts";

/** Near the poles the first function of a high order is too small for a double, so it carries powers of this. */
const SCALE = 2 ** 400;

/** The Fourier coefficients of one latitude and of its mirror in the equator, as (real, imaginary) pairs by order. */
export interface Waves {
  readonly north: Float64Array;
  readonly south: Float64Array;
}

interface Order {
  readonly m: number;
  /** The coefficients from degree m on, and the two factors of the recurrence towards the next degree. */
  readonly coefficients: Float64Array;
  readonly rise: Float64Array;
  readonly fall: Float64Array;
}

function sumOverDegrees(
  { m, coefficients, rise, fall }: Order,
  sine: number,
  first: number,
  scales: number,
  waves: Waves,
): void {
  const degrees = coefficients.length / 2;
  let [previous, current, step] = [0, first, 0];
  for (let pending = scales; pending > 0 && step < degrees; step++) {
    const next = rise[step] * sine * current - fall[step] * previous;
    previous = current;
    current = next;
    if (Math.abs(current) > 1) [previous, current, pending] = [previous / SCALE, current / SCALE, pending - 1];
  }
  // Functions are even and odd about the equator in turn, so one pass serves both hemispheres.
  let [real, imaginary, alternatingReal, alternatingImaginary] = [0, 0, 0, 0];
  for (let sign = step % 2 === 0 ? 1 : -1; step < degrees; step++, sign = -sign) {
    const realTerm = current * coefficients[2 * step];
    const imaginaryTerm = current * coefficients[2 * step + 1];
    real += realTerm;
    imaginary += imaginaryTerm;
    alternatingReal += sign * realTerm;
    alternatingImaginary += sign * imaginaryTerm;
    const next = rise[step] * sine * current - fall[step] * previous;
    previous = current;
    current = next;
  }
  waves.north[2 * m] = real;
  waves.north[2 * m + 1] = imaginary;
  waves.south[2 * m] = alternatingReal;
  waves.south[2 * m + 1] = alternatingImaginary;
}

/** The Legendre transform at some latitudes from 0 to 90. */
export function wavesAt({ truncation, coefficients }: Spectrum, latitudes: readonly number[]): Waves[] {
  const waves = latitudes.map(() => ({
    north: new Float64Array(2 * truncation + 2),
    south: new Float64Array(2 * truncation + 2),
  }));
  const sines = latitudes.map((latitude) => Math.sin(latitude * RADIANS));
  const cosines = latitudes.map((latitude) => Math.cos(latitude * RADIANS));
  const firsts = new Float64Array(latitudes.length).fill(1);
  const scales = new Int32Array(latitudes.length);
  const [rise, fall] = [new Float64Array(truncation + 1), new Float64Array(truncation + 1)];
  for (let m = 0; m <= truncation; m++) {
    for (let n = m; n <= truncation; n++) {
      rise[n - m] = 1 / coupling(m, n + 1);
      fall[n - m] = n === m ? 0 : rise[n - m] / rise[n - m - 1];
    }
    const order = {
      m,
      rise,
      fall,
      coefficients: coefficients.subarray(placeOf(truncation, m, m), placeOf(truncation, m, truncation) + 2),
    };
    for (let line = 0; line < latitudes.length; line++) {
      if (m > 0) firsts[line] *= Math.sqrt((2 * m + 1) / (2 * m)) * cosines[line];
      if (firsts[line] < 1 / SCALE) [firsts[line], scales[line]] = [firsts[line] * SCALE, scales[line] + 1];
      sumOverDegrees(order, sines[line], firsts[line], scales[line], waves[line]);
    }
  }
  return waves;
}
