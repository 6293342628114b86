import { readFileSync, writeFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { packValue, unpackValue } from "@qubeflow/engine";
import { type Field, fromSource, Qube } from "qubeflow";
import { fromGrib, type GribFile, openGrib } from "qubeflow/grib";
import { expect, test } from "vitest";
import {
  field,
  identification,
  integer,
  join,
  latLon,
  message,
  NO_BITMAP,
  type ProductOptions,
  packed,
  product,
  representation,
  section,
  simple,
} from "./messages.ts";

/** The control is `type=cf`, and the others are `type=pf`. The values are the number and the step. */
function member(number: number, step: number, options: ProductOptions = {}): Buffer {
  const local = section(2, 0, 1, 0, 1, 0, number === 0 ? 10 : 11, integer(1035, 2), Buffer.from("0001"));
  const definition = product({ template: 1, time: [step], after: [3, number, 3], ...options });
  return message(identification(), local, latLon(2), definition, simple([number, step]));
}

const members = (step: number, options?: ProductOptions): Buffer[] =>
  [0, 1, 2].map((number) => member(number, step, options));
const ensemble = join([6, 12].flatMap((step) => [members(step), members(step, { level: [103, 0, 2] })]));
const valuesOf = ({ values }: Field): number[] => [...values];

test("branches are named by level type, and the control joins the perturbed members", async () => {
  const action = await fromGrib(join(ensemble, field({ level: [105, 0, 137] }), field({ level: [7] })));
  expect([...action.paths].sort()).toEqual(["/model", "/pressure", "/surface", "/tropopause"]);
  expect(action.nodes.get("/surface")).toMatchObject({ dims: ["step", "number"], shape: [2, 3] });
  const results = await action.select({ param: "2t" }).mean("number").run();
  expect(valuesOf(results.get({ step: 12 }))).toEqual([1, 12]);
});

test("where parameters differ in their steps and members, none is cut in pieces", async () => {
  const wind: ProductOptions = { parameter: [2, 2] };
  const action = await fromGrib(join(members(0), members(6), member(1, 6, wind), member(2, 6, wind)));
  const results = await action.max("number").max("step").run();
  expect([results.size, valuesOf(results.get({ param: "t" })), valuesOf(results.get({ param: "u" }))]).toEqual([
    2,
    [2, 6],
    [2, 6],
  ]);
});

test("only what is selected is decoded", async () => {
  const undecodable = packed(3, representation(53, 3, 8), NO_BITMAP, section(7));
  const action = await fromGrib(join(field({ time: [0] }), undecodable));
  expect(valuesOf((await action.select({ step: 0 }).run()).get({}))).toEqual([1, 2, 3]);
  await expect(action.run()).rejects.toThrow("template 5.53");
});

test("fields that are kept never share an array with those that were only borrowed", async () => {
  const action = (await fromGrib(ensemble)).select({ param: "t" });
  const anomalies = await action.subtract(action.mean("number")).run();
  expect([0, 1, 2].map((number) => valuesOf(anomalies.get({ step: 6, number })))).toEqual([
    [-1, 0],
    [0, 0],
    [1, 0],
  ]);
  const kept = [...(await action.run())].map(({ value }) => value.values.buffer);
  expect(new Set(kept).size).toBe(6);
});

test("several files on disk make one Action, in the precision asked for, and a change to one is noticed", () =>
  withScratchFolder(async (folder) => {
    const paths = [6, 12].map((step) => joinPath(folder, `${step}.grib`));
    for (const [index, path] of paths.entries()) writeFileSync(path, join(members(6 + 6 * index)));
    const sums = (await fromGrib(paths, { precision: "float64" })).sum("number");
    expect([...(await sums.run())].map(({ value }) => value.values)).toEqual([
      Float64Array.of(3, 18),
      Float64Array.of(3, 36),
    ]);
    writeFileSync(paths[1], join(readFileSync(paths[1]), 0));
    await expect(sums.run()).rejects.toThrow("has changed since it was indexed");
  }));

test("a selection of an opened file makes an Action, unless it is empty", async () => {
  const file = await openGrib(ensemble);
  expect((await fromGrib(file.select({ param: "2t", step: 6 }))).size).toBe(3);
  await expect(fromGrib(file.select({ param: "msl" }))).rejects.toThrow("The selection is empty.");
});

test("an opened file serves under expandAsQube, also after it has been packed for another thread", async () => {
  const file = (await unpackValue(packValue(await openGrib(ensemble)))) as GribFile;
  const wanted = Qube.fromDatacube({ param: "2t", step: 12, number: [0, 2] });
  const results = await fromSource(() => file)
    .expandAsQube<Field>(wanted)
    .run();
  expect([...results].map(({ value }) => valuesOf(value))).toEqual([
    [0, 12],
    [2, 12],
  ]);
});
