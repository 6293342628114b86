import { errorOf, fieldOf, harmonic, lambertGrid, RADIANS, RADIUS, wind } from "@qubeflow/dev/analytic-fields";
import { Field, Grid } from "qubeflow";
import { type RegridOptions, regridField, regridFields } from "qubeflow/regrid";
import { expect, test } from "vitest";

type Term = readonly [m: number, n: number, real: number, imaginary?: number];

function spectral(truncation: number, terms: readonly Term[], param = "z", scale = 1): Field {
  const grid = Grid.named(`T${truncation}`);
  const values = new Float64Array(grid.size);
  for (const [m, n, real, imaginary = 0] of terms) {
    values.set([scale * real, scale * imaginary], m * (2 * truncation + 1 - m) + 2 * n);
  }
  return new Field({ keys: { param }, grid, values });
}

/** The coefficients of `harmonic`, from the textbook forms of the functions of degree 2. */
const HARMONIC: Term[] = [
  [0, 2, 0.6 / Math.sqrt(5)],
  [1, 2, 1 / Math.sqrt(30)],
  [2, 2, 0, -0.25 / Math.sqrt(7.5)],
];

test.each<RegridOptions>([
  { grid: "F8" },
  { grid: "O8", intgrid: "none" },
  { grid: "7/9", intgrid: "none" },
  { grid: "0.5/0.5", area: [60, -10.3, 55, 10], intgrid: "none" },
  { grid: "20/20", rotation: [-30, 40], intgrid: "none" },
  { grid: lambertGrid(4), intgrid: "none" },
])("a transform straight to %j is exact", async (options) => {
  expect(errorOf(await regridField(spectral(21, HARMONIC), options), harmonic).most).toBeLessThan(1e-12);
});

test.each<[RegridOptions, string]>([
  [{ grid: "10/10" }, "F9"],
  [{ grid: "2/2" }, "F22"],
  [{ grid: "O12" }, "F12"],
  [{ grid: "10/10", intgrid: "source" }, "O22"],
  [{ grid: "10/10", intgrid: "source", truncation: 9 }, "O10"],
  [{ grid: "10/10", intgrid: "N32" }, "N32"],
])("%j goes from T21 by way of %s", async (options, intermediate) => {
  const expected = await regridField(fieldOf(intermediate, harmonic), { grid: options.grid });
  const { values } = await regridField(spectral(21, HARMONIC), options);
  expect(Math.max(...values.map((value, point) => Math.abs(value - expected.values[point])))).toBeLessThan(1e-12);
});

test("the automatic truncation drops what the grid cannot resolve", async () => {
  const size = async (degree: number, options: RegridOptions): Promise<number> =>
    Math.max(...(await regridField(spectral(21, [[3, degree, 1]]), { grid: "F8", ...options })).values);
  expect(await size(15, {})).toBeGreaterThan(1);
  expect(await size(16, {})).toBe(0);
  expect(await size(16, { truncation: "none" })).toBeGreaterThan(1);
  expect(await size(15, { truncation: 14 })).toBe(0);
});

test("without a grid the result is spectral, truncated or filled up", async () => {
  const field = spectral(21, [...HARMONIC, [5, 6, 1]]);
  expect((await regridField(field, { truncation: 5 })).values).toEqual(spectral(5, HARMONIC).values);
  expect((await regridField(field, { truncation: 30 })).values).toEqual(spectral(30, [...HARMONIC, [5, 6, 1]]).values);
  await expect(regridField(field, { area: [10, 0, 0, 10] })).rejects.toThrow(/area needs an output grid/);
  await expect(regridField(field, { grid: "F8", maxSpectralTerms: 100 })).rejects.toThrow(/maxSpectralTerms/);
});

test("high orders do not underflow: the squares of one degree's functions add up to 2n + 1", async () => {
  // A function of order 900 starts at 10^-390 at this latitude, and has grown to its full size by degree 2500.
  const [degree, latitude] = [2500, 68];
  const orders = Array.from({ length: degree + 1 }, (_, m): Term => [m, degree, 1]);
  const options = { grid: "0.06/1", area: [latitude, 0, latitude, 360], intgrid: "none", truncation: "none" };
  const { values } = await regridField(spectral(degree, orders), options);
  expect(Array.from(values).reduce((sum, value) => sum + value ** 2, 0) / values.length / (2 * degree + 1)).toBeCloseTo(
    1,
    8,
  );
});

test("vorticity and divergence give u and v, on the poles too, and spectral U and V give the same", async () => {
  const vorticity = spectral(10, HARMONIC, "vo", -6 / RADIUS);
  const divergence = spectral(10, HARMONIC, "d", -3 / RADIUS);
  const [u, v] = await regridFields([divergence, vorticity], {
    grid: "15/15",
    intgrid: "none",
    windProcessing: "vod-to-uv",
  });
  expect([u.keys, v.keys, u.units]).toEqual([{ param: "u" }, { param: "v" }, "m s**-1"]);
  expect(errorOf(u, wind.u).most).toBeLessThan(1e-5);
  expect(errorOf(v, wind.v).most).toBeLessThan(1e-5);

  const [bigU] = await regridFields([vorticity, divergence], { windProcessing: "vod-to-uv" });
  expect(errorOf(await regridField(bigU, { grid: "F8" }), wind.u).most).toBeLessThan(1e-8);
  const timesCosine = await regridField(bigU.with({ keys: {} }), { grid: "F8" });
  expect(errorOf(timesCosine, (...at) => wind.u(...at) * Math.cos(at[0] * RADIANS)).most).toBeLessThan(1e-8);
});
