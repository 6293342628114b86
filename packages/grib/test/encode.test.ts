import { COMMON_GRIDS, EDITION_2_GRIDS, KEY_CASES, spectrum, variedValues } from "@qubeflow/dev/encoding-cases";
import fc from "fast-check";
import { Field, type FieldParts, Grid, type GridDefinition } from "qubeflow";
import { type EncodeGribOptions, encodeGrib, type GribEntry, openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";

const keys = { param: "t", levtype: "pl", level: 500, date: 20250101, time: 0, step: 6 };
const row = (nx: number): Grid =>
  Grid.fromJSON({ kind: "regular_ll", nx, ny: 1, north: 0, south: 0, west: 0, east: (nx - 1) / 1000 });
const fieldOf = (values: Float32Array | Float64Array, parts: Partial<FieldParts> = {}): Field =>
  new Field({ keys, grid: row(values.length), values, ...parts });
const small = fieldOf(Float32Array.of(1, 2, 4));

async function entryOf(field: Field, options?: EncodeGribOptions): Promise<GribEntry> {
  return (await openGrib(encodeGrib(field, options), { precision: "float64" })).entries[0];
}

async function worstError(field: Field, options: EncodeGribOptions): Promise<number> {
  const { values } = await (await entryOf(field, options)).read();
  const gap = (value: number, point: number): number =>
    Object.is(value, field.values[point]) ? 0 : Math.abs(value - field.values[point]);
  return (values as Float64Array).reduce((worst, value, point) => Math.max(worst, gap(value, point)), 0);
}

describe("values", () => {
  const lossy: EncodeGribOptions[] = [
    { edition: 1 },
    { packing: "simple" },
    { packing: "ccsds" },
    { packing: "complex" },
  ];

  test.each(lossy)("come back to within half a step: %j", async (options) => {
    const value = fc.oneof(fc.double({ min: -1e4, max: 1e4, noNaN: true }), fc.constantFrom(0, 1, Number.NaN));
    const bits = fc.integer({ min: 1, max: options.packing === "complex" ? 28 : 32 });
    const arrays = fc.array(value, { minLength: 1, maxLength: 150, size: "max" });
    const property = fc.asyncProperty(arrays, bits, fc.boolean(), async (values, bitsPerValue, single) => {
      const field = fieldOf((single ? Float32Array : Float64Array).from(values));
      const present = [...field.values].filter((each) => !Number.isNaN(each));
      // The reference is rounded down, to as few as 21 bits, and the step up to a power of two.
      const range = Math.max(...present) - Math.min(...present) + 2 ** -20 * Math.abs(Math.min(...present)) + 1e-44;
      const halfStep = present.length > 0 ? range / (2 ** bitsPerValue - 1) : 0;
      expect(await worstError(field, { ...options, bitsPerValue })).toBeLessThanOrEqual(halfStep);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test.each([3, 8, 12, 16, 24, 28])("compression loses nothing more, at %i bits", async (bitsPerValue) => {
    const field = fieldOf(variedValues(20_001));
    const [simple, ...compressed] = await Promise.all(
      (["simple", "ccsds", "complex"] as const).map((packing) => entryOf(field, { packing, bitsPerValue })),
    );
    const wanted = Buffer.from((await simple.read()).values.buffer);
    for (const entry of compressed) {
      expect(Buffer.from((await entry.read()).values.buffer).equals(wanted)).toBe(true);
      expect(entry.length).toBeLessThan(simple.length / 2);
    }
    expect(compressed.map(({ packing }) => packing)).toEqual(["grid_ccsds", "grid_complex_spatial_differencing"]);
  });

  test.each([1, 2] as const)("IEEE packing is exact in edition %i", async (edition) => {
    const values = [0.1, Number.NaN, -1e30, Number.POSITIVE_INFINITY];
    for (const array of [Float32Array.from(values), Float64Array.from(values)]) {
      expect(await worstError(fieldOf(array), { edition, packing: "ieee" })).toBe(0);
    }
  });

  test.each([1, 2] as const)("decimals are kept in as few bits as they need, in edition %i", async (edition) => {
    const entry = await entryOf(fieldOf(Float64Array.of(-1.234, 0.5, 8.996)), { edition, decimals: 2 });
    expect(entry.bitsPerValue).toBe(11);
    expect([...(await entry.read()).values].map((value) => Number(value.toFixed(9)))).toEqual([-1.23, 0.5, 9]);
  });

  test("a constant field takes no room", async () => {
    const field = fieldOf(new Float32Array(10_000).fill(273.15));
    expect(encodeGrib(field, { packing: "ccsds" }).length).toBeLessThan(200);
    expect(await worstError(field, {})).toBe(0);
  });

  test.each([
    [1, "complex", 2e-5],
    [2, "complex", 2e-5],
    [1, "simple", 2e-3],
    [2, "simple", 2e-3],
  ] as const)("spherical harmonics in edition %i with %s packing", async (edition, packing, tolerance) => {
    for (const truncation of [0, 5, 20, 21, 42]) {
      const field = new Field({ keys, grid: Grid.named(`T${truncation}`), values: spectrum(truncation) });
      expect(await worstError(field, { edition, packing })).toBeLessThan(truncation === 5 ? 10 * tolerance : tolerance);
    }
  });

  test("a probability is written in per cent", async () => {
    const statistics = [{ name: "probability", over: ["number"], count: 4, above: 0 }] as const;
    const entry = await entryOf(fieldOf(Float32Array.of(0, 0.25, 1), { statistics, units: "1" }));
    expect([...(await entry.read()).values]).toEqual([0, 25, 100]);
  });
});

describe("grids come back equal", () => {
  const expectKept = async (definition: GridDefinition, edition: 1 | 2): Promise<void> => {
    const grid = Grid.fromJSON(definition);
    const entry = await entryOf(new Field({ keys, grid, values: variedValues(grid.size) }), { edition });
    expect(entry.grid.id).toBe(grid.id);
    expect(entry.windsFollowGrid).toBe("windsFollowGrid" in definition);
  };

  test.each(Object.entries(COMMON_GRIDS))("%s, in both editions", async (_, definition) => {
    await expectKept(definition, 1);
    await expectKept(definition, 2);
  });

  test.each(Object.entries(EDITION_2_GRIDS))("%s", (_, definition) => expectKept(definition, 2));

  test("in all 16 scanning modes", async () => {
    for (let mode = 0; mode < 16; mode++) {
      const [westwards, northwards, columnsFirst, alternating] = [1, 2, 4, 8].map((bit) => (mode & bit) !== 0);
      for (const name of [
        "regional",
        "regular Gaussian",
        "Mercator",
        "Lambert",
        ...(columnsFirst ? [] : ["classic part"]),
      ]) {
        const scanning = { westwards, northwards, columnsFirst, alternating };
        await expectKept({ ...COMMON_GRIDS[name], scanning } as GridDefinition, 2);
      }
    }
  });

  test("explicit points become an unstructured grid that differs with them", async () => {
    const gridOf = async (latitude: number): Promise<Grid> =>
      (await entryOf(small.with({ grid: Grid.fromPoints([latitude, 2, 3], [4, 5, 6]) }))).grid;
    expect((await gridOf(1)).equals(await gridOf(1))).toBe(true);
    expect((await gridOf(1)).equals(await gridOf(0))).toBe(false);
  });
});

describe("keys", () => {
  test.each(Object.entries(KEY_CASES))("%s", async (_, { keys, statistics, editions = [1, 2] as const, ours }) => {
    for (const edition of editions) {
      const entry = await entryOf(small.with({ keys, statistics }), { edition });
      expect(entry.keys).toMatchObject({ ...keys, ...ours });
      // Changing a key makes the encoder put the source's headers together again.
      const again = await entryOf(await entry.read(), { keys: { time: 600 } });
      expect(again.keys).toEqual({ ...entry.keys, time: 600 });
      expect(again.edition).toBe(edition);
    }
  });

  test("a field read from GRIB keeps its packing, and at least 16 bits", async () => {
    const field = await (await entryOf(small, { packing: "ccsds", bitsPerValue: 8 })).read();
    expect(await entryOf(field)).toMatchObject({ packing: "grid_ccsds", bitsPerValue: 16 });
    const marked = field.with({ attributes: { ...field.attributes, encoding: { edition: 1, bitsPerValue: 10 } } });
    expect(await entryOf(marked)).toMatchObject({ edition: 1, packing: "grid_simple", bitsPerValue: 10 });
  });

  test("what GRIB 1 cannot hold goes to GRIB 2, unless the edition was asked for", async () => {
    const field = await (await entryOf(small, { edition: 1 })).read();
    const greatest = field.with({ statistics: [{ name: "max", over: ["number"], count: 2 }] });
    expect((await entryOf(greatest)).edition).toBe(2);
    expect(() => encodeGrib(greatest, { edition: 1 })).toThrow(
      "no room for the max of an ensemble. Use { edition: 2 }.",
    );
  });

  test("the kind of a step range crosses editions", async () => {
    const keys = { param: "u", step: "0-24", stepType: "avg" };
    const first = await entryOf(small, { edition: 1, keys });
    const second = await entryOf(await first.read(), { edition: 2 });
    expect([first.stepType, second.stepType]).toEqual(["avg", "avg"]);
  });

  test("a key that arithmetic dropped is not made up", async () => {
    const field = await (await entryOf(small)).read();
    const { step: _, ...others } = field.keys;
    expect(() => encodeGrib(field.with({ keys: others }))).toThrow("It has no step. Give it one");
  });
});

describe("units", () => {
  const rain = small.with({ keys: { param: "tp", date: 20250101, step: 6 } });

  test("choose among namesakes however they are spelled, also for a field that was read as another", async () => {
    const inMetres = await (await entryOf(rain)).read();
    expect(inMetres.units).toBe("m");
    for (const field of [rain, inMetres]) {
      expect(await entryOf(field.with({ units: "kg/m2" }))).toMatchObject({ paramId: 228228, units: "kg m**-2" });
    }
  });

  test("that are not the parameter's are refused", async () => {
    for (const field of [small, await (await entryOf(small)).read()]) {
      expect(() => encodeGrib(field.with({ units: "degC" }))).toThrow(
        "Its values are in degC, but a reader would take t to be in K.",
      );
    }
  });

  test("of a variance are written, since the message says that it is one", async () => {
    const statistics = [{ name: "variance", over: ["number"], count: 2 }] as const;
    const entry = await entryOf(small.with({ units: "K**2", statistics }));
    expect(entry.keys).toMatchObject({ param: "t", statistic: "variance" });
  });
});

describe("errors", () => {
  test.each<[Partial<FieldParts>, EncodeGribOptions, string]>([
    [{ keys: { date: 20250101 } }, {}, "Cannot write the field (date=20250101) as GRIB. It has no param."],
    [{}, { keys: { param: "warmth" } }, 'No parameter is called "warmth"'],
    [{}, { edition: 2, keys: { param: "2t" } }, "GRIB 2 has no level levtype=pl, level=500 for param=2t"],
    [{}, { keys: { stream: "enf0" } }, "GRIB has no code for stream=enf0. Closest is"],
    [{}, { keys: { date: 20250230 } }, "20250230"],
    [{}, { keys: { number: 1.5 } }, "number must be a whole number"],
    [{}, { keys: { expver: "12345" } }, "at most 4 characters"],
    [{}, { edition: 1, keys: { step: "0-1001" } }, "GRIB 1 has no room for the step 0-1001"],
    [{}, { edition: 1, packing: "ccsds" }, "GRIB 1 has no room for ccsds packing"],
    [{ values: Float32Array.of(1, 2, Number.POSITIVE_INFINITY) }, {}, "It holds the value Infinity"],
    [{}, { decimals: 12 }, "take more than 32 bits"],
    [{}, { bitsPerValue: 33 }, "bitsPerValue must be a whole number from 1 to 32, not 33"],
    [{}, { bitsPerValue: 8, decimals: 1 }, "not both"],
    [{}, { packing: "jpeg" as never }, 'Cannot write the packing "jpeg"'],
    [{}, { bitPerValue: 8 } as never, "Closest is bitsPerValue"],
  ])("%#: say what to change", (parts, options, message) => {
    expect(() => encodeGrib(small.with(parts), options)).toThrow(message);
  });
});
