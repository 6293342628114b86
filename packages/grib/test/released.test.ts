/**
 * Messages that the first release wrote, in each packing and edition. The file is never made again.
 * @module
 */
import { readFileSync } from "node:fs";
import { openGrib } from "qubeflow/grib";
import { expect, test } from "vitest";

const released = new URL("released/packings.grib", import.meta.url);
const archive = { class: "od", expver: "0001", stream: "enfo", type: "pf", domain: "g" };
const keys = { ...archive, param: "t", levtype: "pl", level: 500, date: 20250101, time: 1200, step: 6 };
const onPoints = {
  grid: { kind: "regular_ll", nx: 4, ny: 3, north: 60, south: 40, west: -10, east: 20 },
  values: [250, 251.5, 253, 255.25, Number.NaN, 260, 261, 262.75, 270, 271, 272.5, 281],
};
const spectral = { grid: { kind: "sh", truncation: 2 }, values: [256, 0, 8, 0, -4, 0, 2, -1, 0.5, 1.5, -2, 0.25] };

test("GRIB of the first release reads as it did", async () => {
  const found = [];
  for (const entry of (await openGrib(released)).entries) {
    const { keys, grid, values, units } = await entry.read();
    const { edition, packing } = entry;
    found.push({ edition, packing, keys, units, grid: grid.toJSON(), values: [...values] });
  }
  const wanted = [
    { edition: 1, packing: "grid_simple", ...onPoints },
    { edition: 1, packing: "grid_ieee", ...onPoints },
    { edition: 2, packing: "grid_simple", ...onPoints },
    { edition: 2, packing: "grid_ieee", ...onPoints },
    { edition: 2, packing: "grid_ccsds", ...onPoints },
    { edition: 2, packing: "grid_complex_spatial_differencing", ...onPoints },
    { edition: 1, packing: "spectral_simple", ...spectral },
    { edition: 1, packing: "spectral_complex", ...spectral },
    { edition: 2, packing: "spectral_simple", ...spectral },
    { edition: 2, packing: "spectral_complex", ...spectral },
  ];
  expect(found).toEqual(wanted.map((field, at) => ({ ...field, units: "K", keys: { ...keys, number: at + 1 } })));
});

test("a message of a later edition is named as such", async () => {
  const bytes = readFileSync(released);
  bytes[7] = 3;
  await expect(openGrib(bytes)).rejects.toMatchObject({
    code: "GRIB_UNSUPPORTED",
    message: expect.stringContaining("edition 3"),
  });
});
