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

/** `state` is "closed" to time the indexing too, "open" for the first request on a file, or "used" for the sixth. */
export async function timeSeries(
  path: string,
  latitude: string,
  longitude: string,
  state: string,
): Promise<() => Promise<unknown>> {
  const file = state === "closed" ? path : await openGrib(path);
  const request = async (point: number[]): Promise<number> => {
    const feature = { type: "timeseries", points: [point], range: { start: 0, end: 24 } };
    const { coverages } = await extract(file, { param: "t", number: "1/to/50", feature });
    return (coverages.flatMap(({ ranges }) => ranges.t.values) as number[]).reduce((sum, value) => sum + value);
  };
  for (let earlier = 0; state === "used" && earlier < 5; earlier++) await request([50, earlier]);
  const before = bytesRead();
  return async () => ({ total: await request([Number(latitude), Number(longitude)]), bytes: bytesRead() - before });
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
