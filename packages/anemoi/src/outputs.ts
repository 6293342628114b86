/**
 * What a model predicts, as identifiers and as a Qube whose parts are named for their level type.
 * @module
 */
import { preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { type Identifier, type Label, Qube } from "@qubeflow/qubed-ts";
import type { CheckpointMetadata, DatasetMetadata, Variable } from "./metadata/types.ts";

/** A variable of one dataset. Its identifier has the key `dataset` only if the model has several. */
export interface PlacedVariable {
  readonly dataset: DatasetMetadata;
  readonly variable: Variable;
  readonly identifier: Identifier;
}

const BRANCH_NAMES = new Map([
  ["sfc", "surface"],
  ["pl", "pressure"],
  ["ml", "model"],
]);

export function variablesOf({ datasets }: Pick<CheckpointMetadata, "datasets">): PlacedVariable[] {
  return datasets.flatMap((dataset) =>
    dataset.variables.map((variable) => {
      const identifier = { ...(datasets.length > 1 && { dataset: dataset.name }), ...variable.keys };
      return { dataset, variable, identifier };
    }),
  );
}

export function outputsOf(metadata: Pick<CheckpointMetadata, "datasets">): PlacedVariable[] {
  return variablesOf(metadata).filter(({ variable }) => variable.role !== "forcing");
}

/** The outputs at the given steps, or without the key `step`. */
export function outputQube(metadata: Pick<CheckpointMetadata, "datasets">, steps?: readonly Label[]): Qube {
  const branches = new Map<string, Identifier[]>();
  for (const { identifier, variable } of outputsOf(metadata)) {
    const branch = BRANCH_NAMES.get(variable.keys.levtype) ?? variable.keys.levtype;
    const name = identifier.dataset === undefined ? branch : `${identifier.dataset}/${branch}`;
    if (!branches.get(name)?.push(identifier)) branches.set(name, [identifier]);
  }
  const outputs = [...branches]
    .map(([name, identifiers]) => Qube.fromDatacubes(identifiers).addMetadata({ name }))
    .reduce((all, branch) => all.union(branch), Qube.empty());
  const timed = steps ? Qube.fromDatacube({ step: steps }).product(outputs) : outputs;
  return timed.reorder(["dataset", "step", "levtype", "param", "level"]);
}

export function datasetNamed({ datasets }: CheckpointMetadata, name: string): DatasetMetadata {
  const found = datasets.find((dataset) => dataset.name === name);
  if (found) return found;
  const names = datasets.map((dataset) => dataset.name);
  const message = `The checkpoint has no dataset ${name}, only ${preview(names, "dataset")}.${suggestion(name, names)}`;
  throw new QubeflowError("UNKNOWN_DATASET", message, { dataset: name });
}
