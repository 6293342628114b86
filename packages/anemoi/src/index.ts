export { type Checkpoint, type CheckpointOptions, readCheckpoint } from "./checkpoint/read.ts";
export type { CheckpointMetadata, DatasetMetadata, Variable } from "./metadata/types.ts";
