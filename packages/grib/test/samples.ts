/**
 * Compares our reading of messages with what ecCodes, which wrote them, reads from them.
 * `packages/dev/peers/grib_samples.py` makes both.
 * @module
 */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { GribEntry } from "qubeflow/grib";
import { expect } from "vitest";

export const FIXTURES: string = fileURLToPath(new URL("fixtures", import.meta.url));

export interface PackingAnswer {
  readonly name: string;
  readonly packing: string;
  readonly missing: number;
  /** Of each value times its place, counted from 1. */
  readonly weightedSum: number;
}

export function answersIn<Answer>(folder: string, name: string): (Answer & { index: number })[] {
  const answers: Answer[] = JSON.parse(readFileSync(join(folder, `${name}.json`), "utf8"));
  return answers.map((answer, index) => ({ ...answer, index }));
}

export async function expectValues(entry: GribEntry, answer: PackingAnswer): Promise<void> {
  const { values } = await entry.read({ precision: "float64" });
  let [missing, weightedSum] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) missing++;
    else weightedSum += values[index] * (index + 1);
  }
  expect([entry.packing, missing]).toEqual([answer.packing.replace(/_(no_)?SPD\d?$/, ""), answer.missing]);
  expect(weightedSum / answer.weightedSum).toBeCloseTo(1, 12);

  const single = (await entry.read()).values;
  expect(single.findIndex((value, index) => !Object.is(value, Math.fround(values[index])))).toBe(-1);
  const points = [values.length - 1, 0, 24, 24, 25, values.length >> 1, 3];
  expect([...(await entry.readPoints(points, { precision: "float64" }))]).toEqual(points.map((point) => values[point]));
}
