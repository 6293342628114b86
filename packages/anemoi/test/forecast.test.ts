import { readFileSync } from "node:fs";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { type Coords, FieldList, fromSource, type Identifier, merge, Qube } from "qubeflow";
import { expansionCoordinates, fromInitialConditions, type Model, persistence, readCheckpoint } from "qubeflow/anemoi";
import { describe, expect, test } from "vitest";
import { field, initialFields, version1, version2 } from "./samples.ts";

const metadata = version1();
const initial = new FieldList(initialFields());
const baseline = { leadTime: 12, model: persistence() };

/** Carries on the trend between its two input times, plus the member's number. */
const trend: Model = function* (state) {
  for (const [at, step] of state.steps.entries()) {
    yield new FieldList(
      state.outputs.map((variable) => {
        const [before, now] = [-6, 0].map((offset) => state.input(variable, offset)?.values ?? new Float32Array(12));
        const values = now.map(
          (value, point) => value + (value - before[point]) * (at + 1) + Number(state.number ?? 0),
        );
        return state.output(variable, step, values);
      }),
    );
  }
};

describe("persistence", () => {
  test("repeats the latest state for each member, with the keys of a forecast", async () => {
    const forecast = fromInitialConditions(metadata, initial, { ...baseline, members: 2 });
    expect(forecast.nodes.get("/surface").dims).toEqual(["number", "step", "param"]);
    const results = await forecast.run();
    expect(results.size).toBe(2 * 2 * 4);
    expect(results.get({ number: 2, step: 12, level: 850 })).toMatchObject({
      keys: { date: 20250102, time: 0, step: 12, number: 2, levtype: "pl", param: "t", level: 850 },
      values: initial.pick({ time: 0, level: 850 }).values,
      units: "K",
    });
  });

  test("gives a diagnostic that it cannot know as missing", async () => {
    const rain = (await fromInitialConditions(metadata, initial, baseline).run()).get({ step: 12, param: "tp" });
    expect([rain.keys.step, rain.values.every(Number.isNaN)]).toEqual(["6-12", true]);
  });

  test("labels a period as the checkpoint states it, and otherwise from the step before", async () => {
    const stepOfRain = async (period?: unknown) => {
      const tp = { mars: { param: "tp", levtype: "sfc" }, process: "accumulation", period };
      const forecast = fromInitialConditions(version1({ described: { tp } }), initial, baseline);
      return (await forecast.run()).get({ step: 12, param: "tp" }).keys.step;
    };
    expect([await stepOfRain(["0:00:00", "1h"]), await stepOfRain()]).toEqual(["11-12", "6-12"]);
  });

  test("starts from the date that is given", async () => {
    const forecast = fromInitialConditions(metadata, initial, { ...baseline, date: "2025-01-01T18:00" });
    expect((await forecast.run()).get({ date: 20250101, time: 1800, step: 6, param: "2t" }).values[0]).toBe(279);
  });

  test("needs only the selected variables, and no dates or level types", async () => {
    const forecast = fromInitialConditions(metadata, new FieldList([field({ param: "2t" }, 5)]), baseline);
    expect((await forecast.select({ param: "2t", step: 12 }).run()).get({}).values[0]).toBe(5);
    await expect(forecast.run()).rejects.toThrow(/needs 2 fields that are not in.*\n.*param=t, level=500\/850/);
  });
});

describe("a model of one's own", () => {
  test("runs once for each member, and each step is used before the next is made", async () => {
    const events: string[] = [];
    const model: Model = function* (state, coords, context) {
      for (const fields of trend(state, coords, context) as Iterable<FieldList>) {
        events.push(`made ${coords.number}`);
        yield fields;
      }
    };
    const results = await fromInitialConditions(metadata, initial, { leadTime: 12, members: [0, 7], model })
      .select({ param: "2t" })
      .map(({ values }, { number }) => events.push(`used ${number}`) && values[0])
      .run();
    expect(events).toEqual(["made 0", "used 0", "made 0", "used 0", "made 7", "used 7", "made 7", "used 7"]);
    expect([...results].map(({ value }) => value)).toEqual([281, 282, 288, 289]);
  });

  test("that yields too few steps fails the run", async () => {
    const model: Model = (state, coords, context) =>
      [...(trend(state, coords, context) as Iterable<FieldList>)].slice(1);
    await expect(fromInitialConditions(metadata, initial, { leadTime: 18, model }).run()).rejects.toThrow(
      "ended after 2 values",
    );
  });

  test("is told when its keys fit no variable, or several", async () => {
    const asking = (keys: Identifier) => {
      const model: Model = (state) => [new FieldList([state.output(keys, 6, new Float32Array(12))])];
      return fromInitialConditions(metadata, initial, { leadTime: 6, model }).run();
    };
    await expect(asking({ param: "t" })).rejects.toThrow("several variables with param=t: it has t_500, t_850");
    await expect(asking({ param: "q" })).rejects.toThrow("no variable with param=q");
  });
});

describe("initial conditions", () => {
  const perMember = fromSource(({ number }) => new FieldList(initialFields(number)), { number: [1, 2, 3] });
  const first2t = async (forecast: ReturnType<typeof fromInitialConditions>) =>
    [...(await forecast.select({ param: "2t", step: 6 }).run())].map(({ value }) => value.values[0]);

  test("with members of their own are selected from, and never stretched", async () => {
    expect(await first2t(fromInitialConditions(metadata, perMember, { ...baseline, members: 2 }))).toEqual([1, 2]);
    expect(() => fromInitialConditions(metadata, perMember, { ...baseline, members: 5 })).toThrow(
      "cannot ask for 4, 5",
    );
  });

  test("in one list are split by their number", async () => {
    const ensemble = new FieldList([1, 2].flatMap((number) => initialFields(number, { number })));
    expect(await first2t(fromInitialConditions(metadata, ensemble, { ...baseline, members: 2 }))).toEqual([1, 2]);
    await expect(fromInitialConditions(metadata, ensemble, baseline).run()).rejects.toThrow(
      /differ in number \(1, 2\)/,
    );
  });

  test("for several dates give a forecast for each", async () => {
    const source = fromSource(({ date }) => new FieldList([field({ param: "2t" }, date % 100)]), {
      date: [20250105, 20250106],
    });
    const results = await fromInitialConditions(metadata, source, baseline).select({ param: "2t", step: 6 }).run();
    expect([...results].map(({ value }) => [value.keys.date, value.values[0]])).toEqual([
      [20250105, 5],
      [20250106, 6],
    ]);
  });

  test("may be single Fields, of which only the needed ones are made and those without a number are shared", async () => {
    const made: Coords[] = [];
    const load = (coords: Coords) =>
      made.push(coords) && field({}, Number(coords.time ?? 0) + Number(coords.number ?? 0));
    const when = { date: 20250101, time: [0, 600, 1200], levtype: "sfc" };
    const fields = merge({
      state: fromSource(load, { ...when, number: [1, 2], param: ["2t", "msl"] }),
      constants: fromSource(load, { ...when, time: 0, param: "lsm" }),
    });
    const model: Model = (state) => [
      new FieldList([state.output({ param: "2t" }, 6, state.input({ param: "2t" }, -6)?.values as Float32Array)]),
    ];
    const forecast = fromInitialConditions(version1({ prognostic: ["2t"] }), fields, { leadTime: 6, model });
    expect(await first2t(forecast)).toEqual([601, 602]);
    expect(Qube.fromDatacubes(made).axes().param).toEqual(["2t", "lsm"]);
    expect(made.filter(({ param }) => param === "lsm")).toHaveLength(1);
  });

  test("may be another model's output, of which only the last steps are kept", async () => {
    const first = fromInitialConditions(metadata, initial, { leadTime: 24, members: 2, model: trend, date: 20250102 });
    const seen: unknown[] = [];
    const model: Model = (state, coords, context) => {
      seen.push([state.select({ param: "2t" }).qube.axes().step, state.input({ param: "lsm" })?.values[1]]);
      return trend(state, coords, context);
    };
    const second = fromInitialConditions(metadata, [first, initial.select({ param: "lsm" })], { leadTime: 6, model });
    expect(second.nodes.get("/surface").coords).toMatchObject({ date: 20250103, time: 0, number: [1, 2] });
    expect(await first2t(second)).toEqual([284 + 1 + 1 + 1, 284 + 2 + 1 + 2]);
    expect(seen).toEqual([
      [[18, 24], 1],
      [[18, 24], 1],
    ]);
  });

  test("of several datasets are told apart by their dataset key", async () => {
    const fields = new FieldList([...initialFields(1, { dataset: "era5" }), ...initialFields(2, { dataset: "cerra" })]);
    const results = await fromInitialConditions(version2({ era5: {}, cerra: {} }), fields, baseline).run();
    expect(results.get({ param: "2t", step: 6 }, { path: "/cerra" })).toMatchObject({
      keys: { dataset: "cerra" },
      values: { 0: 2 },
    });
  });
});

test.each([
  [{ leadtime: 6 }, "Closest is leadTime."],
  [{ leadTime: undefined }, "needs the option leadTime"],
  [{ members: 0 }, "members must be a count from 1 upwards"],
  [{ members: [1, 1] }, "members lists 1 twice"],
  [{ members: 1e9 }, "maxMembers = 100000"],
  [{ model: "persistence" }, "takes as model anemoiModel(), persistence() or a generator function"],
  [{ model: persistence }, "Call it: persistence()"],
  [{ date: "01/02/2025" }, "is no valid date"],
])("the option %j is refused at the call", (options, message) => {
  expect(() => fromInitialConditions(metadata, initial, { ...baseline, ...(options as object) })).toThrow(message);
});

describe.skipIf(sharedIsAbsent)("every real checkpoint runs to results", () => {
  const names = sharedIsAbsent
    ? []
    : Object.keys(JSON.parse(readFileSync(sharedPath("expected", "checkpoints.json"), "utf8")));

  test.each(names)("%s", async (name) => {
    const checkpoint = await readCheckpoint(sharedPath("data", "checkpoints", name));
    const expansion = expansionCoordinates(checkpoint, 12);
    const fields = [...expansion.dropAxis("step").qube.identifiers()].map((keys, at) => field(keys, at));
    const results = await fromInitialConditions(checkpoint, new FieldList(fields), baseline).run();
    expect(results.size).toBe(expansion.qube.size);
    for (const { keys, values } of fields)
      expect(results.get({ ...keys, step: expansion.axes().step[0] }).values).toEqual(values);
  });
});
