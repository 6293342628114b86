/**
 * Runs an Action on many machines through Redis, with a shared folder or an S3 bucket as the store.
 * @module
 */
export {
  type ClusterOptions,
  cluster,
  openStore,
  type PruneOptions,
  type PruneReport,
  pruneStore,
  type RunningWorker,
  type S3Options,
  startWorker,
  type WorkerOptions,
} from "@qubeflow/cluster";
