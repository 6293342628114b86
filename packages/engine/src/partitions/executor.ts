/**
 * The boundary between the dispatcher, which knows the dependencies, and whatever runs partitions.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Order } from "../store/produce.ts";
import type { Store } from "../store/store.ts";
import type { PartitionOptions } from "./partition.ts";

/** How the work on one subgraph is reported. Nodes are numbered as in the subgraph. */
export interface Reporting {
  /** More nodes of a layer are done. */
  count(layer: number, nodes: number): void;
  /** Present when the run is traced: a node was worked on at `place` between two times, in ms since 1970. */
  span?(place: string, node: number, start: number, end: number): void;
}

/** One partition to run. */
export interface Job extends Reporting {
  readonly subgraph: FlatGraph;
  /** The values of its first nodes. */
  readonly imports: readonly unknown[];
  /** Hands over the value of one of the subgraph's outputs, once, as soon as there is one. */
  deliver(node: number, value: unknown): void;
  /** Resolves when the run can take more values. A worker that streams should wait for it. */
  room(): Promise<void>;
}

interface Session {
  readonly partitioning: PartitionOptions;
  /** How many partitions may be under way at once. It may change during the run. */
  readonly slots: number;
  /** Called once, however the run ends. When it resolves, nothing of the run is left on any worker. */
  close(): Promise<void>;
}

/** Workers that hand their values back. */
export interface Workers extends Session {
  run(job: Job): Promise<void>;
}

/** Workers that take their values from the store and leave them there. */
export interface RemoteWorkers extends Session {
  readonly store: Store;
  /** Resolves when the order's entry is in the store. */
  produce(order: Order): Promise<void>;
}

export interface RunSetting {
  /** Aborts when the run fails or is cancelled. */
  readonly signal: AbortSignal;
  readonly concurrency: number;
  readonly store?: Store | undefined;
}

/** Runs the partitions of a graph somewhere other than the calling thread. `cluster` makes one. */
export interface Executor {
  /** What kind of executor it is, such as `"cluster"`. */
  readonly name: string;
  /** @internal */
  open(graph: FlatGraph, setting: RunSetting): Promise<Workers | RemoteWorkers>;
}
