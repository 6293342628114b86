/**
 * Where the sections of one field lie, and their bytes.
 *
 * Both editions are described with the section numbers of edition 2. The product definition of edition 1 stands
 * for section 4, and its binary data section for section 7, whose first octets stand for section 5.
 * @module
 */
import type { Window } from "./window.ts";

/** A position counted from the start of the message, and a length. */
export type Span = readonly [start: number, length: number];

export interface Layout {
  readonly edition: 1 | 2;
  /** Of the message, in its file. */
  readonly offset: number;
  /** Of the message, which may hold other fields too. */
  readonly length: number;
  readonly discipline: number;
  readonly identification?: Span;
  readonly local?: Span;
  readonly grid?: Span;
  readonly product: Span;
  readonly representation: Span;
  /** The whole section that holds the bitmap, which may be an earlier field's. Absent if all points have values. */
  readonly bitmap?: Span;
  readonly data: Span;
}

/** Whole sections, each empty where the message lacks it. */
export interface Headers {
  readonly identification: Uint8Array;
  readonly local: Uint8Array;
  readonly grid: Uint8Array;
  readonly product: Uint8Array;
  readonly representation: Uint8Array;
}

export const ABSENT: Uint8Array = new Uint8Array(0);

export function readHeaders(window: Window, layout: Layout): Headers {
  const read = (span?: Span): Uint8Array => (span ? window.at(layout.offset + span[0], span[1]) : ABSENT);
  return {
    identification: read(layout.identification),
    local: read(layout.local),
    grid: read(layout.grid),
    product: read(layout.product),
    representation: read(layout.representation),
  };
}

/** FNV-1a of 32 bits, which goes on from `hash`. */
export function checksumOf(bytes: Uint8Array, hash: number = 0x811c9dc5 | 0): number {
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash;
}

/** A checksum of what says which field this is. */
export function productChecksum({ identification, local, product }: Headers): number {
  return checksumOf(product, checksumOf(local, checksumOf(identification)));
}
