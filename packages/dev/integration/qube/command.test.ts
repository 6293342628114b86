import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Finished, runQubeflow } from "@qubeflow/dev/processes";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { afterAll, describe, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
afterAll(() => rmSync(folder, { recursive: true }));

const FILES = {
  "a.txt": "class=od, param=167/151, step=0/6/12, shape=round",
  "b.json": '[{ "class": "od", "param": 167, "step": [12, 18], "shape": "round" }]',
  "here.txt": "root, a=1 {site=here}",
  "there.txt": "root, a=1/2 {site=there}",
  "wanted.req": "retrieve, param=2t, step=6/12",
  "rain.list": "{class=od,domain=g}{step=0-6,param=228}\n{class=od,domain=g}{step=6,param=167}\n",
  "rain.req": "retrieve, class=od, param=2t/tp, step=6/12",
  "fdb.schema": "[ class [ step [ shape, param ]]]",
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);

function qube(line: string, input?: string | Uint8Array): Promise<Finished> {
  return runQubeflow(["qube", ...line.split(" ").filter(Boolean)], { cwd: folder, input });
}

async function outputOf(line: string, input?: string | Uint8Array): Promise<string> {
  const { status, stdout, stderr } = await qube(line, input);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd();
}

describe.concurrent("qubeflow qube", () => {
  test.each([
    ["a.txt b.json --depth 0", "class=od, … (7 identifiers)"],
    ["--intersection a.txt b.json", "class=od, param=167, step=12, shape=round"],
    ["--difference b.json a.txt --to datacubes", '[{"class":["od"],"param":[167],"step":[18],"shape":["round"]}]'],
    ["--symmetric-difference a.txt b.json --count", "6"],
    ["a.txt --select param=2t,step=0/to/6/by/6 --remove shape --order step", "step=0/6, class=od, param=167"],
    ["a.txt --request wanted.req --schema fdb.schema", "class=od, step=6/12, shape=round, param=167"],
    ["rain.list --missing rain.req", "class=od, step=12, param=167/228"],
    ["rain.list --missing rain.req --select param=tp --count", "1"],
    ["rain.list --select step=6,param=228 --max-bytes 1MB", "class=od, domain=g, step=0-6, param=228"],
    ["b.json --keys field --axes --json", '{"class":["od"],"param":["2t"],"step":[12,18],"shape":["round"]}'],
    ["here.txt there.txt --on-conflict left", "root\n├── a=1 {site=here}\n└── a=2 {site=there}"],
    ["here.txt there.txt --no-metadata", "a=1/2"],
  ])("%s", async (line, output) => {
    expect(await outputOf(line)).toBe(output);
  });

  test("reads a gzipped listing from standard input, with qubed's own options", async () => {
    const listing = gzipSync("{class=od}{type=fc}{step=0}\n{class=od}{type=fc}{step=6}\n");
    expect(await outputOf("--input_format=fdb --output_format=text", listing)).toBe("class=od, type=fc, step=0/6");
  });

  test("takes the format of a file from its name, and reads it back", async () => {
    await outputOf("there.txt --output there.pb");
    expect(readFileSync(join(folder, "there.pb")).subarray(2, 6).toString()).toBe("qube");
    expect(await outputOf("there.pb")).toBe("a=1/2 {site=there}");
  });

  test("warns of a label that is not there", async () => {
    const stderr = "warning: --select: shape has no square. It has round.\n";
    expect(await qube("a.txt --select shape=square --count")).toEqual({ status: 0, stdout: "0\n", stderr });
  });

  test.each([
    [
      "--difference rain.req rain.list --count",
      "4",
      "only one side has domain. To hold a request against data, use --missing",
    ],
    [
      "here.txt --missing wanted.req --count",
      "2",
      "wanted.req gives param, step, which no identifier of the inputs has.",
    ],
  ])("%s warns that the keys differ", async (line, count, warning) => {
    expect(await qube(line)).toEqual({ status: 0, stdout: `${count}\n`, stderr: expect.stringContaining(warning) });
  });

  test.each([
    ["a.txt --to arna", 2, "Closest is arena"],
    ["--difference a.txt", 2, "takes two or more inputs"],
    ["a.txt --select parm=167", 1, "there is no key parm. There are class, param, step, shape. Closest is param."],
    [
      "here.txt there.txt",
      1,
      'there.txt disagrees with an earlier input. The metadata site of a=1 is both "here" and "there". Add --on-conflict',
    ],
    ["here.txt --to dict", 1, "--no-metadata"],
    ["a.txt --max-keys 3", 1, "past the limit maxKeys = 3"],
  ])("%s fails with one message", async (line, status, message) => {
    expect(await qube(line)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  });

  test.skipIf(sharedIsAbsent)("says what a request asks for and a GRIB file lacks", async () => {
    const grib = sharedPath("data", "grib", "multi_param_on_multi_dims.grib");
    const requests = await outputOf("--to request", readFileSync(grib));
    writeFileSync(join(folder, "more.req"), requests.replace(/step=/, "step=999/"));
    const missing = JSON.parse(await outputOf(`--difference more.req ${grib} --axes --json`));
    expect(missing).toMatchObject({ step: [999], param: ["t", "u", "z"], level: [300, 500, 850, 1000] });
  });
});
