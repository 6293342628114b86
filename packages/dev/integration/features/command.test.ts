import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, runQubeflow } from "@qubeflow/dev/processes";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { extract } from "qubeflow/features";
import { describe, expect, test } from "vitest";

const FILE = sharedPath("data", "grib", "era5-levels-members.grib");
const KEYS = { param: "t", levelist: 850, number: "0/to/9", date: "20170101/20170102", time: "0/12" };
const REQUEST = { ...KEYS, feature: { type: "timeseries", axis: "datetime", points: [[51.45, -0.97]] } };

describe.skipIf(sharedIsAbsent)("qubeflow extract", () => {
  test("prints what the library gives", async () => {
    const { stdout, stderr, status } = await runQubeflow(["extract", FILE, "--request", "-"], {
      input: JSON.stringify(REQUEST),
    });
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toEqual(await extract(FILE, REQUEST));
  });

  test("reads YAML with a shape beside it, and writes CSV and a picture", () =>
    withScratchFolder(async (cwd) => {
      mkdirSync(join(cwd, "requests"));
      const shape = {
        type: "Polygon",
        coordinates: [
          [
            [-10, 45],
            [10, 45],
            [0, 60],
            [-10, 45],
          ],
        ],
      };
      writeFileSync(join(cwd, "requests", "area.geojson"), JSON.stringify(shape));
      const yaml =
        "param: t\nlevelist: 850\nexpver: 0001\nnumber: 1\ndate: 2017-01-01\ntime: 12:00\nfeature: { type: polygon, shape: area.geojson }\n";
      writeFileSync(join(cwd, "requests", "area.yaml"), yaml);
      const args = ["extract", FILE, "-r", "requests/area.yaml", "-o", "area.csv", "--plot", "area.png"];
      expect(await runQubeflow(args, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
      const request = { ...KEYS, number: 1, date: 20170101, time: 12, feature: { type: "polygon", shape } };
      expect(readFileSync(join(cwd, "area.csv"), "utf8")).toBe(await extract(FILE, { ...request, format: "csv" }));
      expect(readFileSync(join(cwd, "area.png"), "latin1").slice(1, 4)).toBe("PNG");
    }));

  test("missing data is one message and no file", () =>
    withScratchFolder(async (cwd) => {
      const input = JSON.stringify({ ...REQUEST, number: "9/10" });
      const { status, stderr } = await runQubeflow(["extract", FILE, "-r", "-", "-o", "out.json"], { cwd, input });
      expect([status, existsSync(join(cwd, "out.json"))]).toEqual([1, false]);
      expect(stderr).toMatch(
        /^error: The data lacks 4 fields of the request. Missing:\n.*number=10.*\nThe data has number 0, 1, .*\n$/,
      );
      expect((await runQubeflow(["extract", FILE])).status).toBe(2);
    }));

  test("a map of several fields is refused with a remedy that the command has", () =>
    withScratchFolder(async (cwd) => {
      const input = JSON.stringify({
        ...KEYS,
        feature: {
          type: "boundingbox",
          points: [
            [40, 0],
            [50, 10],
          ],
        },
      });
      const { status, stderr } = await runQubeflow(["extract", FILE, "-r", "-", "--plot", "box.png"], { cwd, input });
      expect(status).toBe(1);
      expect(stderr).toMatch(/these differ in .*number .*\)\. Ask for less, or leave out --plot\.\n$/);
    }));

  test("the operator gives the same on threads", async () => {
    const script = `
      import { fromGrib } from "qubeflow/grib";
      import { extractFeature } from "qubeflow/features";
      const action = (await fromGrib(${JSON.stringify(FILE)})).pipe(extractFeature(${JSON.stringify(REQUEST)}));
      console.log(JSON.stringify((await action.run({ threads: 2 })).get()));`;
    const printed = await withScratchFolder((folder) => {
      const built = script.replace(/"qubeflow\/(\w+)"/g, (_, name) =>
        JSON.stringify(repositoryPath("dist", `${name}.js`)),
      );
      writeFileSync(join(folder, "main.mjs"), built);
      return outputOf(process.execPath, [join(folder, "main.mjs")]);
    });
    const expected = await extract(FILE, REQUEST);
    // A workflow decodes in single precision.
    for (const { ranges } of expected.coverages)
      ranges.t.values = ranges.t.values.map((value) => Math.fround(Number(value)));
    expect(JSON.parse(printed)).toEqual(expected);
  });
});
