import type { Dataflow } from "./dataflow.ts";
import type { Callable } from "./runtime.ts";

/** What the scheduler offers to the code that runs one kind of node. */
export interface StepHost {
  readonly flow: Dataflow;
  callable(node: number): Callable;
  /** Goes on with `next` when `pending` resolves. A rejection, or an error in `next`, fails the node. */
  after<T>(node: number, pending: PromiseLike<T>, next: (value: T) => void): void;
  /** Does `work`, and fails the node if it throws. */
  attempt(node: number, work: () => void): void;
  /** Counts the node as done, for progress. */
  count(node: number): void;
  /** Counts the node as done and passes its value on. */
  finish(node: number, value: unknown): void;
}

/** Runs one kind of node. A step is one piece of a node's work, and all of it for a plain call. */
export interface Stepper {
  step(node: number): void;
  /** Closes what is open after a failure. Gives what there is to wait for. */
  close(): unknown[];
}
