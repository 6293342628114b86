export {
  type Checkpoint,
  type CheckpointMetadata,
  type CheckpointOptions,
  type DatasetMetadata,
  readCheckpoint,
  type Variable,
} from "@qubeflow/anemoi";
