/**
 * Indexing, decoding and ensemble statistics, against ecCodes and xarray. Each result is compared with the peer's.
 * @module
 */
import { askPeer } from "../../src/peers.ts";
import { sharedPath } from "../../src/repository.ts";
import { ensembleFile, membersFile } from "../ensemble-files.ts";
import {
  type Figure,
  formatSeconds,
  type Measurement,
  measureOurs,
  measurePeer,
  medianOf,
  speedUp,
} from "../measure.ts";
import type { Summary } from "../workloads/grib.ts";

function ours<Result>(workload: string, ...args: string[]): Promise<Measurement<Result>> {
  return medianOf(3, () => measureOurs<Result>("grib", workload, args));
}

function ecCodes(work: "index" | "decode", path: string, runs: number): Promise<Measurement<number>> {
  return medianOf(runs, () => askPeer("main", "grib_speed.py", [work, path]));
}

function requireAgreement(work: string, found: readonly number[], wanted: readonly number[]): void {
  const agree = found.length === wanted.length && found.every((value, at) => Math.abs(value / wanted[at] - 1) < 1e-6);
  if (!agree) throw new Error(`${work}: our result ${found} is not the peer's ${wanted}.`);
}

async function ensembleFigures(packing: "simple" | "ccsds", decodeTarget: number): Promise<Figure[]> {
  const path = await ensembleFile(packing);
  // The peers take several seconds over CCSDS, which evens out the noise in one run.
  const peerRuns = packing === "simple" ? 3 : 1;
  // This also brings the file into the page cache, for both sides.
  const reading = await ours<number>("readOnly", path);
  const statistics = await ours<Summary>("meanAndSpread", path, "auto");
  const alone = await measureOurs<Summary>("grib", "meanAndSpread", [path, "1"]);
  const loop = await medianOf(peerRuns, () => measurePeer<Summary>("main", "ensemble_loop", [path]));
  for (const { result } of [statistics, alone]) {
    requireAgreement("Mean and spread", Object.values(result).flat(), Object.values(loop.result).flat());
  }
  const [decoding, reusing] = [
    await ours<number>("decode", path),
    await measureOurs<number>("grib", "decode", [path, "reuse"]),
  ];
  const peerDecoding = await ecCodes("decode", path, peerRuns);
  requireAgreement("Decoding", [decoding.result, reusing.result], [peerDecoding.result, peerDecoding.result]);
  const withoutTarget = (figure: Figure): Figure => ({ ...figure, target: "none", met: true });
  const figures: Figure[] = [
    {
      work: `Merely read the ${packing} file (${Math.round(reading.result / 1e6)} MB)`,
      measured: formatSeconds(reading.seconds),
      target: "none",
      met: true,
    },
    speedUp(`Mean and spread, ${packing}, against the ecCodes and NumPy loop`, statistics.seconds, loop.seconds, 2),
    withoutTarget(speedUp("The same on one thread", alone.seconds, loop.seconds, 0)),
    speedUp(
      `Decode 200 fields on one thread, ${packing}, against ecCodes`,
      decoding.seconds,
      peerDecoding.seconds,
      decodeTarget,
    ),
    withoutTarget(speedUp("The same into one reused array", reusing.seconds, peerDecoding.seconds, 0)),
  ];
  if (packing === "ccsds") return figures;
  const xarray = await measurePeer("main", "ensemble_xarray", [path]);
  return [
    ...figures,
    speedUp("Mean and spread, simple, against xarray with cfgrib and Dask", statistics.seconds, xarray.seconds, 10),
    {
      work: "The peak memory of that",
      measured: `${statistics.peakMiB.toFixed(0)} MiB against ${xarray.peakMiB.toFixed(0)} MiB`,
      target: "half",
      met: statistics.peakMiB <= xarray.peakMiB / 2,
    },
  ];
}

async function indexFigure(): Promise<Figure> {
  const path = sharedPath("data", "grib", "gfs.t12z.pgrbf120.2p5deg.grib2");
  const index = await medianOf(5, () => measureOurs<number>("grib", "index", [path]));
  const peer = await ecCodes("index", path, 3);
  requireAgreement("Index", [index.result], [peer.result]);
  return speedUp(`Index the GFS file (${index.result} fields), against ecCodes`, index.seconds, peer.seconds, 10);
}

async function memoryFigure(): Promise<Figure> {
  const few = await ours<Summary>("meanAndSpread", await membersFile(50), "auto");
  const many = await ours<Summary>("meanAndSpread", await membersFile(500), "auto");
  requireAgreement("The same members ten times", Object.values(many.result).flat(), Object.values(few.result).flat());
  return {
    work: "Peak memory of mean and spread for one step, 500 members against 50",
    measured: `${many.peakMiB.toFixed(0)} MiB against ${few.peakMiB.toFixed(0)} MiB`,
    target: "within 20%",
    met: many.peakMiB <= 1.2 * few.peakMiB,
  };
}

export default async function gribSuite(): Promise<Figure[]> {
  const figures = [...(await ensembleFigures("simple", 1.5)), ...(await ensembleFigures("ccsds", 0.8))];
  return [...figures, await indexFigure(), await memoryFigure()];
}
