/**
 * The GRIB workloads. Each starts from the path, so indexing is part of what is timed.
 * @module
 */
import { closeSync, openSync, readSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { repositoryPath } from "../../src/repository.ts";

const built = (name: string): string => pathToFileURL(repositoryPath("dist", `${name}.js`)).href;
const { merge }: typeof import("qubeflow") = await import(built("index"));
const { fromGrib, openGrib }: typeof import("qubeflow/grib") = await import(built("grib"));

/** By step, the means over the grid of the ensemble's mean and of its spread, as the peer's loop gives them. */
export type Summary = Record<string, [mean: number, spread: number]>;

function meanOf(values: Float32Array | Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum / values.length;
}

export function meanAndSpread(path: string, threads: string): () => Promise<Summary> {
  return async () => {
    const ensemble = await fromGrib(path);
    const statistics = merge({ mean: ensemble.mean("number"), spread: ensemble.std("number") });
    const summary: Summary = {};
    for (const { path, coords, value } of await statistics.run({
      threads: threads === "auto" ? threads : Number(threads),
    })) {
      summary[coords.step] ??= [0, 0];
      summary[coords.step][path.startsWith("/mean") ? 0 : 1] = meanOf(value.values);
    }
    return summary;
  };
}

export function index(path: string): () => Promise<number> {
  return async () => (await openGrib(path)).entries.length;
}

/** Gives the sum of each field's last value. With `reuse`, all are decoded into one array. */
export function decode(path: string, reuse = ""): () => Promise<number> {
  return async () => {
    const { entries } = await openGrib(path);
    const into = reuse ? new Float32Array(entries[0].grid.size) : undefined;
    let total = 0;
    for (const entry of entries) total += (await entry.read({ into })).values.at(-1) as number;
    return total;
  };
}

export function readOnly(path: string): () => number {
  return () => {
    const file = openSync(path, "r");
    const chunk = new Uint8Array(128 * 1024);
    let total = 0;
    for (let got = 1; got > 0; total += got) got = readSync(file, chunk);
    closeSync(file);
    return total;
  };
}
