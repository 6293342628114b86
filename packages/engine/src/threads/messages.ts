/**
 * What passes between the calling thread and one worker thread during a run.
 * @module
 */
import type { MessagePort } from "node:worker_threads";
import type { Nodes } from "../graph/flat-graph.ts";
import type { PortableError, PortableLayer } from "../partitions/portable.ts";
import type { Packed } from "../tasks/packing.ts";

export interface ThreadStart {
  readonly port: MessagePort;
  /** Shared memory that holds the node being worked on, so that the task can be named if the thread dies. */
  readonly current: Int32Array;
  readonly concurrency: number;
}

export interface PartitionMessage {
  readonly type: "partition";
  /** Those that the thread has not been sent before, by number. */
  readonly layers: readonly (readonly [number, PortableLayer])[];
  readonly nodes: Nodes;
  /** An array. */
  readonly imports: Packed;
  readonly isTraced: boolean;
}

export type ToThread = PartitionMessage | { readonly type: "room" | "cancel" | "close" };

export interface Report {
  readonly type: "report";
  readonly nodes: readonly number[];
  /** An array, with the value of each of `nodes`. */
  readonly values: Packed;
  /** Layers with the number of their nodes that were done since the last report. */
  readonly done: readonly (readonly [number, number])[];
  /** For a trace: a node, a start and an end, again and again. */
  readonly spans: readonly number[];
  readonly isLast: boolean;
}

export type FromThread = Report | { readonly type: "failure"; readonly error: PortableError };
