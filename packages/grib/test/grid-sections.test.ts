import { COMMON_GRIDS, EDITION_2_GRIDS } from "@qubeflow/dev/encoding-cases";
import fc from "fast-check";
import { Grid, QubeflowError } from "qubeflow";
import { describe, expect, test } from "vitest";
import { readGrib1Grid } from "../src/grids/read-grib1.ts";
import { readGrib2Grid } from "../src/grids/read-grib2.ts";
import { writeGrib1Grid } from "../src/grids/write-grib1.ts";
import { writeGrib2Grid } from "../src/grids/write-grib2.ts";

/** Section 3 of a sample grid, with numbers of four octets put at the given octets. */
function section3(name: string, numbers: Record<number, number> = {}): Buffer {
  const section = Buffer.from(writeGrib2Grid(Grid.fromJSON(COMMON_GRIDS[name])));
  for (const [octet, value] of Object.entries(numbers)) section.writeUInt32BE(value, Number(octet) - 1);
  return section;
}

describe("sections as other producers write them", () => {
  test("angles in parts of a basic angle", () => {
    const grid = readGrib2Grid(
      section3("regional", { 39: 1, 43: 12, 47: 720, 51: 4200, 56: 540, 60: 240, 64: 60, 68: 60 }),
    );
    expect(grid.toJSON()).toEqual(COMMON_GRIDS.regional);
  });

  test("latitudes that run north although the flag says south", () => {
    expect(readGrib2Grid(section3("regional", { 47: 45e6, 56: 60e6 })).scanning).toEqual({ northwards: true });
  });

  test("alternating rows whose last point is where the first is", () => {
    const section = section3("regional", { 60: 350e6 });
    section[71] = 0x10;
    expect(readGrib2Grid(section).definition).toMatchObject({ west: -10, east: 20 });
  });

  test("an octahedral grid with the last longitude of the classic one", () => {
    expect(readGrib2Grid(section3("octahedral", { 60: 350e6 }))).toBe(Grid.named("O9"));
  });

  test("an old sub-area of GRIB 1, which only the number of values gives away", () => {
    const old = Grid.fromJSON(EDITION_2_GRIDS["old sub-area"]);
    const section = writeGrib1Grid(old);
    expect(readGrib1Grid(section).size).toBeLessThan(old.size);
    expect(readGrib1Grid(section, { valueCount: old.size })).toBe(old);
  });

  test("row lengths after vertical coordinates", () => {
    expect(readGrib1Grid(writeGrib1Grid(Grid.named("N32"), [1, 2, 3]))).toBe(Grid.named("N32"));
  });
});

describe("sections that cannot be read", () => {
  test("name what is not supported", () => {
    const unknown = section3("regional");
    unknown[13] = 90;
    expect(() => readGrib2Grid(unknown)).toThrow(expect.objectContaining({ code: "GRIB_UNSUPPORTED" }));
    expect(() => readGrib2Grid(unknown)).toThrow("a grid of template 3.90");
    expect(() => readGrib2Grid(section3("regional").fill(0x08, 71, 72))).toThrow("a staggered grid");
    expect(() => readGrib1Grid(new Uint8Array(32).fill(90))).toThrow("data representation type 90");
  });

  test("a count of points that the grid does not have is damage", () => {
    expect(() => readGrib2Grid(section3("regional", { 7: 29 }))).toThrow(
      "it claims 29 points for the grid 5/5 (28 points",
    );
  });

  test("changed octets give one of our errors, or a grid with a place on the globe for every point", () => {
    const sections = Object.values(COMMON_GRIDS)
      .map(Grid.fromJSON)
      .flatMap((grid) => [
        { read: readGrib1Grid, bytes: writeGrib1Grid(grid) },
        { read: readGrib2Grid, bytes: writeGrib2Grid(grid) },
      ]);
    const changes = fc.array(fc.tuple(fc.nat(90), fc.oneof(fc.nat(255), fc.constantFrom(0, 128, 255))), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(fc.constantFrom(...sections), changes, ({ read, bytes }, octets) => {
      const section = Uint8Array.from(bytes);
      for (const [at, value] of octets) section[at % section.length] = value;
      try {
        const grid = read(section);
        if (grid.size < 2000) expect(grid.latitudes().every((latitude) => Math.abs(latitude) <= 90)).toBe(true);
      } catch (error) {
        if (!(error instanceof QubeflowError)) throw error;
      }
    });
    fc.assert(property, { seed: 6, numRuns: 600 });
  });
});
