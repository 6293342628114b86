import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pause, range, valuesOf } from "@qubeflow/dev/expectations";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { defineTask, Field, fromSource, LimitError, merge, Qube, TaskError } from "qubeflow";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as tasks from "./tasks/sample.ts";

// Only those that this file's runs start: other test files share the process.
const threads = new Set();
const watch = (worker) => threads.add(worker.once("exit", () => threads.delete(worker)));
beforeAll(() => void process.on("worker", watch));
afterAll(() => void process.off("worker", watch));
const threadsAlive = () => threads.size;
const events = (log) => readFileSync(log, "utf8").trim().split("\n");
const occurrences = (list, item) => list.filter((other) => other === item).length;

describe("on threads", () => {
  test("every shape of graph gives the calling thread's results, to the last bit", async () => {
    const members = fromSource(tasks.noise(), { number: range(50), date: [1, 2, 3] });
    const steps = range(5);
    const forecast = members.map(tasks.walk({ steps: 5 }), { yields: { step: steps } }).expand("param", ["u", "v"]);
    const shared = fromSource(tasks.noise(), { date: 4 });
    const fields = fromSource(tasks.field(), { number: range(20) });
    const action = merge({
      sum: members.sum("number").sum("date"),
      spread: forecast.std("number"),
      median: forecast.quantiles("number", [0.5]),
      anomaly: members.subtract(members.mean("number")).map(tasks.scale(3)),
      fanOut: shared.broadcast(members).map(tasks.scale(2)).reduce(tasks.total(), "number", { batchSize: 7 }),
      mixed: members
        .map((value) => value + 1)
        .map(tasks.scale(2))
        .map((value) => value - 1)
        .mean("date"),
      fields: fields.std("number"),
    });
    const expected = [...(await action.run())];
    const actual = [...(await action.run({ threads: 3 }))];
    expect(actual).toEqual(expected);
    expect(actual.at(-1).value).toBeInstanceOf(Field);
    expect(actual.at(-1).value.values).toEqual(expected.at(-1).value.values);
  });

  test("closures stay on the calling thread, chains stay on one worker, and set-up runs once on each", async () => {
    const coords = { number: range(40) };
    const progress = [];
    const results = await merge({
      chain: fromSource(tasks.where(), coords).map(tasks.withThread()),
      closure: fromSource((...args) => tasks.where()(...args), coords),
      setUps: fromSource(tasks.setUps(), coords),
      cheap: fromSource(tasks.cheapToken(), { number: range(10) }).std("number"),
    }).run({ threads: 2, onProgress: (state) => progress.push(state) });
    const at = (path) => valuesOf([...results].filter((entry) => entry.path === path));

    expect(new Set(at("/closure"))).toEqual(new Set(["main"]));
    expect(at("/chain").filter(([first, second]) => first !== second)).toEqual([]);
    expect(at("/cheap")).toEqual([0]);
    const setUps = [...new Set(at("/setUps"))];
    expect(new Set(setUps.map((text) => text.split(" ")[0])).size).toBe(setUps.length);
    expect(progress.at(-1)).toMatchObject({ done: 171, total: 171 });
    expect(threadsAlive()).toBe(0);
  });

  test("the calling thread takes a share of cheap tasks, in place of one worker", async () => {
    const ids = new Set(valuesOf(await fromSource(tasks.cheapToken(), { number: range(40) }).run({ threads: 2 })));
    expect([ids.size, ids.has(0)]).toEqual([2, true]);
  });

  test("values cross both ways as they are", async () => {
    const cycle = { name: "cycle" };
    cycle.self = cycle;
    const sent = {
      instance: [new tasks.Celsius(20)],
      map: new Map([[6, new Set(["a"])]]),
      view: new Float64Array([1, 2, 3, 4]).subarray(1, 3),
      buffer: Buffer.from("text"),
      others: [new Date(0), 10n, undefined, Number.NaN, -0, /a/g],
      tagged: { "\0qubeflow": 0, data: 1 },
      proto: JSON.parse('{"__proto__": 1}'),
      qube: Qube.parse("step=0/6"),
      cycle,
    };
    const back = (
      await fromSource(() => sent)
        .map(tasks.identity())
        .run({ threads: 2 })
    ).get();
    expect(back).toEqual(sent);
    expect(back).not.toBe(sent);
    expect([back.instance[0].kelvin, Buffer.isBuffer(back.buffer), back.cycle.self === back.cycle]).toEqual([
      293.15,
      true,
      true,
    ]);
  });

  test.each([
    ["to", () => fromSource(() => new tasks.Uncoded(), { number: 1 }).map(tasks.identity())],
    ["from", () => fromSource(tasks.uncoded(), { number: 1 })],
  ])("an instance without a codec cannot go %s a worker", async (_, build) => {
    const error = await build()
      .run({ threads: 2 })
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ coords: { number: 1 }, cause: { code: "NO_CODEC" } });
    expect(error.message).toContain(
      "holds a Uncoded, which cannot leave its thread. Give its class a codec with defineCodec",
    );
  });

  test.each([
    ["throw", { name: "RangeError", message: "out of fuel", code: "E_FUEL" }],
    ["limit", expect.toSatisfy((cause) => cause instanceof LimitError && cause.details.limit === "maxHours")],
    ["exit", { code: "WORKER_DIED" }],
    ["stray", { code: "WORKER_DIED", cause: { message: "stray error" } }],
  ])("a task that fails by %s is named, and no thread is left", async (how, cause) => {
    const action = fromSource(tasks.failAt({ number: 2, how }), { number: range(4) });
    const error = await action.run({ threads: 2 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TaskError);
    expect(error).toMatchObject({ task: "failAt", path: "/", coords: { number: 2 }, cause });
    expect(threadsAlive()).toBe(0);
  });

  test("a slow reader holds a generator back, and leaving closes it and its resources", () =>
    withScratchFolder(async (folder) => {
      const log = join(folder, "log");
      const model = tasks.logged({ log, steps: 500, milliseconds: 0 });
      for await (const { coords } of fromSource(tasks.noise())
        .map(model, { yields: { step: range(500) } })
        .stream({ threads: 2 })) {
        expect([coords, threadsAlive()]).toEqual([{ step: 0 }, 1]);
        await pause(300);
        break;
      }
      expect(occurrences(events(log), "step")).toBeLessThan(12);
      expect(events(log).filter((event) => event !== "step")).toEqual(["acquired", "opened", "closed", "disposed"]);
      expect(threadsAlive()).toBe(0);
    }));

  test("cancelling stops a task that never returns", async () => {
    const run = fromSource(tasks.spin()).run({ threads: 2, signal: AbortSignal.timeout(1000) });
    await expect(run).rejects.toMatchObject({ code: "CANCELLED", cause: { name: "TimeoutError" } });
    expect(threadsAlive()).toBe(0);
  });

  test("a task that its module does not define on import is an error that says so", async () => {
    const late = defineTask(new URL("./tasks/sample.ts", import.meta.url), "late", () => () => 1);
    await expect(fromSource(late()).run({ threads: 2 })).rejects.toThrow(
      /defines no task "late".*top level of that module/,
    );
  });
});

test("a generator's job that has ended does not hold back the next job on its worker", async () => {
  // As threads do, these go on from job to job, and make no value until their last one has been taken.
  const idle = range(2).map(() => ({ taken: undefined }));
  const mostUnits = { withoutImports: 1, withImports: 1 };
  const workers = {
    partitioning: { workers: 2, mostUnits, mostPartitions: Number.POSITIVE_INFINITY },
    slots: 2,
    async run(job) {
      const worker = idle.pop();
      for (const node of job.subgraph.outputs) {
        await worker.taken;
        await new Promise(setImmediate);
        job.deliver(node, 1);
        worker.taken = job.room();
      }
      idle.push(worker);
    },
    async close() {},
  };
  const forecast = (action, dim) => action.map(tasks.walk({ steps: 3 }), { yields: { [dim]: range(3) } });
  const steps = forecast(fromSource(tasks.noise(), { number: range(6) }), "step").map((value) => value);
  const action = merge({ scaled: steps.map(tasks.scale(2)), nested: forecast(steps, "substep") });
  expect((await action.run({ executor: { open: async () => workers } })).size).toBe(72);
});
