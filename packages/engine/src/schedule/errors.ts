import { messageOf, QubeflowError } from "@qubeflow/errors";
import { formatTask, type TaskPlace } from "../graph/flat-graph.ts";
import type { Coords } from "../tasks/payload.ts";

/** A task failed, and with it the run. `cause` is what the payload threw. */
export class TaskError extends QubeflowError {
  override name = "TaskError";
  readonly task: string;
  readonly path: string;
  readonly coords: Coords;

  constructor(place: TaskPlace, cause: unknown) {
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
