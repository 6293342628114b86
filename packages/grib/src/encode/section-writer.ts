/**
 * Builds a GRIB section number by number: the mirror of `messages/section.ts`.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";

/** For code that does not know which field is being written. `encodeGrib` adds that. */
export function cannotEncode(reason: string): QubeflowError {
  return new QubeflowError("GRIB_CANNOT_ENCODE", reason);
}

export function needsEdition2(what: string): QubeflowError {
  return cannotEncode(`GRIB 1 has no room for ${what}. Use { edition: 2 }.`);
}

/** The greatest number of GRIB 1's hexadecimal floating point that is not above `value`, and its 32 bits. */
export function ibmFloatBelow(value: number): { value: number; bits: number } {
  if (value === 0) return { value: 0, bits: 0 };
  let exponent = Math.max(-64, Math.floor(Math.log2(Math.abs(value)) / 4) + 1);
  const fractionAt = (power: number): number => Math.floor(value / 16 ** (power - 6));
  if (Math.abs(fractionAt(exponent)) >= 2 ** 24) exponent++;
  if (exponent > 63) throw needsEdition2(`the number ${value}`);
  const fraction = fractionAt(exponent);
  const bits = (fraction < 0 ? 2 ** 31 : 0) + (exponent + 64) * 2 ** 24 + Math.abs(fraction);
  return { value: fraction * 16 ** (exponent - 6), bits };
}

export function totalLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

const scratch = new DataView(new ArrayBuffer(4));

/** The greatest float32 that is not above `value`. */
export function ieeeFloatBelow(value: number): number {
  const nearest = Math.fround(value);
  if (nearest <= value) return nearest;
  scratch.setFloat32(0, nearest);
  scratch.setUint32(0, scratch.getUint32(0) + (value < 0 ? 1 : -1));
  return scratch.getFloat32(0);
}

/** Each method appends. A number that does not fit is an error that gives its `name`; undefined is written as missing. */
export class SectionWriter {
  readonly #octets: number[] = [];
  readonly #lengthSize: number;

  /** Starts the GRIB 2 section of that number, or without one a section of GRIB 1. */
  constructor(number?: number) {
    this.#lengthSize = number === undefined ? 3 : 4;
    this.zeros(this.#lengthSize);
    if (number !== undefined) this.#octets.push(number);
  }

  get length(): number {
    return this.#octets.length;
  }

  #misfit(value: number, size: number, name: string): QubeflowError {
    const what = `${name} ${value}`;
    if (this.#lengthSize === 3) return needsEdition2(what);
    return cannotEncode(`GRIB 2 holds a whole number of ${8 * size} bits there, and has no room for ${what}.`);
  }

  unsigned(value: number | undefined, size = 1, name = "the number"): this {
    const whole = value ?? 256 ** size - 1;
    if (!Number.isInteger(whole) || whole < 0 || whole >= 256 ** size) throw this.#misfit(whole, size, name);
    for (let place = size - 1; place >= 0; place--) this.#octets.push(Math.floor(whole / 256 ** place) % 256);
    return this;
  }

  signed(value: number | undefined, size = 1, name = "the number"): this {
    if (value === undefined) return this.unsigned(undefined, size);
    const sign = 2 ** (8 * size - 1);
    if (!Number.isInteger(value) || Math.abs(value) >= sign) throw this.#misfit(value, size, name);
    return this.unsigned(value < 0 ? sign - value : value + 0, size);
  }

  /** One octet for each number. */
  octets(...values: readonly number[]): this {
    for (const value of values) this.unsigned(value);
    return this;
  }

  bytes(bytes: Iterable<number>): this {
    for (const byte of bytes) this.#octets.push(byte);
    return this;
  }

  zeros(size: number): this {
    return this.bytes(new Uint8Array(size));
  }

  ieeeFloat(value: number): this {
    scratch.setFloat32(0, value);
    return this.unsigned(scratch.getUint32(0), 4);
  }

  ibmFloat(value: number): this {
    return this.unsigned(ibmFloatBelow(value).bits, 4);
  }

  /** A scale factor of one octet and a scaled value of four: as many decimals as `value` has and as fit. */
  scaled(value: number | undefined, name = "the number"): this {
    if (value === undefined) return this.unsigned(undefined, 5);
    const scaledBy = (factor: number): number => Number((value * 10 ** factor).toPrecision(15));
    let factor = 0;
    while (Math.abs(scaledBy(factor)) >= 2 ** 31 - 1 && factor > -100) factor--;
    while (!Number.isInteger(scaledBy(factor)) && Math.abs(scaledBy(factor + 1)) < 2 ** 31 - 1 && factor < 100)
      factor++;
    return this.signed(factor).signed(Math.round(scaledBy(factor)), 4, name);
  }

  /** What has been appended, for a piece of a section. */
  body(): Uint8Array {
    return Uint8Array.from(this.#octets.slice(this.#lengthSize === 3 ? 3 : 5));
  }

  /** @param following Octets of the section that the caller appends, such as packed values. */
  finish(following = 0): Uint8Array {
    const section = Uint8Array.from(this.#octets);
    const length = section.length + following;
    for (let at = 0; at < this.#lengthSize; at++) section[at] = length / 256 ** (this.#lengthSize - 1 - at);
    return section;
  }
}
