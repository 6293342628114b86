export {
  type ClusterOptions,
  cluster,
  openStore,
  type RunningWorker,
  type S3Options,
  startWorker,
  type WorkerOptions,
} from "@qubeflow/cluster";
