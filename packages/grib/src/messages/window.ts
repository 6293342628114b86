import { bytesAt, type Read } from "../source.ts";

/** Serves many small reads near each other from one read of the source. */
export class Window {
  readonly size: number;
  readonly #read: Read;
  readonly #span: number;
  #bytes: Uint8Array = new Uint8Array(0);
  #start = 0;

  /** @param span How many bytes to read at least, where the source of `size` bytes has them. */
  constructor(read: Read, size: number, span: number) {
    this.#read = read;
    this.size = size;
    this.#span = span;
  }

  /** A view that stays valid. It is shorter than `length` only where the source ends. */
  at(position: number, length: number): Uint8Array {
    const end = Math.min(position + length, this.size);
    if (position < this.#start || end > this.#start + this.#bytes.length) {
      const available = Math.max(0, this.size - position);
      this.#bytes = bytesAt(this.#read, position, Math.min(Math.max(length, this.#span), available));
      this.#start = position;
    }
    return this.#bytes.subarray(position - this.#start, end - this.#start);
  }
}
