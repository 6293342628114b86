/**
 * A matrix on disk: six 32-bit words (mark, version, rows, columns, number of words, CRC-32), then its words.
 * @module
 */
import { open, readdir, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { writeAtomically } from "@qubeflow/files";
import { Matrix, type MatrixShape } from "./matrix.ts";

/** Raise this whenever the layout changes or a method's weights do. */
export const WEIGHTS_VERSION = 1;
/** "QFWM". It also tells the byte order. */
const MARK = 0x4d574651;
const HEADER_WORDS = 6;

function headerOf(matrix: Matrix): Uint8Array {
  const { rows, columns, wordCount } = matrix.shape;
  return new Uint8Array(Uint32Array.of(MARK, WEIGHTS_VERSION, rows, columns, wordCount, crc32(matrix.bytes)).buffer);
}

/** Undefined if the file is absent, of another version or damaged. */
export async function readWeights(path: string, size: Omit<MatrixShape, "wordCount">): Promise<Matrix | undefined> {
  const file = await open(path, "r").catch(() => undefined);
  if (!file) return undefined;
  try {
    const header = Buffer.alloc(4 * HEADER_WORDS);
    await file.read(header, 0, header.length, 0);
    const matrix = new Matrix({ ...size, wordCount: ((await file.stat()).size - header.length) >>> 2 });
    const { bytes } = matrix;
    for (let at = 0; at < bytes.length; at += 2 ** 30) {
      await file.read(bytes, at, Math.min(2 ** 30, bytes.length - at), header.length + at);
    }
    if (!header.equals(headerOf(matrix))) return undefined;
    // The time of last use decides what `pruneWeights` keeps. A read-only cache is used all the same.
    await file.utimes(new Date(), new Date()).catch(() => {});
    return matrix;
  } catch {
    return undefined;
  } finally {
    await file.close();
  }
}

/** Removes the files beside `newest` that were used longest ago, until the rest fit. */
async function pruneWeights(newest: string, maxBytes: number): Promise<void> {
  const folder = dirname(newest);
  // The clock cannot tell which is the newest where times are coarse, or come from other machines.
  const names = (await readdir(folder)).filter((name) => name.endsWith(".weights") && name !== basename(newest));
  const paths = names.map((name) => join(folder, name));
  const files = await Promise.all(paths.map(async (path) => ({ path, facts: await stat(path).catch(() => {}) })));
  let kept = 0;
  for (const { path, facts } of files.sort((a, b) => (b.facts?.mtimeMs ?? 0) - (a.facts?.mtimeMs ?? 0))) {
    kept += facts?.size ?? 0;
    if (kept > maxBytes) await rm(path, { force: true });
  }
}

export async function writeWeights(path: string, matrix: Matrix, maxCacheBytes: number): Promise<void> {
  const room = maxCacheBytes - 4 * HEADER_WORDS - matrix.bytes.length;
  if (room < 0) return;
  await writeAtomically(path, [headerOf(matrix), matrix.bytes]);
  await pruneWeights(path, room);
}
