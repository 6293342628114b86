/**
 * Anemoi models in the graph: read a checkpoint, see what it predicts and needs, and run it as an ensemble.
 * Only `anemoiModel` needs Python, and only it runs code from the checkpoint.
 * @module
 */
export {
  type AnemoiModelOptions,
  anemoiModel,
  type Checkpoint,
  type CheckpointLike,
  type CheckpointMetadata,
  type ConfigOverrides,
  type DatasetMetadata,
  type ExpansionCoordinatesOptions,
  expansionCoordinates,
  type ForecastOptions,
  fromConfig,
  fromInitialConditions,
  fromInput,
  type InitialConditions,
  type InitialState,
  type InputOptions,
  type Model,
  type PlanningOptions,
  persistence,
  type ReadCheckpointOptions,
  type RequiredInputs,
  type RequiredInputsOptions,
  readCheckpoint,
  requiredInputs,
  type SupportingArray,
  type Variable,
  type VariableKeys,
} from "@qubeflow/anemoi";
