/**
 * Splits one message into its fields by following the lengths of its sections. Reads no packed values.
 * @module
 */
import { damaged } from "../errors.ts";
import { ABSENT, type Headers, type Layout, type Span } from "./layout.ts";
import { unsigned } from "./section.ts";
import type { Window } from "./window.ts";

export interface FoundField {
  readonly layout: Layout;
  readonly headers: Headers;
}

/** The 7777 that ends a message. */
export const END_LENGTH = 4;

/** As much of a GRIB 1 data section as any packing needs before its arrays. */
const GRIB1_REPRESENTATION_LENGTH = 26;
const LARGE_FLAG = 0x800000;
const LARGE_UNIT = 120;

/** By section number: the least length, and which sections may come next. Sections 2, 3 or 4 to 7 may repeat. */
const LEAST_LENGTH = [16, 21, 5, 14, 11, 11, 6, 5];
const SUCCESSORS = [[1], [2, 3], [3], [4], [5], [6], [7], [2, 3, 4]];

const BITMAP_FOLLOWS = 0;
const EARLIER_BITMAP = 254;
const NO_BITMAP = 255;

/** Finds the sections of an edition 1 message. A message that overruns the file gets only as far as its length. */
export function measureGrib1(window: Window, offset: number): { length: number; spans?: (Span | undefined)[] } {
  const coded = unsigned(window.at(offset, 8), 5, 3);
  const spans: (Span | undefined)[] = [];
  let at = 8;
  let flags = 0;
  for (let section = 1; section <= 4; section++) {
    if ((section === 2 && !(flags & 0x80)) || (section === 3 && !(flags & 0x40))) continue;
    const head = window.at(offset + at, 8);
    if (head.length < 8) return { length: coded };
    if (section === 1) flags = head[7];
    const length = unsigned(head, 1, 3);
    // ECMWF's convention past 8 MiB: the total counts units of 120 octets, and section 4 holds the excess instead.
    if (section === 4 && coded >= LARGE_FLAG && length < LARGE_UNIT) {
      const total = (coded - LARGE_FLAG) * LARGE_UNIT - length + END_LENGTH;
      spans[4] = [at, total - END_LENGTH - at];
      return { length: total, spans };
    }
    spans[section] = [at, length];
    at += length;
  }
  return { length: coded, spans };
}

export function splitGrib1(
  window: Window,
  offset: number,
  length: number,
  spans: (Span | undefined)[] = [],
): FoundField {
  const [, product, grid, bitmap, data] = spans;
  if (!product || !data || data[0] + data[1] > length - END_LENGTH) {
    throw damaged(`its sections run past its length of ${length} bytes`);
  }
  if (product[1] < 28 || data[1] < 11 || (grid && grid[1] < 6) || (bitmap && bitmap[1] < 6)) {
    throw damaged("a section is shorter than its fixed part");
  }
  const representation: Span = [data[0], Math.min(data[1], GRIB1_REPRESENTATION_LENGTH)];
  return {
    layout: { edition: 1, offset, length, discipline: 0, grid, product, representation, bitmap, data },
    headers: {
      identification: ABSENT,
      local: ABSENT,
      product: window.at(offset + product[0], product[1]),
      grid: grid ? window.at(offset + grid[0], grid[1]) : ABSENT,
      representation: window.at(offset + representation[0], representation[1]),
    },
  };
}

export function splitGrib2(window: Window, offset: number, length: number, discipline: number): FoundField[] {
  const fields: FoundField[] = [];
  const spans: Span[] = [];
  const sections = [ABSENT, ABSENT, ABSENT, ABSENT, ABSENT, ABSENT];
  let lastBitmap: Span | undefined;
  let bitmap: Span | undefined;
  let previous = 0;
  for (let at = 16; at < length - END_LENGTH; at += spans[previous][1]) {
    const head = window.at(offset + at, 6);
    const size = unsigned(head, 1, 4);
    const number = head[4];
    if (!SUCCESSORS[previous].includes(number)) {
      throw damaged(`section ${number} follows section ${previous} at byte ${offset + at}`);
    }
    if (size < LEAST_LENGTH[number] || at + size > length - END_LENGTH) {
      throw damaged(`section ${number} at byte ${offset + at} claims ${size} of the message's ${length} bytes`);
    }
    const span: Span = [at, size];
    spans[number] = span;
    previous = number;
    if (number <= 5) sections[number] = window.at(offset + at, size);
    else if (number === 6) {
      if (head[5] === BITMAP_FOLLOWS) lastBitmap = span;
      // Where no earlier bitmap exists, the reference itself is kept, and reading the field says what is wrong.
      bitmap = head[5] === NO_BITMAP ? undefined : head[5] === EARLIER_BITMAP ? (lastBitmap ?? span) : span;
    } else {
      fields.push({
        layout: {
          edition: 2,
          offset,
          length,
          discipline,
          identification: spans[1],
          local: spans[2],
          grid: spans[3],
          product: spans[4],
          representation: spans[5],
          bitmap,
          data: span,
        },
        headers: {
          identification: sections[1],
          local: sections[2],
          grid: sections[3],
          product: sections[4],
          representation: sections[5],
        },
      });
    }
  }
  if (previous !== 7) throw damaged(`it ends after section ${previous}, with no data`);
  return fields;
}
