/**
 * The arrays that Anemoi stores beside its metadata: the bare little-endian bytes of each, with the path, shape and
 * type listed under `supporting_arrays_paths`.
 * @module
 */
import { z } from "zod";
import { invalidCheckpoint } from "../metadata/invalid.ts";
import type { Archive } from "./archive.ts";

/** An array that a checkpoint holds beside its metadata, flat. Masks are bytes of 0 and 1. 64-bit integers are given as float64. */
export type SupportingArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

const ARRAY_TYPES = new Map(
  Object.entries({
    bool: Uint8Array,
    uint8: Uint8Array,
    int8: Int8Array,
    uint16: Uint16Array,
    int16: Int16Array,
    uint32: Uint32Array,
    int32: Int32Array,
    uint64: BigUint64Array,
    int64: BigInt64Array,
    float32: Float32Array,
    float64: Float64Array,
  }),
);

const listing = z.object({ path: z.string(), shape: z.array(z.int().min(0)), dtype: z.string() });
type Listing = z.infer<typeof listing>;

/** By name, nested names joined with `/`. Arrays of other things than numbers, such as dates, are left out. */
export async function readSupportingArrays(
  archive: Archive,
  listings: unknown,
  source: string,
): Promise<Map<string, SupportingArray>> {
  const arrays = new Map<string, SupportingArray>();
  // Saving a checkpoint again under another name changes its top folder, but not the listed paths.
  const names = new Set(archive.names);
  const moved = new Map(archive.names.map((name) => [belowTopFolder(name), name]));
  for (const [name, { path, shape, dtype }] of flatten(listings, "")) {
    const ArrayType = ARRAY_TYPES.get(dtype);
    if (ArrayType === undefined) continue;
    const entry = names.has(path) ? path : moved.get(belowTopFolder(path));
    if (entry === undefined) throw invalidCheckpoint(source, `the metadata lists ${path}, which the archive lacks.`);
    const bytes = await archive.read(entry);
    const expected = shape.reduce((size, length) => size * length, ArrayType.BYTES_PER_ELEMENT);
    if (bytes.length !== expected) {
      throw invalidCheckpoint(source, `${entry} has ${bytes.length} bytes, but ${dtype}[${shape}] takes ${expected}.`);
    }
    const values = new ArrayType(bytes.buffer as ArrayBuffer);
    const isBig = values instanceof BigInt64Array || values instanceof BigUint64Array;
    arrays.set(name, isBig ? Float64Array.from(values, Number) : values);
  }
  return arrays;
}

function* flatten(node: unknown, name: string): Generator<[string, Listing]> {
  const parsed = listing.safeParse(node);
  if (parsed.success) yield [name, parsed.data];
  else if (typeof node === "object" && node !== null) {
    for (const [key, member] of Object.entries(node)) yield* flatten(member, name ? `${name}/${key}` : key);
  }
}

function belowTopFolder(path: string): string {
  return path.slice(Math.max(0, path.indexOf("anemoi-metadata/")));
}
