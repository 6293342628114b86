import { ok, strictEqual } from "node:assert";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "../../src/peers.ts";
import { outputOf } from "../../src/processes.ts";
import { repositoryPath, withScratchFolder } from "../../src/repository.ts";
import { type RedisServer, startProcess, startRedis } from "../../src/servers.ts";
import { ensembleFile } from "../ensemble-files.ts";
import { type Figure, formatSeconds, type Measurement, measureOurs, medianOf, speedUp } from "../measure.ts";

type Place = () => string;

function resuming(work: string, first: number, second: number): Figure {
  const measured = `${formatSeconds(second)} against ${formatSeconds(first)}: ${((100 * second) / first).toFixed(1)}%`;
  return {
    work: `Resume the finished ${work}, against running it`,
    measured,
    target: "under 10%",
    met: second < first / 10,
  };
}

async function ensembleFigures(redis: string, newStore: Place): Promise<Figure[]> {
  const path = await ensembleFile("simple");
  const run = (where: string, store: Place): Promise<Measurement<number>> =>
    medianOf(3, () => measureOurs<number>("cluster", "ensemble", [path, where, store()]));
  const kept = newStore();
  const [onCluster, onThreads] = [await run(redis, newStore), await run("2", () => "")];
  await measureOurs("cluster", "ensemble", [path, redis, kept]);
  const resumed = await run(redis, () => kept);
  const peer = await askPeer<Measurement<number>>("main", "dask_distributed.py", [path]);
  for (const { result } of [onThreads, resumed]) strictEqual(result, onCluster.result);
  ok(Math.abs(peer.result - onCluster.result) < 0.05, `${peer.result} is not ${onCluster.result}`);

  const ratio = onCluster.seconds / onThreads.seconds;
  return [
    speedUp(
      "Ensemble mean and spread on two workers, against xarray on dask.distributed",
      onCluster.seconds,
      peer.seconds,
      3,
    ),
    {
      work: "The same, against our own two threads",
      measured: `${formatSeconds(onCluster.seconds)} against ${formatSeconds(onThreads.seconds)}: ${ratio.toFixed(2)} times as long`,
      target: "at most 1.5",
      met: ratio <= 1.5,
    },
    resuming("ensemble job", onCluster.seconds, resumed.seconds),
  ];
}

async function millionFigures({ url, port }: RedisServer, store: string): Promise<Figure[]> {
  // BullMQ counts the jobs that a queue was given in this key.
  const jobsSoFar = async (): Promise<number> =>
    Number(await outputOf("redis-cli", ["-h", "127.0.0.1", "-p", String(port), "get", "qubeflow:tasks:id"]));
  const before = await jobsSoFar();
  const first = await measureOurs("cluster", "millionTasks", [url, store]);
  const jobs = (await jobsSoFar()) - before;
  const second = await measureOurs("cluster", "millionTasks", [url, store]);
  for (const { result } of [first, second]) strictEqual(result, ((19_999 * 20_000) / 2) * ((49 * 50) / 2));
  return [
    {
      work: "Jobs for a graph of 1,020,001 tasks",
      measured: `${jobs} jobs, in ${formatSeconds(first.seconds)}`,
      target: "thousands at most",
      met: jobs > 0 && jobs < 10_000,
    },
    resuming("million trivial tasks", first.seconds, second.seconds),
  ];
}

async function sizingFigure(redis: string, store: string): Promise<Figure> {
  const { seconds, result: fields } = await measureOurs<number>("cluster", "throughStore", [redis, store]);
  const measured = `${fields} fields in ${formatSeconds(seconds)}: ${formatSeconds((2 * seconds) / fields)} of a worker for each`;
  return { work: "N320 fields through the store into a mean and a spread", measured, target: "none", met: true };
}

export default function clusterSuite(): Promise<Figure[]> {
  return withScratchFolder(async (folder) => {
    const redis = await startRedis();
    const args = [
      repositoryPath("dist/cli.js"),
      "worker",
      "--redis",
      redis.url,
      "--tasks",
      repositoryPath("packages/dev/bench/workloads"),
    ];
    const workers = await Promise.all([1, 2].map(() => startProcess(process.execPath, args, /is ready/)));
    const newStore = (): string => mkdtempSync(join(folder, "store-"));
    try {
      return [
        ...(await ensembleFigures(redis.url, newStore)),
        ...(await millionFigures(redis, newStore())),
        await sizingFigure(redis.url, newStore()),
      ];
    } finally {
      await Promise.all([...workers, redis].map((started) => started.stop()));
    }
  });
}
