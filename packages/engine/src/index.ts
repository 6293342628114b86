export type { GraphOptions } from "./graph/lower.ts";
export { lower } from "./graph/lower.ts";
export { type DrawingOptions, type ExportOptions, type LayerSummary, TaskGraph } from "./graph/task-graph.ts";
export type { DependencyAttributes, TaskAttributes, TaskGraphJson } from "./graph/task-list.ts";
export { type Axis, type Box, coordsReader, formatCoords, formatPlace, sizeOf, stridesOf } from "./layers/box.ts";
export { foldLayer, generateLayer } from "./layers/composites.ts";
export { entryReader } from "./layers/entries.ts";
export { type Branch, createLayer, type Operation } from "./layers/layer.ts";
export { concatenate, remap, startsOf, type View } from "./layers/view.ts";
export type { Executor } from "./partitions/executor.ts";
export { collectValues, streamValues } from "./run/collect.ts";
export { RUN_OPTION_NAMES, type RunOptions } from "./run/options.ts";
export type { Progress } from "./run/progress.ts";
export { TaskError } from "./schedule/errors.ts";
export { type Codec, defineCodec } from "./tasks/define-codec.ts";
export { defineTask, type TaskTraits } from "./tasks/define-task.ts";
export { importModule } from "./tasks/modules.ts";
export { isPlainObject, type Packed, packValue, unpackValue } from "./tasks/packing.ts";
export {
  type Context,
  type Coords,
  type Entry,
  type Fold,
  isPromiseLike,
  type Payload,
  type Resource,
  type Sink,
} from "./tasks/payload.ts";
export { serveRun } from "./threads/serve-run.ts";
