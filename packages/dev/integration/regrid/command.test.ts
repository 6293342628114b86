import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fieldOf, hills } from "@qubeflow/dev/analytic-fields";
import { lastJsonLine, outputOf, runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { encodeGrib, openGrib } from "qubeflow/grib";
import { regridFields } from "qubeflow/regrid";
import { describe, expect, test } from "vitest";

const shared = (name: string): string => sharedPath("data", "grib", name);

describe.skipIf(sharedIsAbsent)("qubeflow regrid", () => {
  test("keeps the fields' order, keys, edition and accuracy, and writes the same bytes on any number of threads", () =>
    withScratchFolder(async (folder) => {
      const [input, alone, threaded] = [shared("pl_regular_ll.grib"), join(folder, "1.grib"), join(folder, "3.grib")];
      const flags = ["--grid=7/7", "--interpolation", "structured_bicubic", "--area", "-60/-30/60/90"];
      const { stdout } = await runQubeflow(["regrid", input, alone, ...flags, "--threads=1", "--json"]);
      await runQubeflow(["regrid", ...flags, "--threads=3", input, threaded]);
      expect(JSON.parse(stdout)).toEqual({ output: alone, fields: 240, bytes: readFileSync(alone).length });
      expect(readFileSync(threaded).equals(readFileSync(alone))).toBe(true);

      const [before, after] = await Promise.all([input, alone].map(async (path) => (await openGrib(path)).entries));
      const facts = (entries: typeof before): unknown[] =>
        entries.map(({ keys, edition, bitsPerValue }) => [keys, edition, bitsPerValue]);
      expect(facts(after)).toEqual(facts(before));
      const options = { grid: "7/7", interpolation: "structured-bicubic", area: [60, -30, -60, 90] };
      const [{ values }] = await regridFields([await before[0].read()], options);
      const written = (await after[0].read()).values;
      const step = (Math.max(...values) - Math.min(...values)) / 2 ** (before[0].bitsPerValue - 1);
      expect(Math.max(...written.map((value, point) => Math.abs(value - values[point])))).toBeLessThan(step);
    }));

  test.each([
    [
      "spectral-vo-d.grib2",
      "--vod2uv --grid=O16 --packing=ccsds --accuracy=10",
      { keys: { param: "u" }, packing: "grid_ccsds", bitsPerValue: 10 },
    ],
    ["spherical_harmonics.grib", "--truncation=21", { grid: { name: "T21" } }],
    [
      "wind_global.grib",
      "--wind_processing=uv_to_uv --rotation -40/10 --grid 10/10 --edition=2",
      { edition: 2, windsFollowGrid: true },
    ],
    ["wind_global.grib", "--nabla uv-vorticity --nabla-poles-missing-values --no-caching", { keys: { param: "vo" } }],
    ["cmc-wind-polar.grib", "--grid=1/1 --packing=ieee", { grid: { kind: "regular_ll" }, packing: "grid_ieee" }],
    ["ds.waveh.5.grib", "--grid=O32", { grid: { kind: "reduced_gg" } }],
    ["rotated_ll.grib1", "--grid=0.5/0.5 --interpolation=nn", { grid: { gridType: "regular_ll" } }],
  ])("%s with %s", (file, flags, first) =>
    withScratchFolder(async (folder) => {
      const output = join(folder, "out.grib");
      expect(await runQubeflow(["regrid", shared(file), output, ...flags.split(" ")])).toEqual({
        status: 0,
        stdout: "",
        stderr: "",
      });
      const [entry] = (await openGrib(output)).entries;
      expect(entry).toMatchObject(first);
      expect((await entry.read()).values.some(Number.isFinite)).toBe(true);
    }),
  );

  test.each([
    ["o96.grib2", "--grid=X96", 2, /--grid .*X96|--grid must be/],
    ["o96.grib2", "--grid=1/1 --nclosest=3", 2, /--nclosest applies to the nearest methods/],
    ["o96.grib2", "--grid=1/1 --grid=2/2", 2, /--grid is given twice/],
    ["o96.grib2", "--grid=1/1 --truncation=21", 2, /--truncation applies to spectral input/],
    ["o96.grib2", "--packing=second_order", 2, /--packing second-order can be read but not written/],
    ["o96.grib2", "--grid=0.01/0.01", 1, /past the limit --max-points/],
    ["uv_on_different_levels.grib", "--grid=5/5 --uv2uv", 1, /there is no v with the same keys/],
    ["nam.t00z.awp21100.tm00.grib2", "--grid=2/2 --threads=2", 2, /--wind-processing must be given for u/],
  ])("%s with %s ends with %d, one message and no file", (file, flags, status, message) =>
    withScratchFolder(async (folder) => {
      const finished = await runQubeflow(["regrid", shared(file), join(folder, "out.grib"), ...flags.split(" ")]);
      expect(finished).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
      expect(finished.stderr.trimEnd().split("\n")).toHaveLength(1);
      expect(readdirSync(folder)).toEqual([]);
    }),
  );
});

test("an output that cannot be written is one error", () =>
  withScratchFolder(async (folder) => {
    const input = join(folder, "in.grib");
    writeFileSync(input, encodeGrib(fieldOf("O8", hills)));
    const flags = ["--grid=10/10", "--max-cache-bytes=500MB"];
    const { status, stderr } = await runQubeflow(["regrid", input, join(input, "out.grib"), ...flags]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*out\.grib.*\n$/)]);
    expect(readdirSync(folder)).toEqual(["in.grib"]);
  }));

test("the help lists every option, with an example", async () => {
  const { status, stdout } = await runQubeflow(["regrid", "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/--grid <grid>.*--lsm-file-output.*Example:/s);
});

test("processes that start together leave one file of weights and the same results", () =>
  withScratchFolder(async (folder) => {
    const input = join(folder, "in.grib");
    writeFileSync(input, encodeGrib(fieldOf("O96", hills)));
    const outputs = ["a", "b", "c"].map((name) => join(folder, name));
    await Promise.all(
      outputs.map((output) =>
        runQubeflow(["regrid", input, output, "--grid=0.5/0.5"], { env: { XDG_CACHE_HOME: folder } }),
      ),
    );
    expect(outputs.every(existsSync)).toBe(true);
    expect(new Set(outputs.map((output) => readFileSync(output, "base64"))).size).toBe(1);
    expect(readdirSync(join(folder, "qubeflow", "weights"))).toHaveLength(1);
  }));

/** Each thread counts the memories that it makes for weights. The second starts after the first has its matrix. */
const TWO_THREADS = `
import { once } from "node:events";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
const { Field, Grid } = await import(process.env.DIST + "/index.js");
const { regridField } = await import(process.env.DIST + "/regrid.js");
const made = [];
WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct: (type, args) => made[made.push(new type(...args)) - 1] });
const grid = Grid.named("O48");
const field = new Field({ keys: {}, grid, values: new Float32Array(grid.size).fill(isMainThread ? 1 : 2) });
const run = (to) => regridField(field, { grid: to });
if (isMainThread) {
  await run("2/2");
  const worker = new Worker(new URL(import.meta.url));
  await once(worker, "message");
  await run("3/3");
  worker.postMessage("go on");
  const [theirs] = await once(worker, "message");
  console.log(JSON.stringify({ mine: made.length, ...theirs }));
} else {
  await run("2/2");
  parentPort.postMessage("ready");
  await once(parentPort, "message");
  // Only a thread that has moved over to the older copy survives the loss of its own.
  new Uint8Array(made[0].buffer).fill(255, 1024);
  const values = [...(await run("2/2")).values, ...(await run("3/3")).values];
  parentPort.postMessage({ theirs: made.length, values: [...new Set(values)] });
}`;

test("threads share one copy of the weights, whichever had them first", () =>
  withScratchFolder(async (folder) => {
    writeFileSync(join(folder, "threads.mjs"), TWO_THREADS);
    const env = { XDG_CACHE_HOME: folder, DIST: pathToFileURL(repositoryPath("dist")).href };
    const report = lastJsonLine(await outputOf(process.execPath, [join(folder, "threads.mjs")], { env }));
    expect(report).toEqual({ mine: 2, theirs: 1, values: [2] });
  }));
