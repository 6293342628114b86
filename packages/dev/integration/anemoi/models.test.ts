import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { valuesOf } from "@qubeflow/dev/expectations";
import { executeNotebook } from "@qubeflow/dev/notebook";
import { askPeer, peerProgram } from "@qubeflow/dev/peers";
import { runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { runTypeScript } from "@qubeflow/dev/user-project";
import { type Action, type Field, FieldList, fromSource, merge } from "qubeflow";
import {
  type AnemoiModelOptions,
  anemoiModel,
  fromConfig,
  fromInitialConditions,
  readCheckpoint,
} from "qubeflow/anemoi";
import { openGrib } from "qubeflow/grib";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { readByEcCodes } from "../fields/eccodes.ts";
import { DIES, FAILS, forecasterInputs, series, TOYS } from "./toys.ts";

interface Reference {
  /** By member, step and the model's name of the variable. */
  readonly forecasts: Record<string, Record<string, Record<string, number[]>>>;
  /** The same in the precision of the training, which is the default. */
  readonly asTrained: Reference["forecasts"];
  /** The first numbers that torch draws from a seed. */
  readonly noise: Record<string, number[]>;
}

const BRIS = sharedPath("data", "checkpoints", "bris-checkpoint.ckpt");
const START = "2025-01-01T00:00";
const ON_CPU = ["--date", START, "--lead-time", "18", "--device", "cpu", "--precision", "32"];

let folder: string;
let python: string;
let reference: Reference;
let launchers = 0;

const inFolder = (name: string): string => join(folder, name);

/** A Python that notes the id of each of its processes. Arrays must survive what it prints first. */
function watchedPython(program = python): { path: string; ids(): number[]; alive(): number[] } {
  const path = inFolder(`python-${++launchers}`);
  writeFileSync(`${path}.ids`, "");
  writeFileSync(path, `#!/bin/sh\necho $$ >> "$0.ids"\necho starting\nexec "${program}" "$@"\n`, { mode: 0o755 });
  const ids = (): number[] => readFileSync(`${path}.ids`, "utf8").split("\n").filter(Boolean).map(Number);
  return { path, ids, alive: () => ids().filter(isRunning) };
}

/** An orphan that has ended stays listed until somebody collects it, which in a container may be never. */
function isRunning(id: number): boolean {
  try {
    process.kill(id, 0);
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, "utf8"));
  } catch {
    return false;
  }
}

function expectReferenceValues(fields: readonly Field[], count: number): void {
  expect(fields).toHaveLength(count);
  for (const { keys, values } of fields) {
    const step = String(keys.step).replace(/^.*-/, "");
    const name = keys.level ? `${keys.param}_${keys.level}` : keys.param;
    const expected = reference.forecasts[keys.number][step][name];
    const differing = expected.filter((value, at) => value !== values[at]).length;
    expect([values.length, differing], `${name} of member ${keys.number} at ${step}`).toEqual([162, 0]);
  }
}

describe.skipIf(sharedIsAbsent)("models in Python", () => {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
    // The models are tiny, and several Pythons run at once.
    vi.stubEnv("OMP_NUM_THREADS", "1");
    python = await peerProgram("model");
    vi.stubEnv("QUBEFLOW_PYTHON", python);
    for (const [name, toy] of Object.entries(TOYS)) writeFileSync(inFolder(`${name}.toy.json`), JSON.stringify(toy));
    reference = await askPeer("model", "anemoi_reference.py", [BRIS, folder]);
    writeFileSync(
      inFolder("both.grib"),
      Buffer.concat([1, 2].map((member) => readFileSync(inFolder(`member-${member}.grib`)))),
    );
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true, force: true });
  });

  describe.concurrent("the BRIS checkpoint gives the values of anemoi-inference alone, to the last bit", () => {
    test("which are finite and differ between the two members", () => {
      const [first, second] = [1, 2].map((member) => reference.forecasts[member][18]["2t"]);
      expect([...first, ...second].every(Number.isFinite)).toBe(true);
      expect(first).not.toEqual(second);
    });

    test("from Fields, with one process for both members", async () => {
      const load = async ({ number }: { number: number }): Promise<FieldList> => {
        const { entries } = await openGrib(inFolder(`member-${number}.grib`));
        return new FieldList(await Promise.all(entries.map((entry) => entry.read())));
      };
      const watched = watchedPython();
      const model = anemoiModel({ python: watched.path, device: "cpu", precision: 32 });
      const forecast = fromInitialConditions(await readCheckpoint(BRIS), fromSource(load, { number: [1, 2] }), {
        leadTime: 18,
        model,
      });
      expectReferenceValues(valuesOf(await forecast.run()), 2 * 3 * 88);
      expect([watched.ids().length, watched.alive()]).toEqual([1, []]);
    });

    test("from a GRIB file through the command, on worker threads", async () => {
      const watched = watchedPython();
      const files = ["--input", inFolder("both.grib"), "--output", inFolder("out.grib"), "--packing", "ieee"];
      const run = await runQubeflow(["forecast", BRIS, ...files, ...ON_CPU, "--members", "2", "--threads", "2"], {
        env: { QUBEFLOW_PYTHON: watched.path },
      });
      expect(run).toEqual({ status: 0, stdout: `${inFolder("out.grib")}\n`, stderr: "" });
      const { entries } = await openGrib(inFolder("out.grib"));
      expectReferenceValues(await Promise.all(entries.map((entry) => entry.read())), 2 * 3 * 88);
      expect(watched.alive()).toEqual([]);
    });

    test("from a run file whose input and processors only Python understands", async () => {
      const lines = [
        `checkpoint: ${BRIS}`,
        `input: {grib: ${inFolder("member-1.grib")}}`,
        `date: ${START}`,
        "lead_time: 18",
        "device: cpu",
        "precision: 32",
        "pre_processors: [no_missing_values]",
        "post_processors: [{accumulate_from_start_of_forecast: {allow_negative: true}}]",
      ];
      writeFileSync(inFolder("run.yaml"), lines.join("\n"));
      const forecast = await fromConfig(inFolder("run.yaml"), { python, members: 1 });
      const [temperature, rain] = valuesOf(await forecast.select({ param: ["2t", "tp"], step: 18 }).run());
      expectReferenceValues([temperature], 1);
      expect(temperature.grid.name).toBe("20/20");
      const total = [6, 12, 18].reduce((sum, step) => Math.fround(sum + reference.forecasts[1][step].tp[0]), 0);
      expect([rain.keys.step, rain.values[0]]).toEqual(["0-18", total]);
    });
  });

  describe.concurrent("the examples, on the real files", () => {
    test("forecast.ts writes GRIB in which ecCodes finds the mean and spread of anemoi-inference's members", async () => {
      const run = await runTypeScript([repositoryPath("examples/forecast.ts"), BRIS, "both.grib", "products"], folder);
      expect([run.status, run.stderr]).toEqual([0, ""]);
      const files = ["2t", "t", "tp"].map((param) => readFileSync(inFolder(`products/${param}.grib`)));
      const keys = ["shortName", "stepRange", "endStep", "derivedForecast", "numberOfForecastsInEnsemble", "dataDate"];
      const messages = await readByEcCodes(files, { keys: [...keys, "packingError"], values: true });
      const [MEAN, SPREAD] = [0, 4];
      const expectedKeys = ["2t", "t", "tp"].flatMap((param) =>
        [6, 12, 18].flatMap((step) =>
          [MEAN, SPREAD].map((kind) =>
            [param, param === "tp" ? `${step - 6}-${step}` : step, step, kind, 2, 20250101].join(),
          ),
        ),
      );
      expect(messages.map((message) => keys.map((key) => message.keys[key]).join()).sort()).toEqual(
        expectedKeys.sort(),
      );
      for (const {
        keys: { shortName, endStep, derivedForecast, packingError },
        values,
      } of messages) {
        const [first, second] = [1, 2].map(
          (member) => reference.asTrained[member][endStep][shortName === "t" ? "t_850" : shortName],
        );
        expect(values).toHaveLength(181 * 360);
        const errors = first.map((value, at) => {
          // The model's 9 rows of 18 points start at 80°N, and each is also a point of the 1° grid.
          const written = values[(10 + 20 * Math.floor(at / 18)) * 360 + 20 * (at % 18)];
          const expected = derivedForecast === MEAN ? (value + second[at]) / 2 : Math.abs(value - second[at]) / 2;
          return Math.abs(written - expected) - 2 ** -23 * expected;
        });
        expect(Math.max(...errors), `${shortName} at ${endStep}`).toBeLessThanOrEqual(Number(packingError));
      }
    });

    test("three-jobs.ipynb shows a forecast, the wind in a polygon, and what an FDB lacks", async () => {
      const request = `retrieve, class=d1, activity=ScenarioMIP, model=icon/ifs-nemo, resolution=high/standard,
        date=2024-11-02/to/2024-11-03, time=0/to/18/by/6, levtype=sfc/pl, levelist=500/875, param=z/t/2t`;
      const links = {
        "model.ckpt": BRIS,
        "ic.grib": inFolder("both.grib"),
        "gfs.grib2": sharedPath("data/grib/gfs.t12z.pgrbf120.2p5deg.grib2"),
        "fdb.list.gz": sharedPath("data/listings/fdb/fdb_list_porcelain.gz"),
      };
      const cells = await executeNotebook("three-jobs.ipynb", { links, files: { "wanted.req": request } });
      const [, , ensemble, written, mean, speed, wind, missing, repair, requests] = cells;
      expect(ensemble.html).toContain("528 values");
      expect(written.html).toMatch(/em\/es.*12 identifiers/s);
      expect(mean.svg).toMatch(/2 metre temperature.*valid 2025-01-01 06 UTC.*grid 1\/1.*°C/s);
      expect(speed.html).toContain("850, 500, 250");
      expect(wind.svg).toMatch(/Wind speed.*250 hPa/s);
      // A search of the listing's lines finds 42 of the 288 fields.
      expect(missing.text).toContain("56950 fields are listed, and 246 of those requested are missing.");
      expect(repair.text).toContain("Ran 246 tasks.");
      expect(requests.text).toMatch(/^retrieve,.*875/s);
    });
  });

  const toyModel = (options: AnemoiModelOptions = {}) =>
    anemoiModel({ python, device: "cpu", env: { PYTHONPATH: repositoryPath("packages/dev/peers") }, ...options });

  async function toyForecast(
    now: number,
    options?: AnemoiModelOptions,
    members: number[] = [1],
  ): Promise<Action<Field>> {
    const checkpoint = await readCheckpoint(inFolder("forecaster.ckpt"));
    return fromInitialConditions(checkpoint, forecasterInputs(now), {
      date: START,
      leadTime: 18,
      members,
      model: toyModel(options),
    });
  }

  describe.concurrent("toy models", () => {
    test("get their forcings and boundaries, and each member its own seed even when members take turns", async () => {
      const watched = watchedPython();
      const [first, second] = await Promise.all(
        [1, 2].map((member) => toyForecast(11, { python: watched.path, seed: 100 }, [member])),
      );
      const results = await merge({ first, second }).run();
      const temperatures = (dataset: string, point: number): number[] =>
        [6, 12, 18].map((step) => results.get({ number: 2, dataset, step, param: "2t" }).values[point]);
      expect(temperatures("global", 0)).toEqual([12, 2 * 12 - 11 + 100, 2 * 113 - 12 + 1000]);
      expect(temperatures("lam", 1)).toEqual(temperatures("global", 1));
      expect(temperatures("lam", 0)).toEqual([12, 2 * 50 - 11 + 100, 2 * 60 - 50 + 1000]);
      for (const number of [1, 2]) {
        const drawn = [6, 12].flatMap((step) =>
          ["global", "lam"].flatMap((dataset) => [...results.get({ number, dataset, step, param: "tp" }).values]),
        );
        expect(drawn).toEqual(reference.noise[100 + number]);
      }
      expect(watched.ids()).toHaveLength(1);
    });

    test("interpolate window by window", async () => {
      const fields = new FieldList([
        ...series("2t", { 0: 10, 12: 20, 24: 40 }),
        ...series("sst", { 0: 0, 12: 0, 24: 1 }),
      ]);
      const checkpoint = await readCheckpoint(inFolder("interpolator.ckpt"));
      const forecast = fromInitialConditions(checkpoint, fields, { leadTime: 18, model: toyModel() });
      const results = valuesOf(await forecast.select({ param: "2t" }).run());
      expect(results.map(({ keys, values }) => [keys.date, keys.step, values[5]])).toEqual([
        [20250101, 6, 15],
        [20250101, 12, 20],
        [20250101, 18, 31],
      ]);
    });
  });

  describe.concurrent("a failure is one clear error and leaves no process", () => {
    test.each([
      [
        "an exception in the model",
        FAILS,
        /The model failed: ValueError: the toy was told to fail \(at .*anemoi_toy.py, line \d+/,
      ],
      ["a killed Python", DIES, /Python process was killed by SIGKILL.*memory[\s\S]*toy process \d+, call 1/],
    ])("%s", async (_, mishap, message) => {
      const watched = watchedPython();
      await expect((await toyForecast(mishap, { python: watched.path })).run()).rejects.toThrow(message);
      expect([watched.ids().length, watched.alive()]).toEqual([1, []]);
    });

    test("a device that torch lacks", async () => {
      await expect((await toyForecast(11, { device: "cuda:99" })).run()).rejects.toThrow(
        /torch cannot use the device.*--device/,
      );
    });

    const command = (checkpoint: string, program: string) =>
      runQubeflow(["forecast", checkpoint, "--input", inFolder("member-1.grib"), ...ON_CPU, "--python", program]);

    test.each([
      [
        "a Python without anemoi-inference",
        "lint",
        "bris-checkpoint.ckpt",
        /No module named 'anemoi'.*pip install "anemoi-inference==0.13.\*" anemoi-models==0.4.2/,
      ],
      [
        "weights of a newer anemoi-models",
        "model",
        "bris-ensemble.ckpt",
        /Cannot load the weights.*anemoi-models 0.9.5.post15 \(here: 0.4.2\).*pip install anemoi-models==0.9.5`/,
      ],
    ] as const)("%s", async (_, peer, name, message) => {
      const watched = watchedPython(await peerProgram(peer));
      const { status, stdout, stderr } = await command(sharedPath("data", "checkpoints", name), watched.path);
      expect([status, stdout, stderr.trimEnd().split("\n").length, watched.alive()]).toEqual([1, "", 1, []]);
      expect(stderr).toMatch(message);
    });
  });

  describe.concurrent("Python ends in the middle of its work", () => {
    /** An `anemoi` whose import never ends, and which leaves a file once it has begun. */
    function endlessImport(name: string): { env: Record<string, string>; begun(): Promise<unknown> } {
      mkdirSync(inFolder(name));
      writeFileSync(
        inFolder(`${name}/anemoi.py`),
        "import time\nopen(__file__ + '.begun', 'w').close()\ntime.sleep(600)\n",
      );
      const begun = () => vi.waitFor(() => readFileSync(inFolder(`${name}/anemoi.py.begun`)), { timeout: 120_000 });
      return { env: { PYTHONPATH: inFolder(name) }, begun };
    }

    test("when the run is cancelled", async () => {
      const [watched, stuck, controller] = [watchedPython(), endlessImport("cancelled"), new AbortController()];
      const running = (await toyForecast(11, { python: watched.path, env: stuck.env })).run({
        signal: controller.signal,
      });
      await stuck.begun();
      controller.abort();
      await expect(running).rejects.toThrow(/cancel|abort/i);
      expect([watched.ids().length, watched.alive()]).toEqual([1, []]);
    });

    test.each([
      ["SIGKILL", "1"],
      ["SIGINT", "2"],
    ] as const)("when the command gets %s on %s thread(s)", async (signal, threads) => {
      const [watched, stuck] = [watchedPython(), endlessImport(signal)];
      const flags = ["--input", inFolder("member-1.grib"), ...ON_CPU, "--python", watched.path, "--threads", threads];
      const child = spawn(process.execPath, [repositoryPath("dist/cli.js"), "forecast", BRIS, ...flags], {
        env: { ...process.env, ...stuck.env },
        stdio: "ignore",
      });
      await stuck.begun();
      expect(watched.alive()).toHaveLength(1);
      child.kill(signal);
      await once(child, "exit");
      await vi.waitFor(() => expect(watched.alive()).toEqual([]), { timeout: 120_000 });
    });
  });
});
