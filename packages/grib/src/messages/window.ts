import type { Read } from "../source.ts";

const LARGEST_BUFFER = 65536;

/** Serves many small reads near each other from one read of the source. */
export class Window {
  readonly size: number;
  readonly #read: Read;
  readonly #span: number;
  /** Each read takes the next part of this, since an allocation costs more than a small read. */
  #buffer = new ArrayBuffer(0);
  #used = 0;
  /** What the last read covers, and how far a position in the source is from its place in the buffer. */
  #start = 0;
  #end = 0;
  #shift = 0;

  /** @param span How many bytes to read at least, where the source of `size` bytes has them. */
  constructor(read: Read, size: number, span: number) {
    this.#read = read;
    this.size = size;
    this.#span = span;
  }

  /** A view that stays valid. It is shorter than `length` only where the source ends. */
  at(position: number, length: number): Uint8Array {
    const end = Math.min(position + length, this.size);
    if (end <= position) return new Uint8Array(0);
    if (position < this.#start || end > this.#end) {
      this.#fill(position, Math.min(Math.max(length, this.#span), this.size - position));
    }
    return new Uint8Array(this.#buffer, position + this.#shift, end - position);
  }

  #fill(position: number, length: number): void {
    if (this.#used + length > this.#buffer.byteLength) {
      this.#buffer = new ArrayBuffer(Math.max(length, Math.min(4 * this.#buffer.byteLength, LARGEST_BUFFER)));
      this.#used = 0;
    }
    this.#read(new Uint8Array(this.#buffer, this.#used, length), position);
    this.#start = position;
    this.#end = position + length;
    this.#shift = this.#used - position;
    this.#used += length;
  }
}
