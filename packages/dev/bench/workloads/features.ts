import { readFileSync } from "node:fs";
import { Field, Grid } from "qubeflow";
import { extract } from "qubeflow/features";
import { openGrib } from "qubeflow/grib";

/** What this process has read so far, as Linux counts it. */
function bytesRead(): number {
  return process.platform === "linux"
    ? Number(/rchar: (\d+)/.exec(readFileSync("/proc/self/io", "utf8"))?.[1])
    : Number.NaN;
}

/** The first request on a file. With `indexing`, opening the file is timed too. */
export async function timeSeries(
  path: string,
  latitude: string,
  longitude: string,
  indexing?: string,
): Promise<() => Promise<unknown>> {
  const file = indexing ? path : await openGrib(path);
  const feature = { type: "timeseries", points: [[Number(latitude), Number(longitude)]], range: { start: 0, end: 24 } };
  return async () => {
    const before = bytesRead();
    const { coverages } = await extract(file, { param: "t", number: "1/to/50", feature });
    const values = coverages.flatMap(({ ranges }) => ranges.t.values) as number[];
    return { total: values.reduce((sum, value) => sum + value), bytes: bytesRead() - before };
  };
}

/** 20 triangles of `side` degrees, each in a place of its own. */
export function polygons(name: string, side: string): () => Promise<number> {
  const grid = Grid.named(name);
  const field = new Field({ keys: { param: "t" }, grid, values: new Float32Array(grid.size) });
  return async () => {
    let points = 0;
    for (let at = 0; at < 20; at++) {
      const [south, west, size] = [at / 7, 9 * at + 0.01, Number(side)];
      const shape = [
        [south, west],
        [south, west + size],
        [south + size, west + size / 2],
      ];
      points += (await extract(field, { feature: { type: "polygon", shape } })).coverages[0].ranges.t.values.length;
    }
    return points / 20;
  };
}
