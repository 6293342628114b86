/**
 * Finds the files of a collection's folder that may hold GRIB, whatever their names.
 * @module
 */
import { open, readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "@qubeflow/files";

export interface FoundFile {
  readonly path: string;
  /** Changes whenever the file does. */
  readonly stamp: string;
}

/** Hidden files, and the names that tools give to a file while they write it. */
const UNFINISHED = /^\.|\.(part|partial|tmp|crdownload)$/i;
const GRIB_NAME = /\.(gri?b[12]?|gb2)(\.(gz|bz2|zip))?$/i;
/** Room for a bulletin's header before the first message. */
const HEAD_BYTES = 4096;

/** Every file below `folder` but those in `excluded`, in natural order. Links are followed, and a file counts once. */
export async function listFiles(
  folder: string,
  excluded: readonly string[],
  warn: (problem: string) => void,
): Promise<FoundFile[]> {
  const found: FoundFile[] = [];
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  const seen = new Set(await Promise.all(excluded.map((path) => realpath(path).catch(() => path))));
  const visit = async (path: string): Promise<void> => {
    const [real, stats] = await Promise.all([realpath(path), stat(path)]);
    if (seen.has(real) && path !== folder) return;
    seen.add(real);
    if (stats.isFile()) found.push({ path, stamp: `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` });
    if (!stats.isDirectory()) return;
    for (const name of (await readdir(path)).filter((each) => !UNFINISHED.test(each)).sort(byName)) {
      await visit(join(path, name)).catch((cause) => warn(fileError(join(path, name), cause).message));
    }
  };
  await visit(folder).catch((cause) => warn(fileError(folder, cause).message));
  return found;
}

/** A file that is named as GRIB counts in any case, so that what is wrong with it gets reported. */
export async function mayHoldGrib(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    const head = buffer.subarray(0, bytesRead);
    const start = head.indexOf("GRIB");
    return GRIB_NAME.test(path) || (start >= 0 && [1, 2].includes(head[start + 7]));
  } finally {
    await file.close();
  }
}
