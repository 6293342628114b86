/**
 * Listings with a JSON object for each field: `fdb list --json` (one array), and the `.index` files of ECMWF's open data
 * (an object a line). Members that start with `_`, such as `_offset` and `_length`, become metadata without it.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import { type Input, parseJson, readJsonArray } from "@qubeflow/files";
import { isLabel, type Label, type Metadata } from "@qubeflow/qubed-ts";
import { definitionOf } from "../vocabulary/language.ts";
import type { Listing, ListingOptions } from "./listing.ts";

export async function readFdbJson(input: Input, listing: Listing, options: ListingOptions): Promise<void> {
  let position = 0;
  for await (const entries of readJsonArray(input, { ...options, source: listing.source })) {
    listing.checkLines(position + entries.length);
    for (const entry of entries) {
      position++;
      const problem = addEntry(entry, listing);
      if (problem) listing.skip(position, JSON.stringify(entry), problem, "entry");
    }
  }
}

export function readIndex(input: Input, listing: Listing): Promise<void> {
  return listing.readLines(input, (text, line) => {
    const entry = parsedOrUndefined(text);
    const isPlace = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
    const isLocated = isPlainObject(entry) && isPlace(entry._offset) && isPlace(entry._length);
    const problem = isLocated
      ? addEntry(entry, listing)
      : "this is no JSON object with distinct keys, an _offset and a _length";
    if (problem) listing.skip(line, text, problem);
  });
}

function parsedOrUndefined(text: string): unknown {
  try {
    return parseJson(text, "");
  } catch {
    return undefined;
  }
}

/** Adds one field, or says why it is none. */
function addEntry(entry: unknown, listing: Listing): string | undefined {
  if (!isPlainObject(entry)) return "this is no JSON object";
  const identifier: Record<string, Label> = {};
  const metadata: [string, Label][] = [];
  let keys = 0;
  for (const key of Object.keys(entry)) {
    const value = entry[key];
    if (value === null || value === "") continue;
    if (!isLabel(value)) return `its ${key.slice(0, 60)} is neither a text nor a number`;
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
      return `its ${key.slice(0, 60)} has too many digits for a number`;
    if (key.startsWith("_")) {
      metadata.push([key.slice(1), value]);
    } else {
      const name = definitionOf(key.toLowerCase()) ? key.toLowerCase() : key;
      if (Object.hasOwn(identifier, name)) return `this has ${name} twice`;
      identifier[name] = listing.label(name, String(value));
      keys++;
    }
  }
  if (keys === 0) return "this has no keys";
  listing.add(identifier, metadata.length > 0 ? (Object.fromEntries(metadata) as Metadata) : undefined);
  return undefined;
}
