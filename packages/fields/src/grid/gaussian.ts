/**
 * Gaussian latitudes, and the number of points on them in ECMWF's reduced grids.
 * @module
 */
import type { ReducedGaussianDefinition } from "./definition.ts";
import { CLASSIC_ROW_RUNS } from "./generated/classic-rows.ts";

/** The latitude of a row, counted from the north: a root of the Legendre polynomial of degree 2n. */
export function gaussianLatitude(n: number, row: number): number {
  if (row >= n) return -gaussianLatitude(n, 2 * n - 1 - row);
  const degree = 2 * n;
  const guess = (Math.PI * (row + 0.75)) / (degree + 0.5);
  let colatitude = guess + 1 / (8 * (degree + 0.5) ** 2 * Math.tan(guess));
  for (let iteration = 0; iteration < 10; iteration++) {
    const x = Math.cos(colatitude);
    let previous = 1;
    let current = x;
    for (let k = 2; k <= degree; k++) {
      const next = ((2 * k - 1) * x * current - (k - 1) * previous) / k;
      previous = current;
      current = next;
    }
    const step = (current * Math.sin(colatitude)) / (degree * (previous - x * current));
    colatitude += step;
    // Newton's method squares the error, so the step after this one would be below the last bit.
    if (Math.abs(step) * degree < 1e-7) break;
  }
  return 90 - (colatitude * 180) / Math.PI;
}

/** The row nearest to a latitude. The estimate is within 2% of the row spacing, so no root is needed. */
export function nearestGaussianRow(n: number, latitude: number): number {
  const row = Math.round(((90 - latitude) / 180) * (2 * n + 0.5) - 0.75);
  return Math.max(0, Math.min(2 * n - 1, row));
}

/** The numbers n for which the classic reduced grid is defined. */
export function classicNumbers(): number[] {
  return Object.keys(CLASSIC_ROW_RUNS).map(Number);
}

/** Points on each of the 2n circles, or undefined where there is no classic grid of that number. */
export function countsByRule(rule: "octahedral" | "classic", n: number): number[] | undefined {
  const northern =
    rule === "octahedral"
      ? Array.from({ length: n }, (_, row) => 20 + 4 * row)
      : CLASSIC_ROW_RUNS[n]?.split(" ").flatMap((run) => {
          const [points, rows = 1] = run.split("x").map(Number);
          return new Array<number>(rows).fill(points);
        });
  return northern?.concat(northern.toReversed());
}

/** Points on the whole circle of each of the grid's rows, north to south. */
export function circleCounts({ counts, n, firstRow = 0, ny }: ReducedGaussianDefinition): readonly number[] {
  if (typeof counts !== "string") return counts;
  return countsByRule(counts, n)?.slice(firstRow, ny === undefined ? undefined : firstRow + ny) ?? [];
}

/** Which of a circle's points a sub-area keeps: the number of the first, counted from longitude 0, and how many. */
export function pointsBetween(
  points: number,
  west: number,
  east: number,
  overshoots = false,
): { first: number; count: number } {
  const slack = 1e-9;
  const steps = (degrees: number): number => Math.floor(((degrees + slack) * points) / 360);
  const first = 0 - steps(-west);
  const last = overshoots ? first + steps(east - west) : steps(east);
  return { first, count: Math.max(0, Math.min(points, last - first + 1)) };
}
