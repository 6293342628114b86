import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorOf, fieldOf, hills, lambertGrid } from "@qubeflow/dev/analytic-fields";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { Grid } from "qubeflow";
import { encodeGrib, openGrib } from "qubeflow/grib";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { expect, test } from "vitest";

const field = fieldOf("O32", hills);
const LAMBERT = { firstPoint: [50, -2], dxInMetres: 1e5, dyInMetres: 2e5, nx: 12, ny: 9 };

test.each<[RegridOptions, string]>([
  [{ grid: [10, 5] }, "10/5 (1,332 points, area 90/0/-90/350)"],
  [{ grid: "7/7" }, "7/7 (1,300 points, area 84/0/-84/357)"],
  [{ grid: "o8" }, "O8 (544 points)"],
  [{ grid: "N32", area: [10, 0, 0, 10] }, "N32 (16 points, rows 29 to 32, longitudes 0/8.4375)"],
  [{ grid: "F8", area: [90, -30, 0, 30] }, "F8 (40 points, rows 1 to 8, longitudes -22.5/22.5)"],
  [{ grid: "2/2", area: [31, -17, 64, 38] }, "2/2 (476 points, area 63/-17/31/37)"],
  [{ grid: "2/2", area: "64/-17/31/38" }, "2/2 (476 points, area 63/-17/31/37)"],
  [{ grid: "10/10", area: [10, 170, -10, -170] }, "10/10 (9 points, area 10/170/-10/190)"],
  [{ grid: "10/10", area: [10, -180, -10, 180] }, "10/10 (108 points, area 10/-180/-10/170)"],
  [{ grid: "0.001/0.001", area: [50.01, 8, 50, 8.01] }, "0.001/0.001 (121 points, area 50.01/8/50/8.01)"],
  [
    { grid: "10/10", area: [10, -10, -10, 10], rotation: [-40, 15] },
    "10/10 (9 points, area 10/-10/-10/10, south pole at -40/15)",
  ],
  [{ grid: "O8", rotation: "-40/15" }, "O8 (544 points, south pole at -40/15)"],
  [{ area: [90, 0, 80, 360] }, "O32 (72 points, rows 1 to 3)"],
  [
    { ...LAMBERT, ladInDegrees: 63, lovInDegrees: 15 },
    "lambert 12x9 (108 points, 100000 m apart from 50/-2, scanning northwards)",
  ],
  [
    { ...LAMBERT, standardParallelInDegrees: 52, centralLongitudeInDegrees: 10 },
    "lambert_azimuthal_equal_area 12x9 (108 points, 100000 m apart from 50/-2)",
  ],
  [{ template: fieldOf("F4", hills) }, "F4 (128 points)"],
])("%j gives %s, with the right values, and can be written", async (options, description) => {
  const result = await regridField(field, options);
  expect(String(result.grid)).toBe(description);
  expect(errorOf(result, hills).most).toBeLessThan(0.06);
  expect(result.keys).toEqual(field.keys);
  const [written] = (await openGrib(encodeGrib(result))).entries;
  expect(errorOf(await written.read(), hills).most).toBeLessThan(0.06);
});

test("a template may be a GRIB file", () =>
  withScratchFolder(async (folder) => {
    const template = join(folder, "template.grib");
    writeFileSync(template, encodeGrib(fieldOf(lambertGrid(6), () => 0)));
    const result = await regridField(field, { template });
    expect(result.grid.equals(lambertGrid(6))).toBe(true);
    await expect(regridField(field, { template: join(folder, "absent") })).rejects.toThrow(
      /absent: there is no such file/,
    );
  }));

test("a named grid is cut to a regional input, and a Grid is not", async () => {
  const regional = await regridField(field, { grid: "1/1", area: [61.5, -10.5, 40.5, 20.5] });
  expect(String((await regridField(regional, { grid: "5/5" })).grid)).toBe("5/5 (28 points, area 60/-10/45/20)");
  expect((await regridField(regional, { grid: Grid.named("5/5") })).grid.size).toBe(72 * 37);
  const rotated = await regridField(regional, { grid: "2/2", rotation: [-40, 5] });
  expect(rotated.grid.size).toBeLessThan(200);
  expect(rotated.values.filter(Number.isFinite).length).toBeGreaterThan(90);
});

test("an area alone, and the input's own grid, keep the values as they are", async () => {
  const cut = await regridField(field, { area: [50, -20, 20, 40] });
  expect(errorOf(cut, hills).most).toBeLessThan(1e-14);
  const same = await regridField(field, { grid: "O32" });
  expect(same.values).toEqual(field.values);
  expect(same.values).not.toBe(field.values);
});

test("a frame keeps the edges", async () => {
  const { values } = await regridField(field, { grid: "1/1", area: [5, 0, 0, 6], frame: 2 });
  const rows = Array.from(values, (value) => (Number.isNaN(value) ? "." : "#"))
    .join("")
    .match(/.{7}/g);
  expect(rows).toEqual(["#######", "#######", "##...##", "##...##", "#######", "#######"]);
});

test("accuracy, packing and edition decide how the result is written", async () => {
  const written = async (options: RegridOptions): Promise<unknown> =>
    (await openGrib(encodeGrib(await regridField(field, options)))).entries[0];
  expect(await written({ accuracy: 9, edition: 1 })).toMatchObject({
    bitsPerValue: 9,
    edition: 1,
    packing: "grid_simple",
  });
  expect(await written({ grid: "O8", packing: "ccsds", accuracy: 12 })).toMatchObject({
    bitsPerValue: 12,
    packing: "grid_ccsds",
  });
  expect(await written({ packing: "ieee", accuracy: 32 })).toMatchObject({ bitsPerValue: 32, packing: "grid_ieee" });
});
