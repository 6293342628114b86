/**
 * What the driver of a run and the workers share. Redis holds small messages only: each job names an order in the
 * store, and the order names the entries to read and the one to make.
 *
 * Workers of one release meet the jobs of another, and must be able to refuse them. So these never change: the names of
 * queues, leases and presences, a job's `run` and `version`, and the progress that holds a refusal.
 * @module
 */
import { deserialize, serialize } from "node:v8";
import { fromPortableError, type Nodes, type PortableLayer, type Source, toPortableError } from "@qubeflow/engine";
import { describeValue, messageOf, QubeflowError } from "@qubeflow/errors";

export const KEY_PREFIX = "qubeflow";

/** One queue for the tasks without a label, and one for each label. All runs share them. */
export function queueName(label: string | undefined): string {
  if (label === undefined) return "tasks";
  if (typeof label === "string" && /^[\w.-]{1,64}$/.test(label)) return `tasks-${label}`;
  throw new QubeflowError(
    "INVALID_ARGUMENT",
    `A worker label is up to 64 letters, digits, ".", "-" and "_", not ${describeValue(label)}.`,
  );
}

/** The driver renews this key while it lives, and sets it to `OVER` at the end. */
export function leaseKey(run: string): string {
  return `${KEY_PREFIX}:run:${run}`;
}
export const RUNNING = "running";
export const OVER = "over";

export interface ModuleVersion {
  /** As `portableModule` names it. */
  readonly module: string;
  readonly code: string;
}

export interface JobData {
  readonly run: string;
  readonly version: string;
  /** Every module that the run's tasks come from, since any of them may define the codec of a value. */
  readonly modules: readonly ModuleVersion[];
  readonly store: string;
  /** The key of the entry that holds the `StoredOrder`. */
  readonly order: string;
}

export interface StoredOrder {
  readonly key: string;
  readonly nodes: Nodes;
  readonly layers: readonly (readonly [number, PortableLayer])[];
  readonly imports: readonly Source[];
  readonly concurrency: number;
  /** The key under which to leave the `Span`s, if the run is traced. */
  readonly trace: string | undefined;
}

export type Span = [place: string, node: number, start: number, end: number];

/** Layers with how many of their nodes are done, or the reason why a worker has given the job back. */
export type JobProgress =
  { readonly done: readonly (readonly [number, number])[] } | { readonly worker: string; readonly refusal: string };

/** `dropped`: the worker took the run to be over. */
export type JobResult = "done" | "dropped";

/** BullMQ keeps only an error's message, so the whole error follows it on a line of its own. */
export function failureText(error: unknown): string {
  return `${messageOf(error)}\n${serialize(toPortableError(error)).toString("base64")}`;
}

/** Undefined for a reason that BullMQ itself gave, and for one that this version of Node cannot read. */
export async function failureFrom(text: string): Promise<unknown> {
  const encoded = /\n([\w+/=]+)$/.exec(text)?.[1];
  try {
    return encoded && (await fromPortableError(deserialize(Buffer.from(encoded, "base64"))));
  } catch {
    return undefined;
  }
}
