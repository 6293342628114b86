import { open } from "node:fs/promises";
import { encodeGrib, fromGrib, openGrib, writeGrib } from "qubeflow/grib";
import { regrid, regridField } from "qubeflow/regrid";

/** Writes a real field on `grid` for `steps` steps, each a little warmer, in simple packing at 16 bits. */
export function makeInput(template: string, grid: string, steps: string, path: string): () => Promise<void> {
  return async () => {
    const [entry] = (await openGrib(template)).entries;
    const field = await regridField(await entry.read(), { grid, caching: false });
    const file = await open(path, "w");
    for (let step = 0; step < Number(steps); step++) {
      const warmer = field.with({ values: field.values.map((kelvin) => kelvin + step / 100) });
      await file.writeFile(encodeGrib(warmer, { packing: "simple", bitsPerValue: 16, keys: { step } }));
    }
    await file.close();
  };
}

export function workflow(input: string, output: string, grid: string): () => Promise<void> {
  return async () => {
    const regridded = (await fromGrib(input)).pipe(regrid({ grid, interpolation: "linear" }));
    await regridded.pipe(writeGrib({ path: output })).run({ threads: regridded.size > 1 ? "auto" : 1 });
  };
}

/** The number of fields in two files, and the RMS difference of their last ones. */
export function compare(ours: string, theirs: string): () => Promise<number[]> {
  return async () => {
    const files = await Promise.all([ours, theirs].map((path) => openGrib(path)));
    const [first, second] = await Promise.all(files.map(({ entries }) => entries[entries.length - 1].read()));
    const squares = Array.from(first.values).reduce((sum, value, at) => sum + (value - second.values[at]) ** 2, 0);
    return [...files.map(({ entries }) => entries.length), Math.sqrt(squares / first.values.length)];
  };
}
