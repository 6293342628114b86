/**
 * Puts the same fields and options through MIR and through qubeflow, and measures how the results differ.
 * @module
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peerProgram } from "@qubeflow/dev/peers";
import { outputOf } from "@qubeflow/dev/processes";
import { repositoryPath, sharedPath } from "@qubeflow/dev/repository";
import { type Field, Grid, type GridDefinition } from "qubeflow";
import { encodeGrib, openGrib } from "qubeflow/grib";
import { type RegridOptions, regridField, regridFields } from "qubeflow/regrid";
import { type Case, MASK_FILE, MASK_FOLDER } from "./cases.ts";

export interface Job extends Pick<Case, "asPoints"> {
  readonly source: string;
  readonly options: RegridOptions;
  /** MIR's options, where they are not ours with hyphens. An undefined one is left out. */
  readonly mir?: Readonly<Record<string, unknown>>;
}

export interface MirResult {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
  readonly fields: readonly Float64Array[];
}

/** Copies the first field of a shared file, or the first of each parameter, to `path`. */
async function extract(file: string, params: readonly string[] | undefined, path: string): Promise<string> {
  const { entries } = await openGrib(sharedPath("data", "grib", file));
  const chosen = params?.flatMap((param) => entries.find((entry) => entry.keys.param === param) ?? []) ?? [entries[0]];
  writeFileSync(path, Buffer.concat(await Promise.all(chosen.map((entry) => entry.bytes()))));
  return path;
}

async function prepared(path: string, options: RegridOptions): Promise<void> {
  const [entry] = (await openGrib(path)).entries;
  const field = await regridField(await entry.read(), { ...options, caching: false });
  writeFileSync(path, encodeGrib(field, { edition: 2 }));
}

export async function jobsOf(cases: readonly Case[], folder: string): Promise<Job[]> {
  const mirFolder = await outputOf(await peerProgram("main"), ["-c", "import mirlib; print(mirlib.__path__[0])"]);
  const paths = new Map<unknown, string>([
    [MASK_FILE, await extract("gfs.t12z.pgrbf120.2p5deg.grib2", ["lsm"], join(folder, "mask.grib"))],
    [MASK_FOLDER, join(mirFolder.trim(), "share", "mir", "masks")],
  ]);
  const jobs = cases.map(async ({ file, params, options, mir, prepare, asPoints }, place) => {
    const resolved = Object.entries(options).map(([name, value]) => [
      name,
      name === "template" ? sharedPath("data", "grib", value) : (paths.get(value) ?? value),
    ]);
    const source = await extract(file, params, join(folder, `source-${place}.grib`));
    if (prepare) await prepared(source, prepare);
    return { source, options: Object.fromEntries(resolved), mir, asPoints };
  });
  return Promise.all(jobs);
}

function mirOptions({ options, mir }: Job): Record<string, unknown> {
  const hyphenated = Object.entries(options).map(([name, value]) => [
    name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    value,
  ]);
  const all = Object.entries({ accuracy: 24, ...Object.fromEntries(hyphenated), ...mir });
  // As text, which MIR converts to any type, where it would refuse a whole number for a real one.
  return Object.fromEntries(
    all.flatMap(([name, value]) => (value === undefined ? [] : [[name, [value].flat().join("/")]])),
  );
}

/** For each job its result, or MIR's message if it failed. */
export async function runMir(jobs: readonly Job[], folder: string): Promise<(MirResult | string)[]> {
  const cases = jobs.map((job, place) => ({
    source: job.source,
    options: mirOptions(job),
    asPoints: job.asPoints,
    target: join(folder, `mir-${place}.f64`),
  }));
  writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
  const env = { MIR_CACHE_PATH: join(folder, "mir-cache") };
  const files = [join(folder, "cases.json"), join(folder, "counts.json")];
  await outputOf(await peerProgram("main"), [repositoryPath("packages/dev/peers/mir_cases.py"), ...files], { env });
  const counts: (number | string)[] = JSON.parse(readFileSync(files[1], "utf8"));
  return counts.map((count, place) => {
    if (typeof count === "string") return count;
    const numbers = new Float64Array(new Uint8Array(readFileSync(cases[place].target)).buffer);
    const size = numbers.length / (count + 2);
    const [latitudes, longitudes, ...fields] = Array.from({ length: count + 2 }, (_, part) =>
      numbers.subarray(part * size, (part + 1) * size),
    );
    return { latitudes, longitudes, fields };
  });
}

export async function runOurs({ source, options, asPoints }: Job): Promise<Field[]> {
  const { entries } = await openGrib(source);
  const fields = await Promise.all(entries.map((entry) => entry.read()));
  const loose = (field: Field): Field =>
    field.with({ grid: Grid.fromPoints(field.grid.latitudes(), field.grid.longitudes()) });
  // Weights that an earlier run left on disk would hide a change in a method.
  return regridFields(asPoints === "both" ? fields.map(loose) : fields, { ...options, caching: false });
}

/**
 * At each point the nearer to MIR's value of our two results: with the diagonals as we cut them, and with all of them
 * turned, which leaving out the input's first column does.
 */
export async function byEitherDiagonal({ source, options }: Job, ours: Field, theirs: Float64Array): Promise<Field> {
  const field = await (await openGrib(source)).entries[0].read();
  const { nx = 0 } = field.grid.shape ?? {};
  const first = { firstLatitude: field.grid.latitudes()[1], firstLongitude: field.grid.longitudes()[1] };
  const grid = Grid.fromJSON({ ...field.grid.toJSON(), ...first, nx: nx - 1 } as GridDefinition);
  const narrower = field.with({ grid, values: field.values.filter((_, point) => point % nx > 0) });
  const turned = (await regridField(narrower, { ...options, caching: false })).values;
  const values = ours.values.map((value, point) =>
    Math.abs(turned[point] - theirs[point]) < Math.abs(value - theirs[point]) ? turned[point] : value,
  );
  return ours.with({ values });
}

export interface Difference {
  /** The greatest distance between points of the same number, in degrees. */
  readonly shift: number;
  /** Of the field that differs most, as a share of its range. */
  readonly rms: number;
  /** The same without the points on the poles. */
  readonly rmsOffPoles: number;
  /** The points, of all fields, that differ by more than packing can explain. */
  readonly unequal: readonly number[];
  /** The points, of all fields, that only one of the two has a value for. */
  readonly onlyOurs: number;
  readonly onlyMir: number;
  readonly points: number;
}

export function differenceOf(ours: readonly Field[], theirs: MirResult): Difference {
  const { grid } = ours[0];
  const [latitudes, longitudes] =
    grid.kind === "sh" ? [theirs.latitudes, theirs.longitudes] : [grid.latitudes(), grid.longitudes()];
  const shift = latitudes.reduce((most, latitude, point) => {
    const turn = ((longitudes[point] - theirs.longitudes[point] + 900) % 360) - 180;
    return Math.max(most, Math.hypot(latitude - theirs.latitudes[point], turn * Math.cos((latitude * Math.PI) / 180)));
  }, 0);
  const result = {
    shift,
    rms: 0,
    rmsOffPoles: 0,
    unequal: [] as number[],
    onlyOurs: 0,
    onlyMir: 0,
    points: grid.size * ours.length,
  };
  for (const [place, { values }] of ours.entries()) {
    const expected = theirs.fields[place];
    const present = values.filter(Number.isFinite).sort();
    const range = present[present.length - 1] - present[0] || 1;
    const both = Array.from(values.keys()).filter((point) => !Number.isNaN(values[point] - expected[point]));
    const rmsOver = (points: number[]): number =>
      Math.sqrt(points.reduce((sum, point) => sum + (values[point] - expected[point]) ** 2, 0) / points.length) / range;
    result.rms = Math.max(result.rms, rmsOver(both));
    result.rmsOffPoles = Math.max(result.rmsOffPoles, rmsOver(both.filter((point) => Math.abs(latitudes[point]) < 90)));
    result.unequal = result.unequal.concat(
      both.filter((point) => Math.abs(values[point] - expected[point]) > 1e-5 * range),
    );
    result.onlyOurs += present.length - both.length;
    result.onlyMir += expected.filter(Number.isFinite).length - both.length;
  }
  return result;
}
