import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Field, FieldList, fromSource, Grid, type Identifier } from "qubeflow";
import { anemoiModel, fromInitialConditions, readCheckpoint } from "qubeflow/anemoi";
import { writeGrib } from "qubeflow/grib";

export interface Loop {
  /** From the first step to the last, and so without the start of Python and the loading of the weights. */
  readonly steppingSeconds: number;
  /** Of 2t at the first point, over all members and steps. */
  readonly total: number;
}

const date = "2025-01-01T00:00";

function atBothTimes(keys: Identifier, grid: Grid, value: number): Field[] {
  const values = new Float32Array(grid.size).fill(value);
  return [18, 24].map((step) => new Field({ keys: { date: 20241231, time: 0, step, ...keys }, grid, values }));
}

/** Every field of every member and step crosses from Python and passes through the graph. */
export function ensemble(
  python: string,
  path: string,
  folder: string,
  members: string,
  steps: string,
): () => Promise<Loop> {
  const means: Record<string, number> = JSON.parse(readFileSync(join(folder, "means.json"), "utf8"));
  return async () => {
    const checkpoint = await readCheckpoint(path);
    const inputs = checkpoint.metadata.datasets[0].variables.filter(({ name }) => name in means);
    const load = ({ number }: { number: number }): FieldList =>
      new FieldList(
        inputs.flatMap(({ name, keys }) =>
          atBothTimes(keys, checkpoint.grid as Grid, means[name] * (1 + number / 10_000)),
        ),
      );
    const initial = fromSource(load, { number: Array.from({ length: Number(members) }, (_, at) => at + 1) });
    const model = anemoiModel({ python, device: "cpu", precision: "32" });
    const forecast = fromInitialConditions(checkpoint, initial, { date, leadTime: 6 * Number(steps), model });
    let [firstStep, lastStep, total] = [0, 0, 0];
    for await (const { coords, value } of forecast.stream()) {
      lastStep = performance.now();
      firstStep ||= lastStep;
      if (coords.param === "2t") total += value.values[0];
    }
    return { steppingSeconds: (lastStep - firstStep) / 1000, total };
  };
}

/** Writes each step of the toy model to GRIB, and gives Python's peak memory in MiB. */
export function writeSteps(
  python: string,
  modules: string,
  folder: string,
  gridName: string,
  steps: string,
): () => Promise<number> {
  return async () => {
    const grid = Grid.named(gridName);
    const initial = new FieldList(["2t", "sst"].flatMap((param) => atBothTimes({ levtype: "sfc", param }, grid, 1)));
    const env = { PYTHONPATH: modules, TOY_PEAK_FILE: join(folder, "peak") };
    const options = { date, leadTime: 6 * Number(steps), model: anemoiModel({ python, device: "cpu", env }) };
    const forecast = fromInitialConditions(await readCheckpoint(join(folder, "large.ckpt")), initial, options);
    await forecast.pipe(writeGrib({ path: join(folder, "forecast.grib") })).run();
    return Number(readFileSync(env.TOY_PEAK_FILE, "utf8")) / 1024;
  };
}
