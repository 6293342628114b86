/**
 * Where GRIB bytes come from: a file or memory.
 *
 * A file is opened for each use and closed at once, so nobody has to close an index, and each opening checks that
 * it is still the file that was indexed. Reads are synchronous: one is far shorter than the decoding that follows it.
 * @module
 */
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileError } from "@qubeflow/files";
import { GribError } from "./errors.ts";

export interface FileSource {
  /** Absolute, so that it means the same on another thread. */
  readonly path: string;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

export interface MemorySource {
  /** What errors call it. */
  readonly path: string;
  readonly size: number;
  readonly bytes: Uint8Array;
}

export type Source = FileSource | MemorySource;

/** Fills all of `into` with the bytes from `position` on. */
export type Read = (into: Uint8Array, position: number) => void;

export function fileSource(path: string): FileSource {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw Object.assign(new Error("It is a folder"), { code: "EISDIR" });
    if (stats.isFile()) return { path: resolve(path), size: stats.size, modified: stats.mtimeMs };
  } catch (cause) {
    throw fileError(path, cause);
  }
  const problem = "This is a pipe or a device, which cannot be indexed. Save it to a file, or pass its bytes.";
  throw new GribError("INVALID_GRIB", problem, { path, offset: 0 });
}

export function changedError({ path }: Source, offset: number): GribError {
  return new GribError("GRIB_CHANGED", "The file has changed since it was indexed. Open it again.", { path, offset });
}

/** Runs `work` with the source open. `offset` is that of the message wanted, for errors. */
export function withSource<T>(source: Source, offset: number, work: (read: Read) => T): T {
  if ("bytes" in source) {
    return work((into, position) => {
      if (position + into.length > source.bytes.length) throw changedError(source, offset);
      into.set(source.bytes.subarray(position, position + into.length));
    });
  }
  let descriptor: number | undefined;
  try {
    const file = openSync(source.path, "r");
    descriptor = file;
    const { size, mtimeMs } = fstatSync(file);
    if (size !== source.size || mtimeMs !== source.modified) throw changedError(source, offset);
    return work((into, position) => {
      for (let done = 0; done < into.length; ) {
        const got = readSync(file, into, done, into.length - done, position + done);
        if (got === 0) throw changedError(source, offset);
        done += got;
      }
    });
  } catch (error) {
    throw error instanceof Error && "syscall" in error ? fileError(source.path, error) : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function bytesAt(read: Read, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  read(bytes, position);
  return bytes;
}

const SLAB_BYTES = 65536;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * For many small reads, each of which costs less than an allocation. The bytes stay valid, but share a buffer with
 * others, so whoever keeps them copies them.
 */
export function fewBytesAt(read: Read, position: number, length: number): Uint8Array {
  if (length > SLAB_BYTES / 4) return bytesAt(read, position, length);
  if (slabUsed + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const bytes = new Uint8Array(slab, slabUsed, length);
  slabUsed += length;
  read(bytes, position);
  return bytes;
}
