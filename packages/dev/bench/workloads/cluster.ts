/**
 * The workloads of the store and the cluster. `where` is the URL of a Redis, or a number of threads.
 * @module
 */
import { strictEqual } from "node:assert";
import { type Action, type Field, fromSource, merge, type RunOptions } from "qubeflow";
import { cluster } from "qubeflow/cluster";
import { fromGrib } from "qubeflow/grib";
import { range } from "../../src/expectations.ts";

async function optionsFor(where: string, store: string): Promise<RunOptions> {
  const kept = store ? { store } : {};
  if (!where.startsWith("redis:")) return { threads: Number(where), ...kept };
  // Imports are left out of every time, ours and the peers'.
  await Promise.all([import("bullmq"), import("ioredis")]);
  return { executor: cluster({ redis: where }), ...kept };
}

/** Gives the mean of the ensemble mean over all steps, from a sample of its points. */
export async function ensemble(path: string, where: string, store = ""): Promise<() => Promise<number>> {
  const options = await optionsFor(where, store);
  return async () => {
    const members = await fromGrib(path);
    const statistics: Action<Field> = merge({ mean: members.mean("number"), spread: members.std("number") });
    const means = [...(await statistics.run(options))].filter((entry) => entry.path.startsWith("/mean"));
    const samples = means.flatMap(({ value: { values } }) => range(values.length / 101).map((at) => values[101 * at]));
    return samples.reduce((sum, value) => sum + value, 0) / samples.length;
  };
}

export async function millionTasks(where: string, store = ""): Promise<() => Promise<number>> {
  const [options, { product }] = await Promise.all([
    optionsFor(where, store),
    import(new URL("./cluster-tasks.mjs", import.meta.url).href),
  ]);
  return async () => {
    const products = fromSource<number, { a: number[]; b: number[] }>(product(), { a: range(20_000), b: range(50) });
    return (await products.sum("b").sum("a").run(options)).get();
  };
}

/** Each field is written to the store by its member's job, and read by the two jobs that fold it. Gives their number. */
export async function throughStore(where: string, store: string): Promise<() => Promise<number>> {
  const [options, { product, freeModel }] = await Promise.all([
    optionsFor(where, store),
    import(new URL("./cluster-tasks.mjs", import.meta.url).href),
  ]);
  const starts = fromSource<number, { a: number[]; b: number }>(product(), { a: range(30), b: 1 });
  const fields = starts.map<Float32Array>(freeModel(20), { yields: { step: range(20) } });
  return async () => {
    const results = await merge({ mean: fields.mean("a"), spread: fields.std("a") }).run(options);
    strictEqual(results.get({ step: 19 }, { path: "mean" })[0], 14.5);
    return fields.size;
  };
}
