/**
 * Clears away the files that a crash left half written. The state folder may be one that had a `scratch` of its own,
 * so only names of our making are touched.
 * @module
 */
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { ownerOf } from "./staging.ts";

/** What `writeAtomically` calls a file until it is whole. */
const PARTIAL = /^\.qubeflow-.*\.partial$/;

/** @param cutoff Files written since then are spared. In milliseconds since 1970. */
export async function clearScratch(folder: string, cutoff: number = Infinity): Promise<void> {
  for (const name of (await readdir(folder)).filter((each) => ownerOf(each) || PARTIAL.test(each))) {
    const path = join(folder, name);
    const stats = await stat(path).catch(() => undefined);
    if (stats && stats.mtimeMs < cutoff) await rm(path, { force: true });
  }
}
