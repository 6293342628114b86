import { fewBytesAt, type Read } from "../source.ts";

/** Serves many small reads near each other from one read of the source. */
export class Window {
  readonly size: number;
  readonly #read: Read;
  readonly #span: number;
  #buffer: ArrayBufferLike | undefined;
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
    if (!this.#buffer || position < this.#start || end > this.#end) {
      const bytes = fewBytesAt(this.#read, position, Math.min(Math.max(length, this.#span), this.size - position));
      this.#buffer = bytes.buffer;
      this.#start = position;
      this.#end = position + bytes.length;
      this.#shift = bytes.byteOffset - position;
    }
    return new Uint8Array(this.#buffer, position + this.#shift, end - position);
  }
}
