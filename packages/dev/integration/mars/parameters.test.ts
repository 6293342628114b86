import { readFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { repositoryPath, withScratchFolder } from "@qubeflow/dev/repository";
import { loadParameters } from "qubeflow/mars";
import { beforeAll, expect, test } from "vitest";

type GribKeys = Parameters<ReturnType<typeof loadParameters>["fromGrib"]>[1];

interface Case {
  readonly edition: 1 | 2;
  readonly keys: GribKeys;
  readonly answer: readonly [id: string, shortName: string, units: string, name: string];
}

const table = loadParameters();
const generated = (file: string): string =>
  readFileSync(repositoryPath("packages/mars/src/assets/generated", file), "utf8");
// 1 tries every rule of ecCodes, which takes some minutes.
const STRIDE = process.env.PARAMETER_STRIDE ?? "100";
let cases: Case[];

beforeAll(async () => {
  const tested = /^keys\t(.*)/m.exec(generated("parameters.tsv"))?.[1].split("\t") ?? [];
  const codes =
    "centre table2Version indicatorOfParameter discipline parameterCategory parameterNumber productDefinitionTemplateNumber";
  const names = [...codes.split(" "), ...tested.filter((name) => !/^(is_|true|dummy)/.test(name))];
  cases = await askPeer("main", "eccodes_parameters.py", [STRIDE, ...names]);
});

test("a message of any centre, data set and era has the parameter that ecCodes gives it", () => {
  const differing = cases.flatMap(({ edition, keys, answer }) => {
    const { id = 0, shortName = "unknown", units = "unknown", name = "unknown" } = table.fromGrib(edition, keys) ?? {};
    const ours = [String(id), shortName, units, name];
    return String(ours) === String(answer) ? [] : [`${ours} for ${answer}: ${JSON.stringify(keys)}`];
  });
  expect(differing.slice(0, 10), `${differing.length} of ${cases.length} differ`).toEqual([]);
  expect(new Set(cases.map(({ answer }) => answer[0])).size).toBeGreaterThan(300);
});

test("the codes of each such message are among those offered for encoding its parameter", () => {
  const lacking = cases.filter(({ edition, keys, answer: [id] }) => {
    const agrees = (codes: GribKeys): boolean => String(table.fromGrib(edition, { ...keys, ...codes })?.id) === id;
    // Melbourne's one rule holds in every table, and so names none to write.
    return id !== "0" && id !== "999999999" && !table.toGrib(edition, Number(id), keys).some(agrees);
  });
  expect(lacking.slice(0, 10)).toEqual([]);
});

test.each([
  ["parameters.tsv", "parameter_table.py"],
  ["mars-language.json", "mars_language.py"],
])("%s is what %s generates", (file, script) =>
  withScratchFolder(async (folder) => {
    await askPeer("main", script, [join(folder, file)]);
    expect(readFileSync(join(folder, file), "utf8") === generated(file)).toBe(true);
  }),
);
