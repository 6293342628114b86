/**
 * A field's original bytes as a message of its own. A field that shares its message with others gets the sections
 * that apply to it, a reused bitmap among them, between a new start and end.
 * @module
 */
import { type GribLocator, loadHeaders } from "./locator.ts";
import type { Layout, Span } from "./messages/layout.ts";
import { END_LENGTH } from "./messages/split.ts";
import { withMessage } from "./read.ts";
import { bytesAt } from "./source.ts";

/** New bytes, or a range of the source. */
type Part = Uint8Array | { readonly offset: number; readonly length: number };

const START_LENGTH = 16;
const NO_BITMAP = Uint8Array.of(0, 0, 0, 6, 6, 255);
const CHUNK = 1 << 20;

function lengthOf(parts: readonly Part[]): number {
  return parts.reduce((total, part) => total + part.length, 0);
}

function partsOf(layout: Layout): Part[] {
  const { offset, length, identification, local, grid, product, representation, bitmap, data } = layout;
  if (layout.edition === 1) return [{ offset, length }];
  const ranges = (...spans: (Span | undefined)[]): Part[] =>
    spans.flatMap((span) => (span ? [{ offset: offset + span[0], length: span[1] }] : []));
  const sections = [
    ...ranges(identification, local, grid, product, representation),
    ...(bitmap ? ranges(bitmap) : [NO_BITMAP]),
    ...ranges(data),
  ];
  const total = START_LENGTH + lengthOf(sections) + END_LENGTH;
  if (total === length) return [{ offset, length }];
  const start = Buffer.from("GRIB\0\0\0\x02\0\0\0\0\0\0\0\0", "latin1");
  start[6] = layout.discipline;
  start.writeBigUInt64BE(BigInt(total), 8);
  return [start, ...sections, Buffer.from("7777")];
}

export function messageLength({ layout }: GribLocator): number {
  return lengthOf(partsOf(layout));
}

/** In pieces of at most 1 MiB. No file stays open between them. */
export function* messageChunks(locator: GribLocator): Generator<Uint8Array, void> {
  withMessage(locator, (read) => loadHeaders(read, locator));
  for (const part of partsOf(locator.layout)) {
    if (part instanceof Uint8Array) {
      yield Uint8Array.from(part);
      continue;
    }
    for (let done = 0; done < part.length; done += CHUNK) {
      yield withMessage(locator, (read) => bytesAt(read, part.offset + done, Math.min(CHUNK, part.length - done)));
    }
  }
}
