/**
 * What a payload receives, and the shapes of the payloads that take their inputs one by one.
 * @module
 */

/** The coordinates of one task: a label for each dimension and scalar coordinate. */
export type Coords = Readonly<Record<string, string | number>>;

/** Any function can be a payload; the verb decides what it is called with. */
export type Payload = (...args: never[]) => unknown;

/** Something that a run's tasks share on one thread, such as an open file. */
export interface Resource<T> {
  /** What `once` gives to each task. */
  readonly value: T;
  /** Called, and awaited, when the run ends. */
  dispose?(): unknown;
}

/** The last argument of every payload. */
export interface Context {
  /** The path of the branch at which the task was made. */
  readonly path: string;
  /** Aborts when the run is cancelled or another task has failed. */
  readonly signal: AbortSignal;
  /** Opens a resource once for this run and thread. It is disposed of when the run ends, however it ends. */
  once<T>(key: string, open: () => Resource<T>): T;
  /**
   * Present only when every consumer merely borrows this task's value, which may then live in a reused buffer.
   * `release` is called after the value's last use.
   */
  readonly lend?: (release: () => void) => void;
  /**
   * For a task with the `demand` trait: the identifiers that will be picked from its value, or from the value that
   * a generator yields at `outputIndex`. It is `[]` for an unused value, and undefined when the whole is needed.
   */
  readonly demand?: (outputIndex?: number) => Coords[] | undefined;
}

/** A value with the place that it has in an Action. */
export interface Entry<T = unknown> {
  /** The branch, such as `/surface`. */
  readonly path: string;
  /** A label for each dimension and scalar coordinate. */
  readonly coords: Coords;
  /** The value itself. */
  readonly value: T;
}

/** A reduction that takes its inputs one by one. `add` only borrows the value; `add` and `merge` may reuse a state. */
export interface Fold<Value = unknown, State = unknown, Result = unknown> {
  start(): State;
  add(state: State, value: Value): State;
  merge(left: State, right: State): State;
  finish(state: State): Result;
}

/** Takes entries as they arrive, one call at a time. `position` is the entry's place in the fixed order. */
export interface Sink<Value = unknown, Result = unknown> {
  /** A promise that it returns is awaited before the next call, which holds the run back. */
  add(entry: Entry<Value> & { readonly position: number }): unknown;
  /** Called after the last entry. Gives the group's value. */
  finish(): Result | Promise<Result>;
  /** Called in place of `finish` when the run fails or is cancelled. */
  abort?(): unknown;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}
