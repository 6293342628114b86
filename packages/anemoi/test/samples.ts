/**
 * Small checkpoints and initial conditions, made to order.
 * @module
 */
import { crc32, deflateRawSync } from "node:zlib";
import { Field, Grid, type Identifier } from "qubeflow";

type Mapping = Record<string, unknown>;

export interface Sample {
  readonly prognostic?: string[];
  readonly diagnostic?: string[];
  readonly forcing?: string[];
  readonly timestep?: string | number;
  /** In place of what the names suggest. */
  readonly described?: Record<string, Mapping>;
}

function describe(name: string): Mapping {
  if (/^(cos|sin)_/.test(name)) return { computed_forcing: true, constant_in_time: name.endsWith("itude") };
  const [param, level] = name.split("_");
  const training = { class: "od", stream: "oper", type: "an", step: 0, date: 20200101, time: 0, hdate: 19990101 };
  const mars = { ...training, param, ...(level ? { levtype: "pl", levelist: Number(level) } : { levtype: "sfc" }) };
  if (name === "tp") return { mars: { ...mars, type: "fc", step: 6 }, process: "accumulation", period: [0, 6] };
  return { mars, constant_in_time: name === "lsm" };
}

function partsOf(sample: Sample) {
  const { prognostic = ["2t", "t_500", "t_850"], diagnostic = ["tp"], forcing = ["lsm", "cos_latitude"] } = sample;
  const variables = [...prognostic, ...diagnostic, ...forcing];
  const descriptions = { ...Object.fromEntries(variables.map((name) => [name, describe(name)])), ...sample.described };
  const dataset = {
    variables,
    variables_metadata: descriptions as Mapping,
    shape: [100, variables.length, 1, 12],
    data_request: { grid: [90, 90] },
  };
  return { dataset, roles: { prognostic, diagnostic, forcing } };
}

/** The layout with one dataset, on the 12 points of the grid 90/90. */
export function version1(sample: Sample = {}) {
  const { dataset, roles } = partsOf(sample);
  const indices = (names: string[]): number[] => names.map((name) => dataset.variables.indexOf(name));
  const input = Object.fromEntries(Object.entries(roles).map(([role, names]) => [role, indices(names)]));
  const config = { data: { timestep: sample.timestep ?? "6h" }, training: { multistep_input: 2 } as Mapping };
  return { config, dataset, data_indices: { data: { input } } };
}

/** The layout with named datasets. */
export function version2(samples: Record<string, Sample>, timesteps: Mapping = {}, task = "forecaster") {
  const times = {
    timestep: "6h",
    input_relative_date_indices: [0, 1],
    output_relative_date_indices: [2],
    ...timesteps,
  };
  const each = (make: (parts: ReturnType<typeof partsOf>) => unknown): Mapping =>
    Object.fromEntries(Object.entries(samples).map(([name, sample]) => [name, make(partsOf(sample))]));
  const summaries = each(({ roles }) => ({ timesteps: times, variable_types: roles }));
  return {
    config: {},
    dataset: each(({ dataset }) => dataset),
    metadata_inference: { dataset_names: Object.keys(samples), task, ...summaries },
  };
}

function record(...fields: [bytes: 2 | 4 | 8, value: number][]): Buffer {
  const buffer = Buffer.alloc(fields.reduce((size, [bytes]) => size + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields) {
    at = bytes === 8 ? buffer.writeBigUInt64LE(BigInt(value), at) : buffer.writeUIntLE(value, at, bytes);
  }
  return buffer;
}

/** The bytes of a deflated zip archive that starts `gap` bytes into its file. With a gap it is zip64. */
export function zip(entries: Record<string, string | ArrayBufferView>, gap = 0): Buffer {
  const wide = (value: number): number => (gap > 0 ? 0xffffffff : value);
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, content] of Object.entries(entries)) {
    const bytes = typeof content === "string" ? Buffer.from(content) : Buffer.from(content.buffer);
    const [name, packed] = [Buffer.from(path), deflateRawSync(bytes)];
    const extra = gap > 0 ? record([2, 1], [2, 8], [8, gap + body.length]) : Buffer.alloc(0);
    const shared = record([2, 45], [2, 0], [2, 8], [4, 0], [4, crc32(bytes)], [4, packed.length], [4, bytes.length]);
    const sizes = record([2, name.length], [2, extra.length], [8, 0], [2, 0], [4, wide(body.length)]);
    directory = Buffer.concat([directory, record([4, 0x02014b50], [2, 45]), shared, sizes, name, extra]);
    body = Buffer.concat([body, record([4, 0x04034b50]), shared, record([2, name.length], [2, 0]), name, packed]);
  }
  const [count, start] = [Object.keys(entries).length, gap + body.length];
  const zip64 = Buffer.concat([
    record(
      [4, 0x06064b50],
      [8, 44],
      [2, 45],
      [2, 45],
      [8, 0],
      [8, count],
      [8, count],
      [8, directory.length],
      [8, start],
    ),
    record([4, 0x07064b50], [4, 0], [8, start + directory.length], [4, 1]),
  ]);
  const end = record([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, directory.length], [4, wide(start)], [2, 0]);
  return Buffer.concat([body, directory, ...(gap > 0 ? [zip64] : []), end]);
}

type Arrays = Record<string, Float64Array | BigInt64Array | Uint8Array>;

/** The entries of a `.ckpt` whose weights would not survive being unpickled. */
export function checkpointEntries(metadata: Mapping, arrays: Arrays = {}, top = "last", name = "anemoi.json") {
  const dtypes: Record<string, string> = { Float64Array: "float64", BigInt64Array: "int64", Uint8Array: "bool" };
  const pathOf = (key: string, folder: string): string => `${folder}/anemoi-metadata/${key}.numpy`;
  const listed = Object.entries(arrays).map(([key, values]) => [
    key,
    { path: pathOf(key, "last"), shape: [values.length], dtype: dtypes[values.constructor.name] },
  ]);
  return {
    [`${top}/data.pkl`]: "not a pickle",
    [`${top}/anemoi-metadata/${name}`]: JSON.stringify({
      ...metadata,
      supporting_arrays_paths: Object.fromEntries(listed),
    }),
    ...Object.fromEntries(Object.entries(arrays).map(([key, values]) => [pathOf(key, top), values])),
  };
}

const GRID = Grid.named("90/90");

/** A field that rises by one from each point to the next. */
export function field(keys: Identifier, first: number, grid = GRID): Field {
  return new Field({ keys, grid, values: Float32Array.from({ length: grid.size }, (_, at) => first + at) });
}

/** All inputs of the default sample, for a start on 2 January 2025. At the start, 2t begins with `base`. */
export function initialFields(base = 280, extraKeys: Identifier = {}, grid = GRID): Field[] {
  const variables: Identifier[] = [
    { levtype: "sfc", param: "2t" },
    { levtype: "pl", param: "t", level: 500 },
    { levtype: "pl", param: "t", level: 850 },
  ];
  return [
    ...variables.flatMap((keys, at) => [
      field({ date: 20250101, time: 1800, step: 0, ...keys, ...extraKeys }, base - 20 * at - 1, grid),
      field({ date: 20250102, time: 0, step: 0, ...keys, ...extraKeys }, base - 20 * at, grid),
    ]),
    field({ date: 20250102, time: 0, step: 0, levtype: "sfc", param: "lsm" }, 0, grid),
  ];
}
