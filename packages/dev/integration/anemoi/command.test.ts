import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runQubeflow } from "@qubeflow/dev/processes";
import { Grid } from "qubeflow";
import { encodeGrib, openGrib } from "qubeflow/grib";
import { parseRequest } from "qubeflow/mars";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { initialFields, version1, version2 } from "../../../anemoi/test/samples.ts";

let folder: string;

const forecast = (line: string) =>
  runQubeflow(["forecast", ...line.split(" ")], {
    cwd: folder,
    env: { XDG_CACHE_HOME: join(folder, "cache"), PATH: "" },
  });
const BASELINE = "model.json --model persistence --lead-time 12";

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
  const files = {
    "ic.grib": initialFields(),
    "ensemble.grib": [0, 1, 2].flatMap((number) => initialFields(280 + 2 * number, { number })),
    "fine.grib": initialFields(0, {}, Grid.named("45/45")),
    "partial.grib": initialFields().slice(2),
  };
  for (const [name, fields] of Object.entries(files))
    writeFileSync(join(folder, name), Buffer.concat(fields.map((field) => encodeGrib(field))));
  writeFileSync(join(folder, "model.json"), JSON.stringify(version1()));
  writeFileSync(join(folder, "two.json"), JSON.stringify(version2({ era5: {}, cerra: {} })));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.concurrent("qubeflow forecast, with no Python on the PATH", () => {
  test("writes the mean and spread of selected fields, a file for each parameter", async () => {
    const products = "--select param=167/t,level=850,step=12h --statistics mean,std --output out/{param}.grib";
    const run = await forecast(`${BASELINE} --input ensemble.grib --members 0/to/2 --threads 2 ${products}`);
    expect([run.status, run.stderr, run.stdout.trim().split("\n").sort()]).toEqual([
      0,
      "",
      ["out/2t.grib", "out/t.grib"],
    ]);
    const file = await openGrib(readdirSync(join(folder, "out")).map((name) => join(folder, "out", name)));
    expect(file.qube.size).toBe(4);
    const firstValue = async (keys: Record<string, string | number>) =>
      (await file.pick({ step: 12, ...keys })).values[0];
    expect(await firstValue({ param: "2t", type: "em" })).toBeCloseTo(282, 3);
    expect(await firstValue({ param: "t", level: 850, type: "es" })).toBeCloseTo(Math.sqrt(8 / 3), 3);
  });

  test("prints the range of each field without --output", async () => {
    const { stdout, stderr } = await forecast(`${BASELINE} --input ic.grib --select param=2t/tp,step=6 --threads 2`);
    expect(stderr).toBe("");
    expect(stdout.split("\n")).toEqual([
      "step=6, levtype=sfc, param=2t: 280 to 291, mean 285.5 K",
      "step=6, levtype=sfc, param=tp: missing everywhere",
      "",
    ]);
  });

  test("regrids the input to the model's grid and the output to another", async () => {
    const run = await forecast(
      `${BASELINE} --input fine.grib --regrid-input --grid 45/90 --select param=2t --output regridded.grib`,
    );
    expect([run.status, run.stderr]).toEqual([0, ""]);
    const { grid, values } = await (await openGrib(join(folder, "regridded.grib"))).pick({ step: 6 });
    // The model keeps 16, 18, 20 and 22 of the equator. The point after the last lies between 22 and 16.
    expect([grid.name, ...Array.from(values.subarray(8, 16), Math.round)]).toEqual([
      "45/90",
      16,
      17,
      18,
      19,
      20,
      21,
      22,
      19,
    ]);
  });

  test("takes the files of each dataset by name", async () => {
    const inputs = "--input era5=ic.grib cerra=ensemble.grib --members 1 --select param=2t,step=6 --json";
    const rows = JSON.parse((await forecast(`two.json --model persistence ${inputs}`)).stdout);
    expect(rows).toMatchObject([
      { path: "/cerra/surface", min: 282 },
      { path: "/era5/surface", min: 280 },
    ]);
  });

  test("a dry run prints the inputs, requests that parse, and the plan, and writes nothing", async () => {
    const line = "model.json --date 2025-01-02 --lead-time 1D --members 50 --output dry/{param}.grib --dry-run";
    const [text, json] = await Promise.all([forecast(line), forecast(`${line} --json`)]);
    expect(text.stdout).toMatch(
      /^Inputs: 7 fields on 90\/90 \(12 points\)[\s\S]*Plan: 800 fields in 3 files[\s\S]*\/surface/,
    );
    const requests = text.stdout.slice(text.stdout.indexOf("retrieve"), text.stdout.indexOf("Plan:"));
    expect(parseRequest(requests)).toHaveLength(JSON.parse(json.stdout).requests.length);
    expect(JSON.parse(json.stdout)).toMatchObject({ fields: 800, files: 3 });
    expect(readdirSync(folder)).not.toContain("dry");
  });

  test.each([
    [
      `${BASELINE} --input partial.grib --date 20250102 --output never.grib`,
      1,
      /^error: The model needs 2 fields that are not in[\s\S]*param=2t/,
    ],
    [`${BASELINE} --input ic.grib --select param=msl`, 1, /Cannot select param=msl .* param has/],
    [
      `${BASELINE} --input ensemble.grib --members 1/to/7/by/3 --threads 2`,
      1,
      /^error: The model needs[\s\S]*number=4\/7/,
    ],
    [`${BASELINE} --input ic.grib --members 0`, 2, /The control alone is 0\/to\/0/],
    [BASELINE, 2, /Give the initial conditions with --input/],
    [`${BASELINE} --input ic.grib --statistics mean`, 2, /--statistics needs --members/],
    [`${BASELINE} --input ic.grib --statistics average`, 2, /Choose from mean, std/],
    [`${BASELINE} --input ic.grib --device cuda`, 2, /--device needs --model anemoi/],
    ["two.json --input ic.grib", 2, /--input era5=ic.grib or cerra=ic.grib/],
  ])("%s fails", async (line, status, message) => {
    expect(await forecast(line)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(readdirSync(folder)).not.toContain("never.grib");
  });

  test("the help says what runs code from the checkpoint", async () => {
    expect((await forecast("--help")).stdout).toMatch(
      /Loading the weights runs code from the checkpoint[\s\S]*Planning/,
    );
  });
});
