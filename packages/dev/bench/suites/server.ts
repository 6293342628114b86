/**
 * The server under load. It, the clients and the probe that times status replies are three processes on one machine.
 * @module
 */
import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { withScratchFolder } from "../../src/repository.ts";
import { md5 } from "../../src/server-client.ts";
import { joined, messagesOf } from "../../src/server-data.ts";
import { type ServerProcess, startServer, TOKEN } from "../../src/server-process.ts";
import { type Figure, formatSeconds, type Measurement, measureOurs } from "../measure.ts";
import { type Case, connect, type Load } from "../workloads/server.ts";

const [CLIENTS, REQUESTS] = [100, 2000];
const RUN = { date: 20250101, time: 0, levtype: "pl", param: "t" };
const PROBE_PAUSE_MS = 5;
const LATER_ROUNDS = 3;

function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

async function residentMiB({ client }: ServerProcess): Promise<number> {
  const metrics = await (await client.call("/telemetry/v1/metrics")).text();
  return Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 2 ** 20;
}

/** What `sample` gives, again and again, until `work` ends. */
async function during(work: Promise<unknown>, pauseMs: number, sample: () => Promise<number>): Promise<number[]> {
  let isOver = false;
  const samples: number[] = [];
  const ending = work.finally(() => {
    isOver = true;
  });
  for (; !isOver; await pause(pauseMs)) samples.push(await sample());
  await ending;
  return samples;
}

async function withServer(folder: string, work: (server: ServerProcess) => Promise<Figure[]>): Promise<Figure[]> {
  const server = await startServer([folder, "--state", `${folder}-state`]);
  return work(server).finally(() => server.stop());
}

/** 500 fields of 32 kB, and 2,000 different requests for four of them each. */
function writeLoad(folder: string, casesFile: string): void {
  const [levels, steps] = [10, 50].map((length) => Array.from({ length }, (_, place) => place + 1));
  const messages = messagesOf({ ...RUN, level: levels, step: steps }, { grid: "2/2" });
  mkdirSync(folder);
  writeFileSync(join(folder, "load.grib"), joined(messages));
  const cases = Array.from({ length: REQUESTS }, (_, place): Case => {
    const level = [1 + (place % 5), 6 + (Math.floor(place / 5) % 5)];
    const step = [1 + (Math.floor(place / 25) % 25), 26 + Math.floor(place / 625)];
    return { request: { ...RUN, level, step }, md5: md5(joined(messages, { level, step }), "hex") };
  });
  writeFileSync(casesFile, JSON.stringify(cases));
}

async function manyClients(root: string): Promise<Figure[]> {
  const [folder, casesFile] = [join(root, "load"), join(root, "cases.json")];
  writeLoad(folder, casesFile);
  return withServer(folder, async (server) => {
    // An archive that is never uploaded gives the same status reply for as long as it is asked.
    const polling = await server.client.submit("load", RUN, { verb: "archive" });
    const call = connect(TOKEN);
    const probe = async (): Promise<number> => (await call(polling)).ms;
    for (let warming = 0; warming < 1000; warming++) await probe();
    const idle = percentile(await during(pause(4000), PROBE_PAUSE_MS, probe), 0.99);

    const args = [`${server.url}/api/v1/requests/load`, TOKEN, casesFile, String(CLIENTS)];
    const startLoad = (): Promise<Measurement<Load>> => measureOurs<Load>("server", "load", args);
    const load = startLoad();
    const [probed, memory] = await Promise.all([
      during(load, PROBE_PAUSE_MS, probe),
      during(load, 250, () => residentMiB(server)),
    ]);
    const { seconds, result } = await load;
    const [busy, ofClients] = [probed, result.statusMs].map((times) => percentile(times, 0.99));
    const quarter = Math.floor(memory.length / 4);
    const [second, last] = [memory.slice(quarter, 2 * quarter), memory.slice(-quarter)].map((part) =>
      Math.max(...part),
    );
    // One round cannot tell a leak from heaps that are still growing to their working size.
    const later: number[] = [];
    while (later.length < LATER_ROUNDS)
      later.push(Math.max(...(await during(startLoad(), 250, () => residentMiB(server)))));
    return [
      {
        work: `${CLIENTS} clients make ${REQUESTS} requests`,
        measured: `${result.right} right in ${formatSeconds(seconds)}${result.failures.slice(0, 2).map((each) => `; ${each}`)}`,
        target: "none lost or wrong",
        met: result.right === REQUESTS,
      },
      {
        work: "Status replies meanwhile, 99th percentile",
        measured: `${busy.toFixed(1)} ms against ${idle.toFixed(1)} ms idle: ${(busy / idle).toFixed(1)} times (${ofClients.toFixed(0)} ms within the process of all ${CLIENTS} clients)`,
        target: "10 times",
        met: busy <= 10 * idle,
      },
      {
        work: "The server's peak memory in the second and the last quarter",
        measured: `${second.toFixed(0)} and ${last.toFixed(0)} MiB`,
        target: "within 15%",
        met: last <= 1.15 * second,
      },
      {
        work: `Its peak memory in ${LATER_ROUNDS} more such rounds`,
        measured: `${later.map((peak) => peak.toFixed(0)).join(", ")} MiB`,
        target: "the last within 5% of the first",
        met: later[LATER_ROUNDS - 1] <= 1.05 * later[0],
      },
    ];
  });
}

async function largeResult(root: string): Promise<Figure[]> {
  const folder = join(root, "large");
  mkdirSync(folder);
  const hash = createHash("md5");
  for (let [step, size] = [0, 0]; size < 2 ** 30; step++) {
    const [{ bytes }] = messagesOf({ ...RUN, level: 500, step }, { grid: "0.25/0.25" });
    appendFileSync(join(folder, "large.grib"), bytes);
    hash.update(bytes);
    size += bytes.length;
  }
  return withServer(folder, async (server) => {
    await server.client.retrieve("large", { step: 0 });
    const [before, start] = [await residentMiB(server), performance.now()];
    const download = server.client
      .submit("large", RUN)
      .then(async (polling) => connect(TOKEN)(await server.client.location(polling)));
    const added = Math.max(...(await during(download, 20, () => residentMiB(server)))) - before;
    const { bytes, md5: found } = await download;
    const isRight = found === hash.digest("hex");
    const took = formatSeconds((performance.now() - start) / 1000);
    return [
      {
        work: `Stage and download ${(bytes / 2 ** 30).toFixed(2)} GiB`,
        measured: `${added.toFixed(0)} MiB added, in ${took}${isRight ? "" : ", WRONG BYTES"}`,
        target: "100 MiB",
        met: isRight && added < 100,
      },
    ];
  });
}

export default function suite(): Promise<Figure[]> {
  return withScratchFolder(async (root) => [...(await manyClients(root)), ...(await largeResult(root))]);
}
