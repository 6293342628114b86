/**
 * The boundary between the dispatcher, which knows the dependencies, and whatever runs partitions.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Layer } from "../layers/layer.ts";
import type { PartitionOptions, Subgraph } from "./partition.ts";

/** One partition to run. Nodes are numbered as in `subgraph`. */
export interface Job {
  readonly subgraph: Subgraph;
  /** The values of its first nodes. */
  readonly imports: readonly unknown[];
  readonly label: string | undefined;
  /** Hands over the value of one of the subgraph's outputs, once, as soon as there is one. */
  deliver(node: number, value: unknown): void;
  /** Reports that more nodes of a layer are done. */
  count(layer: number, nodes: number): void;
  /** Resolves when the run can take more values. A worker that streams should wait for it. */
  room(): Promise<void>;
}

/** The workers of one run. */
export interface Workers {
  /** `workers` is also how many jobs are under way at once. */
  readonly partitioning: PartitionOptions;
  run(job: Job): Promise<void>;
  /** Called once, however the run ends. When it resolves, nothing of the run is left on any worker. */
  close(): Promise<void>;
}

/** Runs the partitions of a graph somewhere other than the calling thread. */
export interface Executor {
  /** Not part of the public API. `signal` aborts when the run fails or is cancelled. */
  open(graph: FlatGraph<Layer>, run: { readonly signal: AbortSignal; readonly concurrency: number }): Promise<Workers>;
}
