/**
 * MIR has no cells on rotated or projected grids. So the clipping of cells is compared with two steps that do agree
 * with MIR: the nearest values on a much finer grid, and the average of their boxes.
 * @module
 */
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { openGrib } from "qubeflow/grib";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { expect, test } from "vitest";

const caching = false;

test.skipIf(sharedIsAbsent).each<[string, string, RegridOptions, RegridOptions, number]>([
  ["from Lambert", "nam.t00z.awp21100.tm00.grib2", {}, { area: [46, -104, 36, -92] }, 2],
  ["from polar stereographic", "ngm.grb", {}, { area: [60, -120, 30, -90] }, 5],
  ["from rotated", "t2m_O160.grib", { grid: "1/1", rotation: [-40, 10] }, { area: [60, 0, 35, 30] }, 5],
  ["to rotated", "t2m_O160.grib", { grid: "1/1" }, { area: [15, -15, -10, 15], rotation: [-40, 10] }, 5],
])("conservative %s", async (name, file, beforehand, place, step) => {
  const read = await (await openGrib(sharedPath("data", "grib", file))).entries[0].read();
  const field = await regridField(read, { ...beforehand, caching });
  const { grid, values } = await regridField(field, {
    ...place,
    grid: [step, step],
    interpolation: "conservative",
    caching,
  });
  const fine = await regridField(field, { ...place, grid: [step / 100, step / 100], interpolation: "nn", caching });
  const expected = (await regridField(fine, { grid, interpolation: "grid-box-average", caching })).values;
  const squares = Array.from(values, (value, point) => (value - expected[point]) ** 2);
  const rms = Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
  const share = rms / (Math.max(...expected) - Math.min(...expected));
  if (process.env.QUBEFLOW_FIGURES)
    process.stdout.write(`| conservative ${name} | ${(100 * share).toPrecision(2)} |\n`);
  expect(share).toBeLessThan(0.001);
});
