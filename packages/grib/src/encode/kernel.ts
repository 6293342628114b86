/**
 * The encoder's WebAssembly (`assembly/pack.ts`), with one field at a time in its memory.
 * @module
 */
import { wasmBase64 } from "../pack.wasm.ts";
import { cannotEncode } from "./section-writer.ts";

type Name = "findRange" | "closeGaps" | "quantise" | "packIntegers" | "packGroups" | "compressCcsds";
type Exports = Record<Name, (...args: (number | boolean)[]) => number> & { memory: WebAssembly.Memory };

type Floats = Float32Array | Float64Array;

/** A multiple of 8, so that a block fills whole octets at any width. */
const BLOCK = 16_384;
const RANGE = 0;
const VALUES = 64;
/** Kernels work in whole vectors and blocks, and may touch this much past an array's end. */
const SLACK = 256;
/** Memory cannot shrink, so after a field that needed more than this the next one starts afresh. */
const MOST_BYTES_KEPT = 128 * 2 ** 20;
/** Addresses are passed as signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - 2 ** 16;

let compiled: WebAssembly.Module | undefined;
let kept: Exports | undefined;

const aligned = (bytes: number): number => 64 * Math.ceil(bytes / 64) + SLACK;

function instanceWith(bytes: number): Exports {
  compiled ??= new WebAssembly.Module(Buffer.from(wasmBase64, "base64"));
  const instance = kept ?? (new WebAssembly.Instance(compiled).exports as Exports);
  const lacking = bytes - instance.memory.buffer.byteLength;
  if (lacking > 0) instance.memory.grow(Math.ceil(lacking / 65_536));
  kept = bytes > MOST_BYTES_KEPT ? undefined : instance;
  return instance;
}

/** How values become integers: X stands for (reference + X * 2^binaryScale) / 10^decimalScale. */
export interface Scaling {
  readonly reference: number;
  readonly binaryScale: number;
  readonly decimalScale: number;
  /** 0 where all values equal the reference. */
  readonly bits: number;
}

/** A field's values without the missing ones. Pack them once; the result lasts until the next Samples is made. */
export class Samples {
  /** The number of values that are present. */
  readonly count: number;
  readonly least: number = Number.POSITIVE_INFINITY;
  readonly greatest: number = Number.NEGATIVE_INFINITY;
  /** One bit for each point, set where it has a value. Undefined if all have. */
  readonly bitmap: Uint8Array | undefined;
  readonly #values: Floats;
  readonly #kernel: Exports;
  readonly #single: boolean;
  /** The place for the values in the kernel's memory. It holds them from the start only if there is a bitmap. */
  readonly #place: Floats;
  readonly #groups: number;
  readonly #out: number;

  constructor(values: Floats) {
    const points = values.length;
    const bitmap = VALUES + aligned(values.byteLength);
    this.#groups = bitmap + aligned(points / 8);
    this.#out = this.#groups + aligned(2 * points);
    const bytes = this.#out + aligned(4.1 * points);
    if (bytes > MOST_BYTES) throw cannotEncode(`${points} points are more than the encoder's 2 GiB of memory holds.`);
    this.#values = values;
    this.#kernel = instanceWith(bytes);
    this.#single = values.BYTES_PER_ELEMENT === 4;
    const { buffer } = this.#kernel.memory;
    this.#place = new (this.#single ? Float32Array : Float64Array)(buffer, VALUES, points);

    const range = new Float64Array(buffer, RANGE, 2);
    let hasGaps = false;
    for (const length of this.#blocks()) {
      if (this.#kernel.findRange(VALUES, length, this.#single, RANGE)) hasGaps = true;
      this.least = Math.min(this.least, range[0]);
      this.greatest = Math.max(this.greatest, range[1]);
    }
    if (hasGaps) this.#place.set(values);
    this.count = hasGaps ? this.#kernel.closeGaps(VALUES, points, this.#single, bitmap) : points;
    this.bitmap = hasGaps ? new Uint8Array(buffer, bitmap, Math.ceil(points / 8)) : undefined;
    if (this.count === 0) [this.least, this.greatest] = [0, 0];
  }

  get floats(): Floats {
    return this.bitmap ? this.#place.subarray(0, this.count) : this.#values;
  }

  /** The values as integers, in the kernel's memory. */
  integers(scaling: Scaling): Uint32Array {
    if (!this.bitmap) this.#place.set(this.#values);
    this.#quantise(this.count, scaling);
    return new Uint32Array(this.#kernel.memory.buffer, VALUES, this.count);
  }

  /** The integers end to end. */
  packed(scaling: Scaling): Uint8Array {
    let written = 0;
    for (const length of this.bitmap ? [this.count] : this.#blocks()) {
      this.#quantise(length, scaling);
      written += this.#kernel.packIntegers(VALUES, length, scaling.bits, this.#out + written);
    }
    return this.#output(written);
  }

  compressed(scaling: Scaling): Uint8Array {
    const { length } = this.integers(scaling);
    return this.#output(this.#kernel.compressCcsds(VALUES, length, scaling.bits, this.#out));
  }

  /** @param groups For each group, of at least 6 integers on average: its least integer, its width and its length. */
  packedInGroups(groups: readonly number[]): Uint8Array {
    new Uint32Array(this.#kernel.memory.buffer, this.#groups, groups.length).set(groups);
    return this.#output(this.#kernel.packGroups(VALUES, this.#groups, groups.length / 3, this.#out));
  }

  /** Other integers end to end, as a copy. They take the place of the groups, so they must be as few. */
  packedList(integers: readonly number[], bits: number): Uint8Array {
    new Uint32Array(this.#kernel.memory.buffer, this.#groups, integers.length).set(integers);
    return this.#output(this.#kernel.packIntegers(this.#groups, integers.length, bits, this.#out)).slice();
  }

  /** Brings the values in a block at a time, which stays in the processor's cache, and gives the length of each. */
  *#blocks(): Generator<number> {
    for (let start = 0; start < this.#values.length; start += BLOCK) {
      const block = this.#values.subarray(start, start + BLOCK);
      this.#place.set(block);
      yield block.length;
    }
  }

  #quantise(length: number, { reference, binaryScale, decimalScale }: Scaling): void {
    this.#kernel.quantise(VALUES, length, this.#single, 10 ** decimalScale, reference, 2 ** -binaryScale);
  }

  #output(length: number): Uint8Array {
    return new Uint8Array(this.#kernel.memory.buffer, this.#out, length);
  }
}
