/**
 * Every field of the real files against what ecCodes says of it. Each known difference has its own test, with the reason.
 * @module
 */
import { readFileSync } from "node:fs";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { type GribEntry, type GribFile, openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";

interface Expected {
  file: string;
  edition: number;
  shortName: string;
  paramId: number;
  typeOfLevel: string;
  level: number;
  levtype: string;
  dataDate: number;
  dataTime: number;
  stepRange: string;
  validityDate: number;
  validityTime: number;
  number?: number;
  gridType: string;
  packingType: string;
  bitsPerValue: number;
  points: number;
  missing: number;
  min?: number;
  max?: number;
  mean?: number;
  samples?: [index: number, latitude: number, longitude: number, value: number | null][];
}

/** Fields of more points are decoded only once. */
const LARGE = 2_000_000;

const lines = sharedIsAbsent ? [] : readFileSync(sharedPath("expected", "grib.jsonl"), "utf8").trim().split("\n");
const expected: Expected[] = lines.map((line) => JSON.parse(line));
const names = [...new Set(expected.map(({ file }) => file))];
const open = (name: string): Promise<GribFile> => openGrib(sharedPath("data", "grib", name));

function ourKeys(entry: GribEntry): Record<string, unknown> {
  const { keys, validTime, grid } = entry;
  const [validityDate, validityTime] = (validTime?.toISOString() ?? "").slice(0, 16).replace(/[-:]/g, "").split("T");
  return {
    edition: entry.edition,
    shortName: entry.paramId === undefined ? "unknown" : keys.param,
    paramId: entry.paramId ?? 0,
    typeOfLevel: entry.typeOfLevel,
    levtype: keys.levtype === entry.typeOfLevel ? "unknown" : keys.levtype,
    dataDate: keys.date,
    dataTime: keys.time,
    stepRange: String(keys.step),
    validityDate: Number(validityDate),
    validityTime: Number(validityTime),
    number: keys.number ?? 0,
    gridType: grid.gridType,
    packingType: entry.packing,
    bitsPerValue: entry.bitsPerValue,
    points: grid.size,
  };
}

/** ecCodes' `level` is the top of a layer, rounded to a whole number. */
function levelAgrees({ keys }: GribEntry, { level }: Expected): boolean {
  return keys.level === undefined || Math.round(Number.parseFloat(String(keys.level))) === level;
}

function statisticsOf(values: Float32Array | Float64Array): Pick<Expected, "missing" | "min" | "max" | "mean"> {
  let [missing, min, max, sum] = [0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value)) missing++;
    else {
      min = Math.min(min, value);
      max = Math.max(max, value);
      sum += value;
    }
  }
  return missing === values.length ? { missing } : { missing, min, max, mean: sum / (values.length - missing) };
}

async function differences(entry: GribEntry, wanted: Expected): Promise<string[]> {
  const found: string[] = [];
  // ecCodes spells a step of zero in the message's unit.
  const theirs: Record<string, unknown> = { number: 0, ...wanted, stepRange: wanted.stepRange.replace(/^0m$/, "0") };
  for (const [key, ours] of Object.entries(ourKeys(entry))) {
    if (ours !== theirs[key]) found.push(`${key}: ${ours} for ${theirs[key]}`);
  }
  if (!levelAgrees(entry, wanted)) found.push(`level: ${entry.keys.level} for ${wanted.level}`);

  const { values, grid } = await entry.read({ precision: "float64" });
  const tolerance = 1e-11 * Math.max(Math.abs(wanted.min ?? 0), Math.abs(wanted.max ?? 0));
  const near = (ours: number, other: number | null): boolean =>
    other === null ? Number.isNaN(ours) : Math.abs(ours - other) <= tolerance;
  const statistics = statisticsOf(values);
  if (statistics.missing !== wanted.missing) found.push(`missing: ${statistics.missing} for ${wanted.missing}`);
  for (const key of ["min", "max", "mean"] as const) {
    if (!near(statistics[key] ?? Number.NaN, wanted[key] ?? null))
      found.push(`${key}: ${statistics[key]} for ${wanted[key]}`);
  }

  const samples = wanted.samples ?? [];
  const indices = samples.map(([index]) => index);
  const picked = values.length < LARGE ? await entry.readPoints(indices, { precision: "float64" }) : undefined;
  for (const [at, [index, latitude, longitude, value]] of samples.entries()) {
    if (!near(values[index], value)) found.push(`value ${index}: ${values[index]} for ${value}`);
    if (picked && !Object.is(picked[at], values[index]))
      found.push(`point ${index}: ${picked[at]} for ${values[index]}`);
    const [north, east] = [grid.latitudes()[index], grid.longitudes()[index]];
    // At a pole every longitude is the same place.
    const eastwards = Math.abs(latitude) === 90 ? 0 : Math.abs(((east - longitude + 540) % 360) - 180);
    if (Math.abs(north - latitude) > 2e-5 || eastwards > 2e-5) {
      found.push(`position ${index}: ${north.toFixed(5)}/${east.toFixed(5)} for ${latitude}/${longitude}`);
    }
  }
  if (values.length < LARGE) {
    const single = (await entry.read()).values;
    if (!single.every((value, index) => Object.is(value, Math.fround(values[index])))) found.push("float32");
  }
  return found;
}

/** By file, where we differ from ecCodes. `differences.test.ts` shows why. */
const EXPLAINED: Record<string, string[]> = {
  "alternate-scanning.grib": ["position 16587: 45.30000/19.00000 for 45.3/-10"],
  "ds.waveh.5.grib": ["position 1504327: 24.40232/210.10328 for 24.40232/290.49195"],
  "gfs.t12z.pgrbf120.2p5deg.grib2": ["level: -2000 for 2147485648"],
  "gfswave.20210826.t12z.atlocn.0p16.f000.grib2": ["position 33210: 36.66667/276.66667 for 36.66663/276.66667"],
  "packing-ieee.grib2": ["bitsPerValue: 32 for 0"],
  "subreducedgaussian.grib": ["bitsPerValue: 15 for 16"],
};

describe.skipIf(sharedIsAbsent)("the real files", () => {
  test("are 43, with 1,552 fields", () => {
    expect([names.length, expected.length]).toEqual([43, 1552]);
  });

  test.each(names)("%s agrees with ecCodes in keys, counts, statistics and positions", async (name) => {
    const file = await open(name);
    const wanted = expected.filter(({ file }) => file === name);
    expect([file.entries.length, file.qube.size]).toEqual([wanted.length, wanted.length]);
    const found = new Set<string>();
    for (const [index, entry] of file.entries.entries()) {
      for (const difference of await differences(entry, wanted[index])) found.add(difference);
    }
    expect([...found]).toEqual(EXPLAINED[name] ?? []);
  });
});
