import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "@qubeflow/dev/repository";
import type { Action, Field } from "qubeflow";
import { type ConfigOverrides, fromConfig, persistence } from "qubeflow/anemoi";
import { encodeGrib } from "qubeflow/grib";
import { afterEach, expect, test, vi } from "vitest";
import { initialFields, version1 } from "./samples.ts";

const reference = (name: string): string => `\${${name}}`;
const RUN = `checkpoint: ${reference("oc.env:RUN_FOLDER")}/model.json
input:
  grib: ${reference("oc.env:RUN_FOLDER")}/ic.grib
date: 2025-01-02T00:00:00
lead_time: 1d
`;

afterEach(() => void vi.unstubAllEnvs());

function withRunFile<T>(
  text: string,
  overrides: ConfigOverrides,
  use: (action: Action<Field>, warnings: string[]) => T | Promise<T>,
): Promise<T> {
  return withScratchFolder(async (folder) => {
    vi.stubEnv("RUN_FOLDER", folder);
    writeFileSync(join(folder, "model.json"), JSON.stringify(version1()));
    writeFileSync(join(folder, "ic.grib"), Buffer.concat(initialFields().map((field) => encodeGrib(field))));
    writeFileSync(join(folder, "run.yaml"), text);
    const warnings: string[] = [];
    const onWarning = ({ message }: Error): number => warnings.push(message.replace(/^.*run.yaml: /, ""));
    return use(await fromConfig(join(folder, "run.yaml"), { ...overrides, onWarning }), warnings);
  });
}

const axesOf = (text: string, overrides = {}) => withRunFile(text, overrides, (action) => action.qube.axes());
const warningsOf = (text: string, overrides = {}) => withRunFile(text, overrides, (_, warnings) => warnings);

test("the checkpoint, input, date and lead time of the file make the forecast", () =>
  withRunFile(RUN, { model: persistence(), members: 2 }, async (action, warnings) => {
    const { keys, values } = (await action.run()).get({ number: 2, step: 24, param: "2t" });
    expect([keys.date, keys.time, values[0], warnings]).toEqual([20250102, 0, 280, []]);
  }));

test("overrides replace keys in either spelling, and the lead time is ten days by default", async () => {
  expect(await axesOf(RUN, { lead_time: 12, date: new Date("2025-03-04T06:00Z") })).toMatchObject({
    step: [6, 12],
    date: [20250304],
    time: [600],
  });
  expect((await axesOf(RUN, { leadTime: "6h", checkpoint: undefined })).step).toEqual([6]);
  expect((await axesOf(RUN.replace("lead_time: 1d", ""))).step.at(-1)).toBe(240);
});

test("output_frequency, patch_metadata and references to other keys take effect", async () => {
  expect((await axesOf(`${RUN}output_frequency: 12h`)).step).toEqual([12, 24]);
  expect((await axesOf(`${RUN}output_frequency: ${reference("lead_time")}`)).step).toEqual([24]);
  expect((await axesOf(`${RUN}patch_metadata: {config: {data: {timestep: 8h}}}`)).step).toEqual([8, 16, 24]);
  expect((await axesOf(`${RUN}patch_metadata: {data: {config: {data: {timestep: 8h}}}}`)).step).toEqual([8, 16, 24]);
  const roles = "{data: {input: {prognostic: [0]}}}";
  expect((await axesOf(`${RUN}patch_metadata: {data: {data_indices: ${roles}}}`)).param).toEqual(["2t", "tp"]);
});

test("no key is ignored without a warning", async () => {
  expect(await warningsOf(`${RUN}device: cpu\ndescription: a test`)).toEqual([]);
  expect(await warningsOf(`${RUN}output: {grib: out.grib}`)).toEqual([
    expect.stringMatching(/^no use is made of output\..*writeGrib/),
  ]);
  expect(await warningsOf(`${RUN}device: cpu`, { model: persistence() })).toEqual([
    "no use is made of device, since another model is given.",
  ]);
  expect(await warningsOf(`${RUN}leadtime: 6`)).toEqual([
    '"leadtime" is no key of anemoi-inference 0.13, which will refuse it. Closest is lead_time.',
  ]);
});

test.each([
  ["- a list", {}, "must hold keys with values"],
  [RUN, { member: 2 }, "Closest is members"],
  [RUN.replace("2025-01-02T00:00:00", "02/01/2025"), {}, 'run.yaml: "02/01/2025" is no valid date'],
  [RUN.replace("1d", "soon"), {}, 'run.yaml: "soon" is no valid lead_time'],
  ["input: test", {}, "checkpoint is missing"],
  [RUN, { checkpoint: { huggingface: "ecmwf/aifs-single-1.1" } }, "must be downloaded first"],
  [RUN, { input: "mars", model: persistence() }, "no other model can run on it"],
  [RUN, { input: "mars", date: null }, "the file must give the date"],
  [`${RUN}output_frequency: 7h`, {}, "no step up to the lead time is a multiple"],
  [`${RUN}name: ${reference("oc.env:NOT_SET_ANYWHERE")}`, {}, "needs the variable NOT_SET_ANYWHERE"],
  [`${RUN}name: ${reference("name")}`, {}, "Does it refer to itself?"],
  [`${RUN}name: ${reference("absent")}`, {}, "refers to no key"],
  [`${RUN}name: ${reference("now:%Y")}`, {}, "a resolver other than oc.env"],
])("a faulty file is refused (%#)", async (text, overrides, message) => {
  await expect(axesOf(text, overrides)).rejects.toThrow(message);
});
