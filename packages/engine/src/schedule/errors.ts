import { messageOf, QubeflowError } from "@qubeflow/errors";
import { formatTask } from "../graph/flat-graph.ts";
import type { Coords } from "../tasks/payload.ts";

/** A task failed, and with it the run. `cause` is what the payload threw. */
export class TaskError extends QubeflowError {
  /** `"TaskError"`. Its code is `TASK_FAILED`. */
  override name = "TaskError";
  /** The name of the payload that failed. */
  readonly task: string;
  /** The branch at which the task was made. */
  readonly path: string;
  /** The task's place in that branch. */
  readonly coords: Coords;

  /** A run makes these from what its payloads throw. */
  constructor(place: Pick<TaskError, "task" | "path" | "coords">, cause: unknown) {
    super("TASK_FAILED", `Task ${formatTask(place)} failed: ${messageOf(cause)}`, { ...place, cause });
    this.task = place.task;
    this.path = place.path;
    this.coords = place.coords;
  }
}

export function cancellation(reason: unknown): QubeflowError {
  const error = new QubeflowError("CANCELLED", "The run was cancelled.", { cause: reason });
  error.name = "AbortError";
  return error;
}
