import { type Executor, toStore } from "@qubeflow/engine";
import { checkCount, checkOptions } from "@qubeflow/errors";
import { cacheFolder } from "@qubeflow/files";
import { modulesOf } from "./driver/modules.ts";
import { connectRedis, parseRedisUrl } from "./redis.ts";

/** Options of `cluster`. */
export interface ClusterOptions {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. */
  readonly redis: string;
  /** How many threads to cut the graph for. Default: those of the workers that are there when the run starts. */
  readonly parallelism?: number;
  /** How often a partition is tried before its failure ends the run. Default 3. */
  readonly attempts?: number;
  /** Told what the run is waiting for, when that is a worker or Redis. By default it goes to stderr. */
  readonly onWait?: (message: string) => void;
}

/**
 * An executor that runs the graph on `qubeflow worker` processes. Values travel through the run's `store`, which every
 * worker must reach. Without one, a folder in this user's cache serves, and nothing is kept.
 * The run fails with `CLOSURE_ON_CLUSTER` before anything is queued, with `REDIS_UNREACHABLE` if Redis is not there at
 * the start, and with `JOB_REFUSED` if every worker has other code.
 * @example await action.run({ executor: cluster({ redis: "redis://queue.example:6379" }), store: "/shared/store" })
 */
export function cluster(options: ClusterOptions): Executor {
  // The URL comes first, since an error about the options would quote one that was passed in their place.
  parseRedisUrl(options?.redis);
  checkOptions("cluster", options, ["redis", "parallelism", "attempts", "onWait"]);
  const { redis, parallelism, attempts = 3, onWait = console.error } = options;
  checkCount("attempts", attempts);
  if (parallelism !== undefined) checkCount("parallelism", parallelism);
  return {
    name: "cluster",
    async open(graph, setting) {
      const modules = modulesOf(graph);
      const store = setting.store ?? toStore(cacheFolder("store"));
      const { ClusterRun } = await import("./driver/cluster-run.ts");
      const connection = await connectRedis(redis);
      return new ClusterRun(connection, {
        ...setting,
        store,
        modules,
        parallelism,
        attempts,
        onWait,
      }).start();
    },
  };
}
