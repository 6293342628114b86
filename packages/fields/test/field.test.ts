import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { packValue, unpackValue } from "@qubeflow/engine";
import { Field, FieldList, fromSource, Grid, Qube } from "qubeflow";
import { describe, expect, test } from "vitest";

const grid = Grid.named("O1");
const field = (keys: Field["keys"]): Field => new Field({ keys, grid, values: new Float32Array(40), units: "K" });
const fields = new FieldList([
  field({ param: "t", level: 500 }),
  field({ param: "t", level: 850 }),
  field({ param: "z", level: 500 }),
  field({ param: "2t" }),
]);

describe("Field", () => {
  test("prints its keys and its grid, and not its values", () => {
    expect(inspect(fields.at(0))).toBe("Field param=t, level=500 [K] on O1 (40 points)");
  });

  test("does not follow later changes of the keys it was given", () => {
    const keys = { step: 0 };
    const made = field(keys);
    keys.step = 6;
    expect(made.keys).toEqual({ step: 0 });
  });

  test("takes an array made in a notebook cell", () => {
    expect(field({}).with({ values: runInNewContext("new Float64Array(40)") }).values).toHaveLength(40);
  });

  test.each([
    [{ values: new Float32Array(39) }, "param=2t has 39 values for the grid O1 (40 points)"],
    [{ values: [1, 2] }, "values must be a Float32Array or a Float64Array, not an array"],
    [{ grid: "O96" }, 'grid must be a Grid, such as Grid.named("O96"), not "O96"'],
    [{ keys: { level: undefined } }, "the key level must be a text or a finite number, not undefined"],
    [{ keys: new Map() }, "keys must be an object"],
  ])("refuses wrong parts: %#", (changes, message) => {
    expect(() => field({ param: "2t" }).with(changes as never)).toThrow(message);
  });

  test("crosses threads whole, with its grid", async () => {
    const sent = field({ param: "t" }).with({
      statistics: [{ name: "mean", over: ["number"], count: 3 }],
      attributes: { header: Uint8Array.of(1, 2) },
    });
    const points = new Field({ keys: {}, grid: Grid.fromPoints([1], [2]), values: Float64Array.of(3) });
    const received = (await unpackValue(structuredClone(packValue(new FieldList([sent, points]))))) as FieldList;
    expect([...received]).toStrictEqual([sent, points]);
    expect(received.at(0)?.grid).toBe(grid);
  });
});

describe("assignKeys", () => {
  const levels = fromSource(({ level }) => field({ param: "t", level, step: 6 }), { level: [500, 850], step: 6 });

  test("changes the keys, the coordinates and the units", async () => {
    const named = levels.assignKeys({ param: "pt", step: null }, { units: "degC" });
    const [{ coords, value }] = await named.run();
    expect([coords, value.keys]).toEqual(Array(2).fill({ param: "pt", level: 500 }));
    expect(value.units).toBe("degC");
    expect((await levels.assignKeys({ param: "pt" }).run()).get({ level: 850 }).units).toBe("K");
  });

  test("takes one label for each key, and only Fields", async () => {
    expect(() => levels.assignKeys({ level: [1, 2] as never })).toThrow("one label for each key");
    expect(() => levels.assignKeys({}, { units: 1 as never })).toThrow("units must be a text");
    const numbers = fromSource(() => 1).assignKeys({ param: "t" });
    await expect(numbers.run()).rejects.toThrow("assignKeys changes Fields, and a value is 1");
  });
});

describe("FieldList", () => {
  test("describes its fields as a Qube", () => {
    const cubes = [{ param: "t", level: [500, 850] }, { param: "z", level: 500 }, { param: "2t" }];
    expect(fields.qube.equals(Qube.fromDatacubes(cubes))).toBe(true);
  });

  test("selects by labels, lists and tests, and drops fields that lack the key", () => {
    expect(fields.select({ level: "500" }).size).toBe(2);
    expect(fields.select({ param: ["z", "2t"] }).size).toBe(2);
    expect([...fields.select({ level: (level) => level !== 500 })]).toEqual([fields.at(1)]);
    expect(fields.select({ constructor: () => true }).size).toBe(0);
  });

  test("picks the one field, or says what exists", () => {
    expect(fields.pick({ level: "850", param: "t" })).toBe(fields.at(1));
    expect(fields.pick({ param: "z" })).toBe(fields.at(2));
    expect(() => fields.pick({ level: 700 })).toThrow("Cannot pick level=700: level has 500, 850. Closest is 850.");
    expect(() => fields.pick({ param: "2t", level: 2 })).toThrow("no field has the key level");
    expect(() => fields.pick({ param: "t" })).toThrow("2 fields match. They differ in level (500, 850).");
    expect(() => new FieldList([...fields, ...fields]).pick({ param: "z" })).toThrow("They have the same keys.");
  });

  test("holds only Fields", () => {
    expect(() => new FieldList([field({}), 3 as never])).toThrow("item 1 is 3");
  });
});
