import { join as joinPath } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { openGrib } from "qubeflow/grib";
import { describe, expect, test, vi } from "vitest";
import { locatorOf, readPointsOf } from "../src/index.ts";
import {
  field,
  grib1,
  identification,
  integer,
  join,
  latLon,
  message,
  NO_BITMAP,
  type Octets,
  packBits,
  packed,
  product,
  representation,
  section,
  simple,
  valuesIn,
} from "./messages.ts";
import { RARE_PACKINGS } from "./rare-packings.ts";
import { encodeRice } from "./rice.ts";
import { answersIn, expectValues, FIXTURES, type PackingAnswer } from "./samples.ts";

describe("what ecCodes wrote reads as ecCodes reads it", async () => {
  const packings = await openGrib(joinPath(FIXTURES, "packings.grib"));
  test.each(answersIn<PackingAnswer>(FIXTURES, "packings"))("$name", (answer) =>
    expectValues(packings.entries[answer.index], answer),
  );

  const grids = await openGrib(joinPath(FIXTURES, "grids.grib"));
  type GridAnswer = { name: string; gridType: string; latitudes: number[]; longitudes: number[] };
  test.each(answersIn<GridAnswer>(FIXTURES, "grids"))("$name", async ({ index, gridType, latitudes, longitudes }) => {
    const { grid } = await grids.entries[index].read();
    const near = (angles: number[]): unknown[] => angles.map((angle) => expect.closeTo((angle + 360) % 360, 3));
    const turned = (angles: Float64Array): number[] => Array.from(angles, (angle) => (angle + 360) % 360);
    expect(grid.gridType).toBe(gridType);
    expect(turned(grid.latitudes())).toEqual(near(latitudes));
    expect(turned(grid.longitudes())).toEqual(near(longitudes));
  });
});

test.each(RARE_PACKINGS)("$name gives its values", async ({ bytes, values }) => {
  expect(await valuesIn(bytes)).toEqual([values]);
});

/** Slow changes, jumps and flat stretches, which also touch both ends of the range. */
function samplesOf(bits: number): fc.Arbitrary<number[]> {
  const largest = 2 ** bits - 1;
  const start = fc.oneof(fc.constantFrom(0, largest), fc.integer({ min: 0, max: largest }));
  const stretch = fc.tuple(start, fc.integer({ min: 1, max: 150 }), fc.constantFrom(0, 0, 1, 5, 1000));
  return fc
    .array(stretch, { minLength: 1, maxLength: 6 })
    .map((stretches) =>
      stretches.flatMap(([first, length, swing]) =>
        Array.from({ length }, (_, at) =>
          Math.min(largest, Math.max(0, first + Math.round(swing * Math.sin(at * at)))),
        ),
      ),
    );
}

const widthsAndSamples = (most: number): fc.Arbitrary<[number, number[]]> =>
  fc.integer({ min: 1, max: most }).chain((bits) => fc.tuple(fc.constant(bits), samplesOf(bits)));

describe("simple packing", () => {
  test("gives (R + X * 2^E) / 10^D at any width, and float32 is that rounded once", async () => {
    const scale = fc.integer({ min: -12, max: 12 });
    const scaling = fc.record({
      reference: fc.float({ min: -1e6, max: 1e6, noNaN: true }),
      binary: scale,
      decimal: fc.constantFrom(0, 0, 2, -1),
    });
    const property = fc.asyncProperty(widthsAndSamples(40), scaling, async ([bits, samples], scales) => {
      const [entry] = (await openGrib(packed(samples.length, simple(samples, bits, scales)))).entries;
      const sums = samples.map((sample) => scales.reference + sample * 2 ** scales.binary);
      const wanted = sums.map((sum) => (scales.decimal < 0 ? sum * 10 : sum / 10 ** scales.decimal));
      expect((await entry.read({ precision: "float64" })).values).toEqual(Float64Array.from(wanted));
      expect((await entry.read()).values).toEqual(Float32Array.from(wanted));
    });
    await fc.assert(property, { seed: 1, numRuns: 120 });
  });

  test("goes on across batches", async () => {
    const samples = Array.from({ length: 100_100 }, (_, at) => (at * 7919) % 2048);
    const [values] = await valuesIn(message(identification(), latLon(1001, 100), product(), simple(samples, 11)));
    expect(values.findIndex((value, at) => value !== samples[at])).toBe(-1);
  });

  test("gives the decimal that was meant: 3 tenths are 0.3", async () => {
    expect(await valuesIn(packed(2, simple([3, 2731], 12, { decimal: 1 })))).toEqual([[0.3, 273.1]]);
  });
});

test("CCSDS gives back any samples, whichever options coded them", async () => {
  const options = fc.record({
    blockSize: fc.constantFrom(8, 16, 32, 64),
    blocks: fc.constantFrom(1, 3, 128),
    preprocessed: fc.boolean(),
    padded: fc.boolean(),
    choices: fc.array(fc.nat(1000), { minLength: 1 }),
  });
  const property = fc.asyncProperty(widthsAndSamples(32), options, async ([bits, samples], coding) => {
    const flags = (coding.preprocessed ? 8 : 0) + (coding.padded ? 32 : 0);
    const head = representation(42, samples.length, bits, {}, flags, coding.blockSize, integer(coding.blocks, 2));
    const file = await openGrib(
      packed(samples.length, head, NO_BITMAP, section(7, encodeRice(samples, { bits, ...coding }))),
    );
    expect(await valuesIn(file)).toEqual([samples]);
    const point = coding.choices[0] % samples.length;
    expect([...(await file.entries[0].readPoints([point], { precision: "float64" }))]).toEqual([samples[point]]);
  });
  await fc.assert(property, { seed: 2, numRuns: 250 });
});

describe("a PNG image", () => {
  const chunk = (type: string, ...parts: Octets[]): Buffer => {
    const body = join(Buffer.from(type), parts);
    return join(integer(body.length - 4, 4), body, integer(crc32(body), 4));
  };
  /** Three grey pixels of 8 bits, after the row's filter. */
  const image = (row: Octets, interlaced = 0): Buffer => {
    const header = chunk("IHDR", integer(3, 4), integer(1, 4), 8, 0, 0, 0, interlaced);
    const png = [Buffer.from("89504e470d0a1a0a", "hex"), header, chunk("IDAT", deflateSync(join(row))), chunk("IEND")];
    return packed(3, representation(41, 3, 8), NO_BITMAP, section(7, png));
  };

  test("gives its pixels", async () => {
    expect(await valuesIn(image([0, 7, 8, 9]))).toEqual([[7, 8, 9]]);
  });

  test.each([
    ["is short", image([0, 7, 8]), "GRIB_DAMAGED"],
    ["inflates past its size", image(Buffer.alloc(100_000)), "GRIB_DAMAGED"],
    ["is interlaced", image([0, 7, 0, 9, 0, 8], 1), "GRIB_UNSUPPORTED"],
  ])("that %s is refused", async (_, bytes, code) => {
    await expect(valuesIn(bytes)).rejects.toMatchObject({ code });
  });
});

describe("bitmaps and constant fields", () => {
  test.each([0, 40, 41, 42])("a field of no bits in template 5.%i is its reference value", async (template) => {
    const head = representation(template, 2, 0, { reference: 273.5, decimal: 1 }, 0, 0, 0, 0);
    const bytes = packed(3, head, section(6, 0, packBits([1, 0, 1], 1)), section(7));
    expect(await valuesIn(bytes)).toEqual([[273.5, null, 273.5]]);
  });

  test("a constant field of GRIB 1 takes its size from the grid", async () => {
    expect(await valuesIn(grib1({ data: [8, 0, 0, 0x42, 0x64, 0, 0, 0, 0] }))).toEqual([[100, 100, 100]]);
  });

  test("a field may have no value at all", async () => {
    expect(await valuesIn(field({}, [null, null]))).toEqual([[null, null]]);
  });

  test("points are found behind any bitmap", async () => {
    const values = fc.array(fc.option(fc.nat(255), { freq: 2 }), { minLength: 1, maxLength: 300, size: "max" });
    const property = fc.asyncProperty(values, fc.array(fc.nat()), async (stored, picks) => {
      const [entry] = (await openGrib(field({}, stored))).entries;
      const points = picks.map((pick) => pick % stored.length);
      expect([...(await entry.readPoints(points))]).toEqual(points.map((point) => stored[point] ?? Number.NaN));
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });
});

describe("reading", () => {
  test("gives float32 unless the file or the call says otherwise, or an array is given", async () => {
    const [single, double] = [await openGrib(field()), await openGrib(field(), { precision: "float64" })];
    expect((await single.pick({})).values).toEqual(Float32Array.of(1, 2, 3));
    expect((await double.pick({})).values).toEqual(Float64Array.of(1, 2, 3));
    expect((await double.pick({}, { precision: "float32" })).values).toEqual(Float32Array.of(1, 2, 3));
    const into = new Float64Array(3);
    expect((await single.pick({}, { into })).values).toBe(into);
    await expect(single.pick({}, { into: new Float32Array(4) })).rejects.toThrow("of 3 values");
    await expect(openGrib(field(), { precision: "double" as "float64" })).rejects.toThrow('not "double"');
    await expect(openGrib(field(), { precission: "float64" } as never)).rejects.toThrow("Closest is precision.");
  });

  test.each([3, -1, 0.5, Number.NaN])("refuses the point %d", async (point) => {
    const [entry] = (await openGrib(field())).entries;
    await expect(entry.readPoints([0, point])).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  });

  test("a few points of simple packing touch few of the bytes", async () => {
    const bytes = message(identification(), latLon(500, 100), product(), simple(Array(50_000).fill(7), 16));
    const [entry] = (await openGrib(bytes)).entries;
    const { source } = locatorOf(entry);
    const copies = vi.spyOn("bytes" in source ? source.bytes : bytes, "subarray");
    expect([...(await entry.readPoints([10, 25_000, 49_999]))]).toEqual([7, 7, 7]);
    const touched = copies.mock.results.reduce((sum, { value }) => sum + value.length, 0);
    expect(touched).toBeGreaterThan(6);
    expect(touched).toBeLessThan(300);
  });

  test("points of many fields come in the order asked, across sources", async () => {
    const { entries } = await openGrib([field({ time: [1] }, [1, 2, 3]), field({ time: [2] }, [4, null, 6])]);
    const indices = [2, 1];
    const reads = [1, 1, 0].map((index) => ({ entry: entries[index], indices }));
    const values = await readPointsOf([...reads, { entry: entries[0], indices: [0] }]);
    expect(values.map((each) => [...each])).toEqual([[6, Number.NaN], [6, Number.NaN], [3, 2], [1]]);
    await expect(readPointsOf(reads, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });

  test("says whether winds follow the grid", async () => {
    const flagged = message(identification(), latLon(3, 1, { flags: 0x38 }), product({ time: [0] }), simple([1, 2, 3]));
    expect((await openGrib([flagged, field()])).entries.map((entry) => entry.windsFollowGrid)).toEqual([true, false]);
  });
});
