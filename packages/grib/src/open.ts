/**
 * Indexes GRIB files: one pass over the headers, with no value decoded and nothing written.
 * @module
 */
import { setImmediate as breathe } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { checkOptions, count, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { Entry } from "./entry.ts";
import { GribError, located } from "./errors.ts";
import { GribFile } from "./file.ts";
import { describeGrib1 } from "./keys/describe-grib1.ts";
import { describeGrib2 } from "./keys/describe-grib2.ts";
import { type Candidate, distinguish } from "./keys/distinguish.ts";
import { type DecodingOptions, type GribLocator, headerChecksum } from "./locator.ts";
import { productChecksum } from "./messages/layout.ts";
import { otherFormat, scanFrom } from "./messages/scan.ts";
import type { FoundField } from "./messages/split.ts";
import { Window } from "./messages/window.ts";
import { summariseGrib1Packing } from "./packing/grib1.ts";
import { summariseGrib2Packing } from "./packing/grib2.ts";
import { allocatorFor, type Precision } from "./read.ts";
import { sharedGrid } from "./shared-grid.ts";
import { fileSource, type Source, withSource } from "./source.ts";

/** A path, a `file:` URL, or the bytes of one or more messages. Bytes are not copied. */
export type GribInput = string | URL | Uint8Array;

/** How files are indexed and decoded. Passing a limit is the error `LIMIT_EXCEEDED`. */
export interface OpenGribOptions {
  /** What fields are decoded to. Default `"float32"`. */
  readonly precision?: Precision;
  /** Keeps the good messages of a damaged or truncated file. What was left out is in `file.skipped`. */
  readonly skipDamaged?: boolean;
  /** In all files together. Default 2,000,000. */
  readonly maxFields?: number;
  /** In one field; checked when it is read. Default 268,435,456. */
  readonly maxPoints?: number;
  /** Of one message. Default 1 GiB. */
  readonly maxMessageBytes?: number;
  /** Of padding or other bytes before a message. Default 16 MiB. */
  readonly maxGapBytes?: number;
  /** Stops the indexing. */
  readonly signal?: AbortSignal;
}

const DEFAULT_LIMITS = { maxFields: 2_000_000, maxPoints: 2 ** 28, maxMessageBytes: 2 ** 30, maxGapBytes: 2 ** 24 };
const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS) as (keyof typeof DEFAULT_LIMITS)[];
/** Enough for the end of one message and the headers of the next, in nearly every file. */
const WINDOW_BYTES = 2048;
/** After this many, other work on the thread gets a turn. */
const MESSAGES_AT_A_TIME = 1000;

interface Indexed extends Candidate {
  readonly locator: GribLocator;
}

function sourceOf(input: GribInput, position: number): Source {
  if (typeof input === "string") return fileSource(input);
  if (input instanceof URL && input.protocol === "file:") return fileSource(fileURLToPath(input));
  if (ArrayBuffer.isView(input)) {
    const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    return { path: position === 0 ? "(memory)" : `(memory ${position + 1})`, size: bytes.length, bytes };
  }
  const message = `GRIB is opened from a path, a file: URL, a Uint8Array or a list of those, not ${describeValue(input)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

function limitsOf(options: OpenGribOptions): typeof DEFAULT_LIMITS {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of LIMIT_NAMES) {
    const limit = options[name] ?? limits[name];
    if (typeof limit !== "number" || !(limit >= 0)) {
      throw new QubeflowError("INVALID_ARGUMENT", `${name} must be a number from 0 up, not ${describeValue(limit)}.`);
    }
    limits[name] = Math.min(limit, Number.MAX_SAFE_INTEGER);
  }
  return limits;
}

function indexField(source: Source, { layout, headers }: FoundField, options: DecodingOptions): Indexed {
  const { edition } = layout;
  const { keys, reserve, about } = edition === 1 ? describeGrib1(headers) : describeGrib2(headers, layout.discipline);
  const { packing, bitsPerValue } = (edition === 1 ? summariseGrib1Packing : summariseGrib2Packing)(
    headers.representation,
  );
  const grid = sharedGrid(layout, headers);
  const identity = productChecksum(headers);
  const checksum = headerChecksum(identity, headers, grid);
  const locator = { source, layout, checksum, keys, about, packing, bitsPerValue, options };
  return { keys, reserve, about, edition, grid, identity, locator };
}

class Indexer {
  readonly fields: Indexed[] = [];
  readonly skipped: GribError[] = [];
  readonly #options: OpenGribOptions;
  readonly #limits: typeof DEFAULT_LIMITS;
  readonly #decoding: DecodingOptions;
  #afterDamage = false;

  constructor(options: OpenGribOptions) {
    checkOptions("openGrib", options, ["precision", "skipDamaged", "signal", ...LIMIT_NAMES]);
    allocatorFor(options.precision);
    if (typeof (options.skipDamaged ?? false) !== "boolean") {
      const message = `skipDamaged must be true or false, not ${describeValue(options.skipDamaged)}.`;
      throw new QubeflowError("INVALID_ARGUMENT", message);
    }
    this.#options = options;
    this.#limits = limitsOf(options);
    this.#decoding = { maxPoints: this.#limits.maxPoints, precision: options.precision ?? "float32" };
  }

  async add(source: Source): Promise<void> {
    const before = this.fields.length + this.skipped.length;
    this.#afterDamage = false;
    for (let position = 0; ; await breathe()) {
      this.#options.signal?.throwIfAborted();
      const from = position;
      position = withSource(source, from, (read) =>
        this.#scan(source, new Window(read, source.size, WINDOW_BYTES), from),
      );
      if (position >= source.size) break;
    }
    if (this.fields.length + this.skipped.length === before) {
      this.#refuse(new GribError("INVALID_GRIB", "The file holds no GRIB message.", { path: source.path, offset: 0 }));
    }
  }

  /** Gives the position to go on from. */
  #scan(source: Source, window: Window, from: number): number {
    const mistake = from === 0 ? otherFormat(window, source.path) : undefined;
    if (mistake) {
      this.#refuse(mistake);
      return source.size;
    }
    let position = from;
    for (let messages = 0; messages < MESSAGES_AT_A_TIME && position < source.size; messages++) {
      const { next, fields, damage, harmless } = scanFrom(
        window,
        source.path,
        position,
        this.#afterDamage,
        this.#limits,
      );
      if (damage && harmless) this.skipped.push(damage);
      else if (damage) this.#refuse(damage);
      if (fields) for (const field of fields) this.#addField(source, field);
      this.#afterDamage = damage !== undefined;
      position = next;
    }
    return position;
  }

  #addField(source: Source, field: FoundField): void {
    const { maxFields } = this.#limits;
    if (this.fields.length + this.skipped.length >= maxFields) {
      throw new LimitError(
        `${source.path}, byte ${field.layout.offset}: ${count(maxFields + 1, "field")}`,
        "maxFields",
        maxFields,
      );
    }
    try {
      this.fields.push(indexField(source, field, this.#decoding));
    } catch (error) {
      this.#refuse(located(error, source.path, field.layout.offset));
    }
  }

  #refuse(error: unknown): void {
    if (!(error instanceof GribError)) throw error;
    if (this.#options.skipDamaged && this.skipped.length < this.#limits.maxFields) this.skipped.push(error);
    else {
      if (error.code !== "INVALID_GRIB")
        error.message += " To keep the good messages, set skipDamaged (--skip-damaged).";
      throw error;
    }
  }
}

/**
 * Indexes GRIB files of editions 1 and 2. Nothing stays open, so there is nothing to close.
 * @throws {QubeflowError} `GRIB_TRUNCATED`, `GRIB_DAMAGED` or `INVALID_GRIB`, with the file and the byte offset.
 * @example const field = await (await openGrib("forecast.grib")).pick({ param: "2t", step: 24 });
 */
export async function openGrib(
  inputs: GribInput | readonly GribInput[],
  options: OpenGribOptions = {},
): Promise<GribFile> {
  const list: readonly GribInput[] = Array.isArray(inputs) ? inputs : [inputs];
  if (list.length === 0) throw new QubeflowError("INVALID_ARGUMENT", "The list of GRIB files to open is empty.");
  const indexer = new Indexer(options);
  for (const [position, source] of list.map(sourceOf).entries()) {
    if (position > 0) await breathe();
    await indexer.add(source);
  }
  distinguish(indexer.fields);
  return new GribFile(
    indexer.fields.map(({ locator, grid }) => new Entry(locator, grid)),
    indexer.skipped,
  );
}
