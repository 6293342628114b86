import { readFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { repositoryPath, sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { runTypeScript } from "@qubeflow/dev/user-project";
import type { CoverageCollection } from "qubeflow/features";
import { expect, test } from "vitest";

const GFS = sharedPath("data", "grib", "gfs.t12z.pgrbf120.2p5deg.grib2");
const LEVELS = [850, 500, 250];
// biome-ignore format: an outline reads best on one line
const OUTLINE = [[36, -46], [61, -46], [71, -11], [61, 26], [36, 16]];

function runExample(...args: string[]): Promise<{ stdout: string; area: CoverageCollection }> {
  return withScratchFolder(async (folder) => {
    const { status, stdout, stderr } = await runTypeScript([repositoryPath("examples/wind.ts"), ...args], folder);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Wind speed at 250 hPa: output/wind.png");
    expect(readFileSync(join(folder, "output/wind.png"), "latin1").slice(1, 4)).toBe("PNG");
    return { stdout, area: JSON.parse(readFileSync(join(folder, "output/wind.covjson"), "utf8")) };
  });
}

test("the wind example runs without a file", async () => {
  const { area } = await runExample();
  expect(area.parameters.ws.unit.symbol).toBe("m s**-1");
});

test.skipIf(sharedIsAbsent)("on a GFS forecast it gives the speeds of ecCodes and NumPy", async () => {
  const input = JSON.stringify({ levels: LEVELS, outline: OUTLINE });
  const [{ stdout, area }, rows] = await Promise.all([
    runExample(GFS),
    askPeer<number[][]>("main", "wind_reference.py", [GFS], { input }),
  ]);
  const [{ domain, ranges }] = area.coverages;
  const ours = new Map(domain.axes.composite.values.map((position, at) => [String(position), ranges.ws.values[at]]));
  expect([...ours.keys()].sort()).toEqual(rows.map((row) => String(row.slice(0, 3))).sort());
  for (const row of rows) expect(ours.get(String(row.slice(0, 3)))).toBeCloseTo(row[3], 4);
  for (const level of LEVELS) {
    const speeds = rows.filter((row) => row[2] === level).map((row) => row[3]);
    expect(stdout).toContain(
      `${level} hPa: up to ${Math.max(...speeds).toFixed(1)} m/s at ${speeds.length} grid points`,
    );
  }
});
