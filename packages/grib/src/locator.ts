/**
 * A locator is all that an index keeps of a field, as plain data: where it lies and what it is called.
 * @module
 */
import type { Identifier } from "@qubeflow/qubed-ts";
import type { About } from "./keys/description.ts";
import { checksumOf, type Headers, type Layout, productChecksum, readHeaders } from "./messages/layout.ts";
import { Window } from "./messages/window.ts";
import type { PackingSummary } from "./packing/packing.ts";
import { type SharedGrid, sharedGrid } from "./shared-grid.ts";
import { changedError, type Read, type Source } from "./source.ts";

/** Those of `openGrib` that matter when a field is read. */
export interface DecodingOptions {
  readonly maxPoints: number;
  readonly precision: "float32" | "float64";
}

/** JSON, unless the source is in memory. It serves within one release, and is not meant to be stored. */
export interface GribLocator extends PackingSummary {
  readonly source: Source;
  readonly layout: Layout;
  /** Of the headers, to notice a file that was rewritten with its size and time kept. */
  readonly checksum: number;
  readonly keys: Identifier;
  readonly about: About;
  readonly options: DecodingOptions;
}

/** The most that is read in one go for the headers, which in a message of many fields may lie far apart. */
const HEADER_SPAN = 1024;

/** `identity` is the `productChecksum` of the headers. */
export function headerChecksum(identity: number, headers: Headers, grid: SharedGrid): number {
  return checksumOf(headers.representation, identity ^ grid.checksum);
}

/** Reads the field's headers again, and makes sure that they are the ones that were indexed. */
export function loadHeaders(
  read: Read,
  { source, layout, checksum }: GribLocator,
): { headers: Headers; grid: SharedGrid } {
  const span = Math.min(HEADER_SPAN, layout.representation[0] + layout.representation[1]);
  const headers = readHeaders(new Window(read, source.size, span), layout);
  const grid = sharedGrid(layout, headers);
  if (headerChecksum(productChecksum(headers), headers, grid) !== checksum) throw changedError(source, layout.offset);
  return { headers, grid };
}
