import { inspect } from "node:util";
import { range } from "@qubeflow/dev/expectations";
import { compareLabels, mapLabels, renameKeys } from "@qubeflow/qubed-ts";
import fc from "fast-check";
import { type Datacube, Qube, QubeBuilder } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";
import { tokenOf } from "../src/labels.ts";
import { cellsOf, mergeLists } from "../src/tree/sweep.ts";
import { seeded } from "./plain-sets.ts";

const surface = Qube.parse("param=2t/msl").addMetadata({ name: "surface" });
const pressure = Qube.parse("param=t/z, level=500/850").addMetadata({ name: "pressure" });

describe("labels", () => {
  test("are equal when they print alike, and keep the type they were given", () => {
    const qube = Qube.fromDatacube({ step: ["6", 6, "06", 12, -0] });
    expect(qube.axes()).toEqual({ step: [0, "06", "6", 12] });
    expect(qube.has({ step: "12" })).toBe(true);
    expect(qube.union(Qube.fromDatacube({ step: [6, "12", "18"] })).axes().step).toEqual([0, "06", "6", 12, "18"]);
  });

  test("sort by value, so that steps come in time order", () => {
    const sorted = [
      -1,
      0,
      "30s",
      "0-1",
      1,
      "1h15m",
      "90m",
      2,
      "0-6",
      "5-6",
      6,
      "0600",
      1e21,
      "10u",
      "2024-12",
      "2025-01",
      "2t",
      "msl",
    ];
    expect(Qube.fromDatacube({ step: [...sorted].reverse() }).axes().step).toEqual(sorted);
    expect([...sorted].reverse().sort(compareLabels)).toEqual(sorted);
    expect([compareLabels(1e-7, "1e-7"), compareLabels(-2.5, "-2.5")]).toEqual([0, 0]);
  });

  test("are walked in runs to the same cells as one by one", () => {
    const list = fc.uniqueArray(fc.nat(25), { minLength: 1, maxLength: 25, size: "max" });
    const property = fc.property(fc.array(list, { minLength: 1, maxLength: 5 }), (lists) => {
      const tokens = lists.map((labels) => labels.sort((a, b) => a - b).map(tokenOf));
      const all = range(26).filter((label) => lists.flat().includes(label));
      const membersOf = (label: number): string =>
        String(range(lists.length).filter((at) => lists[at].includes(label)));
      const cells = [...new Set(all.map(membersOf))].map((name) => [
        name,
        all.filter((label) => membersOf(label) === name),
      ]);
      expect(cellsOf(tokens).map(({ members, tokens }) => [String(members), tokens.map(({ label }) => label)])).toEqual(
        cells,
      );
      expect(mergeLists(tokens).map(({ label }) => label)).toEqual(all);
    });
    fc.assert(property, seeded(100));
  });
});

describe("key order", () => {
  test("is the left operand's, with new keys where the right operand has them", () => {
    expect(Qube.parse("a=1, c=1").union(Qube.parse("a=1, b=1, c=1, d=1")).keys).toEqual(["a", "b", "c", "d"]);
    expect(String(Qube.parse("a=1, b=1").union(Qube.parse("b=1, a=2")))).toBe("a=1/2, b=1");
  });

  test("forgets keys that no identifier has any more", () => {
    expect(surface.union(pressure).difference(pressure).keys).toEqual(["param"]);
  });
});

test("union merges dates that offer the same parameters", () => {
  const [first, second] = [Qube.parse("date=20250101, param=2t/msl"), Qube.parse("date=20250102, param=2t/msl")];
  expect(String(first.union(second))).toBe("date=20250101/20250102, param=2t/msl");
});

test("named Qubes stay apart under a union, and product joins their names", () => {
  const model = Qube.parse("param=t/z, level=137 {name=model}");
  const both = Qube.parse("step=6 {name=era5}").product(surface.union(model).union(pressure));
  expect([...both.partitionBy("name")].map(([name, part]) => [name, part.size])).toEqual([
    ["era5/model", 2],
    ["era5/pressure", 4],
    ["era5/surface", 2],
  ]);
  expect(both.children[0].qube.children.map(({ labels }) => labels)).toEqual([
    ["2t", "msl"],
    ["t", "z"],
  ]);
  expect(both.withoutMetadata("name").metadataOf({ step: 6, param: "2t" })).toEqual({});
});

test("select takes a label, a list or a predicate", () => {
  const qube = surface.union(pressure).withoutMetadata();
  expect(String(qube.select({ param: ["t", "2t"], level: (level) => Number(level) > 600 }))).toBe("param=t, level=850");
  expect(qube.select({ level: "500" }, { missing: "keep" }).size).toBe(4);
  expect(qube.select({ number: 1 }).equals(Qube.empty())).toBe(true);
});

test("no operation lists the identifiers, and equal subtrees are stored once", () => {
  const pair = (at: number): Qube => Qube.parse(`a${at}=1, b${at}=1/2\na${at}=2, b${at}=3`);
  const build = (): Qube =>
    range(30)
      .map(pair)
      .reduce((all, next) => all.product(next));
  const [qube, twin] = [build(), build()];
  const part = twin.select({ b29: 1 });
  expect([qube.size, part.size]).toEqual([3 ** 30, 3 ** 29]);
  const again = qube.difference(part).union(part);
  expect(again.equals(qube)).toBe(true);
  expect(again.toJSON().nodes).toHaveLength(3 * 30 + 1);
  expect(qube.reorder(["b29"]).removeByKey("b0").size).toBe(2 * 3 ** 29);
  expect(Object.keys(qube.identifiers().next().value)).toHaveLength(60);
});

test("the deepest Qube stays within the stack", () => {
  const keys = range(512).map((at) => `k${at}`);
  const chain = (last: number): Qube =>
    Qube.fromDatacube(Object.fromEntries(keys.map((key) => [key, key === "k511" ? last : 0])));
  const both = chain(1).union(chain(2).reorder(["k511"]));
  expect(both.difference(chain(1)).select({ k511: 2 }).isSubsetOf(both.withoutMetadata())).toBe(true);
});

test("a Qube does not change with what it was made from or what it hands out", () => {
  const [steps, metadata] = [[0, 6], { name: "x" }];
  const qube = Qube.fromDatacube({ step: steps }).addMetadata(metadata);
  steps.push(12);
  metadata.name = "y";
  qube.axes().step.push(18);
  expect(() => (qube.children[0].labels as number[]).push(24)).toThrow(TypeError);
  expect(String(qube)).toBe("step=0/6 {name=x}");
});

describe("QubeBuilder", () => {
  test("reads one object that is changed between calls, across batches and new keys", () => {
    const builder = new QubeBuilder();
    const entry: Record<string, number | number[]> = { date: 0, step: 0 };
    for (const date of range(400)) for (const step of range(100)) builder.add(Object.assign(entry, { date, step }));
    const levels = [500];
    builder.add({ date: 0, level: levels, step: 0 });
    levels.push(850);
    builder.add({ date: 0, level: levels, step: 0 }).add({ other: [] });
    expect([...builder.build().datacubes()]).toEqual([
      { date: [0], level: [500, 850], step: [0] },
      { date: [0], step: range(100) },
      { date: range(400).slice(1), step: range(100) },
    ]);
  });

  test.each([
    ["left", 1],
    ["right", 3],
  ] as const)("onConflict %s goes by arrival, however a label is spelled", (onConflict, offset) => {
    const builder = new QubeBuilder({ onConflict }).add({ a: 6 }, { offset: 1 }).add({ a: "6" }, { offset: 2 });
    expect(builder.add({ a: 6 }, { offset: 3 }).build().metadataOf({ a: 6 })).toEqual({ offset });
  });

  test("goes on after a datacube that it refused", () => {
    const builder = new QubeBuilder().add({ a: 1, b: 1 });
    expect(() => builder.add({ a: 2, b: Number.NaN })).toThrow("A label of b is NaN");
    expect(String(builder.add({ a: 2, b: 1 }).add({ a: 3, b: 1 }).build())).toBe("a=1/2/3, b=1");
  });
});

test("labels and keys can be respelled, and what falls together is joined", () => {
  const qube = Qube.parse("time=00/0000, levelist=500 {x=1}\ntime=12, level=850 {x=1}");
  const respelled = renameKeys(
    mapLabels(qube, (label, key) => (key === "time" ? Number(label) : label)),
    { levelist: "level" },
  );
  expect(String(respelled)).toBe("root\n├── time=0, level=500 {x=1}\n└── time=12, level=850 {x=1}");
  expect(() => renameKeys(qube, { time: "level" })).toThrow("Cannot call both time and level level");
});

test.each<[string, () => unknown, string]>([
  ["INVALID_LABEL", () => Qube.fromDatacube({ step: [0, undefined] } as Datacube), "A label of step is undefined"],
  ["INVALID_LABEL", () => surface.select({ param: null as never }), "A label of param is null"],
  ["INVALID_ARGUMENT", () => Qube.fromDatacube(new Map() as never), "but this is a Map"],
  ["INVALID_ARGUMENT", () => Qube.fromDatacubes({ a: 1 } as never), "For one, use fromDatacube"],
  ["INVALID_ARGUMENT", () => surface.union({ a: 1 } as never), "Expected a Qube, found an object"],
  ["INVALID_ARGUMENT", () => surface.select({}, { missing: "skip" as never }), 'Give "drop" or "keep"'],
  ["INVALID_ARGUMENT", () => surface.addMetadata({ area: [1] as never }), "The metadata area is an array"],
  [
    "LIMIT_EXCEEDED",
    () => Qube.fromDatacube(Object.fromEntries(range(513).map((at) => [`k${at}`, 1]))),
    "at most 512 keys",
  ],
  ["DUPLICATE_KEY", () => surface.product(pressure), "Qubes that both have param"],
  [
    "METADATA_CONFLICT",
    () => surface.union(Qube.parse("param=msl {name=sea}")),
    'name of param=msl is both "surface" and "sea"',
  ],
  ["INVALID_QUBE", () => Qube.fromJSON({ models: [] }), "expected parsed JSON of a Qube"],
])("a mistake gives %s and says what was found", (code, mistake, message) => {
  expect(mistake).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
});

test("console.log shows a screenful, without metadata that differs from field to field", () => {
  const builder = new QubeBuilder();
  for (const step of range(100)) builder.add({ step }, { name: "surface", offset: step * 10 });
  expect(inspect(builder.build())).toBe("step=0/1/2/…/99 (100 labels) {name=surface}\nMetadata not shown: offset");
  const lines = inspect(Qube.fromDatacubes(range(100).map((at) => ({ a: at, b: at })))).split("\n");
  expect([lines.length, lines.at(-1)]).toEqual([41, "… (100 identifiers in all)"]);
});
