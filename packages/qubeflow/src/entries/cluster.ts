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
