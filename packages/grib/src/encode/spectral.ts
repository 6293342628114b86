/**
 * Prepares spherical harmonics for complex packing: the inverse of `packing/spectral.ts`.
 * @module
 */

/** The degrees up to this are stored as floats, as ECMWF does. */
const USUAL_SUBSET = 20;

export interface SpectralParts {
  readonly subset: number;
  /** P, in whole thousandths, which both editions hold exactly. */
  readonly power: number;
  readonly floats: number[];
  /** The other coefficients, times (n(n + 1))^P. */
  readonly flattened: Float64Array;
}

function forEachPair(truncation: number, visit: (index: number, degree: number) => void): void {
  let index = 0;
  for (let order = 0; order <= truncation; order++) {
    for (let degree = order; degree <= truncation; degree++, index += 2) visit(index, degree);
  }
}

/** The power that makes the degrees about equally large: minus the slope of a line through their logarithms. */
function flatteningPower(values: ArrayLike<number>, truncation: number, subset: number): number {
  const peaks = new Float64Array(truncation + 1);
  forEachPair(truncation, (index, degree) => {
    peaks[degree] = Math.max(peaks[degree], Math.abs(values[index]), Math.abs(values[index + 1]));
  });
  const points = [...peaks.entries()]
    .filter(([degree, peak]) => degree > subset && peak > 0)
    .map(([degree, peak]) => [Math.log(degree * (degree + 1)), Math.log(peak)]);
  const mean = (term: (point: number[]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const centre = mean(([x]) => x);
  const slope = mean(([x, y]) => (x - centre) * y) / mean(([x]) => (x - centre) ** 2);
  return points.length > 1 ? Math.round(1000 * Math.max(-2, Math.min(2, -slope))) / 1000 : 0;
}

/** The least truncation that complex packing takes in GRIB 1. */
export const LEAST_GRIB1_TRUNCATION = 2;

/**
 * GRIB 1 readers expect the subset's last degree to be flattened too, so that cannot be 0. Nor can it be the
 * truncation, where ecCodes would take the floats for IEEE ones.
 */
export function splitSpectrum(values: ArrayLike<number>, truncation: number, edition: 1 | 2): SpectralParts {
  const subset = Math.min(USUAL_SUBSET, edition === 1 ? truncation - 1 : truncation);
  const power = flatteningPower(values, truncation, subset);
  const factors = Array.from({ length: truncation + 1 }, (_, degree) => (degree * (degree + 1)) ** power);
  const floats: number[] = [];
  const flattened = new Float64Array(values.length - (subset + 1) * (subset + 2));
  let filled = 0;
  forEachPair(truncation, (index, degree) => {
    const factor = degree > subset || (edition === 1 && degree === subset) ? factors[degree] : 1;
    for (let part = index; part < index + 2; part++) {
      if (degree <= subset) floats.push(values[part] * factor);
      else flattened[filled++] = values[part] * factor;
    }
  });
  return { subset, power, floats, flattened };
}
