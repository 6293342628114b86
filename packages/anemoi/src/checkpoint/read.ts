import { open, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { checkOptions, describeValue, messageOf, QubeflowError } from "@qubeflow/errors";
import type { Grid } from "@qubeflow/fields";
import { decodeText, fileError, parseJson, parseYaml, readText } from "@qubeflow/files";
import { invalidCheckpoint, notACheckpoint } from "../metadata/invalid.ts";
import { parseMetadata } from "../metadata/parse.ts";
import { type Mapping, patched } from "../metadata/patch.ts";
import type { CheckpointMetadata } from "../metadata/types.ts";
import { type Archive, withArchive } from "./archive.ts";
import { gridOfPoints } from "./points.ts";
import { withSummary } from "./printing.ts";
import { readSupportingArrays, type SupportingArray } from "./supporting-arrays.ts";

/** A model's description, as `readCheckpoint` gives it. */
export interface Checkpoint {
  /** Its variables and times. */
  readonly metadata: CheckpointMetadata;
  /** The model's grid, where the checkpoint holds the points of its one dataset. */
  readonly grid: Grid | undefined;
  /** The grid of each dataset whose points the checkpoint holds. */
  readonly grids: ReadonlyMap<string, Grid>;
  /** The supporting arrays, flat and by name: `latitudes`, `lam_0/cutout_mask`, `era5/latitudes`. */
  readonly arrays: ReadonlyMap<string, SupportingArray>;
  /** The absolute path of the `.ckpt`. Undefined if only metadata was read. */
  readonly weights: string | undefined;
  /** The patch that it was read with, which `anemoiModel` also applies in Python. */
  readonly patch: Readonly<Record<string, unknown>> | undefined;
}

/** A checkpoint, its `metadata`, or Anemoi's metadata as parsed from JSON or YAML. Only the first has weights to run. */
export type CheckpointLike = Checkpoint | CheckpointMetadata | object;

/** The options of `readCheckpoint`. */
export interface ReadCheckpointOptions {
  /** Merged into the metadata before it is read, as anemoi-inference's `patch_metadata` is. */
  readonly patch?: Readonly<Record<string, unknown>>;
  /** The most bytes of the metadata and the supporting arrays together. Default 500 MiB, and 16 MiB for YAML. */
  readonly maxBytes?: number;
  /** The most entries of a `.ckpt`. Default 1,000,000. */
  readonly maxEntries?: number;
  /** The deepest nesting of the metadata. Default 256. */
  readonly maxDepth?: number;
  /** The most values of YAML metadata once its aliases are written out. Default 10,000,000. */
  readonly maxItems?: number;
}

const METADATA_NAMES = ["anemoi.json", "ai-models.json"];

/**
 * Reads a `.ckpt`, or its metadata as JSON or YAML. The weights are not read and
 * nothing is unpickled, so a file of any size and origin is quick and safe to read.
 * @throws {QubeflowError} `INVALID_CHECKPOINT`, which says what the file is or which member is at fault, or `LIMIT_EXCEEDED`.
 * @example (await readCheckpoint("aifs.ckpt")).metadata.timestepSeconds // 21600
 */
export async function readCheckpoint(file: string | URL, options: ReadCheckpointOptions = {}): Promise<Checkpoint> {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  if (typeof path !== "string") {
    throw new QubeflowError("INVALID_ARGUMENT", `readCheckpoint takes a path, not ${describeValue(path)}.`);
  }
  checkOptions("readCheckpoint", options, ["patch", "maxBytes", "maxEntries", "maxDepth", "maxItems"]);
  const { patch, maxBytes = 500 * 2 ** 20, maxEntries = 1_000_000 } = options;
  if (!(await isZipArchive(path))) {
    const raw = parseDocument(await readText(path, { maxBytes }), path, options);
    const metadata = parseMetadata(patched(raw, patch), path);
    return withSummary(
      { metadata, grid: undefined, grids: new Map(), arrays: new Map(), weights: undefined, patch },
      path,
    );
  }
  return withArchive(path, { maxBytes, maxEntries }, async (archive) => {
    const entry = metadataEntry(archive, path);
    const source = `${path} (${basename(entry)})`;
    const raw = parseDocument(decodeText(await archive.read(entry), source), source, options);
    const metadata = parseMetadata(patched(raw, patch), path);
    const arrays = await readSupportingArrays(archive, (raw as Mapping).supporting_arrays_paths, path);
    const grids = gridsOf(metadata, arrays, path);
    const grid = metadata.datasets.length === 1 ? grids.get(metadata.datasets[0].name) : undefined;
    return withSummary({ metadata, grid, grids, arrays, weights: resolve(path), patch }, path);
  });
}

async function isZipArchive(path: string): Promise<boolean> {
  const head = Buffer.alloc(4);
  try {
    // A pipe can be opened only once, and an archive needs seeking.
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    await file.read(head, 0, head.length, 0).finally(() => file.close());
  } catch (cause) {
    throw fileError(path, cause);
  }
  const PICKLE_PROTOCOL = 0x80;
  if (head[0] === PICKLE_PROTOCOL) throw notACheckpoint(path, "It is a bare pickle, which holds no Anemoi metadata.");
  return ["PK\x03\x04", "PK\x05\x06"].includes(head.toString("latin1"));
}

function parseDocument(text: string, source: string, { maxBytes, maxDepth, maxItems }: ReadCheckpointOptions): unknown {
  if (text.startsWith("version https://git-lfs")) {
    throw notACheckpoint(source, "It is a Git LFS pointer: fetch the file itself with `git lfs pull`.");
  }
  if (/^\s*</.test(text)) throw notACheckpoint(source, "It is a web page, as a failed download leaves.");
  if (text.trim() === "") throw notACheckpoint(source, "It is empty.");
  const extension = /\.(json|ya?ml)(\.gz)?$/i.exec(source)?.[1].toLowerCase();
  const isJson = extension ? extension === "json" : /^\s*(\[|\{\s*["}])/.test(text);
  return isJson
    ? parseJson(text, source, { maxDepth, nonFinite: true })
    : parseYaml(text, source, { maxBytes, maxDepth, maxItems });
}

function metadataEntry({ names }: Archive, path: string): string {
  for (const wanted of METADATA_NAMES) {
    const found = names.filter((name) => basename(name) === wanted);
    if (found.length === 1) return found[0];
    if (found.length > 1) throw invalidCheckpoint(path, `it holds ${found.join(" and ")}, and should hold only one.`);
  }
  const advice = 'Of the two files that training writes, give the one whose name starts with "inference-".';
  throw notACheckpoint(path, `The archive holds no ${METADATA_NAMES.join(" or ")}. ${advice}`);
}

function gridsOf(metadata: CheckpointMetadata, arrays: Map<string, SupportingArray>, path: string): Map<string, Grid> {
  const grids = new Map<string, Grid>();
  for (const { name } of metadata.datasets) {
    const array = (key: string): SupportingArray | undefined => arrays.get(`${name}/${key}`) ?? arrays.get(key);
    const [latitudes, longitudes, kept] = ["latitudes", "longitudes", "grid_indices"].map(array);
    if (!latitudes || !longitudes) continue;
    const used = (axis: SupportingArray): SupportingArray => (kept ? Float64Array.from(kept, (at) => axis[at]) : axis);
    try {
      grids.set(name, gridOfPoints(used(latitudes), used(longitudes)));
    } catch (cause) {
      throw invalidCheckpoint(path, `its latitudes and longitudes make no grid. ${messageOf(cause)}`, cause);
    }
  }
  return grids;
}
