import { deepStrictEqual } from "node:assert";
import { askPeer } from "../../src/peers.ts";
import {
  type Figure,
  formatSeconds,
  type Measurement,
  measureOurs,
  measurePeer,
  medianOf,
  speedUp,
} from "../measure.ts";

function ours<Result>(runs: number, workload: string, ...args: string[]): Promise<Measurement<Result>> {
  return medianOf(runs, () => measureOurs<Result>("engine", workload, args));
}

async function planning(): Promise<Figure[]> {
  const [own, peer] = [
    await ours<number>(5, "plan", "50", "60"),
    await measurePeer<number>("main", "plan", ["50", "60"]),
  ];
  const share = peer.addedMiB / own.addedMiB;
  return [
    speedUp(
      `Build and lower 50 × 60 × 102 with a mean (${own.result} tasks), against earthkit-workflows (${peer.result})`,
      own.seconds,
      peer.seconds,
      300,
    ),
    {
      work: "Memory added by that",
      measured: `${own.addedMiB.toFixed(1)} MiB against ${peer.addedMiB.toFixed(0)} MiB: 1/${share.toFixed(0)}`,
      target: "1/50",
      met: share >= 50,
    },
  ];
}

async function scheduling(): Promise<Figure> {
  const own = await ours(5, "schedule");
  const peers = [await measurePeer("main", "schedule"), await askPeer<Measurement>("main", "dask_threaded.py")];
  for (const peer of peers) deepStrictEqual(own.result, peer.result);
  return speedUp(
    "Run 51,000 trivial tasks, against Dask's faster scheduler",
    own.seconds,
    Math.min(...peers.map(({ seconds }) => seconds)),
    20,
  );
}

async function culling(): Promise<Figure> {
  const { seconds, result } = await ours<{ fields: number; lowered: number; calls: number }>(1, "oneOfABillion");
  return {
    work: "Build 10^9 fields, select one and run it",
    measured: `${result.lowered} tasks lowered and ${result.calls} run, in ${formatSeconds(seconds)}`,
    target: "its 3 tasks only",
    met: result.fields === 1e9 && result.lowered === 3 && result.calls === 3,
  };
}

async function scaling(): Promise<Figure> {
  const few = await ours<{ mostLive: number }>(3, "chains", "3000");
  const many = await ours<{ mostLive: number }>(3, "chains", "30000");
  const growth = many.seconds / few.seconds;
  return {
    work: "From 3,000 to 30,000 chains of ten loads and a mean",
    measured: `${formatSeconds(few.seconds)} to ${formatSeconds(many.seconds)}: ${growth.toFixed(1)}-fold; ${few.result.mostLive} and ${many.result.mostLive} live values`,
    target: "12-fold; no more live values",
    met: growth <= 12 && many.result.mostLive <= few.result.mostLive,
  };
}

async function threading(): Promise<Figure> {
  const gainOf = async (workload: string): Promise<number> => {
    const [one, two] = [await ours(1, workload, "1"), await ours(3, workload, "2")];
    deepStrictEqual(two.result, one.result);
    return one.seconds / two.seconds;
  };
  const [own, bare] = [await gainOf("churnInGraph"), await gainOf("churnBare")];
  return {
    work: "128 CPU-bound tasks on 2 threads, against two bare worker threads",
    measured: `a gain of ${own.toFixed(2)} against ${bare.toFixed(2)}: ${((100 * own) / bare).toFixed(0)}%`,
    target: "90%",
    met: own / bare >= 0.9,
  };
}

export default async function engine(): Promise<Figure[]> {
  return [...(await planning()), await scheduling(), await culling(), await scaling(), await threading()];
}
