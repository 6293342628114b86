import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vectorAt } from "@qubeflow/dev/analytic-fields";
import { sharedIsAbsent } from "@qubeflow/dev/repository";
import type { Field } from "qubeflow";
import { openGrib } from "qubeflow/grib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CASES } from "./cases.ts";
import { byEitherDiagonal, differenceOf, type Job, jobsOf, type MirResult, runMir, runOurs } from "./mir.ts";

/** Of the given output points, those for which no source point with MIR's value is as near as the nearest. */
function notTies(source: Field, { grid }: Field, theirs: Float64Array, points: readonly number[]): number[] {
  const vectors = Array.from(source.grid.latitudes(), (latitude, at) =>
    vectorAt(latitude, source.grid.longitudes()[at]),
  );
  return points.filter((point) => {
    const [x, y, z] = vectorAt(grid.latitudes()[point], grid.longitudes()[point]);
    let [nearest, nearestWithValue] = [4, 4];
    for (let at = 0; at < vectors.length; at++) {
      const square = (vectors[at][0] - x) ** 2 + (vectors[at][1] - y) ** 2 + (vectors[at][2] - z) ** 2;
      nearest = Math.min(nearest, square);
      if (Math.abs(source.values[at] / theirs[point] - 1) < 1e-4) nearestWithValue = Math.min(nearestWithValue, square);
    }
    return nearestWithValue > nearest * 1.001;
  });
}

const percent = (share: number): string => (share < 1e-6 ? "< 0.0001" : (100 * share).toPrecision(2));

describe.skipIf(sharedIsAbsent)("beside MIR on real files", () => {
  const table = ["| Case | RMS, % | Off the poles | Unequal | Only ours | Only MIR | Points |"];
  let folder: string;
  let jobs: Job[];
  let results: (MirResult | string)[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "qubeflow-"));
    jobs = await jobsOf(CASES, folder);
    results = await runMir(jobs, folder);
  });

  afterAll(() => {
    rmSync(folder, { recursive: true, force: true });
    if (process.env.QUBEFLOW_FIGURES) process.stdout.write(`${table.join("\n")}\n`);
  });

  test.each(CASES.map((given, place) => ({ ...given, place })))("$name", async (given) => {
    const [job, theirs] = [jobs[given.place], results[given.place]];
    if (typeof theirs === "string") throw new Error(`MIR failed: ${theirs}`);
    const ours = await runOurs(job);
    if (given.eitherDiagonal) ours[0] = await byEitherDiagonal(job, ours[0], theirs.fields[0]);
    expect(ours.map(({ grid }) => grid.size)).toEqual(theirs.fields.map(({ length }) => length));
    const { shift, rms, rmsOffPoles, unequal, onlyOurs, onlyMir, points } = differenceOf(ours, theirs);
    table.push(
      `| ${[given.name, percent(rms), percent(rmsOffPoles), unequal.length, onlyOurs, onlyMir, points].join(" | ")} |`,
    );

    // GRIB 1 holds thousandths of a degree.
    if (given.misplaced) expect(unequal).toEqual([]);
    else expect(shift).toBeLessThan(1e-3);
    if (!given.otherEdge) expect([onlyOurs, onlyMir]).toEqual([0, 0]);
    else if (!given.nearest) expect(onlyOurs + onlyMir).toBeLessThan(0.005 * points);
    if (given.nearest) {
      const source = await (await openGrib(job.source)).entries[0].read();
      expect(notTies(source, ours[0], theirs.fields[0], unequal)).toEqual([]);
    } else {
      expect(given.differs ? rmsOffPoles : rms).toBeLessThan(given.differs === "everywhere" ? 0.015 : 0.001);
    }
  });
});
