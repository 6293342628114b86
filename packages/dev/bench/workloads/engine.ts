/**
 * The engine's workloads. `plan` and `schedule` do what the peers' workloads of those names do.
 * @module
 */
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { type Context, fromSource, Qube } from "qubeflow";
import { range } from "../../src/expectations.ts";

type Work = () => unknown;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const load = ({ number }: { number: number }): number => number;

export function plan(members: string, steps: string): Work {
  const level = [50, 100, 150, 200, 250, 300, 400, 500, 600, 700, 850, 925, 1000];
  const surface = Qube.fromDatacube({ levtype: "sfc", param: range(24).map((index) => `s${index}`) }).addMetadata({
    name: "surface",
  });
  const pressure = Qube.fromDatacube({ levtype: "pl", param: [..."qtuvwz"], level }).addMetadata({ name: "pressure" });
  function* model(state: number): Generator<number> {
    yield state;
  }
  return () =>
    fromSource(load, { number: range(Number(members)) })
      .map(model, { yields: { step: range(Number(steps)).map((index) => 6 * (index + 1)) } })
      .expandAsQube(surface.union(pressure))
      .mean("number")
      .graph().size;
}

/** Unlike the peer's, this time includes building the graph. */
export function schedule(): Work {
  return async () => {
    const tasks = fromSource(({ group, item }) => group * 50 + item + 1, { group: range(1000), item: range(50) });
    const results = await tasks.reduce(sum, "item").run();
    return sum([...results].map(({ value }) => value));
  };
}

export function oneOfABillion(): Work {
  let calls = 0;
  function* model(): Generator<{ pick(): number }> {
    calls++;
    for (;;) yield { pick: () => calls++ };
  }
  return async () => {
    const all = fromSource(() => calls++, { number: range(1000) })
      .map(model, { yields: { step: range(1000) } })
      .expand("param", range(1000));
    const one = all.select({ number: 500, step: 500, param: 500 });
    await one.run();
    return { fields: all.size, lowered: one.graph().size, calls };
  };
}

/** Each chain loads ten arrays and takes their mean. The means are streamed, so nothing has to be kept. */
export function chains(amount: string): Work {
  let [live, mostLive] = [0, 0];
  function loadArray(_coords: unknown, context: Context): Float32Array {
    mostLive = Math.max(mostLive, ++live);
    context.lend?.(() => live--);
    return new Float32Array(1000).fill(1);
  }
  return async () => {
    const means = fromSource(loadArray, { chain: range(Number(amount)), number: range(10) }).mean("number");
    let total = 0;
    for await (const { value } of means.stream()) total += value[0];
    return { total, mostLive };
  };
}

const SEEDS = range(128);

export async function churnInGraph(threads: string): Promise<Work> {
  const { churnTask } = await import(new URL("./churn-task.mjs", import.meta.url).href);
  return async () => {
    const results = await fromSource<number, { seed: number[] }>(churnTask(), { seed: SEEDS }).run({
      threads: Number(threads),
    });
    return sum([...results].map(({ value }) => value));
  };
}

/** The same work split evenly by hand, which is the most that the machine gives. */
export async function churnBare(threads: string): Promise<Work> {
  const url = new URL("./churn.mjs", import.meta.url).href;
  const { churn } = await import(url);
  if (threads === "1") return () => sum(SEEDS.map(churn));
  const source = `const { parentPort, workerData } = require("node:worker_threads");
    import(workerData.url).then(({ churn }) => parentPort.postMessage(workerData.seeds.map(churn)));`;
  return async () => {
    const halves = [SEEDS.slice(0, SEEDS.length / 2), SEEDS.slice(SEEDS.length / 2)];
    const messages = halves.map((seeds) =>
      once(new Worker(source, { eval: true, workerData: { url, seeds } }), "message"),
    );
    return sum((await Promise.all(messages)).flat(2));
  };
}
