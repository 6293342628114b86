import { checkOptions, count, QubeflowError } from "@qubeflow/errors";
import { describeKeys, type Field, type Grid } from "@qubeflow/fields";
import { dateTimeOf, parseStep } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { ifPossible, located } from "./errors.ts";
import { type GribLocator, loadHeaders } from "./locator.ts";
import { messageChunks, messageLength } from "./message-bytes.ts";
import { type Allocate, allocatorFor, type Precision, readField, withMessage } from "./read.ts";
import { readManyPoints } from "./read-points.ts";
import type { SharedGrid } from "./shared-grid.ts";
import { checkedGrid } from "./stored-field.ts";

/** How the values of a field are handed over. */
export interface GribReadOptions {
  /** Default: as the file was opened. */
  readonly precision?: Precision;
  /**
   * In place of `precision`: an array to decode into, with one place for each value. Reusing one spares a loop its
   * allocations, and overwrites the values of the Field that was read into it before.
   */
  readonly into?: Float32Array | Float64Array;
}

/** One field of a GRIB file. Its members cost no decoding; its methods read the file, and notice if it has changed. */
export interface GribEntry {
  /** The field's MARS keys. No two entries of a file have the same. */
  readonly keys: Readonly<Identifier>;
  /** The file's absolute path, or `(memory)` for bytes. */
  readonly path: string;
  /** Where the field's message starts, in bytes. Several fields may share a message. */
  readonly offset: number;
  /** The size of `bytes()`. */
  readonly length: number;
  /** Of GRIB. One file may hold both. */
  readonly edition: 1 | 2;
  /** The centre that made it: `ecmf`, `kwbc`, or the WMO's number. It is given also where the keys leave it out. */
  readonly origin: Label;
  /** ecCodes' number for the parameter, such as 167. Undefined for an unknown parameter. */
  readonly paramId: number | undefined;
  /** The parameter's full name, such as `2 metre temperature`. Undefined for an unknown parameter. */
  readonly name: string | undefined;
  /** As ecCodes spells them: `m s**-1`. Undefined for an unknown parameter. */
  readonly units: string | undefined;
  /** As in ecCodes: `heightAboveGround`. Undefined where the message has no level. */
  readonly typeOfLevel: string | undefined;
  /** As in ecCodes: `instant`, `accum`, `max`. */
  readonly stepType: string | undefined;
  /** ecCodes' `packingType`: `grid_simple`, `grid_ccsds`. */
  readonly packing: string;
  /** As the message states it. It is 0 for a constant field. */
  readonly bitsPerValue: number;
  /** The end of the step. Undefined where the message has no real date, as in a climatology. */
  readonly validTime: Date | undefined;
  /**
   * Where the values lie.
   * @throws {QubeflowError} `GRIB_UNSUPPORTED`, naming the template, `GRIB_DAMAGED`, or `LIMIT_EXCEEDED`.
   */
  readonly grid: Grid;
  /** Whether the components of a vector lie along the grid's axes, and not towards east and north. Throws as `grid`. */
  readonly windsFollowGrid: boolean;
  /**
   * Decodes the field. Missing values are NaN.
   * @throws {QubeflowError} `GRIB_UNSUPPORTED`, `GRIB_DAMAGED` or `GRIB_CHANGED`, with the file and the byte offset.
   */
  read(options?: GribReadOptions): Promise<Field>;
  /** The values at these indices into the grid's points, in any order. Reads and decodes as little as it can. */
  readPoints(indices: ArrayLike<number>, options?: GribReadOptions): Promise<Float32Array | Float64Array>;
  /** The field as a GRIB message of its own, with its original sections and packing. */
  bytes(): Promise<Uint8Array>;
}

function allocatorInto(into: Float32Array | Float64Array, path: string): Allocate {
  return (length) => {
    if (into?.length === length && /^Float(32|64)Array$/.test(into[Symbol.toStringTag])) return into;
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
  get origin(): Label {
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
    return ifPossible(() => dateTimeOf({ date: Number(hdate), time: Number(time) }, parseStep(step).end + second));
  }

  get grid(): Grid {
    try {
      return checkedGrid(this.#locator, this.#sharedGrid());
    } catch (error) {
      throw located(error, this.path, this.offset);
    }
  }

  get windsFollowGrid(): boolean {
    const { definition } = this.grid;
    return "windsFollowGrid" in definition && definition.windsFollowGrid === true;
  }

  async read(options?: GribReadOptions): Promise<Field> {
    return readField(this.#locator, this.#allocator("read", options));
  }

  async readPoints(indices: ArrayLike<number>, options?: GribReadOptions): Promise<Float32Array | Float64Array> {
    const allocate = this.#allocator("readPoints", options);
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

  #allocator(caller: string, options: GribReadOptions = {}): Allocate {
    checkOptions(caller, options, ["precision", "into"]);
    const { into, precision } = options;
    if (into === undefined) return allocatorFor(precision ?? this.#locator.options.precision);
    if (precision === undefined) return allocatorInto(into, this.path);
    throw new QubeflowError("INVALID_ARGUMENT", "Give into or precision, not both: the array has its own precision.");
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
