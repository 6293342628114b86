import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { withScratchFolder } from "@qubeflow/dev/repository";
import fc from "fast-check";
import { type Action, Field, FieldList, fromSource, Grid, type Identifier, merge } from "qubeflow";
import { fromGrib, openGrib, writeGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { OrderedFile } from "../src/encode/ordered-file.ts";

const grid = Grid.named("O2");
const fieldAt = (keys: Identifier): Field =>
  new Field({
    keys: { param: "2t", date: 20250101, time: 0, ...keys },
    grid,
    values: new Float32Array(grid.size).map((_, point) => point + Number(keys.number ?? 0)),
  });
const ensemble = (): Action<Field> => fromSource(fieldAt, { param: ["2t", "msl"], step: [6, 12], number: [1, 2, 3] });
const keysIn = async (path: string): Promise<Identifier[]> => (await openGrib(path)).entries.map(({ keys }) => keys);
const write = async (action: Action<Field | FieldList>, path: string): Promise<string[]> =>
  [...(await action.pipe(writeGrib({ path })).run())].map(({ value }) => value);

describe("writeGrib", () => {
  test("writes in the Action's order, though the fields are made in another", () =>
    withScratchFolder(async (folder) => {
      const late = fromSource(({ step }) => setTimeout(30 - Number(step), fieldAt({ step })), { step: [0, 12, 24] });
      const [path] = await write(late, join(folder, "new", "out.grib"));
      expect((await keysIn(path)).map(({ step }) => step)).toEqual([0, 12, 24]);
    }));

  test("makes a file for each combination of the placeholders", () =>
    withScratchFolder(async (folder) => {
      const paths = await write(ensemble(), join(folder, "{date}", "{{{param}}}-{step:03}.grib"));
      const names = ["{2t}-006.grib", "{2t}-012.grib", "{msl}-006.grib", "{msl}-012.grib"];
      expect(paths).toEqual(names.map((name) => join(folder, "20250101", name)));
      expect(await keysIn(paths[3])).toMatchObject([1, 2, 3].map((number) => ({ param: "msl", step: 12, number })));
    }));

  test("a mean and a spread, read from GRIB and written back, are labelled as such", () =>
    withScratchFolder(async (folder) => {
      const members = (await fromGrib(await write(ensemble(), join(folder, "ens.grib")))).select({
        param: "2t",
        step: 6,
      });
      const both = merge({ mean: members.mean("number"), spread: members.std("number") });
      const [path] = await write(both, join(folder, "both.grib"));
      const file = await openGrib(path);
      expect((await file.pick({ type: "em" })).values[10]).toBe(12);
      expect((await file.pick({ type: "es" })).values[10]).toBeCloseTo(Math.sqrt(2 / 3), 6);
      await write(both, join(folder, "apart", "{path}.grib"));
      expect(readdirSync(join(folder, "apart"))).toEqual(["mean-surface.grib", "spread-surface.grib"]);
    }));

  test("coordinates stand in for missing keys, and a FieldList gives all its fields", () =>
    withScratchFolder(async (folder) => {
      const lists = fromSource(() => new FieldList([fieldAt({}), fieldAt({ param: "msl" })]), { number: [4, 5] });
      const [path] = await write(lists, join(folder, "out.grib"));
      expect((await keysIn(path)).map(({ param, number }) => `${param} ${number}`)).toEqual([
        "2t 4",
        "msl 4",
        "2t 5",
        "msl 5",
      ]);
    }));

  test("a wind speed is named with assignKeys, and the errors without it say so", () =>
    withScratchFolder(async (folder) => {
      const components = fromSource(
        ({ param }) => fieldAt({ param }).with({ values: new Float32Array(grid.size).fill(param === "10u" ? 3 : 4) }),
        { param: ["10u", "10v"] },
      );
      const winds = await fromGrib(await write(components, join(folder, "uv.grib")));
      const [u, v] = ["10u", "10v"].map((param) => winds.select({ param }));
      const speed = u.power(2).add(v.power(2)).power(0.5);
      const path = join(folder, "out.grib");
      await expect(write(speed, path)).rejects.toThrow('assignKeys({ param: "ws" })');
      await expect(write(u.assignCoords({ param: "10si" }), path)).rejects.toThrow('assignKeys({ param: "10si" })');
      await expect(write(u.power(2), path)).rejects.toThrow("Its values are in m**2 s**-2");
      await write(speed.assignKeys({ param: "10si" }), path);
      const { units, values } = await (await openGrib(path)).pick({ param: "10si" });
      expect([units, values[0]]).toEqual(["m s**-1", 5]);
    }));

  test("a label cannot lead out of the folder", () =>
    withScratchFolder(async (folder) => {
      await write(
        fromSource(() => fieldAt({}), { run: ["..", "../up"] }),
        join(folder, "{run}", "out.grib"),
      );
      expect(readdirSync(folder).sort()).toEqual(["%2E%2E", "..%2Fup"]);
    }));

  test("a failed run leaves the earlier file, and nothing else", () =>
    withScratchFolder(async (folder) => {
      const path = join(folder, "out.grib");
      writeFileSync(path, "earlier");
      const failing = ensemble().map((field) =>
        field.keys.param === "msl" ? Promise.reject(new Error("no data")) : field,
      );
      await expect(write(failing, path)).rejects.toThrow("no data");
      expect(readdirSync(folder)).toEqual(["out.grib"]);
      expect(readFileSync(path, "utf8")).toBe("earlier");
    }));

  test("fields that a reader could not tell apart are refused", () =>
    withScratchFolder(async (folder) => {
      const models = fromSource(fieldAt, { model: ["a", "b"] });
      await expect(write(models, join(folder, "out.grib"))).rejects.toThrow(/would tell .*model=a.* from .*model=b/);
      expect(await write(models, join(folder, "{model}.grib"))).toHaveLength(2);
    }));

  test("paths that cannot work are errors", () =>
    withScratchFolder(async (folder) => {
      expect(() => writeGrib({ path: "{param.grib" })).toThrow("stray { at position 1");
      expect(() => writeGrib({} as never)).toThrow("writeGrib needs a path");
      await expect(write(ensemble(), join(folder, "{parm}.grib"))).rejects.toThrow("Closest is param");
      const joinedUp = fromSource(fieldAt, { step: [1, 11], number: [11, 1] });
      await expect(write(joinedUp, join(folder, "{step}{number}"))).rejects.toThrow("Two outputs of this run");
      const byOwnKeys = fromSource(({ n }) => fieldAt({ step: n }), { n: [1, 2] });
      await expect(write(byOwnKeys, join(folder, "{step}.grib"))).rejects.toThrow("Only coordinates split the output");
      mkdirSync(join(folder, "folder"));
      await expect(write(ensemble(), join(folder, "folder"))).rejects.toThrow(/folder|director/);
    }));
});

test("parts that come early wait on disk once the budget is spent", () =>
  withScratchFolder(async (folder) => {
    const positions = [0, 1, 2, 3, 4, 5, 6, 7];
    const property = fc.asyncProperty(fc.shuffledSubarray(positions, { minLength: 8 }), async (order) => {
      const budget = { bytes: 5 };
      const file = new OrderedFile(join(folder, "out"), budget);
      for (const position of order) {
        await file.add(position, Buffer.from(`${position},`));
        expect(budget.bytes).toBeGreaterThanOrEqual(0);
      }
      await file.finish();
      expect(readFileSync(file.path, "utf8")).toBe("0,1,2,3,4,5,6,7,");
      expect(budget.bytes).toBe(5);
      expect(readdirSync(folder)).toEqual(["out"]);
    });
    await fc.assert(property, { seed: 3, numRuns: 15 });
  }));
