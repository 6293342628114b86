import { stat } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { forEachAtOnce, RESULTS, type Store, toStore } from "@qubeflow/engine";
import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import { fileError } from "@qubeflow/files";
import { type Duration, parseDuration } from "@qubeflow/mars";
import { openStore } from "./s3-store.ts";

/** What `pruneStore` keeps. Give one limit or both. */
export interface PruneOptions {
  /** Entries written longer ago than this are removed: hours, or a text such as `"7D"`. */
  readonly maxAge?: Duration;
  /** The oldest entries are removed until the rest fit. */
  readonly maxBytes?: number;
}

/** What `pruneStore` did. */
export interface PruneReport {
  /** How many entries are gone. */
  readonly removedEntries: number;
  /** Their size together. */
  readonly removedBytes: number;
  /** How many entries are left. */
  readonly keptEntries: number;
  /** Their size together. */
  readonly keptBytes: number;
}

/** Anything else in the folder is not ours to remove. */
const OUR_OBJECT = new RegExp(`^${RESULTS}((?:[a-z]+-)?[0-9a-f]{32,})(?:\\.[0-9a-f]{16})?$`);

function limitsOf(options: PruneOptions): { seconds: number; maxBytes: number } {
  checkOptions("pruneStore", options, ["maxAge", "maxBytes"]);
  const { maxAge, maxBytes = Number.POSITIVE_INFINITY } = options;
  const refuse = (found: string): never => {
    const message = `pruneStore takes maxAge or maxBytes, from 0 up, and was given ${found}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  };
  if (maxAge === undefined && options.maxBytes === undefined) refuse("neither");
  const seconds = maxAge === undefined ? Number.POSITIVE_INFINITY : parseDuration(maxAge, "maxAge");
  if (seconds < 0) refuse(`maxAge: ${describeValue(maxAge)}`);
  return { seconds, maxBytes };
}

/**
 * Removes whole entries from a store, the oldest first. A run that needs one of them makes it again.
 * @param target A folder, `s3://bucket/prefix`, or a Store from `openStore`. A folder that does not exist is an error.
 * @example await pruneStore("/data/store", { maxAge: "7D" })
 */
export async function pruneStore(target: string | Store, options: PruneOptions): Promise<PruneReport> {
  const { seconds, maxBytes } = limitsOf(options);
  const store = typeof target === "string" ? openStore(target) : toStore(target);
  if (isAbsolute(store.location))
    await stat(store.location).catch((cause) => Promise.reject(fileError(store.location, cause)));

  const entries = new Map<string, { names: string[]; bytes: number; modified: number }>();
  for await (const { name, size, modified } of store.list(RESULTS)) {
    const key = OUR_OBJECT.exec(name)?.[1];
    if (key === undefined) continue;
    const entry = entries.get(key) ?? { names: [], bytes: 0, modified: 0 };
    entry.names.push(name);
    entries.set(key, { names: entry.names, bytes: entry.bytes + size, modified: Math.max(entry.modified, modified) });
  }

  const oldestFirst = [...entries.values()].sort((a, b) => a.modified - b.modified);
  const total = oldestFirst.reduce((sum, { bytes }) => sum + bytes, 0);
  let keptBytes = total;
  const removed = oldestFirst.filter(({ bytes, modified }) => {
    if (keptBytes <= maxBytes && Date.now() - modified < 1000 * seconds) return false;
    keptBytes -= bytes;
    return true;
  });
  // The manifest sorts first, so an entry is gone before its parts are.
  await forEachAtOnce(removed, async ({ names }) => {
    for (const name of names.sort()) await store.remove(name);
  });
  return {
    removedEntries: removed.length,
    removedBytes: total - keptBytes,
    keptEntries: entries.size - removed.length,
    keptBytes,
  };
}
