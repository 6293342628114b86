/**
 * The frames that cross to Python and back: the length of the header (4 bytes, little-endian), the header as JSON, and
 * one array of bytes for each of the header's `sizes`.
 * @module
 */
import type { Readable, Writable } from "node:stream";

export interface Frame<Header = unknown> {
  readonly header: Header;
  /** Each in a buffer of its own, so that one field does not keep the others in memory. */
  readonly arrays: readonly ArrayBuffer[];
}

export function writeFrame(stream: Writable, header: object, arrays: readonly ArrayBufferView[] = []): void {
  const text = Buffer.from(JSON.stringify({ ...header, sizes: arrays.map(({ byteLength }) => byteLength) }));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(text.length);
  stream.cork();
  stream.write(length);
  stream.write(text);
  for (const { buffer, byteOffset, byteLength } of arrays) stream.write(new Uint8Array(buffer, byteOffset, byteLength));
  stream.uncork();
}

export function onFrames(stream: Readable, receive: (frame: Frame) => void): void {
  const parts = partsOfFrames(receive);
  let part = parts.next().value;
  let filled = 0;
  stream.on("data", (chunk: Buffer) => {
    for (let at = 0; at < chunk.length; ) {
      const copied = chunk.copy(part, filled, at);
      at += copied;
      filled += copied;
      for (; filled === part.length; filled = 0) part = parts.next().value;
    }
  });
}

/** Yields the buffer that the next bytes belong in, and goes on when that is full. */
function* partsOfFrames(receive: (frame: Frame) => void): Generator<Uint8Array, never> {
  const length = Buffer.alloc(4);
  while (true) {
    yield length;
    const text = Buffer.alloc(length.readUInt32LE());
    yield text;
    const header: { sizes: number[] } = JSON.parse(text.toString());
    const arrays = header.sizes.map((size) => new ArrayBuffer(size));
    for (const array of arrays) yield new Uint8Array(array);
    receive({ header, arrays });
  }
}
