import { type Store, toStore } from "@qubeflow/engine";
import { checkCount, checkOptions } from "@qubeflow/errors";
import { queueName } from "./protocol.ts";
import { connectRedis, parseRedisUrl } from "./redis.ts";
import { openStore } from "./s3-store.ts";
import { TrustedModules } from "./worker/trusted-modules.ts";

/** Options of `startWorker`. */
export interface WorkerOptions {
  /** As for `cluster`. */
  readonly redis: string;
  /** The folders from which it may load task modules, beside those of qubeflow itself. */
  readonly tasks?: string | readonly string[];
  /** It also takes the tasks whose trait `label` is this, or one of these. */
  readonly label?: string | readonly string[];
  /** How many partitions it runs at once for unlabelled tasks, and again for each label. Default 1. */
  readonly threads?: number;
  /** Where the runs' store is on this machine: a folder or `s3://bucket/prefix`. Default: where each run says. */
  readonly store?: string | Store;
  /** Told of refused and failed jobs, and of trouble with Redis. By default it goes to stderr. */
  readonly onWarning?: (message: string) => void;
}

/** A worker that is taking jobs. */
export interface RunningWorker {
  /** Its name in traces and errors. */
  readonly id: string;
  /** Takes no new jobs, and resolves when those under way are finished. */
  close(): Promise<void>;
}

/**
 * Starts a cluster worker in this process, as `qubeflow worker` does. Resolves once it takes jobs.
 * @throws {QubeflowError} `REDIS_UNREACHABLE` or `REDIS_FAILED`. A Redis that goes away later is waited for.
 * @example const worker = await startWorker({ redis: "redis://queue.example:6379", tasks: "/srv/workflows" });
 */
export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  parseRedisUrl(options?.redis);
  checkOptions("startWorker", options, ["redis", "tasks", "label", "threads", "store", "onWarning"]);
  const labels = [...new Set([options.label ?? []].flat())];
  for (const label of labels) queueName(label);
  const setting = {
    labels,
    threads: checkCount("threads", options.threads ?? 1),
    modules: new TrustedModules([options.tasks ?? []].flat()),
    store: typeof options.store === "string" ? openStore(options.store) : options.store && toStore(options.store),
    log: options.onWarning ?? console.error,
  };
  const { ClusterWorker } = await import("./worker/worker.ts");
  const worker = new ClusterWorker(await connectRedis(options.redis), setting);
  await worker.start();
  return { id: worker.id, close: () => worker.close() };
}
