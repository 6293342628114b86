import { describeValue, QubeflowError } from "@qubeflow/errors";
import { RESULTS } from "./entry.ts";
import { toStore } from "./folder-store.ts";
import { forEachAtOnce } from "./produce.ts";
import type { Store } from "./store.ts";

/** What `pruneStore` keeps. Give one limit or both. */
export interface PruneOptions {
  /** Entries written longer ago than this are removed. */
  readonly maxAgeHours?: number;
  /** The oldest entries are removed until the rest fit. */
  readonly maxBytes?: number;
}

/** What `pruneStore` did. */
export interface PruneReport {
  readonly removedEntries: number;
  readonly removedBytes: number;
  readonly keptEntries: number;
  readonly keptBytes: number;
}

/** Anything else in the folder is not ours to remove. */
const OUR_OBJECT = new RegExp(`^${RESULTS}((?:[a-z]+-)?[0-9a-f]{32,})(?:\\.[0-9a-f]{16})?$`);

/** Removes whole entries from a store, the oldest first. A run that needs one of them makes it again. */
export async function pruneStore(target: string | Store, options: PruneOptions): Promise<PruneReport> {
  const store = toStore(target);
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  const wrong = given.find(
    ([name, value]) => !["maxAgeHours", "maxBytes"].includes(name) || !(typeof value === "number" && value >= 0),
  );
  if (given.length === 0 || wrong) {
    const found = wrong ? `${wrong[0]}: ${describeValue(wrong[1])}` : "neither";
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      `pruneStore takes maxAgeHours or maxBytes, as numbers from 0 up, and was given ${found}.`,
    );
  }
  const { maxAgeHours = Number.POSITIVE_INFINITY, maxBytes = Number.POSITIVE_INFINITY } = options;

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
    if (keptBytes <= maxBytes && Date.now() - modified < maxAgeHours * 3_600_000) return false;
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
