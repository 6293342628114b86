export { type ClusterOptions, cluster } from "./cluster.ts";
export { type PruneOptions, type PruneReport, pruneStore } from "./prune-store.ts";
export { connectRedis, LIVENESS, type RedisConnection, refusedCommand } from "./redis.ts";
export { openStore, type S3Options } from "./s3-store.ts";
export { type RunningWorker, startWorker, type WorkerOptions } from "./start-worker.ts";
