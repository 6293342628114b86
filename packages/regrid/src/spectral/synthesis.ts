import { count, LimitError } from "@qubeflow/errors";
import type { Grid, GridRow } from "@qubeflow/fields";
import { BESIDE_POLE, RADIANS } from "../geometry/sphere.ts";
import type { Spectrum } from "./coefficients.ts";
import { type RowSum, rowSum } from "./fourier.ts";
import { wavesAt } from "./legendre.ts";

const LATITUDES_AT_ONCE = 128;

/** Off parallels, every point is a row of its own. */
function* rowsOf(grid: Grid): Iterable<GridRow> {
  if (grid.rows && !grid.rotation) return yield* grid.rows.filter((row) => row.count > 0);
  const longitudes = grid.longitudes();
  for (const [offset, latitude] of grid.latitudes().entries()) {
    yield { latitude, count: 1, firstLongitude: longitudes[offset], increment: 0, offset, stride: 1 };
  }
}

/**
 * The values of spherical harmonics at the points of a grid.
 * @param overCosine Divide by the cosine of latitude, which makes u of U.
 */
export function synthesise(
  spectrum: Spectrum,
  grid: Grid,
  overCosine: boolean,
  maxSpectralTerms: number,
): Float64Array {
  const terms = (spectrum.coefficients.length / 2) * (grid.rows && !grid.rotation ? grid.rows.length : grid.size);
  if (terms > maxSpectralTerms) {
    const found = `The transform of T${spectrum.truncation} to ${grid.name}, with ${count(terms, "term")},`;
    throw new LimitError(found, "maxSpectralTerms", maxSpectralTerms);
  }
  const byLatitude = new Map<number, GridRow[]>();
  for (const row of rowsOf(grid)) {
    const latitude = Math.min(Number(Math.abs(row.latitude).toFixed(12)), overCosine ? BESIDE_POLE : 90);
    if (!byLatitude.get(latitude)?.push(row)) byLatitude.set(latitude, [row]);
  }
  const values = new Float64Array(grid.size);
  const latitudes = Array.from(byLatitude.keys());
  let plan: { readonly row: GridRow; readonly sum: RowSum } | undefined;
  for (let first = 0; first < latitudes.length; first += LATITUDES_AT_ONCE) {
    const batch = latitudes.slice(first, first + LATITUDES_AT_ONCE);
    for (const [line, { north, south }] of wavesAt(spectrum, batch).entries()) {
      const divisor = overCosine ? Math.cos(batch[line] * RADIANS) : 1;
      for (const row of byLatitude.get(batch[line]) ?? []) {
        if (plan?.row.count !== row.count || plan.row.increment !== row.increment) {
          plan = { row, sum: rowSum(spectrum.truncation, row.count, row.increment) };
        }
        const sums = plan.sum(row.latitude < 0 ? south : north, row.firstLongitude);
        for (let point = 0; point < row.count; point++) values[row.offset + point * row.stride] = sums[point] / divisor;
      }
    }
  }
  return values;
}
