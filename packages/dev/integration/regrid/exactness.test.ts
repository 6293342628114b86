/**
 * Wherever the results on real files differ from MIR's by more than 0.1%, a field with a known answer decides.
 * @module
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  errorOf,
  type Formula,
  fieldOf,
  harmonic,
  hills,
  RADIANS,
  RADIUS,
  slopeOf,
  wind,
} from "@qubeflow/dev/analytic-fields";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { type Field, Grid } from "qubeflow";
import { encodeGrib } from "qubeflow/grib";
import type { RegridOptions } from "qubeflow/regrid";
import { expect, test } from "vitest";
import { runMir, runOurs } from "./mir.ts";

/** The one spherical harmonic of T63 whose order and degree are both `order`, and its values. */
function sectoral(order: number): [Field[], Formula[]] {
  const grid = Grid.named("T63");
  const values = new Float64Array(grid.size);
  values[order * (127 - order) + 2 * order] = 1;
  let norm = 2;
  for (let m = 1; m <= order; m++) norm *= Math.sqrt((2 * m + 1) / (2 * m));
  const truth: Formula = (latitude, longitude) =>
    norm * Math.cos(latitude * RADIANS) ** order * Math.cos(order * longitude * RADIANS);
  return [[fieldOf("F2", hills).with({ grid, values })], [truth]];
}

const windOn = (grid: string): Field[] => [fieldOf(grid, wind.u, "u"), fieldOf(grid, wind.v, "v")];
const gradientOf = (formula: Formula): Formula[] => [slopeOf(formula, 90), slopeOf(formula, 0)];

const TRIALS: [name: string, options: RegridOptions, inputs: Field[], truths: Formula[]][] = [
  ...["F32", "O32"].flatMap((grid): typeof TRIALS => [
    [`linear at the pole, from ${grid}`, { grid: "2/2", area: [90, 0, 90, 358] }, [fieldOf(grid, hills)], [hills]],
    [`scalar-gradient on ${grid}`, { nabla: "scalar-gradient" }, [fieldOf(grid, hills)], gradientOf(hills)],
    [
      `scalar-laplacian on ${grid}`,
      { nabla: "scalar-laplacian" },
      [fieldOf(grid, harmonic)],
      [(...at) => (-6 * harmonic(...at)) / RADIUS ** 2],
    ],
    [`uv-gradient on ${grid}`, { nabla: "uv-gradient" }, windOn(grid), [...gradientOf(wind.u), ...gradientOf(wind.v)]],
    [`uv-divergence on ${grid}`, { nabla: "uv-divergence" }, windOn(grid), [wind.divergence]],
    [`uv-vorticity on ${grid}`, { nabla: "uv-vorticity" }, windOn(grid), [wind.vorticity]],
  ]),
  ["order 40 to F16, truncation none", { grid: "F16", truncation: "none" }, ...sectoral(40)],
  ["order 21 to F32, truncation 21", { grid: "F32", truncation: 21 }, ...sectoral(21)],
];

test("ours is nearer to the truth than MIR", () =>
  withScratchFolder(async (folder) => {
    const jobs = TRIALS.map(([, options, inputs], place) => {
      const source = join(folder, `source-${place}.grib`);
      writeFileSync(source, Buffer.concat(inputs.map((field) => encodeGrib(field, { bitsPerValue: 24 }))));
      return { source, options, ...(inputs.length === 2 && { mir: { uv2uv: true } }) };
    });
    const results = await runMir(jobs, folder);
    for (const [place, [name, , , truths]] of TRIALS.entries()) {
      const [ours, theirs] = [await runOurs(jobs[place]), results[place]];
      if (typeof theirs === "string") throw new Error(`${name}: MIR failed: ${theirs}`);
      const [ourError, theirError] = [ours.map(({ values }) => values), theirs.fields].map((fields) =>
        Math.max(...truths.map((truth, part) => errorOf({ grid: ours[0].grid, values: fields[part] }, truth).rms)),
      );
      if (process.env.QUBEFLOW_FIGURES) {
        process.stdout.write(
          `| ${name} | ${(100 * ourError).toPrecision(2)} | ${(100 * theirError).toPrecision(2)} |\n`,
        );
      }
      expect.soft(ourError, name).toBeLessThan(theirError);
    }
  }));
