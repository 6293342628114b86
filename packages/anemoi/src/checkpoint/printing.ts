import { basename } from "node:path";
import { count } from "@qubeflow/errors";
import { stepLabel } from "@qubeflow/mars";
import type { DatasetMetadata } from "../metadata/types.ts";
import type { Checkpoint } from "./read.ts";

/** Makes `console.log` and notebooks print a few lines in place of the arrays. */
export function withSummary(checkpoint: Checkpoint, path: string): Checkpoint {
  return Object.defineProperty(checkpoint, Symbol.for("nodejs.util.inspect.custom"), {
    value(): string {
      const { task, timestepSeconds, datasets } = checkpoint.metadata;
      const step = stepLabel(timestepSeconds);
      const parts = [`${task} with a step of ${step}${typeof step === "number" ? "h" : ""}`];
      if (checkpoint.weights === undefined) parts.push("metadata only");
      const lines = datasets.map(
        (dataset) => `  ${dataset.name}: ${rolesOf(dataset)} on ${describeGrid(checkpoint, dataset)}`,
      );
      return [`Checkpoint ${basename(path)}: ${parts.join(", ")}`, ...lines].join("\n");
    },
  });
}

/** The grid of a dataset in words, as far as the checkpoint knows it. */
export function describeGrid({ grids }: Checkpoint, { name, grid, points }: DatasetMetadata): string {
  const size = points === undefined ? undefined : count(points, "point");
  return grids.get(name)?.toString() ?? (grid && size ? `${grid} (${size})` : (grid ?? size ?? "an unknown grid"));
}

function rolesOf({ variables }: DatasetMetadata): string {
  const counted = (role: string): string => `${variables.filter((variable) => variable.role === role).length} ${role}`;
  return `${counted("prognostic")}, ${counted("diagnostic")} and ${counted("forcing")} variables`;
}
