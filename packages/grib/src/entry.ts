import { count, QubeflowError } from "@qubeflow/errors";
import { describeKeys, type Field, type Grid } from "@qubeflow/fields";
import { dateTimeOf, parseStep } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { located } from "./errors.ts";
import { type GribLocator, loadHeaders } from "./locator.ts";
import { messageChunks, messageLength } from "./message-bytes.ts";
import { type Allocate, allocatorFor, type Precision, readField, withMessage } from "./read.ts";
import { readManyPoints } from "./read-points.ts";
import type { SharedGrid } from "./shared-grid.ts";
import { checkedGrid } from "./stored-field.ts";

export interface GribReadOptions {
  /** `"float32"` unless the file was opened with another. */
  readonly precision?: Precision;
  /** An array to decode into, with one place for each value. Reusing one spares a loop its allocations. */
  readonly into?: Float32Array | Float64Array;
}

/** One field of a GRIB file. Its members cost no decoding; its methods read the file, and notice if it has changed. */
export interface GribEntry {
  /** The field's MARS keys. No two entries of a file have the same. */
  readonly keys: Readonly<Identifier>;
  readonly path: string;
  /** Where the field's message starts, in bytes. Several fields may share a message. */
  readonly offset: number;
  /** The size of `bytes()`. */
  readonly length: number;
  readonly edition: 1 | 2;
  /** The producer: `ecmf`, `kwbc`, or the WMO's number for it. */
  readonly centre: Label;
  /** The parameter's number, full name and units. Undefined for an unknown parameter. */
  readonly paramId: number | undefined;
  readonly name: string | undefined;
  readonly units: string | undefined;
  /** These three are as in ecCodes: `heightAboveGround`, `accum`, `grid_ccsds`. */
  readonly typeOfLevel: string | undefined;
  readonly stepType: string | undefined;
  readonly packing: string;
  readonly bitsPerValue: number;
  /** The end of the step. Undefined where the message has no real date, as in a climatology. */
  readonly validTime: Date | undefined;
  /** @throws {QubeflowError} `GRIB_UNSUPPORTED`, naming the template. */
  readonly grid: Grid;
  /** Whether the components of a vector lie along the grid's axes, and not towards east and north. */
  readonly windsFollowGrid: boolean;
  /** Decodes the field. Missing values are NaN. */
  read(options?: GribReadOptions): Promise<Field>;
  /** The values at these indices into the grid's points, in any order. Reads and decodes as little as it can. */
  readPoints(indices: ArrayLike<number>, options?: GribReadOptions): Promise<Float32Array | Float64Array>;
  /** The field as a GRIB message of its own, with its original sections and packing. */
  bytes(): Promise<Uint8Array>;
}

function allocatorInto(into: Float32Array | Float64Array, path: string): Allocate {
  return (length) => {
    if (into.length === length && /^Float(32|64)Array$/.test(into[Symbol.toStringTag])) return into;
    const message = `into must be a Float32Array or a Float64Array of ${count(length, "value")}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message, { path });
  };
}

export class Entry implements GribEntry {
  readonly keys: Readonly<Identifier>;
  readonly #locator: GribLocator;
  #grid: SharedGrid | undefined;

  constructor(locator: GribLocator, grid?: SharedGrid) {
    this.keys = Object.freeze(locator.keys);
    this.#locator = locator;
    this.#grid = grid;
  }

  static locatorOf(entry: GribEntry): GribLocator {
    return (entry as Entry).#locator;
  }

  get path(): string {
    return this.#locator.source.path;
  }
  get offset(): number {
    return this.#locator.layout.offset;
  }
  get length(): number {
    return messageLength(this.#locator);
  }
  get edition(): 1 | 2 {
    return this.#locator.layout.edition;
  }
  get centre(): Label {
    return this.#locator.about.centre;
  }
  get paramId(): number | undefined {
    return this.#locator.about.paramId;
  }
  get name(): string | undefined {
    return this.#locator.about.name;
  }
  get units(): string | undefined {
    return this.#locator.about.units;
  }
  get typeOfLevel(): string | undefined {
    return this.#locator.about.typeOfLevel;
  }
  get stepType(): string | undefined {
    return this.#locator.about.stepType;
  }
  get packing(): string {
    return this.#locator.packing;
  }
  get bitsPerValue(): number {
    return this.#locator.bitsPerValue;
  }

  get validTime(): Date | undefined {
    const { date, hdate = date, time, step = 0 } = this.keys;
    const { second = 0 } = this.#locator.about;
    try {
      return dateTimeOf({ date: Number(hdate), time: Number(time) }, parseStep(step).end + second);
    } catch (error) {
      if (error instanceof QubeflowError) return undefined;
      throw error;
    }
  }

  get grid(): Grid {
    try {
      return checkedGrid(this.#locator, this.#sharedGrid());
    } catch (error) {
      throw located(error, this.path, this.offset);
    }
  }

  get windsFollowGrid(): boolean {
    return this.#sharedGrid().windsFollowGrid;
  }

  async read(options?: GribReadOptions): Promise<Field> {
    return readField(this.#locator, this.#allocator(options));
  }

  async readPoints(indices: ArrayLike<number>, options?: GribReadOptions): Promise<Float32Array | Float64Array> {
    const allocate = this.#allocator(options);
    const [picked] = await readManyPoints([{ locator: this.#locator, indices }]);
    const values = allocate(picked.length);
    values.set(picked);
    return values;
  }

  async bytes(): Promise<Uint8Array> {
    return Buffer.concat([...messageChunks(this.#locator)]);
  }

  toString(): string {
    return `GribEntry ${describeKeys(this.keys)}`;
  }

  #sharedGrid(): SharedGrid {
    this.#grid ??= withMessage(this.#locator, (read) => loadHeaders(read, this.#locator).grid);
    return this.#grid;
  }

  #allocator({ into, precision = this.#locator.options.precision }: GribReadOptions = {}): Allocate {
    return into ? allocatorInto(into, this.path) : allocatorFor(precision);
  }
}

Object.defineProperty(Entry.prototype, Symbol.for("nodejs.util.inspect.custom"), { value: Entry.prototype.toString });

/** Plain data from which `entryAt` makes the entry again on another thread. It is JSON if the entry is in a file. */
export function locatorOf(entry: GribEntry): GribLocator {
  return Entry.locatorOf(entry);
}

export function entryAt(locator: GribLocator): GribEntry {
  return new Entry(locator);
}

/** The same bytes as `entry.bytes()`, in pieces of at most 1 MiB that are read as they are asked for. */
export function entryChunks(entry: GribEntry): Iterable<Uint8Array> {
  return messageChunks(locatorOf(entry));
}

/** `readPoints` in float64 for many fields, at much less cost for each. Give the fields of a grid one `indices` object. */
export function readPointsOf(
  reads: readonly { readonly entry: GribEntry; readonly indices: ArrayLike<number> }[],
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<Float64Array[]> {
  return readManyPoints(
    reads.map(({ entry, indices }) => ({ locator: locatorOf(entry), indices })),
    signal,
  );
}
