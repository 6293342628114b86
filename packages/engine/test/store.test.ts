import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { failureOf, pause, range, valuesOf } from "@qubeflow/dev/expectations";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { defineTask, Field, fromSource, Grid, merge, Qube } from "qubeflow";
import { pruneStore } from "qubeflow/cluster";
import { describe, expect, test } from "vitest";
import { announce, calls, first, load, read, sum, trouble } from "./tasks/counted.ts";
import { Celsius, Uncoded } from "./tasks/sample.ts";

const members = (offset = 0) => fromSource(load({ offset }), { number: range(6) });
const objects = (store) => readdirSync(join(store, "results")).map((name) => join(store, "results", name));
const blobs = (store) => objects(store).filter((path) => statSync(path).size === 160_000);

/** The values, and how often each task was called. */
async function run(action, store, options = {}) {
  calls.length = 0;
  const values = valuesOf(await action.run({ store, ...options }));
  return {
    values,
    calls: Object.fromEntries([...new Set(calls)].map((name) => [name, calls.filter((call) => call === name).length])),
  };
}

describe("a second run", () => {
  test("runs nothing, and counts all tasks as done", () =>
    withScratchFolder(async (store) => {
      const action = members().reduce(sum(), "number");
      expect(await run(action, store)).toEqual({ values: [15], calls: { load: 6, sum: 1 } });
      let progress;
      expect(await run(action, store, { onProgress: (state) => (progress = state) })).toEqual({
        values: [15],
        calls: {},
      });
      expect(progress).toMatchObject({ done: 7, total: 7 });
    }));

  test("of a finished run needs no executor, and gives a shared value at each of its places", () =>
    withScratchFolder(async (store) => {
      const action = members()
        .reduce(sum(), "number")
        .broadcast(fromSource(first(), { step: [0, 6] }));
      await action.run({ store });
      const executor = { open: () => Promise.reject(new Error("opened")) };
      expect(await run(action, store, { executor })).toEqual({ values: [15, 15], calls: {} });
      await expect(action.select({ step: 6 }).run({ store, executor })).rejects.toThrow("opened");
    }));

  test("streams each value once though an entry is lost, and can be left or cancelled", () =>
    withScratchFolder(async (store) => {
      await members().run({ store });
      for (const lost of [0, 3, 5]) {
        rmSync(blobs(store).find((path) => new Float64Array(readFileSync(path).buffer)[0] === lost));
        const seen = [];
        for await (const { coords, value } of members().stream({ store })) seen.push([coords.number, value[0]]);
        expect(seen.sort()).toEqual(range(6).map((number) => [number, number]));
      }
      const controller = new AbortController();
      const stream = members().stream({ store, signal: controller.signal });
      await stream.next();
      controller.abort();
      const rest = async () => {
        for await (const _ of stream);
      };
      await expect(rest()).rejects.toMatchObject({ code: "CANCELLED" });
    }));

  test("after a failure does only what is missing", () =>
    withScratchFolder(async (store) => {
      const action = members().reduce(sum(), "number");
      trouble.failAt = 4;
      await expect(action.run({ store })).rejects.toThrow("crash");
      trouble.failAt = undefined;
      expect(await run(action, store)).toEqual({ values: [15], calls: { load: 2, sum: 1 } });
    }));

  test("gives back every kind of value as it was", () =>
    withScratchFolder(async (store) => {
      const grid = Grid.named("1/1");
      const make = () => ({
        field: new Field({
          keys: { param: "2t" },
          grid,
          values: Float32Array.from({ length: grid.size }, (_, point) => point || Number.NaN),
        }),
        others: [
          new Celsius(3),
          Qube.parse("step=0/6"),
          new Map([[1n, Int16Array.of(1, -2)]]),
          Buffer.from("text"),
          Object.assign(new RangeError("too far"), { code: "E_FAR" }),
          undefined,
          -0,
        ],
      });
      const action = fromSource(defineTask(import.meta.url, "every kind", () => () => calls.push("make") && make())());
      await action.run({ store });
      const again = await run(action, store);
      expect(again).toEqual({ values: [make()], calls: {} });
      expect(again.values[0].others[4].code).toBe("E_FAR");
      expect(again.values[0].field.values.buffer.byteLength).toBe(4 * grid.size);
    }));
});

describe("nothing is stale", () => {
  test("after a change of options", () =>
    withScratchFolder(async (store) => {
      await members(0).map(first()).run({ store });
      expect((await run(members(10).map(first()), store)).values).toEqual([10, 11, 12, 13, 14, 15]);
    }));

  test("after a change of an input file's size or time", () =>
    withScratchFolder(async (store) => {
      const path = join(store, "input.txt");
      const action = fromSource(read(path));
      for (const [text, time] of [
        ["one", 1000],
        ["two", 2000],
        ["three", 2000],
      ]) {
        writeFileSync(path, text);
        utimesSync(path, time, time);
        expect(await run(action, store)).toEqual({ values: [text], calls: { read: 1 } });
        expect((await run(action, store)).calls).toEqual({});
      }
    }));

  test.each([
    ["./météo.js", "météo.js"],
    ["./my helpers.js", "my helpers.js"],
    ["./my%20helpers.js?v=1", "my helpers.js"],
    ["./both", "both.js"],
    ["#lib/units", "lib/units.js"],
    ["own/tools/units.js", "lib/units.js"],
  ])("after a change to what a task's module imports as %s", (specifier, file) =>
    withScratchFolder(async (store) => {
      const manifest = { name: "own", imports: { "#lib/*": "./lib/*.js" }, exports: { "./tools/*.js": "./lib/*.js" } };
      mkdirSync(join(store, "lib"));
      writeFileSync(join(store, "package.json"), JSON.stringify(manifest));
      writeFileSync(join(store, "module.js"), `import { unit } from "${specifier}";`);
      for (const name of ["both.ts", file]) writeFileSync(join(store, name), "// before");
      await pause(20);
      const action = fromSource(defineTask(join(store, "module.js"), "task", () => () => calls.push("task"))());
      await action.run({ store });
      expect((await run(action, store)).calls).toEqual({});
      writeFileSync(join(store, file), "// after");
      expect((await run(action, store)).calls).toEqual({ task: 1 });
    }),
  );

  test("after a task's module is replaced by a file that was written earlier", () =>
    withScratchFolder(async (store) => {
      const [module, replacement] = [join(store, "module.js"), join(store, "replacement.js")];
      for (const path of [module, replacement]) writeFileSync(path, `// ${path}`);
      const action = fromSource(defineTask(module, "old", () => () => calls.push("old"))());
      await pause(20);
      renameSync(replacement, module);
      await action.run({ store });
      expect((await run(action, store)).calls).toEqual({ old: 1 });
    }));

  test("after a module is edited during the run, which keeps only what does not depend on it", () =>
    withScratchFolder(async (store) => {
      const module = join(store, "module.js");
      writeFileSync(module, "// before");
      const late = defineTask(module, "late", () => (values) => new Float64Array(20_000).fill(values.length));
      const edit = defineTask(import.meta.url, "edit", () => () => writeFileSync(module, "// after"));
      await pause(20);
      const edited = fromSource(edit(), { number: range(8) }).reduce(late(), "number");
      const { values } = await run(merge({ edited, others: members() }), store);
      expect(values.map(([first]) => first)).toEqual([8, ...range(6)]);
      expect(blobs(store)).toHaveLength(6);
    }));

  test("after a module is edited while its partition runs, and the edit is taken back", () =>
    withScratchFolder(async (store) => {
      const module = join(store, "module.js");
      writeFileSync(module, "// before");
      const edit = () => {
        writeFileSync(module, "// meanwhile");
        writeFileSync(module, "// before");
        return new Float64Array(20_000);
      };
      const action = fromSource(defineTask(module, "edits", () => edit)());
      await pause(20);
      await action.run({ store });
      expect(blobs(store)).toEqual([]);
    }));

  test("since closures, and what follows them, are never kept", () =>
    withScratchFolder(async (store) => {
      let captured = 1;
      const action = members()
        .map((values) => [values[0] * captured])
        .map(first())
        .sum("number");
      expect((await run(action, store)).values).toEqual([15]);
      captured = 2;
      expect(await run(action, store)).toEqual({ values: [30], calls: { first: 6 } });

      const empty = join(store, "unused");
      await fromSource(() => [new Uncoded()])
        .map(first())
        .run({ store: empty });
      expect(existsSync(empty)).toBe(false);
    }));

  test("and a task with effects always runs, on stored inputs", () =>
    withScratchFolder(async (store) => {
      await members().map(announce()).run({ store });
      expect(await run(members().map(announce()), store)).toEqual({ values: range(6), calls: { announce: 6 } });
    }));
});

describe("a damaged entry is made again", () => {
  const DAMAGE = {
    "cut short": (path) => truncateSync(path, statSync(path).size - 2),
    "with one bit changed": (path) =>
      writeFileSync(
        path,
        readFileSync(path).map((byte, at) => (at === 30 ? byte ^ 1 : byte)),
      ),
    missing: (path) => rmSync(path),
  };

  test.each(Object.keys(DAMAGE))("when one part is %s", (kind) =>
    withScratchFolder(async (store) => {
      await members().run({ store });
      DAMAGE[kind](blobs(store)[2]);
      const repaired = await run(members(), store);
      expect([repaired.values.map((values) => values.at(-1)), repaired.calls]).toEqual([range(6), { load: 1 }]);
      expect((await run(members(), store)).calls).toEqual({});
    }),
  );

  test.each(Object.keys(DAMAGE))("when each object in turn, and then all of them, is %s", (kind) =>
    withScratchFolder(async (store) => {
      const action = merge({
        total: members().reduce(sum(), "number"),
        announced: members().select({ number: 5 }).map(announce()),
      });
      await action.run({ store });
      for (const path of objects(store)) {
        if (existsSync(path)) DAMAGE[kind](path);
        expect((await run(action, store)).values).toEqual([15, 5]);
      }
      for (const path of objects(store).filter((name) => kind !== "with one bit changed" || /\.\w+$/.test(name)))
        DAMAGE[kind](path);
      expect((await run(action, store)).values).toEqual([15, 5]);
    }),
  );
});

test("a value that cannot be stored fails the run and names its task", () =>
  withScratchFolder(async (store) => {
    const action = fromSource(defineTask(import.meta.url, "odd", () => () => new Uncoded())(), { number: 1 });
    expect(await failureOf(() => action.run({ store }))).toMatchObject({ task: "odd", cause: { code: "NO_CODEC" } });
  }));

test.each([
  ["text", () => "x".repeat(200_000)],
  ["plain arrays", () => range(20_000)],
  ["buffers", () => new ArrayBuffer(200_000)],
  ["data views", () => new DataView(new ArrayBuffer(200_000))],
])("large %s go to the store as they are made, and do not pile up", (name, make) =>
  withScratchFolder(async (store) => {
    let writtenBeforeEnd;
    const steps = defineTask(
      import.meta.url,
      name,
      () =>
        function* () {
          for (const _ of range(10)) yield make();
          writtenBeforeEnd = objects(store).length;
        },
    );
    await members()
      .iselect({ number: 0 })
      .map(steps(), { yields: { step: range(10) } })
      .run({ store });
    expect(writtenBeforeEnd).toBeGreaterThan(4);
  }),
);

test("pruning removes whole entries, by age and then by size, and nothing that is not ours", () =>
  withScratchFolder(async (store) => {
    await members(0).run({ store });
    const dayAgo = Date.now() / 1000 - 86_400;
    writeFileSync(join(store, "results", "notes.txt"), "mine");
    for (const path of objects(store)) utimesSync(path, dayAgo, dayAgo);
    await members(10).run({ store });

    expect(await pruneStore(store, { maxAge: 25 })).toMatchObject({ removedEntries: 0, keptEntries: 16 });
    expect(await pruneStore(store, { maxAge: "23h" })).toMatchObject({ removedEntries: 8, keptEntries: 8 });
    expect((await run(members(10), store)).calls).toEqual({});
    expect((await pruneStore(store, { maxBytes: 350_000 })).keptBytes).toBeGreaterThan(320_000);
    expect((await run(members(10), store)).calls).toEqual({ load: 4 });
    await pruneStore(store, { maxBytes: 0 });
    expect(readdirSync(join(store, "results"))).toEqual(["notes.txt"]);
    await expect(pruneStore(store, {})).rejects.toThrow("takes maxAge or maxBytes");
    await expect(pruneStore(store, { maxAge: -1 })).rejects.toThrow("was given maxAge: -1");
    await expect(pruneStore(join(store, "misspelt"), { maxAge: 1 })).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
  }));

test("a trace has a span for each task, and overlapping ones get rows of their own", () =>
  withScratchFolder(async (folder) => {
    const trace = join(folder, "trace.json");
    // None ends before all three have begun.
    const waiting = [];
    const wait = () =>
      new Promise((resolve) => {
        if (waiting.push(resolve) === 3) pause(20).then(() => waiting.map((end) => end(1)));
      });
    await fromSource(wait, { number: range(3) })
      .setPath("/a")
      .sum("number")
      .run({ trace });
    const { traceEvents } = JSON.parse(readFileSync(trace, "utf8"));
    const waits = traceEvents.filter(({ name, dur }) => name === "wait" && dur > 15_000);
    expect(traceEvents[0]).toMatchObject({ ph: "M", args: { name: "calling thread" } });
    expect(waits.map(({ args }) => args.coords.number).sort()).toEqual([0, 1, 2]);
    expect(new Set(waits.map(({ tid }) => tid)).size).toBe(3);
    expect(traceEvents.at(-1)).toMatchObject({ name: "sum", cat: "/a" });
  }));

test("a trace that cannot be written fails the run before any task", () =>
  withScratchFolder(async (folder) => {
    calls.length = 0;
    await expect(members().run({ trace: folder })).rejects.toMatchObject({ code: "FILE_IS_FOLDER" });
    expect(calls).toEqual([]);
  }));
