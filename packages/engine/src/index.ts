export { countByLayer, type FlatGraph, formatTask, type Nodes, placeOf } from "./graph/flat-graph.ts";
export type { GraphOptions } from "./graph/lower.ts";
export { lower } from "./graph/lower.ts";
export { type GraphDrawingOptions, type GraphExportOptions, type LayerSummary, TaskGraph } from "./graph/task-graph.ts";
export type { Dependency, DependencyAttributes, TaskAttributes, TaskGraphJSON } from "./graph/task-list.ts";
export { type Axis, type Box, coordsReader, formatCoords, formatPlace, sizeOf, stridesOf } from "./layers/box.ts";
export { foldLayer, generateLayer } from "./layers/composites.ts";
export { entryReader } from "./layers/entries.ts";
export { type Branch, createLayer, type LayerInfo, type Operation, taskName } from "./layers/layer.ts";
export { concatenate, remap, startsOf, type View } from "./layers/view.ts";
export type { Executor, RemoteWorkers, RunSetting, Workers } from "./partitions/executor.ts";
export { DEFAULT_PARTITIONING } from "./partitions/partition.ts";
export {
  fromPortableError,
  fromPortableLayer,
  type PortableLayer,
  toPortableError,
  toPortableLayer,
} from "./partitions/portable.ts";
export { staysWithCaller } from "./partitions/units.ts";
export { collectValues, streamValues } from "./run/collect.ts";
export { RUN_OPTION_NAMES, type RunOptions } from "./run/options.ts";
export type { Progress } from "./run/progress.ts";
export { TaskError } from "./schedule/errors.ts";
export { settleWithin } from "./schedule/runtime.ts";
export { codeVersions } from "./store/code-version.ts";
export { isDamage, RESULTS, readManifest, readValue, removeEntry, writeValue } from "./store/entry.ts";
export { folderStore, toStore } from "./store/folder-store.ts";
export { editedSince } from "./store/keys.ts";
export { forEachAtOnce, type Order, produceEntry, type Source } from "./store/produce.ts";
export { checkObjectName, type Store, type StoredObject, storeFull } from "./store/store.ts";
export { type Codec, defineCodec } from "./tasks/define-codec.ts";
export { definedTask, defineTask, type TaskTraits } from "./tasks/define-task.ts";
export { importDefinitions, importModule, refuseMainScript } from "./tasks/modules.ts";
export { giveAway, packValue, unpackValue } from "./tasks/packing.ts";
export type {
  Context,
  Coords,
  Entry,
  Fold,
  Payload,
  Resource,
  Sink,
} from "./tasks/payload.ts";
export { ourModule, packageVersion, portableModule } from "./tasks/portable-modules.ts";
export { serveRun } from "./threads/serve-run.ts";
export { openThreads } from "./threads/thread-pool.ts";
