/**
 * Spherical harmonics in ECMWF's form: (real, imaginary) pairs, by order m and within it by degree n from m, of
 * Legendre functions whose mean square is 1.
 * @module
 */
import { EARTH_RADIUS } from "../geometry/sphere.ts";

export interface Spectrum {
  readonly truncation: number;
  readonly coefficients: Float64Array;
}

/** Where the real part of the coefficient (m, n) is. */
export function placeOf(truncation: number, m: number, n: number): number {
  return m * (2 * truncation + 1 - m) + 2 * n;
}

/** The factor in `sin(latitude) P(n) = coupling(n + 1) P(n + 1) + coupling(n) P(n - 1)`. */
export function coupling(m: number, n: number): number {
  return Math.sqrt((n * n - m * m) / (4 * n * n - 1));
}

function emptySpectrum(truncation: number): Spectrum {
  return { truncation, coefficients: new Float64Array((truncation + 1) * (truncation + 2)) };
}

/** Drops the degrees above `truncation`, or fills them up with zeros. */
export function truncate(spectrum: Spectrum, truncation: number): Spectrum {
  const result = emptySpectrum(truncation);
  const common = Math.min(truncation, spectrum.truncation);
  for (let m = 0; m <= common; m++) {
    const start = placeOf(spectrum.truncation, m, m);
    const kept = spectrum.coefficients.subarray(start, start + 2 * (common - m + 1));
    result.coefficients.set(kept, placeOf(truncation, m, m));
  }
  return result;
}

/**
 * U and V, the wind components times the cosine of latitude, by way of the stream function and the velocity
 * potential. They reach one degree further than vorticity and divergence.
 */
export function windsOf(vorticity: Spectrum, divergence: Spectrum): [Spectrum, Spectrum] {
  const { truncation } = vorticity;
  const [u, v] = [emptySpectrum(truncation + 1), emptySpectrum(truncation + 1)];
  for (let m = 0; m <= truncation; m++) {
    /** A part (0 real, 1 imaginary) of the inverse Laplacian, over the earth's radius. */
    const potential = ({ coefficients }: Spectrum, n: number, part: number): number =>
      n < Math.max(1, m) || n > truncation
        ? 0
        : (-EARTH_RADIUS * coefficients[placeOf(truncation, m, n) + part]) / (n * (n + 1));
    const zonal = (of: Spectrum, n: number, part: number): number => (part ? m : -m) * potential(of, n, 1 - part);
    const meridional = (of: Spectrum, n: number, part: number): number =>
      (n + 2) * coupling(m, n + 1) * potential(of, n + 1, part) - (n - 1) * coupling(m, n) * potential(of, n - 1, part);
    for (let n = m; n <= truncation + 1; n++) {
      for (let part = 0; part < 2; part++) {
        const place = placeOf(truncation + 1, m, n) + part;
        u.coefficients[place] = zonal(divergence, n, part) - meridional(vorticity, n, part);
        v.coefficients[place] = zonal(vorticity, n, part) + meridional(divergence, n, part);
      }
    }
  }
  return [u, v];
}
