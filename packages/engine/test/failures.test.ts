import { failureOf, pause, range } from "@qubeflow/dev/expectations";
import { defineTask, fromSource, QubeflowError, TaskError } from "qubeflow";
import { describe, expect, test } from "vitest";

const members = fromSource(({ number }) => number, { number: [1, 2] }).setPath("/surface");
const yields = { step: [6, 12] };

describe("a failure names the task", () => {
  const cause = new Error("no such member");
  const raise = () => {
    throw cause;
  };

  test.each([
    [
      "throws",
      function smooth(number) {
        return number === 2 ? raise() : 0;
      },
    ],
    [
      "rejects",
      async function smooth(number) {
        return number === 2 ? raise() : 0;
      },
    ],
  ])("when a payload %s", async (_, payload) => {
    const error = await failureOf(() => members.map(payload).run());
    expect(error).toBeInstanceOf(TaskError);
    expect(error).toBeInstanceOf(QubeflowError);
    expect(error.message).toBe('Task "smooth" at /surface (number=2) failed: no such member');
    expect(error).toMatchObject({ code: "TASK_FAILED", task: "smooth", path: "/surface", coords: { number: 2 } });
    expect(error.cause).toBe(cause);
  });

  test.each([
    [[1], "It ended after 1 value, but step has 2 labels. Yield one value for each."],
    [[1, 2, 3], "It yielded more than 2 values, but step has 2 labels. Yield one value for each."],
  ])("when a generator yields %j for two labels", async (values, reason) => {
    for (const model of [
      function* model() {
        yield* values;
      },
      async function* model() {
        yield* values;
      },
    ]) {
      await expect(members.map(model, { yields }).run()).rejects.toThrow(
        `Task "model" at /surface (number=1) failed: ${reason}`,
      );
    }
  });

  test("when a payload with yields is no generator", async () => {
    await expect(members.map(() => 5, { yields }).run()).rejects.toThrow(
      'It returned 5. With "yields", a payload must be a generator',
    );
  });

  test("when one run of a long fold meets a value that is no number", async () => {
    const action = fromSource(({ number }) => (number === 40 ? "text" : 1), { number: range(50), step: [6] });
    expect(await failureOf(() => action.mean("number").run())).toHaveProperty("coords", { step: 6 });
  });

  test("after a stream has given what was finished", async () => {
    const seen = [];
    const read = async () => {
      for await (const { value } of members.map((number) => (number === 2 ? raise() : number)).stream())
        seen.push(value);
    };
    expect([(await failureOf(read)).cause, seen]).toEqual([cause, [1]]);
  });
});

describe("a run that ends early cleans up", () => {
  function watched() {
    const events = [];
    async function* model(_value, _coords, context) {
      context.once("model", () => ({ value: 1, dispose: () => pause(1).then(() => events.push("disposed")) }));
      try {
        for (;;) yield await pause(1);
      } finally {
        events.push(`closed, aborted: ${context.signal.aborted}`);
      }
    }
    return { events, forecast: members.map(model, { yields: { step: range(1000) } }) };
  }

  test("after a failure", async () => {
    const { events, forecast } = watched();
    const sink = () => ({
      add: ({ coords }) => (coords.step === 2 ? Promise.reject(new Error("disk full")) : undefined),
      finish: () => events.push("finished"),
      abort: () => events.push("sink aborted"),
    });
    await expect(
      forecast
        .select({ step: range(9) })
        .consume(sink)
        .run(),
    ).rejects.toThrow("disk full");
    expect(events.toSorted()).toEqual(["closed, aborted: true", "disposed", "sink aborted"]);
    expect(events.at(-1)).toBe("disposed");
  });

  test("after cancellation", async () => {
    const { events, forecast } = watched();
    const controller = new AbortController();
    const run = forecast.map(() => controller.abort("enough")).run({ signal: controller.signal });
    expect(await failureOf(() => run)).toMatchObject({ name: "AbortError", code: "CANCELLED", cause: "enough" });
    expect(events).toEqual(["closed, aborted: true", "disposed"]);
  });

  test("and a signal is heard in the middle of synchronous work", async () => {
    function busy() {
      for (const end = performance.now() + 1; performance.now() < end; );
    }
    const run = fromSource(busy, { number: range(100_000) }).run({ signal: AbortSignal.timeout(5) });
    await expect(run).rejects.toMatchObject({ code: "CANCELLED" });
  });

  test("without waiting for ever for a task that ignores the signal", async () => {
    const action = fromSource(({ x }) => (x === 0 ? new Promise(() => {}) : Promise.reject(new Error("first"))), {
      x: [0, 1],
    });
    await expect(action.run()).rejects.toThrow("first");
  });

  test("and starts nothing under a signal that has aborted", async () => {
    const calls = [];
    await expect(fromSource(() => calls.push(1)).run({ signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "CANCELLED",
    });
    expect(calls).toEqual([]);
  });
});

test("a resource that cannot be closed fails the run", async () => {
  const open = () => ({ value: 1, dispose: () => Promise.reject(new Error("flush failed")) });
  await expect(fromSource((_, { once }) => once("file", open)).run()).rejects.toThrow(
    'Closing "file" failed: flush failed',
  );
});

describe("defineTask", () => {
  let setUps = 0;
  const offset = defineTask(import.meta.url, "offset", ({ by }) => {
    setUps++;
    return (value) => value + by;
  });

  test("gives a payload that can be called directly, and sets it up once, when first used", () => {
    const task = offset({ by: 2 });
    expect(setUps).toBe(0);
    expect([task(1), task(2), setUps]).toEqual([3, 4, 1]);
  });

  const cycle = {};
  cycle.by = cycle;
  test.each([
    [{ by: Number.NaN }, '"by" is NaN'],
    [{ by: () => 1 }, '"by" is a function'],
    [{ by: new Date(0) }, '"by" is a Date'],
    [{ by: [undefined] }, '"0" is undefined'],
    [new Map(), "they are a Map"],
    [cycle, "they refer to themselves"],
  ])("refuses options that JSON would change: %o", (options, found) => {
    expect(() => offset(options)).toThrow(`The options of the task "offset" must be JSON, and ${found}`);
  });

  test("needs its module", () => {
    expect(() => defineTask("smooth", () => () => 1)).toThrow(
      'needs its module first, and found "smooth". Pass import.meta.url',
    );
  });
});

test.each([
  [{ threads: 0 }, 'threads must be a whole number from 1 to 1024, or "auto", and is 0.'],
  [{ concurrency: 1.5 }, "concurrency must be a whole number"],
  [{ signal: new AbortController() }, "signal must be an AbortSignal"],
  [{ onProgress: true }, "onProgress must be a function, and is true."],
  [{ trace: true }, "trace must be the path of a file"],
  [{ executor: "redis://:secret@127.0.0.1" }, "executor must be an executor, such as cluster({ redis }), and is none."],
  [{ maxTasks: Number.NaN }, "maxTasks must be a number from 0 up, and is NaN."],
  [{ thread: 2 }, "Closest is threads."],
])("run refuses the options %j", async (options, message) => {
  await expect(members.run(options)).rejects.toThrow(message);
});

test.each([
  ["asynchronous", () => Promise.reject(new Error("cannot open"))],
  ["without finish", () => ({ add() {} })],
])("a sink that is %s is refused before it takes a value", async (_, open) => {
  await expect(members.consume(open).run()).rejects.toMatchObject({ cause: { code: "INVALID_TASK" } });
});
