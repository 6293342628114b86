import { QubeflowError } from "@qubeflow/errors";
import type { CheckpointMetadata } from "./metadata/types.ts";
import type { PlanningOptions } from "./options.ts";

const alreadyReported = new WeakSet<CheckpointMetadata>();

export function warn(code: string, message: string, { onWarning }: PlanningOptions = {}): void {
  if (onWarning) onWarning(new QubeflowError(code, message));
  else process.emitWarning(message, { type: "QubeflowWarning", code });
}

/** Reports what was guessed. Without `onWarning` it does so once, however often the metadata is used. */
export function warnOfGuesses(metadata: CheckpointMetadata, options: PlanningOptions): void {
  if (!options.onWarning && alreadyReported.has(metadata)) return;
  alreadyReported.add(metadata);
  for (const message of metadata.warnings) warn("GUESSED_KEYS", message, options);
}
