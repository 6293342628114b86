import { createHook } from "node:async_hooks";
import { pause, range, valuesOf } from "@qubeflow/dev/expectations";
import { defineTask, fromSource, merge, Qube } from "qubeflow";
import { describe, expect, test } from "vitest";
import { demanded } from "./tasks/sample.ts";

/** Counts the values that have been loaded and not yet let go. */
function liveCounter() {
  const counter = { live: 0, most: 0 };
  counter.add = () => {
    counter.most = Math.max(counter.most, ++counter.live);
  };
  counter.load = (_coords, context) => {
    counter.add();
    context.lend(() => counter.live--);
    return 1;
  };
  return counter;
}

describe("only what is needed runs", () => {
  test("one field of a billion costs its three ancestors", async () => {
    const calls = [];
    const thousand = range(1000);
    function* model(_state, { number }) {
      for (const step of thousand) {
        calls.push(`step ${step}`);
        yield { pick: ({ param }) => `${number} ${step} ${param}` };
      }
    }
    const all = fromSource(({ number }) => calls.push(`load ${number}`), { number: thousand })
      .map(model, { yields: { step: thousand } })
      .expand("param", thousand);
    const one = all.select({ number: 731, step: 1, param: 999 });

    expect([all.size, one.graph().size]).toEqual([1e9, 3]);
    expect((await one.run()).get()).toBe("731 1 999");
    expect(calls).toEqual(["load 731", "step 0", "step 1"]);
  });

  test("positions stay exact in a layer of 10^15", async () => {
    const labels = range(1000);
    const all = fromSource((coords) => coords, { a: labels, b: labels, c: labels, d: labels, e: labels });
    const wanted = { a: 999, b: 998, c: 999, d: 999, e: 997 };
    expect((await all.select(wanted).run()).get()).toEqual(wanted);
  });

  test("a graph past the limit is refused before it is listed", async () => {
    const huge = fromSource(() => 1, { a: range(100_000), b: range(100_000) });
    expect(() => huge.graph()).toThrow("A graph of up to 10,000,000,000 tasks is past the limit maxTasks = 30000000");
    await expect(huge.sum("a").sum("b").run()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
    expect(() => huge.select({ a: [1, 2], b: 3 }).graph({ maxTasks: 1 })).toThrow("maxTasks = 1");
  });

  test("equal layers are shared, and closures that only look alike are not", async () => {
    const times = (factor) => (value) => value * factor;
    const timesTask = defineTask(import.meta.url, "times", times);
    const source = fromSource(({ x }) => x, { x: [1, 2] });
    const closures = merge({ a: source.map(times(2)), b: source.map(times(3)) });
    const tasks = merge({ a: source.map(timesTask(2)), b: source.map(timesTask(2)), c: source.map(timesTask(3)) });

    expect([closures.graph().size, tasks.graph().size]).toEqual([6, 6]);
    expect(valuesOf(await closures.run())).toEqual([2, 4, 3, 6]);
    expect(valuesOf(await tasks.run())).toEqual([2, 4, 2, 4, 3, 6]);
  });

  test("a chain longer than the call stack runs", async () => {
    let action = fromSource(() => 0);
    for (let link = 0; link < 6000; link++) action = action.add(1);
    expect((await action.run()).get()).toBe(6000);
  });

  test("a generator can learn what will be picked from each of its values", async () => {
    const forecast = fromSource(() => 0).map(demanded(), { yields: { step: [6, 12, 18] } });
    const picked = forecast.select({ step: 6 }).expandAsQube(Qube.parse("levtype=sfc, param=2t/msl"));
    const results = await merge({ picked, whole: forecast.select({ step: 18 }) }).run();
    const first = [
      { levtype: "sfc", param: "2t" },
      { levtype: "sfc", param: "msl" },
    ];
    expect(results.get({ param: "2t" })).toEqual([first, [], undefined]);
  });
});

describe("memory", () => {
  test.each([100, 1000])("mean and spread of %i members keep one loaded value at a time", async (members) => {
    const counter = liveCounter();
    const loads = fromSource(counter.load, { number: range(members), step: [0, 6] });
    await merge({
      mean: loads.mean("number"),
      spread: loads.std("number"),
      scaled: loads.multiply(2).max("number"),
    }).run();
    expect(counter).toMatchObject({ most: 1, live: 0 });
  });

  test.each([100, 1000])("a reduction of %i chains keeps one chain's values", async (chains) => {
    const counter = liveCounter();
    const reduce = (values) => {
      counter.live -= values.length;
    };
    await fromSource(counter.add, { number: range(10), chain: range(chains) })
      .map(Number)
      .reduce(reduce, "number")
      .run();
    expect(counter.most).toBe(10);
  });

  test("pairs of parts of two shared values are made pair by pair", async () => {
    const counter = liveCounter();
    const file = (name) => fromSource(() => ({ name, pick: counter.add })).expand("step", range(200));
    await file("a")
      .zip(file("b"), () => (counter.live -= 2))
      .run();
    expect(counter.most).toBe(2);
  });

  test("a generator's step is used before the next is made, also against a source of its own", async () => {
    const order = [];
    function* model() {
      for (const step of range(3)) yield order.push(`step ${step}`);
    }
    const steps = fromSource(() => 0).map(model, { yields: { step: range(3) } });
    const analyses = fromSource(({ step }) => order.push(`analysis ${step}`), { step: range(3) });
    await steps.zip(analyses, (_, { step }) => order.push(`score ${step}`)).run();
    expect(order).toEqual(range(3).flatMap((step) => [`step ${step}`, `analysis ${step}`, `score ${step}`]));
  });

  test("members are loaded and run one after another", async () => {
    const counter = liveCounter();
    async function* model() {
      for (const step of range(3)) yield await Promise.resolve(step);
      counter.live--;
    }
    const results = await fromSource(async () => counter.add(), { number: range(30) })
      .map(model, { yields: { step: range(3) } })
      .sum("number")
      .run();
    expect([counter.most, ...valuesOf(results)]).toEqual([1, 0, 30, 60]);
  });

  test("loads overlap up to the concurrency, and do not pile up behind a slow one", async () => {
    const [running, loaded] = [liveCounter(), liveCounter()];
    async function load(coords, context) {
      running.add();
      await (coords.number === 0 ? pause(30) : undefined);
      running.live--;
      return loaded.load(coords, context);
    }
    const results = await fromSource(load, { number: range(4000) })
      .sum("number")
      .run({ concurrency: 4 });
    expect([results.get(), running.most]).toEqual([4000, 4]);
    expect(loaded.most).toBeLessThanOrEqual(12);
  });

  test("a slow sink or reader holds the loads back", async () => {
    const [sunk, read] = [liveCounter(), liveCounter()];
    const sink = () => ({ add: () => pause(0).then(() => sunk.live--), finish: () => "done" });
    await fromSource(sunk.add, { step: range(30) })
      .consume(sink)
      .run();
    for await (const _ of fromSource(read.add, { step: range(30) }).stream()) await pause(0).then(() => read.live--);
    expect(sunk.most).toBeLessThanOrEqual(2);
    expect(read.most).toBeLessThanOrEqual(5);
  });

  test("a value that anything might keep is never lent", async () => {
    const lent = [];
    const source = fromSource((_, { lend }) => lent.push(lend !== undefined), { number: [1] });
    await source.run();
    await merge({ mean: source.mean("number"), kept: source.map((value) => value) }).run();
    await source.mean("number").run();
    expect(lent).toEqual([false, false, true]);
  });

  test("synchronous payloads cost no promises", async () => {
    let promises = 0;
    const hook = createHook({ init: (_id, type) => (promises += Number(type === "PROMISE")) }).enable();
    await fromSource(() => 1, { number: range(20_000) })
      .map((value) => value)
      .sum("number")
      .run();
    hook.disable();
    expect(promises).toBeLessThan(1000);
  });
});

test("progress counts tasks, from none to all, and by branch", async () => {
  const seen = [];
  const source = fromSource(() => pause(130).then(() => 1), { number: range(2) });
  const action = source.split({ a: (value) => value, b: (value) => value }).mean("number");
  await action.run({ concurrency: 1, onProgress: (progress) => seen.push(progress) });
  expect(seen[0]).toMatchObject({ done: 0, total: action.graph().size });
  expect(seen.length).toBeGreaterThan(2);
  const branches = { "/": { done: 2, total: 2 }, "/a": { done: 3, total: 3 }, "/b": { done: 3, total: 3 } };
  expect(seen.at(-1)).toEqual({ done: 8, total: 8, branches });
});
