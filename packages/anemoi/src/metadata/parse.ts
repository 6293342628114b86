import { describeValue, preview } from "@qubeflow/errors";
import { validate } from "@qubeflow/files";
import { invalidCheckpoint, notACheckpoint } from "./invalid.ts";
import { isMapping } from "./patch.ts";
import {
  commonSchema,
  type RawDataset,
  type RawRoles,
  type RawTimesteps,
  type RawVersion1,
  version1Schema,
  version2Dataset,
} from "./schema.ts";
import { forecasterTiming, interpolatorTiming, type Timing } from "./timing.ts";
import { trainingDataOf } from "./training-data.ts";
import type { CheckpointMetadata, DatasetMetadata, Variable } from "./types.ts";
import { describeVariables } from "./variables.ts";

/** One dataset, whichever layout it came in. */
interface Part {
  readonly name: string;
  readonly dataset: RawDataset;
  readonly roles: RawRoles<string>;
  readonly timesteps: RawTimesteps;
  readonly arrays: unknown;
  readonly interpolates: boolean;
}

const PACKAGES_OF_WEIGHTS = ["anemoi.models", "torch", "torch_geometric"];

/** Reads Anemoi's metadata in any layout. `source` names it in errors and warnings. */
export function parseMetadata(raw: unknown, source: string): CheckpointMetadata {
  refuseOtherDocuments(raw, source);
  const common = validate(commonSchema, raw, source, "INVALID_CHECKPOINT");
  const arrays = common.supporting_arrays_paths;
  const parts: Part[] = common.metadata_inference?.dataset_names?.length
    ? [...new Set(common.metadata_inference.dataset_names)].map((name) => {
        const { dataset, timesteps, variable_types: roles } = version2Dataset(raw, name, source);
        const interpolates = /interpolat|temporal.downscal/i.test(common.metadata_inference?.task ?? "");
        return { name, dataset, roles, timesteps, arrays: arrays?.[name], interpolates };
      })
    : [version1Part(validate(version1Schema, raw, source, "INVALID_CHECKPOINT"), arrays, source)];

  const frequency = common.config?.task?.output_timestep ?? common.config?.data?.frequency;
  const timings = parts.map(({ timesteps, interpolates }) =>
    interpolates
      ? interpolatorTiming(timesteps, frequency ?? timesteps.timestep, source)
      : forecasterTiming(timesteps, source),
  );
  const warnings: string[] = [];
  const datasets = parts.map((part, at) => {
    const where = parts.length > 1 ? `${source}, dataset ${part.name}` : source;
    return describeDataset(part, timings[at], where, warnings);
  });
  const { timestepSeconds, outputOffsetSeconds, callIntervalSeconds } = sharedTiming(datasets, timings, source);
  const task = parts[0].interpolates ? "interpolator" : "forecaster";
  const packages = packageVersions(common.provenance_training?.module_versions ?? {});
  return { task, timestepSeconds, outputOffsetSeconds, callIntervalSeconds, datasets, packages, warnings };
}

/** Of a checkpoint, its `metadata`, or Anemoi's own metadata. */
export function metadataOf(value: object | string): CheckpointMetadata {
  const candidate = isMapping(value) && isMapping(value.metadata) ? value.metadata : value;
  const isParsed = isMapping(candidate) && Array.isArray(candidate.datasets) && "callIntervalSeconds" in candidate;
  if (isParsed) return candidate as unknown as CheckpointMetadata;
  if (typeof value === "string" || value instanceof Promise) {
    throw notACheckpoint(describeValue(value), "Give what `await readCheckpoint(path)` returns.");
  }
  return parseMetadata(candidate, "The given object");
}

function refuseOtherDocuments(raw: unknown, source: string): void {
  const keys = isMapping(raw) ? Object.keys(raw) : undefined;
  if (keys?.includes("dataset") || keys?.includes("data_indices")) return;
  let found = keys ? `Found the keys ${preview(keys, "key")}` : `Found ${describeValue(raw)}`;
  found += ", where checkpoint metadata has dataset and config.";
  if (keys?.includes("artifacts"))
    found = "It is a catalogue of checkpoints: download one that it lists and give that.";
  if (keys?.includes("checkpoint")) found = "It is a run file: give it to fromConfig, or give the checkpoint it names.";
  throw notACheckpoint(source, found);
}

function version1Part(raw: RawVersion1, arrays: unknown, source: string): Part {
  const { data, training } = raw.config;
  const explicit = training?.explicit_times;
  const timesteps = {
    timestep: data.timestep,
    // Two is Anemoi's default, which trimmed metadata leaves out.
    input_relative_date_indices:
      explicit?.input ?? Array.from({ length: training?.multistep_input ?? 2 }, (_, at) => at),
    output_relative_date_indices: explicit?.target ?? [1],
  };
  const roles = version1Roles(raw, source);
  return { name: "data", dataset: raw.dataset, roles, timesteps, arrays, interpolates: Boolean(explicit) };
}

/** The indices are what the model was built with. The lists of the configuration stand in where they are absent. */
function version1Roles({ dataset, config, data_indices }: RawVersion1, source: string): RawRoles<string> {
  const named = (indices: number[] | null | undefined): string[] | undefined =>
    indices?.map((index) => {
      if (index < dataset.variables.length) return dataset.variables[index];
      const problem = `data_indices holds the index ${index}, but there are only ${dataset.variables.length} variables.`;
      throw invalidCheckpoint(source, problem);
    });
  const { input, output } = data_indices?.data ?? {};
  const diagnostic = named(input?.diagnostic) ?? config.data.diagnostic ?? [];
  const forcing = named(input?.forcing) ?? config.data.forcing ?? [];
  const others = new Set([...diagnostic, ...forcing]);
  const prognostic =
    named(input?.prognostic) ?? (named(output?.full) ?? dataset.variables).filter((name) => !others.has(name));
  return { prognostic, diagnostic, forcing };
}

function describeDataset(
  part: Part,
  { inputOffsetSeconds }: Timing,
  source: string,
  warnings: string[],
): DatasetMetadata {
  const { name, dataset, arrays } = part;
  const training = trainingDataOf(dataset);
  const warn = (message: string): void => void warnings.push(`${source}: ${message}`);
  const variables = describeVariables(dataset, rolesByName(part, source), training, warn);
  // A level type becomes a part of a path, and a stray sign in it would make a branch of its own unnoticed.
  const odd = variables.find(({ keys }) => !/^[\w-]+$/.test(keys.levtype));
  if (odd) {
    const found = describeValue(odd.keys.levtype);
    throw invalidCheckpoint(source, `${odd.name} has the levtype ${found}. Write a plain word, such as sfc or pl.`);
  }
  const readsBoundary = isMapping(arrays) && "output_mask" in arrays;
  const { grid, area } = training;
  return { name, variables, inputOffsetSeconds, readsBoundary, points: dataset.shape?.at(-1), grid, area };
}

function rolesByName({ dataset, roles }: Part, source: string): Map<string, Variable["role"]> {
  const listed = new Set<string>();
  for (const name of dataset.variables) {
    if (listed.has(name)) throw invalidCheckpoint(source, `the variable ${name} is listed twice.`);
    listed.add(name);
  }
  const result = new Map<string, Variable["role"]>();
  for (const role of ["prognostic", "diagnostic", "forcing"] as const) {
    for (const name of roles[role] ?? []) {
      const earlier = result.get(name) ?? role;
      if (earlier !== role) throw invalidCheckpoint(source, `the variable ${name} is both ${earlier} and ${role}.`);
      if (!listed.has(name)) {
        const problem = `${name} is called ${role}, but the variables are ${preview(dataset.variables, "variable")}.`;
        throw invalidCheckpoint(source, problem);
      }
      result.set(name, role);
    }
  }
  return result;
}

/** One call of the model predicts all datasets, so those with outputs must keep the same time. */
function sharedTiming(datasets: readonly DatasetMetadata[], timings: readonly Timing[], source: string): Timing {
  const predicted = timings.filter((_, at) => datasets[at].variables.some(({ role }) => role !== "forcing"));
  if (predicted.length === 0) throw invalidCheckpoint(source, "the model has no prognostic or diagnostic variable.");
  if (
    new Set(
      predicted.map(({ outputOffsetSeconds, callIntervalSeconds }) => `${outputOffsetSeconds}/${callIntervalSeconds}`),
    ).size > 1
  ) {
    throw invalidCheckpoint(
      source,
      "the datasets are predicted at different times, which anemoi-inference cannot run.",
    );
  }
  return predicted[0];
}

function packageVersions(modules: Record<string, unknown>): Record<string, string> {
  const versions = PACKAGES_OF_WEIGHTS.map((name) => {
    const entry = modules[name];
    return [name.replace(/[._]/, "-"), isMapping(entry) ? entry.version : entry];
  });
  return Object.fromEntries(versions.filter(([, version]) => typeof version === "string" && /^\d/.test(version)));
}
