import { utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fieldOf, hills, lambertGrid, spiralGrid, variantOf } from "@qubeflow/dev/analytic-fields";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { Field, Grid } from "qubeflow";
import { encodeGrib } from "qubeflow/grib";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { describe, expect, test } from "vitest";

const SQUARE = Grid.fromJSON({ kind: "regular_ll", nx: 2, ny: 2, north: 1, south: 0, west: 0, east: 1 });
const GAP = Number.NaN;

/** The value at a point whose weights are 9, 3, 3 and 1 sixteenths. */
async function inSquare(corners: number[], options: RegridOptions): Promise<number> {
  const field = new Field({ keys: {}, grid: SQUARE, values: Float32Array.from(corners) });
  return (await regridField(field, { grid: Grid.fromPoints([0.75], [0.25]), interpolation: "bilinear", ...options }))
    .values[0];
}

test.each([
  ["missing-if-heaviest-missing", [16, 32, 48, GAP], (9 * 16 + 3 * 80) / 15],
  ["missing-if-heaviest-missing", [GAP, 32, 48, 64], GAP],
  ["missing-if-all-missing", [GAP, 32, 48, 64], (3 * 80 + 64) / 7],
  ["missing-if-all-missing", [GAP, GAP, GAP, GAP], GAP],
  ["missing-if-any-missing", [16, 32, 48, GAP], GAP],
  ["missing-if-any-missing", [16, 32, 48, 64], 28],
  ["no", [16, 32, 48, GAP], GAP],
  ["heaviest", [16, 32, 48, GAP], 16],
  ["simulated-missing-value", [16, 32, 48, 9999], (9 * 16 + 3 * 80) / 15],
  ["simulated-missing-value", [9999, 32, 48, 64], 9999],
  ["simulated-missing-value", [GAP, 32, 48, 9999], GAP],
])("%s makes of %j the value %d", async (nonLinear, corners, expected) => {
  expect(await inSquare(corners, { nonLinear })).toBe(Math.fround(expected));
});

test("a simulated missing value has a tolerance", async () => {
  const options = { nonLinear: "simulated_missing_value", simulatedMissingValue: 0, simulatedMissingValueEpsilon: 0.1 };
  expect(await inSquare([5, 5, 0.05, -0.05], options)).toBe(5);
});

test("a missing neighbour does not spoil a point that lies on a source point", async () => {
  const field = fieldOf("1/1", (latitude, longitude) => (latitude % 10 === 0 && longitude % 10 === 0 ? latitude : GAP));
  const { grid, values } = await regridField(field, { grid: "10/10", nonLinear: "missing-if-any-missing" });
  expect(values).toEqual(grid.latitudes());
});

describe.each(["linear", "nearest-neighbour", "structured-bicubic", "grid-box-average"])("%s", (interpolation) => {
  const box = Grid.fromJSON({ kind: "regular_ll", nx: 21, ny: 11, north: 60, south: 40, west: 160, east: 200 });

  test("is missing outside a regional input, and there only", async () => {
    const { grid, values } = await regridField(fieldOf(box, hills), {
      grid: "5/5",
      area: [70, 150, 30, -150],
      interpolation,
    });
    // A grid box on the edge sticks out.
    const margin = interpolation === "grid-box-average" ? 1 : 0;
    const outside = fieldOf(grid, (latitude, longitude) =>
      Number(Math.abs(latitude - 50) > 10 - margin || Math.abs(longitude - 180) > 20 - margin),
    );
    expect(values.map((value) => Number(Number.isNaN(value)))).toEqual(outside.values);
  });

  test("is missing in the corners that a projected input leaves", async () => {
    const { values } = await regridField(fieldOf(lambertGrid(20), hills), { grid: "3/3", interpolation });
    expect(values.at(-1)).toBeNaN();
    expect(values.filter(Number.isNaN).length / values.length).toBeLessThan(0.5);
  });
});

test("loose points cover their convex hull", async () => {
  const all = spiralGrid(2000);
  const cap = Grid.fromPoints(all.latitudes().slice(0, 300), all.longitudes().slice(0, 300));
  for (const interpolation of ["linear", "nearest-neighbour"]) {
    const { values } = await regridField(fieldOf(cap, hills), { grid: "30/10", interpolation });
    expect(values.findIndex(Number.isNaN)).toBe(5 * 12);
    expect(values.slice(5 * 12).every(Number.isNaN)).toBe(true);
  }
});

describe("a land-sea mask", () => {
  /** The western side of the square is sea, and the output point, at 0.25 degrees east, is land. */
  const mask = (coast: number): Uint8Array =>
    encodeGrib(
      fieldOf(
        variantOf("1/1", { nx: 5, ny: 5, north: 1, south: 0, east: 1, scanning: { northwards: true } }),
        (_, longitude) => (longitude > coast ? 0.8 : 0),
        "lsm",
      ),
    );
  const corners = [10, 20, 10, 20];

  test("weighs down the other type, or picks the nearest of the same", () =>
    withScratchFolder(async (folder) => {
      const lsmFile = join(folder, "mask.grib");
      writeFileSync(lsmFile, mask(0.1));
      expect(await inSquare(corners, { lsmFile })).toBeCloseTo((0.15 * 10 + 0.25 * 20) / 0.4, 5);
      expect(await inSquare(corners, { lsmFile, lsmWeightAdjustment: 0 })).toBe(20);
      expect(await inSquare(corners, { lsmFile, lsmValueThreshold: 0.9 })).toBe(12.5);
      expect(await inSquare(corners, { lsmFile, lsmValueThresholdInput: 0.9, lsmWeightAdjustment: 0 })).toBe(12.5);
      expect(await inSquare(corners, { lsmFile, interpolation: "nearest-lsm" })).toBe(20);
      expect(await inSquare(corners, { lsmFile, interpolation: "nearest-lsm", nclosest: 1 })).toBe(10);

      writeFileSync(lsmFile, mask(0.4));
      utimesSync(lsmFile, 1, 1);
      expect(await inSquare(corners, { lsmFile, interpolation: "nearest-lsm" }), "after the file has changed").toBe(10);
    }));

  test("is found by name in a folder, as GRIB or as a bit map", () =>
    withScratchFolder(async (lsmFolder) => {
      writeFileSync(join(lsmFolder, "lsm.N128.grib"), mask(0.1));
      // Boxes of 10 minutes, with sea only in the first column.
      writeFileSync(
        join(lsmFolder, "lsm.10min.mask"),
        new Uint8Array(1080 * 272).map((_, at) => (at % 272 ? 0xff : 0x7f)),
      );
      for (const lsmNamed of ["n128", "10min"]) {
        expect(await inSquare(corners, { lsmFolder, lsmNamed, interpolation: "nearest_lsm" })).toBe(20);
      }
      await expect(inSquare(corners, { lsmFolder })).rejects.toThrow(/lsmNamed 1km is not in .*It holds: 10min, n128/);
      writeFileSync(join(lsmFolder, "lsm.1km.climate.v020.mask"), "cut short");
      await expect(inSquare(corners, { lsmFolder })).rejects.toThrow(/9 bytes are not a bit map/);
      const beyond = regridField(fieldOf("30/30", hills), { grid: "45/45", lsmFolder, lsmNamed: "N128" });
      await expect(beyond).rejects.toThrow(/lsmNamed names .*N128.grib, which has no value at point/);
    }));
});
