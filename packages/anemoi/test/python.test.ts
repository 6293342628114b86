import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { type Field, FieldList, Grid } from "qubeflow";
import { type AnemoiModelOptions, anemoiModel, fromInitialConditions, readCheckpoint } from "qubeflow/anemoi";
import { afterEach, expect, test, vi } from "vitest";
import { checkpointEntries, initialFields, version1, zip } from "./samples.ts";

afterEach(() => void vi.unstubAllEnvs());

function run(options: AnemoiModelOptions, fields: Field[] = initialFields()): Promise<unknown> {
  return withScratchFolder(async (folder) => {
    writeFileSync(join(folder, "model.ckpt"), zip(checkpointEntries(version1())));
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

test("metadata alone can be planned, but not run", async () => {
  const forecast = fromInitialConditions(version1(), new FieldList(initialFields()), { leadTime: 12, members: 3 });
  expect(forecast.size).toBe(3 * 2 * 4);
  await expect(forecast.run()).rejects.toThrow("has no weights. Give its .ckpt file, or use the persistence model");
});

test("wrong options are refused at the call", () => {
  expect(() => anemoiModel({ devise: "cpu" } as AnemoiModelOptions)).toThrow("Closest is device");
  expect(() => anemoiModel({ config: { lead_time: 6 } })).toThrow("cannot take config.lead_time");
});
