import { statSync } from "node:fs";
import { askPeer } from "../../src/peers.ts";
import { ensembleFile } from "../ensemble-files.ts";
import { type Figure, formatSeconds, type Measurement, measureOurs, medianOf, speedUp } from "../measure.ts";

type Series = { total: number; bytes: number };

/** On the equator: half of a field lies before it, as it does on average. */
const [LATITUDE, LONGITUDE] = [0, 36.75];
/** The rows of this grid start at the date line. */
const INDEX = (90 - LATITUDE) * 4 * 1440 + (LONGITUDE + 180) * 4;

async function seriesFigures(packing: "simple" | "ccsds", times: number): Promise<Figure[]> {
  const path = await ensembleFile(packing);
  const ours = (state: string): Promise<Measurement<Series>> =>
    measureOurs<Series>("features", "timeSeries", [path, String(LATITUDE), String(LONGITUDE), state]);
  const peer = await medianOf<number>(3, () => askPeer("main", "decode_point.py", [path, String(INDEX)]));
  const indexed = await medianOf(packing === "simple" ? 5 : 3, () => ours("open"));
  if (Math.abs(indexed.result.total - peer.result) > 1e-6) {
    throw new Error(`The values add up to ${indexed.result.total}, and to ${peer.result} in ecCodes.`);
  }
  const figure = speedUp(
    `Time series, 50 members × 4 steps, ${packing} packing, a process's first request`,
    indexed.seconds,
    peer.seconds,
    times,
  );
  if (packing === "ccsds") return [figure];
  const whole = await medianOf(3, () => ours("closed"));
  const used = await medianOf(3, () => ours("used"));
  const share = (100 * whole.result.bytes) / statSync(path).size;
  const measured = `${share.toFixed(2)}% of the file, in ${formatSeconds(whole.seconds)}`;
  return [
    figure,
    speedUp("The same as its sixth request, each for another place", used.seconds, peer.seconds, times),
    { work: "The same with indexing: bytes read, tables included", measured, target: "under 1%", met: share < 1 },
  ];
}

/** Triangles with about as many points, on grids of very different sizes, and then with 16 times the points. */
async function polygonFigures(): Promise<Figure[]> {
  const measure = (grid: string, side: number): Promise<Measurement<number>> =>
    medianOf(3, () => measureOurs<number>("features", "polygons", [grid, String(side)]));
  const [small, large, wide] = [await measure("1/1", 40), await measure("0.05/0.05", 2), await measure("0.05/0.05", 8)];
  const each = ({ seconds, result }: Measurement<number>): string =>
    `${formatSeconds(seconds / 20)} for ${Math.round(result)} points`;
  return [
    {
      work: "Polygon on a grid of 26 million points, and on one of 65,000",
      measured: `${each(large)} against ${each(small)}`,
      target: "at most 2 times the time",
      met: large.seconds <= 2 * small.seconds,
    },
    {
      work: "Polygon with 16 times the points",
      measured: each(wide),
      target: "at most 32 times the time",
      met: wide.seconds <= 32 * large.seconds,
    },
  ];
}

export default async function features(): Promise<Figure[]> {
  return [...(await seriesFigures("simple", 30)), ...(await seriesFigures("ccsds", 1)), ...(await polygonFigures())];
}
