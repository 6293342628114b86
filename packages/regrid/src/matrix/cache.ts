import { createHash } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cacheFolder } from "@qubeflow/files";
import { tryLock } from "./lock.ts";
import type { Matrix } from "./matrix.ts";
import { findOnShelf, putOnShelf } from "./shelf.ts";
import { readWeights, WEIGHTS_VERSION, writeWeights } from "./weight-file.ts";

export interface MatrixRecipe {
  /** Everything that the weights depend on. */
  readonly key: string;
  readonly rows: number;
  readonly columns: number;
  make(): Matrix | Promise<Matrix>;
}

export interface CacheOptions {
  /** Whether to use the disk. */
  readonly caching: boolean;
  readonly maxCacheBytes: number;
}

const POLL_MILLISECONDS = 5;
/** Between grids with fewer points than this, weights are made faster than they are read. */
const LEAST_POINTS_ON_DISK = 10_000;

const underWay = new Map<string, Promise<Matrix>>();

async function throughDisk({ key, rows, columns, make }: MatrixRecipe, maxCacheBytes: number): Promise<Matrix> {
  const name = createHash("sha256").update(key).digest("hex").slice(0, 40);
  const path = join(cacheFolder("weights"), `v${WEIGHTS_VERSION}-${name}.weights`);
  // Some ten times what the usual methods need.
  const lock = (): (() => void) | undefined => tryLock(`${path}.lock`, 5000 + (rows + columns) / 100);
  let unlock = lock();
  for (; !unlock; unlock = lock()) {
    await sleep(POLL_MILLISECONDS);
    const shared = findOnShelf(key);
    if (shared) return shared;
  }
  try {
    const shared = findOnShelf(key);
    if (shared) return shared;
    const stored = await readWeights(path, { rows, columns });
    const matrix = stored ?? (await make());
    putOnShelf(key, matrix);
    // A full or read-only cache costs the next run time, and must not cost this one its result.
    if (!stored) await writeWeights(path, matrix, maxCacheBytes).catch(() => {});
    return matrix;
  } finally {
    unlock();
  }
}

async function obtain(recipe: MatrixRecipe, { caching, maxCacheBytes }: CacheOptions): Promise<Matrix> {
  if (caching && recipe.rows + recipe.columns >= LEAST_POINTS_ON_DISK) return throughDisk(recipe, maxCacheBytes);
  const matrix = await recipe.make();
  putOnShelf(recipe.key, matrix);
  return matrix;
}

/** The matrix from memory, from another thread or from disk, and only failing those newly made. */
export async function cachedMatrix(recipe: MatrixRecipe, options: CacheOptions): Promise<Matrix> {
  const known = findOnShelf(recipe.key) ?? underWay.get(recipe.key);
  if (known) return known;
  const pending = obtain(recipe, options).finally(() => underWay.delete(recipe.key));
  underWay.set(recipe.key, pending);
  return pending;
}
