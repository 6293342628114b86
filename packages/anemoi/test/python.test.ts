import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pause, valuesOf } from "@qubeflow/dev/expectations";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { type Field, FieldList, Grid } from "qubeflow";
import {
  type AnemoiModelOptions,
  anemoiModel,
  fromConfig,
  fromInitialConditions,
  readCheckpoint,
} from "qubeflow/anemoi";
import { afterEach, describe, expect, test, vi } from "vitest";
import { checkpointEntries, field, initialFields, version1, zip } from "./samples.ts";

afterEach(() => void vi.unstubAllEnvs());

function run(options: AnemoiModelOptions, fields: Field[] = initialFields(), metadata = version1()): Promise<unknown> {
  return withScratchFolder(async (folder) => {
    writeFileSync(join(folder, "model.ckpt"), zip(checkpointEntries(metadata)));
    const checkpoint = await readCheckpoint(join(folder, "model.ckpt"));
    return fromInitialConditions(checkpoint, new FieldList(fields), { leadTime: 6, model: anemoiModel(options) }).run();
  });
}

test("a missing Python is one error with the remedy, wherever its name came from", async () => {
  vi.stubEnv("QUBEFLOW_PYTHON", "/absent/from-variable");
  await expect(run({ python: "/absent/python" })).rejects.toThrow(/not found at "\/absent\/python".*QUBEFLOW_PYTHON/);
  await expect(run({})).rejects.toThrow('not found at "/absent/from-variable"');
  vi.stubEnv("QUBEFLOW_PYTHON", "").stubEnv("PATH", "/absent");
  await expect(run({})).rejects.toThrow('not found at "python"');
});

test("a program that ends without answering is quoted", async () => {
  await expect(run({ python: process.execPath })).rejects.toThrow(
    /ended with exit code 1. The end of its output:[\s\S]*Error/,
  );
});

test("missing fields and a wrong grid are reported before Python is looked for", async () => {
  const fields = initialFields(280, {}, Grid.named("O8")).filter(({ keys }) => keys.time === 0);
  await expect(run({ python: "/absent/python" }, fields)).rejects.toThrow(
    /needs 3 fields[\s\S]*time=1800[\s\S]*4 fields .* on the grid O8/,
  );
});

test("so are other units and another period than the checkpoint states", async () => {
  const described = { "2t": { mars: { param: "2t", levtype: "sfc" }, units: "K" } };
  const metadata = version1({ prognostic: ["2t"], diagnostic: [], forcing: ["tp"], described });
  const runWith = (units: string, steps: string[]) => {
    const temperatures = initialFields()
      .filter(({ keys }) => keys.param === "2t")
      .map((one) => one.with({ units }));
    const rain = steps.map((step) => field({ date: 20250101, time: 1200, step, levtype: "sfc", param: "tp" }, 0));
    return run({ python: "/absent/python" }, [...temperatures, ...rain], metadata);
  };
  await expect(runWith("degC", ["0-6", "0-12"])).rejects.toThrow(
    "2t is in degC and not K, tp covers 12 h and not 6 h.",
  );
  await expect(runWith("K", ["0-6", "6-12"])).rejects.toThrow("Python was not found");
});

/**
 * Speaks the bridge's protocol. Each array holds the count of steps so far, and each request is logged. With the
 * variable FAILURE it answers everything with that.
 */
const STAND_IN = `#!${process.execPath}
const { appendFileSync, readSync, writeSync } = require("node:fs");
const read = (size) => {
  const bytes = Buffer.alloc(size);
  for (let at = 0; at < size; ) at += readSync(3, bytes, at, size - at) || process.exit();
  return bytes;
};
const failure = JSON.parse(process.env.FAILURE ?? "null");
process.stdin.on("end", () => process.exit()).resume();
for (let steps, made = 0; ; ) {
  const request = JSON.parse(read(read(4).readUInt32LE()));
  appendFileSync(process.argv[1] + ".log", JSON.stringify(request) + "\\n");
  steps = request.steps ?? steps;
  const wanted = ["start", "next"].includes(request.do) ? steps[made++].wanted : [];
  const header = Buffer.from(JSON.stringify({ failure, starts: [], moved: [], sizes: wanted.map(() => 48) }));
  const arrays = wanted.map(() => Buffer.from(new Float32Array(12).fill(made).buffer));
  const frame = Buffer.concat([Buffer.from(Uint32Array.of(header.length).buffer), header, ...arrays]);
  for (let at = 0; at < frame.length; at += 7) writeSync(4, frame.subarray(at, at + 7));
  if (failure || request.do === "close") break;
}`;

interface StandIn {
  readonly python: string;
  readonly weights: string;
  requests(): { do: string; config?: object; steps?: object[] }[];
}

function withStandIn(
  work: (standIn: StandIn) => Promise<void>,
  metadata: Record<string, unknown> = version1(),
): Promise<void> {
  return withScratchFolder((folder) => {
    const [python, weights] = [join(folder, "python.cjs"), join(folder, "model.ckpt")];
    writeFileSync(python, STAND_IN, { mode: 0o755 });
    writeFileSync(weights, zip(checkpointEntries(metadata)));
    // What follows the last line end is empty, or still being written.
    const lines = (): string[] => readFileSync(`${python}.log`, "utf8").split("\n").slice(0, -1);
    return work({ python, weights, requests: () => lines().map((line) => JSON.parse(line)) });
  });
}

describe.skipIf(process.platform === "win32")("with a stand-in for Python", () => {
  const initial = new FieldList(initialFields());

  test("only selected fields are asked for, and at most one step ahead", () =>
    withStandIn(async ({ python, weights, requests }) => {
      const options = { leadTime: "10D", model: anemoiModel({ python }) };
      const results = await fromInitialConditions(await readCheckpoint(weights), initial, options)
        .select({ level: 850, step: [12, 24, 36, 48] })
        .map(async ({ values }) => {
          // Time for a fault to show. The bound holds however long or short it is.
          await pause(20);
          return { step: values[11], asked: requests().filter((request) => /start|next/.test(request.do)).length };
        })
        .run({ concurrency: 1 });
      expect(requests()[1].steps).toEqual(
        [12, 24, 36, 48].map((hours) => ({ seconds: 3600 * hours, wanted: [["data", "t_850"]] })),
      );
      expect(valuesOf(results).map(({ step }) => step)).toEqual([1, 2, 3, 4]);
      for (const { step, asked } of valuesOf(results)) expect(asked).toBeLessThanOrEqual(step + 1);
    }));

  test("the checkpoint's patch, the precision and the seed of this process reach the runner", () =>
    withStandIn(
      async ({ python, weights, requests }) => {
        const patch = { config: { data: { timestep: "6h" } } };
        vi.stubEnv("ANEMOI_BASE_SEED", "42");
        const model = anemoiModel({ python, precision: 16 });
        await fromInitialConditions(await readCheckpoint(weights, { patch }), initial, { leadTime: 6, model }).run();
        expect(requests()[0].config).toEqual({
          checkpoint: weights,
          date: "2025-01-02T00:00:00",
          patch_metadata: patch,
          precision: "16",
          seed: 42,
        });
      },
      { ...version1(), config: { data: {} } },
    ));

  test("a run file's yes and no reach the runner as Python reads them", () =>
    withStandIn(async ({ python, weights, requests }) => {
      const lines = [
        `checkpoint: ${weights}`,
        "input: mars",
        "date: 2025-01-02",
        "lead_time: 6",
        "predict_kwargs: {a: no, b: 'no', c: On}",
      ];
      writeFileSync(`${weights}.yaml`, lines.join("\n"));
      const forecast = await fromConfig(`${weights}.yaml`, {
        python,
        env: { FAILURE: '{"summary": "", "installed": {}}' },
      });
      await expect(forecast.run()).rejects.toThrow("The model failed");
      expect(requests()[0].config).toMatchObject({ predict_kwargs: { a: false, b: "no", c: true } });
    }));

  test("a Python too old to read our script is called so", () =>
    withStandIn(async ({ python }) => {
      const complaint = `  File "%s", line 253\\n    if (a := b):\\n          ^\\nSyntaxError: invalid syntax\\n`;
      writeFileSync(python, `#!/bin/sh\nprintf '${complaint}' "$1" >&2\nexit 1\n`);
      await expect(run({ python })).rejects.toThrow("This Python is too old, and anemoi-inference 0.13 needs 3.11");
    }));

  test.each([
    [{ stage: "import", python: [3, 9] }, "PACKAGE_MISMATCH", /It is Python 3.9, and anemoi-inference 0.13 needs 3.11/],
    [
      { stage: "configure", installed: { "anemoi-inference": "0.14.1" } },
      "INVALID_CONFIG",
      /tested with anemoi-inference 0.13, and this is 0.14.1/,
    ],
    [{ stage: "load" }, "MODEL_FAILED", /: Error: no \(at here\).$/],
  ])("the failure %j is explained", (parts, code, message) =>
    withStandIn(async ({ python, weights }) => {
      const usual = {
        summary: "Error: no",
        place: "here",
        python: [3, 11],
        installed: { "anemoi-inference": "0.13.2" },
      };
      const model = anemoiModel({ python, env: { FAILURE: JSON.stringify({ ...usual, ...parts }) } });
      const forecast = fromInitialConditions(await readCheckpoint(weights), initial, { leadTime: 6, model });
      await expect(forecast.run()).rejects.toMatchObject({ cause: { code, message: expect.stringMatching(message) } });
    }),
  );
});

test("metadata alone can be planned, but not run", async () => {
  const forecast = fromInitialConditions(version1(), new FieldList(initialFields()), { leadTime: 12, members: 3 });
  expect(forecast.size).toBe(3 * 2 * 4);
  await expect(forecast.run()).rejects.toThrow("has no weights. Give its .ckpt file, or use the persistence model");
});

test("wrong options are refused at the call", () => {
  expect(() => anemoiModel({ devise: "cpu" } as AnemoiModelOptions)).toThrow("Closest is device");
  expect(() => anemoiModel({ precision: 64 })).toThrow('precision must be 32, 16 or bf16, not "64"');
  expect(() => anemoiModel({ env: { ANEMOI_BASE_SEED: "x" } })).toThrow("must be a whole number");
  expect(() => anemoiModel({ config: { lead_time: 6 } })).toThrow("cannot take config.lead_time");
  expect(() => anemoiModel({ config: { pre_processors: ["mask"] } })).toThrow("acts only on a config.input");
});
