/**
 * Regridding file to file, against MIR. Our time is that of the whole command, Node's start included; MIR's is that of
 * its job alone, without starting Python and loading its libraries.
 * @module
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../../src/processes.ts";
import { repositoryPath, sharedPath, withScratchFolder } from "../../src/repository.ts";
import {
  type Figure,
  formatSeconds,
  type Measurement,
  measureOurs,
  measurePeer,
  medianOf,
  speedUp,
} from "../measure.ts";

const GRID = "0.25/0.25";
const FIELDS = 100;
/** In kelvin. Ties between nearest neighbours make up most of what the two differ by. */
const GREATEST_RMS = 0.05;

async function figuresIn(folder: string): Promise<Figure[]> {
  const [ours, theirs, cache] = ["ours.grib", "theirs.grib", "cache"].map((name) => join(folder, name));
  const env = { XDG_CACHE_HOME: cache, MIR_CACHE_PATH: join(folder, "mir-cache") };

  async function inputOn(grid: string, fields: number): Promise<string> {
    const path = join(folder, `${grid}-${fields}.grib`);
    await measureOurs("regrid", "makeInput", [
      sharedPath("data", "grib", "aifs-single-t500.grib2"),
      grid,
      `${fields}`,
      path,
    ]);
    return path;
  }

  async function command(input: string, ...flags: string[]): Promise<Measurement> {
    rmSync(ours, { force: true });
    const start = performance.now();
    await outputOf(
      process.execPath,
      [repositoryPath("dist", "cli.js"), "regrid", input, ours, `--grid=${GRID}`, ...flags],
      { env },
    );
    return { seconds: (performance.now() - start) / 1000, addedMiB: Number.NaN, peakMiB: Number.NaN, result: null };
  }

  async function mir(input: string, interpolation: string): Promise<number> {
    rmSync(theirs, { force: true });
    const job = JSON.stringify({ grid: GRID, interpolation });
    const { seconds } = await measurePeer("main", "regrid", [input, theirs, job], { env });
    const { result } = await measureOurs<number[]>("regrid", "compare", [ours, theirs]);
    if (result[0] === result[1] && result[2] < GREATEST_RMS) return seconds;
    throw new Error(
      `${interpolation}: we wrote ${result[0]} fields and MIR ${result[1]}, with an RMS difference of ${result[2]}.`,
    );
  }

  const figures: Figure[] = [];
  const [one, many] = [await inputOn("N320", 1), await inputOn("N320", FIELDS)];
  for (const interpolation of ["nearest-neighbour", "linear"]) {
    const first = await medianOf(3, () => {
      rmSync(cache, { recursive: true, force: true });
      return command(one, `--interpolation=${interpolation}`);
    });
    rmSync(env.MIR_CACHE_PATH, { recursive: true, force: true });
    figures.push(
      speedUp(`N320 to 0.25°, ${interpolation}, first time`, first.seconds, await mir(one, interpolation), 3),
    );
  }

  const alone = await medianOf(3, () => command(many, "--interpolation=linear", "--threads=1"));
  const inWorkflow = await medianOf(3, () => {
    rmSync(ours, { force: true });
    return measureOurs("regrid", "workflow", [many, ours, GRID], { env });
  });
  const cached = await medianOf(3, () => command(many, "--interpolation=linear"));
  const peer = (await mir(many, "linear")) / FIELDS;
  const perField = `Per field with cached weights, ${FIELDS} fields`;
  figures.push(
    speedUp(perField, cached.seconds / FIELDS, peer, 4),
    { ...speedUp("The same on one thread", alone.seconds / FIELDS, peer, 0), target: "none" },
    { ...speedUp("The same as a workflow, imports excluded", inWorkflow.seconds / FIELDS, peer, 0), target: "none" },
  );

  const large = await measureOurs("regrid", "workflow", [await inputOn("O1280", 1), ours, "0.1/0.1"], { env });
  const measured = `${Math.round(large.peakMiB)} MiB, ${formatSeconds(large.seconds)}`;
  return [
    ...figures,
    { work: "O1280 to 0.1°, linear, first time", measured, target: "4,096 MiB", met: large.peakMiB < 4096 },
  ];
}

export default function suite(): Promise<Figure[]> {
  return withScratchFolder(figuresIn);
}
