/**
 * Checkpoint metadata for the model in `peers/anemoi_toy.py`, complete enough for anemoi-inference to run it.
 * @module
 */

const VARIABLES = ["2t", "sst", "tp"];

export interface Toy {
  readonly datasets?: string[];
  readonly task?: string;
  /** The times that it reads and predicts, in steps of six hours. */
  readonly inputs?: number[];
  readonly outputs?: number[];
  readonly points?: number;
  readonly constants?: string[];
}

export function toyMetadata(toy: Toy): object {
  const { datasets = ["data"], task = "forecaster", inputs = [0, 1], outputs = [2], points = 12, constants = [] } = toy;
  const each = (value: object): object => Object.fromEntries(datasets.map((name) => [name, value]));
  const described = VARIABLES.map((param) => [
    param,
    { mars: { param, levtype: "sfc" }, ...(param === "tp" && { process: "accumulation", period: [0, 6] }) },
  ]);
  const summary = {
    timesteps: { timestep: "6h", input_relative_date_indices: inputs, output_relative_date_indices: outputs },
    data_indices: { input: { "2t": 0, sst: 1 }, output: { "2t": 0, tp: 1 } },
    variable_types: { prognostic: ["2t"], forcing: ["sst"], diagnostic: ["tp"] },
  };
  return {
    config: { data: { frequency: "6h" }, training: { precision: "32", multistep_output: outputs.length } },
    dataset: each({
      variables: VARIABLES,
      variables_metadata: Object.fromEntries(described),
      constant_fields: constants,
      shape: [1, 3, 1, points],
    }),
    data_indices: each({
      model: { input: { full: [0, 1], prognostic: [0] }, output: { full: [0, 1], prognostic: [0] } },
    }),
    metadata_inference: { dataset_names: datasets, task, ...each(summary) },
    provenance_training: {},
  };
}
