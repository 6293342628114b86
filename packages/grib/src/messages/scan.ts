/**
 * Finds the messages of a file, in one pass over their headers.
 *
 * Bulletin headers, record marks and padding may lie between messages, and are skipped. A gap that holds the end
 * of a message, though, is what is left of one whose start was destroyed, and skipping it would lose a field.
 * Only after the last message is such a remnant harmless: programs that overwrite a longer file leave one.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import { damaged, GribError, located } from "../errors.ts";
import { unsigned } from "./section.ts";
import { END_LENGTH, type FoundField, measureGrib1, splitGrib1, splitGrib2 } from "./split.ts";
import type { Window } from "./window.ts";

const GRIB = 0x47524942;
const END = 0x37373737;
const NEXT_EDITION = 3;
const SEARCH_STEP = 4096;

/** The first bytes of files that are often mistaken for GRIB, with what to say about them. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^1f8b/, "This is a gzip file. Unpack it first, with gunzip."],
  [/^425a683/, "This is a bzip2 file. Unpack it first, with bunzip2."],
  [/^504b0304/, "This is a zip archive. Unpack it first."],
  [/^(4344460[125]|89484446)/, "This is a NetCDF or HDF5 file, not GRIB."],
  [/^42554652/, "This is BUFR, not GRIB."],
  [/^3c(21|68|48|3f)/, "This is HTML or XML, not GRIB. Did a download fail?"],
];

export interface ScanLimits {
  readonly maxMessageBytes: number;
  readonly maxGapBytes: number;
}

/** What follows `from`: a message's fields, or damage, or neither at the end of the file. Go on at `next`. */
export interface ScanStep {
  readonly next: number;
  readonly fields?: readonly FoundField[];
  readonly damage?: GribError;
  /** Set where the damage is a remnant after the last message, which is reported but is no reason to refuse the file. */
  readonly harmless?: boolean;
}

/** The error for a file that is empty, or is known by its first bytes to be something else. */
export function otherFormat(window: Window, path: string): GribError | undefined {
  if (startsMessage(window.at(0, 8))) return undefined;
  const start = Buffer.from(window.at(0, 4)).toString("hex");
  const problem = start === "" ? "The file is empty." : OTHER_FORMATS.find(([magic]) => magic.test(start))?.[1];
  return problem === undefined ? undefined : new GribError("INVALID_GRIB", problem, { path, offset: 0 });
}

function startsMessage(head: Uint8Array): boolean {
  return head.length >= 4 && unsigned(head, 1, 4) === GRIB && (head.length < 8 || head[7] === 1 || head[7] === 2);
}

function resemblesStart(head: Uint8Array): boolean {
  return head.filter((byte, at) => byte === "GRIB".charCodeAt(at)).length >= 2;
}

/** The start of the next message, or the end of the file, and whether the end of a message lies before it. */
function crossGap(window: Window, from: number, limit: number): { start: number; holdsEnd: boolean } {
  let holdsEnd = false;
  let binaryBytes = 0;
  let recent = 0;
  for (let base = from; base < window.size && base - from <= limit; base += SEARCH_STEP) {
    const bytes = window.at(base, SEARCH_STEP);
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      recent = (recent << 8) | byte;
      if (byte > 126 || (byte > 0 && byte < 9)) binaryBytes++;
      // A bulletin header may hold 7777 as part of a length, but it is text.
      if (recent === END && binaryBytes >= 8) holdsEnd = true;
      if (recent === GRIB && startsMessage(window.at(base + at - 3, 8))) return { start: base + at - 3, holdsEnd };
    }
  }
  return { start: window.size, holdsEnd };
}

function readMessage(window: Window, path: string, offset: number, limits: ScanLimits): ScanStep {
  const head = window.at(offset, 16);
  const left = window.size - offset;
  const grib1 = head.length === 16 && head[7] === 1 ? measureGrib1(window, offset) : undefined;
  const length = head.length < 16 ? undefined : (grib1?.length ?? unsigned(head, 9, 8));
  if (length === undefined || length > left) {
    const claim = length === undefined ? "starts" : `claims ${count(length, "byte")}`;
    const problem = `The message ${claim}, but the file ends after ${count(left, "byte")}. Is it truncated?`;
    throw new GribError("GRIB_TRUNCATED", problem, { path, offset });
  }
  const next = offset + length;
  if (length < 16 || unsigned(window.at(next - END_LENGTH, END_LENGTH), 1, END_LENGTH) !== END) {
    throw damaged(`it claims ${count(length, "byte")}, but does not end with 7777 after them`);
  }
  if (length > limits.maxMessageBytes) {
    const found = `${path}, byte ${offset}: a message of ${count(length, "byte")}`;
    throw new LimitError(found, "maxMessageBytes", limits.maxMessageBytes);
  }
  const fields = grib1
    ? [splitGrib1(window, offset, length, grib1.spans)]
    : splitGrib2(window, offset, length, head[6]);
  return { next, fields };
}

/** `afterDamage` says that `from` lies inside a message already reported, whose end is therefore no news. */
export function scanFrom(
  window: Window,
  path: string,
  from: number,
  afterDamage: boolean,
  limits: ScanLimits,
): ScanStep {
  let start = from;
  if (!startsMessage(window.at(from, 8))) {
    const limit = afterDamage ? limits.maxMessageBytes + limits.maxGapBytes : limits.maxGapBytes;
    const gap = crossGap(window, from, limit);
    start = gap.start;
    const where = { path, offset: from };
    if (gap.holdsEnd && !afterDamage) {
      const head = window.at(from, 8);
      if (unsigned(head, 1, 4) === GRIB && head[7] === NEXT_EDITION) {
        const problem = `The message is of GRIB edition ${NEXT_EDITION}, and only editions 1 and 2 are read.`;
        return { next: start, damage: new GribError("GRIB_UNSUPPORTED", problem, where) };
      }
      const problem = `The next ${count(start - from, "byte")} hold the end of a message, but no start of GRIB 1 or 2.`;
      const harmless = from > 0 && start === window.size && !resemblesStart(window.at(from, 4));
      return { next: start, damage: new GribError("GRIB_DAMAGED", problem, where), harmless };
    }
    if (start - from > limit) {
      throw new LimitError(`${path}, byte ${from}: a stretch with no GRIB message`, "maxGapBytes", limits.maxGapBytes);
    }
    if (start === window.size) {
      const cutInItsMark = from > 0 && start - from < 4 && window.at(from, 1)[0] === GRIB >>> 24;
      if (!cutInItsMark) return { next: start };
      const problem = "The file ends in the first word of a message. Is it truncated?";
      return { next: start, damage: new GribError("GRIB_TRUNCATED", problem, where) };
    }
  }
  try {
    return readMessage(window, path, start, limits);
  } catch (error) {
    const damage = located(error, path, start);
    if (!(damage instanceof GribError) || damage.code === "GRIB_CHANGED") throw damage;
    return { next: start + 4, damage };
  }
}
