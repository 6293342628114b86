import { readdirSync } from "node:fs";
import { COMMON_GRIDS, EDITION_2_GRIDS, KEY_CASES, spectrum, variedValues } from "@qubeflow/dev/encoding-cases";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { Field, Grid } from "qubeflow";
import { type EncodeGribOptions, encodeGrib, openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { greatestDifference, readByEcCodes } from "./eccodes.ts";

const keys = { param: "t", levtype: "pl", level: 500, date: 20250101, time: 0, step: 6 };
const on = (grid: Grid, values: Float32Array | Float64Array = variedValues(grid.size)): Field =>
  new Field({ keys, grid, values });

describe("ecCodes reads back", () => {
  test("our keys", async () => {
    const cases = Object.entries(KEY_CASES).flatMap(([name, { editions = [1, 2] as const, ...each }]) =>
      editions.map((edition) => ({ name, edition, ...each })),
    );
    const field = on(Grid.named("O2"));
    const messages = cases.map(({ keys, statistics, edition }) =>
      encodeGrib(field.with({ keys, statistics }), { edition }),
    );
    const read = await readByEcCodes(messages, { keys: cases.flatMap(({ ecCodes }) => Object.keys(ecCodes)) });
    for (const [at, { name, edition, ecCodes }] of cases.entries()) {
      const found = Object.fromEntries(Object.keys(ecCodes).map((key) => [key, read[at].keys?.[key]]));
      expect.soft(found, `${name} in edition ${edition}`).toEqual(ecCodes);
    }
  });

  test("every point of every grid", async () => {
    const cases = [
      ...Object.entries(COMMON_GRIDS).flatMap((each) =>
        ([1, 2] as const).map((edition) => [...each, edition] as const),
      ),
      ...Object.entries(EDITION_2_GRIDS).map((each) => [...each, 2] as const),
    ].map(([name, definition, edition]) => ({ name, edition, grid: Grid.fromJSON(definition) }));
    const messages = cases.map(({ grid, edition }) => encodeGrib(on(grid), { edition }));
    const read = await readByEcCodes(messages, { keys: ["gridType", "numberOfDataPoints"], positions: true });
    for (const [at, { name, edition, grid }] of cases.entries()) {
      const place = `${name} in edition ${edition}`;
      expect
        .soft(read[at].keys, `${place} ${read[at].error}`)
        .toEqual({ gridType: grid.gridType, numberOfDataPoints: grid.size });
      if (grid.kind === "unstructured_grid" || read[at].error) continue;
      // In GRIB 1 ecCodes takes every polar grid for a northern one. The same grid in GRIB 2 is checked.
      if (name === "south polar" && edition === 1) continue;
      // ecCodes leaves regular Gaussian grids in their rotated frame.
      const compared = grid.gridType === "rotated_gg" ? Grid.named("F4") : grid;
      const turns = read[at].longitudes.map((longitude, point) => (longitude - compared.longitudes()[point]) / 360);
      // GRIB 1 rounds the last longitude, and ecCodes spaces the points by it.
      const tolerance = edition === 1 && name.includes("thirds") ? 1e-3 : 2e-5;
      expect.soft(greatestDifference(read[at].latitudes, compared.latitudes()), place).toBeLessThan(tolerance);
      expect.soft(360 * greatestDifference(turns, turns.map(Math.round)), place).toBeLessThan(tolerance);
    }
  });

  test("our values, in every packing", async () => {
    const grid = Grid.named("O48");
    const whole = on(grid);
    const gaps = on(
      grid,
      whole.values.map((value, point) => (point % 1000 < 317 ? Number.NaN : value)),
    );
    const cases: { field: Field; options: EncodeGribOptions; tolerance: number }[] = [];
    for (const field of [whole, gaps]) {
      for (const options of [{ edition: 1 }, {}, { packing: "ccsds" }, { packing: "complex" }] as const) {
        for (const bitsPerValue of [
          1,
          5,
          8,
          12,
          16,
          17,
          24,
          28,
          ...("packing" in options && options.packing === "complex" ? [] : [32]),
        ]) {
          cases.push({ field, options: { ...options, bitsPerValue }, tolerance: 101 / (2 ** bitsPerValue - 1) });
        }
        cases.push({ field, options: { ...options, decimals: 2 }, tolerance: 0.005001 });
      }
      for (const edition of [1, 2] as const) {
        for (const bitsPerValue of [32, 64])
          cases.push({ field, options: { edition, packing: "ieee", bitsPerValue }, tolerance: 0 });
      }
    }
    for (const edition of [1, 2] as const) {
      for (const value of [0, -273.15, Number.NaN]) {
        cases.push({ field: on(grid, new Float32Array(grid.size).fill(value)), options: { edition }, tolerance: 1e-7 });
      }
      for (const truncation of [1, 2, 20, 63]) {
        const field = on(Grid.named(`T${truncation}`), spectrum(truncation));
        cases.push(
          { field, options: { edition }, tolerance: truncation < 20 ? 1e-3 : 2e-5 },
          { field, options: { edition, packing: "simple" }, tolerance: 2e-3 },
        );
      }
    }
    const read = await readByEcCodes(
      cases.map(({ field, options }) => encodeGrib(field, options)),
      { values: true },
    );
    for (const [at, { field, options, tolerance }] of cases.entries()) {
      const place = `${field.grid.name} ${field.values[0]} ${JSON.stringify(options)}`;
      expect.soft(greatestDifference(read[at].values, field.values), place).toBeLessThanOrEqual(tolerance);
    }
  });

  test("GRIB 1 messages past 8 and past 16 MiB", async () => {
    const field = on(Grid.named("0.125/0.1"));
    const messages = [16, 28].map((bitsPerValue) => encodeGrib(field, { edition: 1, bitsPerValue }));
    expect(messages.map(({ length }) => Math.floor(length / 2 ** 23))).toEqual([1, 2]);
    const ours = (await openGrib(Buffer.concat(messages))).entries.map((entry) => entry.read());
    for (const { values } of [...(await readByEcCodes(messages, { values: true })), ...(await Promise.all(ours))]) {
      expect(greatestDifference(values, field.values)).toBeLessThan(2e-3);
    }
  });
});

describe.skipIf(sharedIsAbsent)("real fields, written again", () => {
  const KEYS =
    `shortName paramId typeOfLevel level dataDate dataTime stepRange stepType validityDate validityTime number
    centre gridType NV mars.class mars.stream mars.type mars.expver`.split(/\s+/);

  /** Up to 12 fields of each file, evenly chosen, without the two largest grids. */
  async function realFields(): Promise<{ field: Field; original: Uint8Array }[]> {
    const fields = [];
    for (const name of readdirSync(sharedPath("data/grib"))) {
      const { entries } = await openGrib(sharedPath("data/grib", name));
      for (const entry of entries.filter((_, at) => at % Math.ceil(entries.length / 12) === 0)) {
        if (entry.grid.size < 2e6) fields.push({ field: await entry.read(), original: await entry.bytes() });
      }
    }
    return fields;
  }

  test("have the keys and values that they had, whether their headers are kept or put together anew", async () => {
    const fields = await realFields();
    const before = await readByEcCodes(
      fields.map(({ original }) => original),
      { keys: KEYS },
    );
    const kept = await readByEcCodes(
      fields.map(({ field }) => encodeGrib(field)),
      { keys: KEYS, values: true },
    );
    // Any statistic makes the encoder write each header itself, and one over no known dimension changes no label.
    const statistics = [{ name: "sum", over: [], count: 1 }] as const;
    const rebuilt = await readByEcCodes(
      fields.map(({ field }) => encodeGrib(field.with({ statistics }))),
      { keys: KEYS },
    );
    expect(fields.length).toBeGreaterThan(150);
    for (const [at, { field }] of fields.entries()) {
      expect.soft(kept[at].keys, String(field)).toEqual(before[at].keys);
      expect.soft(rebuilt[at].keys, String(field)).toEqual(before[at].keys);
      const size = (field.values as Float32Array).reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
      expect.soft(greatestDifference(kept[at].values, field.values), String(field)).toBeLessThanOrEqual(size / 2 ** 15);
    }
  });

  test("keep their keys when nothing but the keys is left of their headers", async () => {
    const fields = await realFields();
    for (const { field } of fields) {
      const { edition } = field.attributes.grib as { edition: 1 | 2 };
      const bare = new Field({ ...field, attributes: {}, grid: Grid.named("O1"), values: new Float32Array(40) });
      const { keys: read } = (await openGrib(encodeGrib(bare, { edition }))).entries[0];
      // These come from the other fields of a file, or from local sections that only a source supplies.
      const { grid, edition: _, stepType, fcmonth, indexingDate, ...written } = field.keys;
      expect.soft(read, String(field)).toMatchObject(written);
    }
  });
});
