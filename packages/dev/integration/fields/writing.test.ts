import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "@qubeflow/dev/processes";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { withUserProject } from "@qubeflow/dev/user-project";
import { openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { greatestDifference, readByEcCodes } from "./eccodes.ts";

const STATISTICS = `
import { merge } from "qubeflow";
import { fromGrib, writeGrib } from "qubeflow/grib";
const ensemble = await fromGrib(process.argv[2]);
const both = merge({ mean: ensemble.mean("number"), spread: ensemble.std("number") });
for (const threads of [1, 2]) await both.pipe(writeGrib({ path: threads + ".grib", bitsPerValue: 24 })).run({ threads });
`;

const LARGE_ENSEMBLE = `
import { Field, fromSource, Grid } from "qubeflow";
import { writeGrib } from "qubeflow/grib";
const grid = Grid.named("O192");
const member = (keys) => new Field({ keys, grid, values: new Float32Array(grid.size).map((_, at) => Math.sin(at * keys.number)) });
const number = Array.from({ length: 21 }, (_, at) => at + 1);
await fromSource(member, { param: "2t", date: 20250101, step: 6, number }).pipe(writeGrib({ path: "large.grib" })).run();
`;

/** Writes mean and spread on one thread and on two, and has ecCodes' reading of them checked against the members. */
async function checkStatistics(folder: string, source: string): Promise<void> {
  await outputOf(process.execPath, ["statistics.mjs", source], { cwd: folder });
  const [single, threaded] = [1, 2].map((threads) => readFileSync(join(folder, `${threads}.grib`)));
  expect(threaded.equals(single)).toBe(true);

  const keys = ["shortName", "stepRange"];
  const members = await readByEcCodes([readFileSync(source)], { keys, values: true });
  const written = await readByEcCodes([single], { keys: [...keys, "mars.type", "derivedForecast"], values: true });
  expect(written).toHaveLength(2 * new Set(members.map((member) => JSON.stringify(member.keys))).size);
  for (const { keys: found, values } of written) {
    const own = members.filter((member) => keys.every((key) => member.keys[key] === found[key]));
    const meanOf = (term: (value: number, point: number) => number): Float64Array =>
      values.map((_, point) => own.reduce((sum, member) => sum + term(member.values[point], point), 0) / own.length);
    const mean = meanOf((value) => value);
    const isSpread = found["mars.type"] === "es" || found.derivedForecast === 4;
    expect(isSpread || found["mars.type"] === "em" || found.derivedForecast === 0).toBe(true);
    const wanted = isSpread ? meanOf((value, point) => (value - mean[point]) ** 2).map(Math.sqrt) : mean;
    expect(greatestDifference(values, wanted)).toBeLessThan(1e-6 * (1 + Math.abs(mean[0])));
  }
}

/** How many float32 values are present, and a sum of their bits that does not depend on their order. */
function tally(arrays: readonly { values: Float32Array | Float64Array }[]): { count: number; sum: number } {
  let [count, sum] = [0, 0];
  for (const { values } of arrays) {
    const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
    for (let at = 0; at < bits.length; at++) {
      // NaN is all ones in the exponent, and something in the fraction.
      if ((bits[at] & 0x7fffffff) > 0x7f800000) continue;
      count++;
      sum = (sum + bits[at]) | 0;
    }
  }
  return { count, sum };
}

const scripts = { "statistics.mjs": STATISTICS, "large.mjs": LARGE_ENSEMBLE };

test("mean and spread of fields large enough to be folded in place are right, and the same on any threads", () =>
  withUserProject(scripts, async (folder) => {
    await outputOf(process.execPath, ["large.mjs"], { cwd: folder });
    await checkStatistics(folder, join(folder, "large.grib"));
  }));

describe.skipIf(sharedIsAbsent)("real files", () => {
  test("mean and spread of a real ensemble are right, and the same on any threads", () =>
    withUserProject(scripts, (folder) => checkStatistics(folder, sharedPath("data/grib/ens_storm.grib"))));

  test.each([
    "era5-levels-members.grib",
    "forecast_monthly_ukmo.grib",
    "gfs.t12z.pgrbf120.2p5deg.grib2",
    "nam.t00z.awp21100.tm00.grib2",
    "step_60m.grib",
    "ens_storm.grib",
  ])("the dataset view of %s has each field once", async (name) => {
    const file = await openGrib(sharedPath("data/grib", name));
    const fields = await Promise.all(file.entries.map((entry) => entry.read()));
    const variables = await Promise.all([...file.dataset().variables.values()].map((variable) => variable.read()));
    expect(tally(variables)).toEqual(tally(fields));
  });

  test("the verifying months of a seasonal forecast are those of ecCodes", async () => {
    const path = sharedPath("data/grib/forecast_monthly_ukmo.grib");
    const months = (await readByEcCodes([readFileSync(path)], { keys: ["verifyingMonth"] })).map(
      ({ keys }) => keys.verifyingMonth,
    );
    const dataset = (await openGrib(path)).dataset();
    const ours = dataset
      .distinct("verifying_time")
      .map((moment) => Number(String(moment).slice(0, 7).replace("-", "")));
    expect(ours).toEqual([...new Set(months)].sort());
    expect(dataset.get("2t").dims).toEqual(["number", "indexing_time", "fcmonth", "latitude", "longitude"]);
  });
});
