import { damaged } from "../errors.ts";

/** Reads big-endian integers of any width, one after another. The plain counterpart of the `widen` kernel. */
export class BitReader {
  /** In bits. */
  position: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, position = 0) {
    this.#bytes = bytes;
    this.position = position;
  }

  /** `read` gives zeros past the end, so this comes first. */
  require(bits: number): void {
    if (this.position + bits > this.#bytes.length * 8) throw damaged("its packed values end too early");
  }

  /** Exact up to 53 bits, and rounded beyond. */
  read(width: number): number {
    if (width > 24) return this.read(width - 24) * 0x1000000 + this.read(24);
    if (width === 0) return 0;
    const bytes = this.#bytes;
    const at = Math.floor(this.position / 8);
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    const value = (word << (this.position & 7)) >>> (32 - width);
    this.position += width;
    return value;
  }

  /** Sign and magnitude. */
  readSigned(width: number): number {
    if (width === 0) return 0;
    return this.read(1) ? 0 - this.read(width - 1) : this.read(width - 1);
  }

  /** Reads `count` integers and goes on to the next whole byte. */
  readArray(width: number, count: number): Float64Array {
    this.require(width * count);
    const values = new Float64Array(count);
    for (let index = 0; index < count; index++) values[index] = this.read(width);
    this.align();
    return values;
  }

  align(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }
}
