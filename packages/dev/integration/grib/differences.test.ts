/**
 * Where we read the real files otherwise than ecCodes does, and why.
 * @module
 */
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { type GribEntry, type GribFile, openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";

const open = (name: string): Promise<GribFile> => openGrib(sharedPath("data", "grib", name));
const firstOf = async (name: string): Promise<GribEntry> => (await open(name)).entries[0];

describe.skipIf(sharedIsAbsent)("ecCodes is wrong", () => {
  test.each(["alternate-scanning.grib", "ds.waveh.5.grib"])(
    "to place the points of %s as if all rows ran the same way: the weather would jump from row to row",
    async (name) => {
      const { values, grid } = await (await firstOf(name)).read();
      const { nx, ny } = grid.shape ?? { nx: 0, ny: 0 };
      const roughness = (indexOf: (column: number, row: number) => number): number => {
        let sum = 0;
        for (let row = 1; row < ny; row += 7) {
          for (let column = 0; column < nx; column++) {
            sum += Math.abs(values[indexOf(column, row)] - values[indexOf(column, row - 1)]) || 0;
          }
        }
        return sum;
      };
      expect(grid.scanning.alternating).toBe(true);
      expect(roughness((column, row) => grid.indexOf(column, row))).toBeLessThan(
        roughness((column, row) => row * nx + column) / 5,
      );
    },
  );

  test("to read GFS's level of -2 PVU as 2147485648, which is the sign bit and 2000", async () => {
    const file = await open("gfs.t12z.pgrbf120.2p5deg.grib2");
    expect(file.select({ levtype: "pv" }).qube.axes().level).toEqual([-2000, 2000]);
    // Potential vorticity is negative in the southern hemisphere, and that is where this surface is.
    const { values, grid } = await file.pick({ levtype: "pv", level: -2000, param: "t" });
    const latitudes = grid.latitudes().filter((_, index) => !Number.isNaN(values[index]));
    expect(latitudes.filter((latitude) => latitude < 0).length / latitudes.length).toBeGreaterThan(0.9);
  });

  test("to add up the rounded increment 0.166667 of the wave grid, whose rows lie on sixths of a degree", async () => {
    const { grid } = await firstOf("gfswave.20210826.t12z.atlocn.0p16.f000.grib2");
    const offSixths = (latitude: number): number => Math.abs(latitude - Math.round(latitude * 6) / 6);
    expect(offSixths(grid.latitudes()[33210])).toBeLessThan(offSixths(36.66663) / 4);
  });
});

describe.skipIf(sharedIsAbsent)("ecCodes means something else by bitsPerValue", () => {
  test("for IEEE packing, where it says 0 and we give the size of a float", async () => {
    expect(await firstOf("packing-ieee.grib2")).toMatchObject({ packing: "grid_ieee", bitsPerValue: 32 });
  });

  test("for second-order packing in GRIB 1, where it decodes all values to find their range, and we give octet 11", async () => {
    const entry = await firstOf("subreducedgaussian.grib");
    const bytes = Buffer.from(await entry.bytes());
    const grid = 8 + bytes.readUIntBE(8, 3);
    expect(entry.bitsPerValue).toBe(bytes[grid + bytes.readUIntBE(grid, 3) + 10]);
  });
});
