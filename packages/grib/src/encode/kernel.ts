/**
 * The encoder's WebAssembly (`assembly/pack.ts`), with one field at a time in its memory.
 * @module
 */
import { wasmBase64 } from "../pack.wasm.ts";
import { cannotEncode } from "./section-writer.ts";

type Name = "findRange" | "closeGaps" | "quantise" | "packIntegers" | "packGroups" | "compressCcsds";
type Exports = Record<Name, (...args: (number | boolean)[]) => number> & { memory: WebAssembly.Memory };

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

/** A copy of a field's values without the missing ones. What it hands out lasts until the next one is made. */
export class Samples {
  /** The number of values that are present. */
  readonly count: number;
  readonly least: number;
  readonly greatest: number;
  /** One bit for each point, set where it has a value. Undefined if all have. */
  readonly bitmap: Uint8Array | undefined;
  readonly #kernel: Exports;
  readonly #single: boolean;
  readonly #groups: number;
  readonly #out: number;

  constructor(values: Float32Array | Float64Array) {
    const points = values.length;
    const bitmap = VALUES + aligned(values.byteLength);
    this.#groups = bitmap + aligned(points / 8);
    this.#out = this.#groups + aligned(2 * points);
    const bytes = this.#out + aligned(4.1 * points);
    if (bytes > MOST_BYTES) throw cannotEncode(`${points} points are more than the encoder's 2 GiB of memory holds.`);
    this.#kernel = instanceWith(bytes);
    this.#single = values.BYTES_PER_ELEMENT === 4;
    const { buffer } = this.#kernel.memory;
    new (this.#single ? Float32Array : Float64Array)(buffer, VALUES, points).set(values);
    const hasGaps = this.#kernel.findRange(VALUES, points, this.#single, RANGE);
    this.count = hasGaps ? this.#kernel.closeGaps(VALUES, points, this.#single, bitmap) : points;
    this.bitmap = hasGaps ? new Uint8Array(buffer, bitmap, Math.ceil(points / 8)) : undefined;
    [this.least, this.greatest] = this.count > 0 ? new Float64Array(buffer, RANGE, 2) : [0, 0];
  }

  /** The values, until `quantise` replaces them. */
  get floats(): Float32Array | Float64Array {
    return new (this.#single ? Float32Array : Float64Array)(this.#kernel.memory.buffer, VALUES, this.count);
  }

  /** Replaces each value by the integer nearest to `(value * decimal - reference) * binary`. */
  quantise(decimal: number, reference: number, binary: number): Uint32Array {
    this.#kernel.quantise(VALUES, this.count, this.#single, decimal, reference, binary);
    return new Uint32Array(this.#kernel.memory.buffer, VALUES, this.count);
  }

  /** The integers end to end. */
  packed(bits: number): Uint8Array {
    return this.#output(this.#kernel.packIntegers(VALUES, this.count, bits, this.#out));
  }

  compressed(bits: number): Uint8Array {
    return this.#output(this.#kernel.compressCcsds(VALUES, this.count, bits, this.#out));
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

  #output(length: number): Uint8Array {
    return new Uint8Array(this.#kernel.memory.buffer, this.#out, length);
  }
}
