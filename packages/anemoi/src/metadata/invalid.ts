import { QubeflowError } from "@qubeflow/errors";

export function invalidCheckpoint(source: string, problem: string, cause?: unknown): QubeflowError {
  return new QubeflowError("INVALID_CHECKPOINT", `${source}: ${problem}`, { source, cause });
}

export function notACheckpoint(source: string, found: string): QubeflowError {
  const message = `${source} is not an Anemoi checkpoint or its metadata. ${found}`;
  return new QubeflowError("INVALID_CHECKPOINT", message, { source });
}
