import { countByLayer, type FlatGraph } from "../graph/flat-graph.ts";
import { isTask } from "../layers/layer.ts";

/** How many of a run's tasks are done. */
export interface Progress {
  /** Tasks that have finished, or whose results were found in the store. */
  readonly done: number;
  /** Tasks that the run needs. */
  readonly total: number;
  /** The same for each path at which tasks were made. */
  readonly branches: Readonly<Record<string, Pick<Progress, "done" | "total">>>;
}

/** A function that reads the progress from the counts of finished nodes by layer. */
export function progressReader(graph: FlatGraph, doneByLayer: Int32Array): () => Progress {
  const totals = countByLayer(graph);
  return () => {
    const branches: Record<string, { done: number; total: number }> = {};
    const progress = { done: 0, total: 0, branches };
    graph.layers.forEach((layer, index) => {
      if (!isTask(layer) || totals[index] === 0) return;
      branches[layer.path] ??= { done: 0, total: 0 };
      for (const counts of [progress, branches[layer.path]]) {
        counts.done += doneByLayer[index];
        counts.total += totals[index];
      }
    });
    return progress;
  };
}
