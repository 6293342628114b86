/**
 * The members of Anemoi's metadata that we use. Version 1 describes one dataset; version 2 has the same members once
 * for each dataset, and a summary under `metadata_inference`.
 * @module
 */
import { type Validator, validate } from "@qubeflow/files";
import { z } from "zod";

type Maybe<T> = T | null | undefined;
type Scalar = string | number;

export interface RawVariable {
  mars?: Maybe<Record<string, unknown>>;
  computed_forcing?: Maybe<boolean>;
  constant_in_time?: Maybe<boolean>;
  accumulated?: Maybe<boolean>;
  process?: Maybe<string>;
  period?: Maybe<Scalar | Scalar[]>;
  units?: Maybe<string>;
  [olderMarsKey: string]: unknown;
}

export interface RawDataset {
  variables: string[];
  variables_metadata?: Maybe<Record<string, RawVariable>>;
  constant_fields?: Maybe<string[]>;
  shape?: Maybe<number[]>;
  [other: string]: unknown;
}

export interface RawRequest {
  grid?: Maybe<Scalar | number[]>;
  area?: Maybe<number[]>;
  /** By level type: parameters, or pairs of parameter and level. */
  param_level?: Maybe<Record<string, (Scalar | Scalar[])[]>>;
  param_step?: Maybe<Record<string, Scalar[][]>>;
}

export interface RawRoles<Member> {
  prognostic?: Maybe<Member[]>;
  diagnostic?: Maybe<Member[]>;
  forcing?: Maybe<Member[]>;
}

export interface RawTimesteps {
  timestep: Scalar;
  input_relative_date_indices: number[];
  output_relative_date_indices: number[];
  input_offsets?: Maybe<Scalar[]>;
  output_offsets?: Maybe<Scalar[]>;
  rollout_shift?: Maybe<Scalar>;
}

interface RawCommon {
  config?: Maybe<{ data?: Maybe<{ frequency?: Maybe<Scalar> }>; task?: Maybe<{ output_timestep?: Maybe<Scalar> }> }>;
  metadata_inference?: Maybe<{ dataset_names?: Maybe<string[]>; task?: Maybe<string> }>;
  provenance_training?: Maybe<{ module_versions?: Maybe<Record<string, unknown>> }>;
  supporting_arrays_paths?: Maybe<Record<string, unknown>>;
}

export interface RawVersion1 {
  dataset: RawDataset;
  config: {
    data: RawRoles<string> & { timestep: Scalar };
    training?: Maybe<{
      multistep_input?: Maybe<number>;
      explicit_times?: Maybe<{ input: number[]; target: number[] }>;
    }>;
  };
  data_indices?: Maybe<{ data: { input: RawRoles<number>; output?: Maybe<{ full?: Maybe<number[]> }> } }>;
}

interface RawSummary {
  timesteps: RawTimesteps;
  variable_types: RawRoles<string>;
}

const scalar = z.union([z.string(), z.number()], { error: "expected a text or a number" });
const names = z.array(z.string().min(1));
const index = z.int().min(0);
const indices = z.array(index);
// Some checkpoints write a list of one index as the bare number.
const times = z.union([z.array(z.int()).min(1), z.int().transform((only) => [only])], {
  error: "expected a list of whole numbers",
});
const anyMapping = z.record(z.string(), z.unknown());
const roles = <Member extends z.ZodType>(list: z.ZodArray<Member>) =>
  z.object({ prognostic: list.nullish(), diagnostic: list.nullish(), forcing: list.nullish() });

const dataset = z.looseObject({
  variables: names.min(1),
  variables_metadata: z
    .record(
      z.string(),
      z.looseObject({
        mars: anyMapping.nullish(),
        computed_forcing: z.boolean().nullish(),
        constant_in_time: z.boolean().nullish(),
        accumulated: z.boolean().nullish(),
        process: z.string().nullish(),
        period: z.union([scalar, z.array(scalar)]).nullish(),
        units: z.string().nullish(),
      }),
    )
    .nullish(),
  constant_fields: names.nullish(),
  shape: indices.nullish(),
});

const summary = z.object({
  timesteps: z.object({
    timestep: scalar,
    input_relative_date_indices: times,
    output_relative_date_indices: times,
    input_offsets: z.array(scalar).nullish(),
    output_offsets: z.array(scalar).nullish(),
    rollout_shift: scalar.nullish(),
  }),
  variable_types: roles(names),
});

export const commonSchema: Validator<RawCommon> = z.object({
  config: z
    .object({
      data: z.object({ frequency: scalar.nullish() }).nullish(),
      task: z.object({ output_timestep: scalar.nullish() }).nullish(),
    })
    .nullish(),
  metadata_inference: z.object({ dataset_names: names.nullish(), task: z.string().nullish() }).nullish(),
  provenance_training: z.object({ module_versions: anyMapping.nullish() }).nullish(),
  supporting_arrays_paths: anyMapping.nullish(),
});

export const version1Schema: Validator<RawVersion1> = z.object({
  dataset,
  config: z.object({
    data: roles(names).extend({ timestep: scalar }),
    training: z
      .object({
        multistep_input: z.int().min(1).max(1000).nullish(),
        explicit_times: z.object({ input: times, target: times }).nullish(),
      })
      .nullish(),
  }),
  data_indices: z
    .object({ data: z.object({ input: roles(indices), output: z.object({ full: indices.nullish() }).nullish() }) })
    .nullish(),
});

export const requestSchema: Validator<RawRequest> = z.object({
  grid: z.union([scalar, z.array(z.number())]).nullish(),
  area: z.array(z.number()).nullish(),
  param_level: z.record(z.string(), z.array(z.union([scalar, z.array(scalar)]))).nullish(),
  param_step: z.record(z.string(), z.array(z.array(scalar))).nullish(),
});

/** The two members of version 2 that describe the dataset `name`. */
export function version2Dataset(raw: unknown, name: string, source: string): RawSummary & { dataset: RawDataset } {
  const schema = z.object({
    dataset: z.object({ [name]: dataset }),
    metadata_inference: z.object({ [name]: summary }),
  });
  const parts = validate(schema, raw, source, "INVALID_CHECKPOINT");
  return { dataset: parts.dataset[name], ...parts.metadata_inference[name] };
}
