/**
 * The threads behind the frontend: one for the catalogue, the workers, and one for single fields and their maps, which
 * must not wait behind long requests.
 * @module
 */
import { Piscina } from "piscina";
import type { Catalogue } from "../catalogue/catalogue.ts";
import { type Settings, workSettingsOf } from "../config/settings.ts";
import type { Jobs } from "../jobs/jobs.ts";
import { Refusal } from "../refusal.ts";
import { type Answer, type Call, type ThreadData, valueOfAnswer } from "./calls.ts";

export interface Threads {
  readonly catalogue: Remote<Catalogue>;
  /** The signal ends the worker's thread, whatever it is doing. */
  worker(signal: AbortSignal): Remote<Jobs>;
  readonly previewer: Remote<Jobs>;
  close(): Promise<void>;
}

type Remote<Target> = Pick<Target, keyof Target>;

const FROM_SOURCE = import.meta.url.endsWith(".ts");
const ENTRY = new URL(FROM_SOURCE ? "./source-thread.mjs" : "./server-thread.js", import.meta.url).href;
/** An idle worker ends, and gives back the memory of its regridding weights. */
const IDLE_MS = 120_000;
/** Left alone, each busy thread's grows to 48 MiB. */
const SMALL_NURSERY = { maxYoungGenerationSizeMb: 12 };
const MOST_WAITING_PREVIEWS = 100;
const PREVIEW_MS = 120_000;

/** An object whose every method is a call to another thread. */
function remote<Target extends object>(send: (call: Call) => Promise<Answer>): Target {
  const methodNamed =
    (method: string) =>
    async (...args: unknown[]) =>
      valueOfAnswer(await send({ method, args }));
  return new Proxy({} as Target, { get: (_, method) => methodNamed(String(method)) });
}

export function startThreads(settings: Settings): Threads {
  const pool = (role: ThreadData["role"], options: ConstructorParameters<typeof Piscina>[0]): Piscina<Call, Answer> => {
    const workerData: ThreadData = { role, settings: workSettingsOf(settings) };
    // Blocking on atomics would stop the timers by which the catalogue watches its folders.
    const common = {
      filename: ENTRY,
      workerData,
      resourceLimits: SMALL_NURSERY,
      atomics: "disabled",
      recordTiming: false,
    } as const;
    return new Piscina<Call, Answer>({ ...common, minThreads: 0, maxThreads: 1, idleTimeout: IDLE_MS, ...options })
      .on("error", (error: Error) => settings.log(`error: a thread ended: ${error.message}`))
      .on("message", ({ log }: { log?: string }) => log && settings.log(log));
  };
  const catalogue = pool("catalogue", { minThreads: 1, concurrentTasksPerWorker: 1_000_000 });
  const workers = pool("jobs", { maxThreads: Math.max(1, settings.threads) });
  const previewer = pool("jobs", {});
  return {
    catalogue: remote((call) => catalogue.run(call)),
    worker: (signal) => remote((call) => workers.run(call, { signal })),
    previewer: remote((call) => {
      if (previewer.queueSize < MOST_WAITING_PREVIEWS)
        return previewer.run(call, { signal: AbortSignal.timeout(PREVIEW_MS) });
      throw new Refusal(429, "Too many fields are waiting to be read. Try again soon.", { "Retry-After": "5" });
    }),
    async close() {
      await Promise.all([catalogue, workers, previewer].map((each) => each.destroy()));
    },
  };
}
