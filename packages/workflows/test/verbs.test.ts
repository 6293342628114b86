import { inspect } from "node:util";
import { dimsByPath, range, valuesOf } from "@qubeflow/dev/expectations";
import { Action, Field, FieldList, fromSource, Grid, merge, Qube } from "qubeflow";
import { describe, expect, test } from "vitest";

/** Each value is its labels, joined. */
const named = (coords) => fromSource((at) => Object.values(at).join(""), coords);
const run = async (action) => valuesOf(await action.run());
const numbers = fromSource(({ number, step }) => number * 10 + step, { number: [1, 2, 3], step: [0, 6] });
const tree = merge({
  surface: named({ param: ["2t", "msl"], step: [0, 6] }),
  pressure: named({ param: ["t"], level: [500, 850], step: [0, 6] }),
});

describe("fromSource", () => {
  test("makes a dimension of a list and a scalar coordinate of a label", async () => {
    const action = named({ param: ["t", "u"], levtype: "pl", level: [500] });
    const coords = { param: ["t", "u"], levtype: "pl", level: [500] };
    expect(action.nodes.get("/")).toEqual({ path: "/", dims: ["param", "level"], shape: [2, 1], coords, size: 2 });
    expect(await run(action)).toEqual(["tpl500", "upl500"]);
  });

  test("makes a task for each identifier of a Qube", async () => {
    const qube = Qube.fromDatacubes([{ param: "z" }, { param: "z", level: [500, 850] }]);
    expect(await run(named(qube))).toEqual(["z", "z500", "z850"]);
    expect(named(qube).qube.equals(qube)).toBe(true);
    expect(await run(named(Qube.empty()))).toEqual([]);
  });

  test("is not changed by later changes to the caller's list", () => {
    const step = [0];
    const action = named({ step });
    step.push(6);
    expect(action.size).toBe(1);
  });

  test("takes __proto__ as a name like any other", async () => {
    const results = await fromSource(Object.entries, { ["__proto__"]: [1, 2], constructor: "a" }).run();
    expect(results.get({ ["__proto__"]: 2 })).toEqual([
      ["__proto__", 2],
      ["constructor", "a"],
    ]);
  });
});

describe("map and reduce", () => {
  test("pass the value, the coordinates and the path, on one subtree only", async () => {
    const results = await tree.map((value, coords, { path }) => [value, coords, path], { path: "surface" }).run();
    expect(results.get({ param: "msl", step: 6 })).toEqual(["msl6", { param: "msl", step: 6 }, "/surface"]);
    expect(results.get({ level: 850, step: 0 })).toBe("t8500");
  });

  test("a generator can fill several dimensions, and yield promises", async () => {
    const action = named({}).map(() => range(4).map(async (index) => index), { yields: { a: [0, 1], b: ["x", "y"] } });
    expect((await action.run()).get({ a: 1, b: "x" })).toBe(2);
  });

  test("reduce takes the values in order, in batches if asked", async () => {
    const nest = (values) => `(${values.join(" ")})`;
    const letters = named({ x: [..."abcde"] });
    expect(await run(letters.reduce(nest, "x"))).toEqual(["(a b c d e)"]);
    expect(await run(letters.reduce(nest, "x", { batchSize: 2 }))).toEqual(["(((a b) (c d)) ((e)))"]);
    expect(await run(letters.select({ x: "c" }).reduce(nest, "x"))).toEqual(["(c)"]);
  });

  test("keepDim leaves the dimension in its place", async () => {
    const kept = numbers.reduce((values) => values.join(), "number", { keepDim: true, batchSize: 2 });
    expect(kept.nodes.get("/").coords).toEqual({ number: ["1-3"], step: [0, 6] });
    expect(await run(kept)).toEqual(["10,20,30", "16,26,36"]);
  });

  test("split makes branches below each branch, or below the one that its paths name", () => {
    expect(tree.split({ a: String, "/b": String }, { path: "/surface" }).paths).toEqual([
      "/surface/a",
      "/surface/b",
      "/pressure",
    ]);
    expect(tree.split({ "/pressure/a": String }).paths).toEqual(["/surface", "/pressure/a"]);
  });

  test("split takes the deepest branch that its paths name, and none outside the option path", async () => {
    const nested = merge({ a: named({ at: "a" }), "a/b": named({ at: "ab" }), c: named({ at: "c" }) });
    expect((await nested.split({ "/a/b/x": String }).run()).get({}, { path: "/a/b/x" })).toBe("ab");
    expect(nested.split({ "/a/x": String }, { path: "/c" }).paths).toEqual(["/a", "/a/b", "/c/a/x"]);
  });
});

describe("select", () => {
  test("leaves a scalar coordinate for one label, and the dimension for a list or a test", () => {
    const coords = (criteria) => numbers.select(criteria).nodes.get("/").coords;
    expect(coords({ step: "6" })).toEqual({ number: [1, 2, 3], step: 6 });
    expect(coords({ step: [6], number: [3, 1] })).toEqual({ number: [3, 1], step: [6] });
    expect(coords({ number: (number) => number > 1 }).number).toEqual([2, 3]);
  });

  test("drops the branches that do not match or lie outside the path", async () => {
    expect(await run(tree.select({ param: ["t", "2t"], step: 0 }))).toEqual(["2t0", "t5000", "t8500"]);
    expect(tree.select({ level: 500 }).paths).toEqual(["/pressure"]);
    expect(tree.select({}, { path: "/surface" }).paths).toEqual(["/surface"]);
  });

  test("can ignore what no branch has", () => {
    expect(tree.select({ param: ["2t", "tp"] }, { unmatched: "ignore" }).size).toBe(2);
    expect(tree.select({ number: 1 }, { unmatched: "ignore" }).size).toBe(0);
  });

  test("by position counts from either end", async () => {
    expect(await run(numbers.iselect({ number: [-1, 0], step: 1 }))).toEqual([36, 16]);
  });
});

describe("statistics", () => {
  const sample = fromSource(({ number }) => [2, 4, 4, 4, 5, 5, 7, 9][number], { number: range(8) });

  test.each([
    ["sum", {}, 40],
    ["mean", {}, 5],
    ["std", {}, 2],
    ["variance", { ddof: 1 }, 32 / 7],
    ["min", {}, 2],
    ["max", {}, 9],
    ["prod", {}, 201_600],
    ["probability", { above: 5 }, 0.25],
  ])("%s %j", async (verb, options, expected) => {
    expect((await sample[verb]("number", options).run()).get()).toBeCloseTo(expected, 12);
  });

  test("quantiles make a dimension", async () => {
    const results = await sample.quantiles("number", [0.5, 0.9]).run();
    expect(results.get({ quantile: 0.5 })).toBe(4.5);
    expect(results.get({ quantile: 0.9 })).toBeCloseTo(7.6, 12);
  });

  test("serve one member as well as fifty", async () => {
    const one = sample.select({ number: 7 });
    expect(await run(merge({ mean: one.mean("number"), spread: one.std("number") }))).toEqual([9, 0]);
  });

  test("spread NaN unless it is skipped", async () => {
    const gappy = sample.map((value) => (value === 9 ? Number.NaN : value));
    expect(await run(merge({ a: gappy.max("number"), b: gappy.max("number", { skipMissing: true }) }))).toEqual([
      Number.NaN,
      7,
    ]);
  });

  test("stay exact far from zero", async () => {
    expect((await sample.add(1e12).std("number").run()).get()).toBeCloseTo(2, 3);
  });

  test("stack and concatenate keep the order", async () => {
    expect(await run(numbers.stack("number").concatenate("step"))).toEqual([Float64Array.of(10, 20, 30, 16, 26, 36)]);
  });
});

describe("arithmetic", () => {
  test("takes a number", async () => {
    const ten = numbers.select({ number: 1, step: 0 });
    expect(await run(ten.add(2).subtract(4).multiply(3).divide(6).power(2))).toEqual([16]);
    expect(await run(ten.divide(Number.POSITIVE_INFINITY))).toEqual([0]);
  });

  test("aligns by label, whatever the order of labels and dimensions", async () => {
    const shuffled = fromSource(({ number, step }) => number * 10 + step, { step: [6, 0], number: [3, 1, 2] });
    expect(await run(numbers.subtract(shuffled))).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("broadcasts over absent dimensions and scalar coordinates", async () => {
    expect(await run(numbers.subtract(numbers.mean("number")))).toEqual([-10, -10, 0, 0, 10, 10]);
    expect(await run(numbers.select({ step: 0 }).subtract(numbers))).toEqual([0, -6, 0, -6, 0, -6]);
  });

  test("pairs by path, and a lone array with all", async () => {
    const [one, two] = [fromSource(() => 1), fromSource(() => 2)];
    const both = merge({ a: one, b: two });
    expect(await run(both.divide(merge({ b: one, a: two })))).toEqual([0.5, 2]);
    expect(await run(both.add(two, { path: "/b" }))).toEqual([1, 4]);
    expect(two.subtract(both).paths).toEqual(["/a", "/b"]);
  });

  test("drops the coordinates and Field keys that disagree", async () => {
    const grid = Grid.named("90/90");
    const field = (keys) =>
      new Field({ keys, grid, values: new Float32Array(grid.size).fill(keys.param === "u" ? 3 : 4) });
    const wind = fromSource(field, { param: ["u", "v"], level: 500 });
    const [u, v] = [wind.select({ param: "u" }), wind.select({ param: "v" })];
    const [{ coords, value }] = await u.power(2).add(v.power(2)).power(0.5).run();
    expect([coords, value.keys, value.values[0]]).toEqual([{ level: 500 }, { level: 500 }, 5]);
    expect((await wind.stack("param").run()).get()).toBeInstanceOf(FieldList);
  });
});

describe("rearranging adds no tasks", () => {
  test("join along a dimension, a scalar coordinate or a new name", async () => {
    const control = named({ type: "cf", number: 0, step: [6, 0] });
    const joined = control.join(named({ type: "pf", step: [0, 6], number: [1] }), "number");
    expect(joined.nodes.get("/").coords).toEqual({ number: [0, 1], step: [6, 0] });
    expect([joined.graph().size, ...(await run(joined))]).toEqual([4, "cf06", "cf00", "pf61", "pf01"]);
    expect(control.join(control, "run").nodes.get("/").coords.run).toEqual([0, 1]);
    expect(control.join(control, "run", { labels: ["old", "new"] }).nodes.get("/").coords.run).toEqual(["old", "new"]);
  });

  test("broadcast", async () => {
    const wide = named({ step: [6, 0] }).broadcast(numbers);
    expect([wide.graph().size, ...(await run(wide))]).toEqual([2, "6", "6", "6", "0", "0", "0"]);
  });

  test("flatten", async () => {
    const flat = named({ a: [0, 1], b: [2, 3], c: [4, 5], d: 6 }).flatten("index", { keep: ["b"] });
    expect(flat.nodes.get("/").coords).toEqual({ b: [2, 3], d: 6, index: [0, 1, 2, 3] });
    expect(await run(flat.select({ b: 3 }))).toEqual(["0346", "0356", "1346", "1356"]);
  });

  test("combineBranches along an existing or a new dimension", async () => {
    const parts = merge({ t: named({ param: ["t"] }), wind: named({ param: ["u", "v"] }) });
    expect(parts.combineBranches("param").nodes.get("/").coords).toEqual({ param: ["t", "u", "v"] });
    const statistics = merge({
      "2t": merge({ min: numbers.min("number"), max: numbers.max("number") }),
      other: numbers,
    });
    const combined = statistics.combineBranches("statistic", { path: "/2t" });
    expect(dimsByPath(combined)).toEqual({ "/2t": ["statistic", "step"], "/other": ["number", "step"] });
    expect((await combined.run()).get({ statistic: "max", step: 6 })).toBe(36);
  });

  test("setPath moves one branch or a subtree", () => {
    expect(numbers.setPath("/a").setPath("b/c/").paths).toEqual(["/b/c"]);
    expect(tree.setPath("/era5", { path: "/" }).setPath("/sfc", { path: "/era5/surface" }).paths).toEqual([
      "/sfc",
      "/era5/pressure",
    ]);
  });

  test("assignCoords sets, relabels and removes", async () => {
    const relabelled = numbers.select({ number: 2 }).assignCoords({ date: 20250101, step: ["a", "b"], number: null });
    expect([...(await relabelled.run())][1]).toEqual({ path: "/", coords: { step: "b", date: 20250101 }, value: 26 });
  });

  test("merge joins pieces that fill one box, even a pinwheel", async () => {
    const whole = named({ x: [0, 1, 2], y: [0, 1, 2] });
    const pieces = [
      { x: 1, y: 1 },
      { x: [1, 2], y: 2 },
      { x: 0, y: [1, 2] },
      { x: [0, 1], y: 0 },
      { x: 2, y: [0, 1] },
    ];
    expect([...(await merge(...pieces.map((piece) => whole.select(piece))).run())]).toEqual([...(await whole.run())]);
  });
});

test("transform joins the Actions of each label", async () => {
  const chances = numbers.transform((action, above) => action.probability("number", { above }), "threshold", [15, 30]);
  expect(dimsByPath(chances)).toEqual({ "/": ["threshold", "step"] });
  expect(await run(chances)).toEqual([2 / 3, 1, 0, 1 / 3]);
});

describe("across branches", () => {
  const list = (entries) => entries.map(({ path, coords, value }) => `${path} ${coords.step} ${value}`).join("; ");

  test("gather groups by the keys that each branch has", async () => {
    expect((await tree.gather(list, { by: "step" }).run()).get({ step: 6 })).toBe(
      "/surface 6 2t6; /surface 6 msl6; /pressure 6 t5006; /pressure 6 t8506",
    );
    const results = await tree.gather((entries) => entries.length, { by: ["param", "level"] }).run();
    expect([...results].map(({ coords, value }) => [...Object.values(coords), value].join(" ")).sort()).toEqual([
      "2t 2",
      "msl 2",
      "t 500 2",
      "t 850 2",
    ]);
  });

  test("consume gives the same entries as gather, as they come", async () => {
    const late = tree.map((value, { step }) => (step === 0 ? Promise.resolve(value) : value));
    function sink() {
      const entries = [];
      return { add: (entry) => (entries[entry.position] = entry), finish: () => list(entries) };
    }
    expect(await run(late.consume(sink, { by: "param" }))).toEqual(await run(tree.gather(list, { by: "param" })));
  });
});

test("verbs that keep the type keep a subclass, and as restores it after the others", async () => {
  class Ensemble extends Action {
    anomaly() {
      return this.subtract(this.mean("number"));
    }
  }
  const ensemble = numbers.as(Ensemble).select({ step: 0 });
  expect(await run(ensemble.anomaly().pipe((action) => action.anomaly()))).toEqual([-10, 0, 10]);
  expect(ensemble.map(String)).not.toBeInstanceOf(Ensemble);
  expect(dimsByPath(tree.pipe((action) => action.stack("step"), { path: "/surface" }))).toEqual({
    "/surface": ["param"],
    "/pressure": ["param", "level", "step"],
  });
});

test("stream gives the entries of run", async () => {
  const streamed = [];
  for await (const entry of tree.stream()) streamed.push(entry);
  expect(streamed).toEqual([...(await tree.run())]);
});

test("an Action prints as a tree, with labels as text in HTML", () => {
  expect(inspect(tree.select({ step: 6 }))).toBe(`Action: 4 values
├── /surface (param): 2 values
│     param  2t, msl
│     step   6 (scalar)
└── /pressure (param, level): 1 × 2 = 2 values
      param  t
      level  500, 850
      step   6 (scalar)`);
  expect(
    named({ "<i>": ["<b>"] })
      .setPath("<u>")
      .toHTML(),
  ).not.toMatch(/<[biu]>/);
});

test("a key that is named twice groups as if it were named once", async () => {
  expect(await run(numbers.gather((entries) => entries.length, { by: ["step", "step"] }))).toEqual([3, 3]);
});

test("taking an Action apart and merging it, again and again, does not double the cost each time", async () => {
  let action = fromSource(({ number }) => number, { number: [1, 2, 3] });
  for (let round = 0; round < 36; round++) {
    const [first, second, third] = [1, 2, 3].map((number) => action.select({ number }));
    action = merge(first, second.add(1), third);
  }
  expect(await run(action)).toEqual([1, 38, 3]);
});

test("many scalar coordinates are printed in one row", () => {
  const action = fromSource(() => 0, { class: "od", stream: "oper", expver: "0001", time: 0, step: [0, 6] });
  expect(String(action)).toBe(`Action: 2 values
└── / (step): 2 values
      step       0, 6
      (scalars)  class=od, stream=oper, expver=0001, time=0`);
});

test("results print the first values of each branch, as text in a page too", async () => {
  const results = await merge({
    many: fromSource(({ step }) => step / 2, { step: range(7) }),
    one: fromSource(() => "<b>"),
  }).run();
  expect(inspect(results)).toBe(`Results: 8 values
├── /many (step): 7 values
│     step      0, 1, 2, 3, 4, 5, 6
│     (values)  0, 0.5, 1, 1.5, 2, 2.5, …
└── /one: 1 value
      (values)  "<b>"`);
  expect(results.toHTML()).not.toContain("<b>");
});
