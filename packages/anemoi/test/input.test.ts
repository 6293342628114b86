import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { type Field, Grid, Qube, type QubeflowError } from "qubeflow";
import {
  fromInitialConditions,
  fromInput,
  type InputOptions,
  type Model,
  persistence,
  requiredInputs,
} from "qubeflow/anemoi";
import { encodeGrib, fromGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { field, initialFields, version1, version2 } from "./samples.ts";

const date = "2025-01-02T00:00";
const metadata = version1();

function withFiles<T>(
  files: Record<string, Field[]>,
  work: (path: (name: string) => string) => Promise<T>,
): Promise<T> {
  return withScratchFolder((folder) => {
    for (const [name, fields] of Object.entries(files)) {
      writeFileSync(join(folder, name), Buffer.concat(fields.map((one) => encodeGrib(one, { packing: "ieee" }))));
    }
    return work((name) => join(folder, name));
  });
}

/** Each member's 2t at the first step. */
function forecast2t(
  files: Record<string, Field[]>,
  options: Partial<InputOptions> = {},
  names = Object.keys(files),
): Promise<Field[]> {
  return withFiles(files, async (path) => {
    const action = fromInput(metadata, { input: names.map(path), date, leadTime: 6, model: persistence(), ...options });
    return [...(await action.select({ param: "2t" }).run())].map(({ value }) => value);
  });
}

const firstValues = async (fields: Promise<Field[]>): Promise<number[]> =>
  (await fields).map(({ values }) => values[0]);

async function failureOf(work: Promise<unknown>): Promise<QubeflowError> {
  const error = await work.then(
    () => expect.fail("It ran."),
    (thrown: Error) => thrown,
  );
  return error.cause as QubeflowError;
}

describe("what a model needs", () => {
  test("is its state at both input times and its constants, without what it computes", () => {
    const expected = Qube.fromDatacubes(initialFields().map(({ keys }) => keys)).removeByKey("step");
    expect(String(requiredInputs(metadata, { date }).qube.symmetricDifference(expected))).toBe(String(Qube.empty()));
  });

  test("is requested from the training data's stream, without its dates", () => {
    const { requests } = requiredInputs(metadata, { date: "2025-01-02T12:00" });
    const common = {
      class: ["od"],
      stream: ["oper"],
      type: ["an"],
      step: ["0"],
      date: ["20250102"],
      grid: ["90", "90"],
    };
    expect(requests.map(({ keys }) => keys)).toHaveLength(3);
    expect(requests.map(({ keys }) => keys)).toEqual(
      expect.arrayContaining([
        { ...common, time: ["0600", "1200"], levtype: ["pl"], param: ["t"], levelist: ["500", "850"] },
        { ...common, time: ["0600", "1200"], levtype: ["sfc"], param: ["2t"] },
        { ...common, time: ["1200"], levtype: ["sfc"], param: ["lsm"] },
      ]),
    );
  });

  test("includes a changing forcing at every step but the last, requested from the forecast that makes it", () => {
    const forced = version1({ prognostic: ["2t"], diagnostic: [], forcing: ["tp"] });
    const { qube, requests } = requiredInputs(forced, { date: "2025-01-02T12:00", leadTime: 12 });
    expect(qube.select({ param: "tp" }).axes().time).toEqual([600, 1200, 1800]);
    expect(requests.find(({ keys }) => keys.param[0] === "tp")?.keys).toMatchObject({
      time: ["0000", "0600", "1200"],
      step: ["6"],
    });
  });

  test("is the state at the ends of each window, for an interpolator", () => {
    const times = {
      timestep: "1h",
      input_relative_date_indices: [0, 6],
      output_relative_date_indices: [1, 2, 3, 4, 5, 6],
    };
    const { qube } = requiredInputs(version2({ data: {} }, times, "time-interpolator"), { date, leadTime: 7 });
    expect(qube.select({ param: "2t" }).axes().time).toEqual([0, 600, 1200]);
  });
});

describe("fromInput", () => {
  test("shares one set of fields between all members, and starts from their latest time by default", async () => {
    const fields = await forecast2t({ "ic.grib": initialFields() }, { members: 2, date: undefined });
    expect(fields.map(({ keys, values }) => [keys.number, keys.date, values[0]])).toEqual([
      [1, 20250102, 280],
      [2, 20250102, 280],
    ]);
  });

  test("gives each member the fields of its number, and all of them the constants", async () => {
    const ensemble = [0, 1, 2].flatMap((number) => initialFields(10 * number, { number }));
    expect(await firstValues(forecast2t({ "ic.grib": ensemble }, { members: [2, 0] }))).toEqual([20, 0]);
    await expect(forecast2t({ "ic.grib": ensemble })).rejects.toThrow(/differ in .*number \(0, 1, 2\).*with members/);
  });

  test("reads a file for each member", async () => {
    const files = { "1.grib": initialFields(10), "2.grib": initialFields(20) };
    expect(await firstValues(forecast2t(files, { members: 2 }, ["{number}.grib"]))).toEqual([10, 20]);
    await expect(forecast2t(files, { members: 3 }, ["{number}.grib"])).rejects.toThrow("3.grib: there is no such file");
    await expect(forecast2t(files, {}, ["{number}.grib"])).rejects.toThrow("say which with members");
  });

  test("takes a forecast that is valid at the right time", async () => {
    const earlier = initialFields().map((one) =>
      one.with({ keys: { ...one.keys, date: 20250101, time: 0, step: one.keys.time ? 18 : 24 } }),
    );
    expect(await firstValues(forecast2t({ "fc.grib": earlier }))).toEqual([280]);
  });

  test("gives a constant at each input time, from the nearest time that the files have", async () => {
    const masks: unknown[] = [];
    const model: Model = (state, coords, context) => {
      masks.push([-6, 0].map((offset) => state.input({ param: "lsm" }, offset)?.values[0]));
      return persistence()(state, coords, context);
    };
    const earlier = field({ date: 20250101, time: 1800, step: 0, levtype: "sfc", param: "lsm" }, 5);
    await forecast2t({ "ic.grib": initialFields() }, { model });
    await forecast2t({ "ic.grib": [...initialFields(), earlier] }, { model });
    expect(masks).toEqual([
      [0, 0],
      [5, 0],
    ]);
  });

  test("feeds an interpolator, together with the file that it started from", () =>
    withFiles({ "ic.grib": initialFields() }, async (path) => {
      const options = { date, leadTime: 12, model: persistence() };
      const first = fromInput(metadata, { ...options, input: path("ic.grib"), members: 2 });
      const times = { timestep: "3h", input_relative_date_indices: [0, 2], output_relative_date_indices: [1, 2] };
      const seen: unknown[] = [];
      const model: Model = (state, coords, context) => {
        const { keys } = state.input({ param: "2t" }, 12) as Field;
        seen.push([
          keys.number,
          keys.step,
          state.input({ param: "2t" })?.keys.step,
          state.input({ param: "lsm" })?.keys.param,
        ]);
        return persistence()(state, coords, context);
      };
      const sources = [first, await fromGrib(path("ic.grib"))];
      const second = fromInitialConditions(version2({ data: {} }, times, "time-interpolator"), sources, {
        ...options,
        model,
      });
      expect((await second.run()).size).toBe(2 * 4 * 4);
      expect(seen).toEqual([
        [1, 12, 0, "lsm"],
        [2, 12, 0, "lsm"],
      ]);
    }));

  test("reads each dataset from its own files", () =>
    withFiles({ a: initialFields(1), b: initialFields(2) }, async (path) => {
      const both = version2({ era5: {}, cerra: {} });
      const options = { date, leadTime: 6, model: persistence() };
      const results = await fromInput(both, { ...options, input: { era5: path("a"), cerra: path("b") } }).run();
      expect(["era5", "cerra"].map((dataset) => results.get({ dataset, param: "2t" }).values[0])).toEqual([1, 2]);
      expect(() => fromInput(both, { ...options, input: path("a") })).toThrow("each dataset (era5, cerra)");
      expect(() => fromInput(both, { ...options, input: { era5: path("a") } })).toThrow("for cerra");
    }));

  test("names all missing fields of all members in one Qube before any model starts", async () => {
    const started: unknown[] = [];
    const model: Model = (state) => (started.push(state) ? [] : []);
    const fields = [1, 2]
      .flatMap((number) => initialFields(280, { number }))
      .filter(({ keys }) => keys.param !== "lsm" && !(keys.number === 2 && keys.param === "t" && keys.time === 1800));
    const { code, message, details } = await failureOf(forecast2t({ "ic.grib": fields }, { members: 2, model }));
    const expected = Qube.fromDatacubes([
      { date: 20250102, time: 0, levtype: "sfc", param: "lsm" },
      { number: 2, date: 20250101, time: 1800, levtype: "pl", param: "t", level: [500, 850] },
    ]);
    expect([code, started, expected.equals(details.missing as Qube)]).toEqual(["MISSING_DATA", [], true]);
    expect(message).toMatch(/needs 3 fields that are not in .*ic.grib:[\s\S]*param=t, level=500\/850/);
  });

  test("refuses another grid, also one of the same size", async () => {
    const coarse = await failureOf(forecast2t({ "ic.grib": initialFields(280, {}, Grid.named("O8")) }));
    expect(coarse.code).toBe("GRID_MISMATCH");
    expect(coarse.message).toMatch(
      /7 fields .* are on the grid O8 \(544 points\), but the model runs on 90\/90[\s\S]*--regrid-input/,
    );
    const shifted = Grid.fromJSON({ kind: "regular_ll", nx: 4, ny: 3, north: 90, south: -90, west: -180, east: 90 });
    await expect(forecast2t({ "ic.grib": initialFields(280, {}, shifted) })).rejects.toThrow(
      "whose point 0 lies at 90/0 and not at 90/",
    );
  });

  test("regrids to the model's grid on request", async () => {
    const [result] = await forecast2t(
      { "ic.grib": initialFields(0, {}, Grid.named("45/45")) },
      { regridInput: { caching: false } },
    );
    expect(result.grid.name).toBe("90/90");
    // The equator is the third row of eight points, and every second point of it is kept.
    expect([...result.values.subarray(4, 8)]).toEqual([16, 18, 20, 22]);
  });

  test.each([{ windProcessing: "uv-to-uv" }, { uv2uv: true }])(
    "with %j turns the winds of a rotated input to east and north",
    async (turning) => {
      // With its pole on the equator at 90°E, the grid's own north is due east at 0°N 0°E, and its east is due south.
      const rotated = Grid.fromJSON({
        kind: "regular_ll",
        nx: 36,
        ny: 19,
        north: 90,
        south: -90,
        west: 0,
        east: 350,
        rotation: { southPoleLatitude: 0, southPoleLongitude: -90 },
        windsFollowGrid: true,
      });
      const uniform = (param: string, value: number, time: number) =>
        field({ date: 20250102, time, step: 0, levtype: "sfc", param }, 0, rotated).with({
          values: new Float32Array(rotated.size).fill(value),
        });
      const fields = [0, 600].flatMap((time) => [
        uniform("10v", 10, time),
        uniform("2t", 280, time),
        uniform("10u", 3, time),
      ]);
      const model = version1({ prognostic: ["10u", "10v", "2t"], diagnostic: [], forcing: [] });
      await withFiles({ "ic.grib": fields }, async (path) => {
        const run = (regridInput: object) =>
          fromInput(model, {
            input: path("ic.grib"),
            leadTime: 6,
            members: 2,
            model: persistence(),
            regridInput,
          }).run();
        const results = await run({ ...turning, caching: false });
        const atOrigin = ["10u", "10v", "2t"].map((param) => results.get({ number: 2, param }).values[4]);
        expect(atOrigin).toEqual([10, -3, 280].map((value) => expect.closeTo(value, 3)));
        await expect(run({ caching: false })).rejects.toThrow("uv-to-uv");
      });
    },
  );

  test.each([
    [{ interpolaton: "nn" }, "Closest is interpolation"],
    [{ nabla: "scalar-laplacian" }, "regridInput cannot take nabla"],
    [{ Grid: "1/1" }, "regridInput cannot take Grid"],
    [{ vod2uv: true }, "regridInput cannot take vod-to-uv"],
  ])("refuses to regrid with %j, even if no field needs it", async (regridInput: object, message) => {
    await expect(forecast2t({ "ic.grib": initialFields() }, { regridInput })).rejects.toThrow(message);
  });

  test("does not regrid from an area smaller than the model's", async () => {
    const europe = Grid.fromJSON({ kind: "regular_ll", nx: 3, ny: 3, north: 70, south: 30, west: 0, east: 40 });
    const files = { "ic.grib": initialFields(0, {}, europe) };
    await expect(forecast2t(files, { regridInput: { caching: false } })).rejects.toThrow(
      "does not cover the model's grid",
    );
  });

  test("refuses a field that is given twice, and constants that disagree", async () => {
    const [first] = initialFields();
    await expect(forecast2t({ "ic.grib": [...initialFields(), first] })).rejects.toThrow(
      "2 input fields give levtype=sfc, param=2t",
    );
    const otherMask = field({ date: 20250102, time: 0, step: 0, levtype: "sfc", param: "lsm" }, 5);
    const model: Model = (state) => (state.input({ param: "lsm" }) ? [] : []);
    await expect(forecast2t({ "ic.grib": [...initialFields(), otherMask] }, { model })).rejects.toThrow(
      "2 input fields give levtype=sfc, param=lsm",
    );
  });
});
