/**
 * Encoding and quantiles, on copies of a file's first field.
 * @module
 */
import { pathToFileURL } from "node:url";
import type { EncodeGribOptions } from "qubeflow/grib";
import { repositoryPath } from "../../src/repository.ts";

const built = (name: string): string => pathToFileURL(repositoryPath("dist", `${name}.js`)).href;
const { fromSource, merge }: typeof import("qubeflow") = await import(built("index"));
const { encodeGrib, openGrib, writeGrib }: typeof import("qubeflow/grib") = await import(built("grib"));

const upTo = (count: string): number[] => Array.from({ length: Number(count) }, (_, index) => index);

/** Gives the size of the last message. */
export async function encode(path: string, count: string, packing: string): Promise<() => number | undefined> {
  const field = await (await openGrib(path)).entries[0].read();
  const options = { packing, bitsPerValue: 16 } as EncodeGribOptions;
  return () =>
    upTo(count)
      .map(() => encodeGrib(field, options).length)
      .at(-1);
}

/** Gives the 90% quantile at the first point. */
export async function quantiles(path: string, count: string): Promise<() => Promise<number>> {
  const field = await (await openGrib(path)).entries[0].read();
  const twice = new Float32Array(2 * field.grid.size);
  twice.set(field.values);
  twice.set(field.values, field.grid.size);
  const members = upTo(count).map((member) => twice.slice(1000 * member, 1000 * member + field.grid.size));
  const ensemble = fromSource(({ number }) => members[Number(number)], { number: upTo(count) });
  return async () => (await ensemble.quantiles("number", [0.1, 0.5, 0.9]).run()).get({ quantile: 0.9 })[0];
}

/** A forecast gives two parameters step by step, and the file wants all of one before the other. */
export async function writeOutOfOrder(path: string, steps: string, target: string): Promise<() => Promise<number>> {
  const field = await (await openGrib(path)).entries[0].read();
  function* forecast(): Generator<typeof field> {
    for (const step of upTo(steps)) {
      for (const param of ["t", "pt"]) yield field.with({ keys: { ...field.keys, param, step } });
    }
  }
  const fields = fromSource(() => 0).map(forecast, { yields: { step: upTo(steps), param: ["t", "pt"] } });
  const inTurn = merge({ t: fields.select({ param: "t" }), pt: fields.select({ param: "pt" }) });
  return async () => {
    await inTurn.pipe(writeGrib({ path: target, packing: "simple" })).run();
    return (await openGrib(target)).entries.length;
  };
}
