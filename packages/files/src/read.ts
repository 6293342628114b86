/**
 * Reads files and streams, unpacking gzip by content. Sizes are counted after unpacking.
 * @module
 */
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { fileURLToPath } from "node:url";
import { describeValue, LimitError, messageOf, QubeflowError } from "@qubeflow/errors";
import { fileError } from "./file-error.ts";
import { decodeText } from "./text.ts";

/** A path, bytes, or a stream such as `process.stdin`. */
export type Input = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

export interface ReadOptions {
  /** The most bytes to hold, after unpacking. Default 256 MiB. */
  readonly maxBytes?: number;
  /** What errors call the input. Default: its path. */
  readonly source?: string;
}

const CHUNK_BYTES = 256 * 1024;

/** What errors call an input. */
export function nameOfInput(input: Input): string {
  if (typeof input === "string") return input;
  if (input instanceof URL) return input.protocol === "file:" ? fileURLToPath(input) : input.href;
  return (input as { fd?: unknown } | undefined)?.fd === 0 ? "standard input" : "the input";
}

/** A whole text file, as `decodeText` gives it. */
export async function readText(input: Input, options: ReadOptions = {}): Promise<string> {
  return decodeText(await readBytes(input, options), options.source ?? nameOfInput(input));
}

/** A whole file. */
export async function readBytes(input: Input, options: ReadOptions = {}): Promise<Uint8Array> {
  const { maxBytes = 256 * 2 ** 20, source = nameOfInput(input) } = options;
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of readChunks(input, source)) {
    length += chunk.length;
    if (length > maxBytes) throw new LimitError(`${source}: its size`, "maxBytes", maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

/** A file piece by piece. Leaving the loop early closes it. */
export async function* readChunks(input: Input, source: string = nameOfInput(input)): AsyncGenerator<Uint8Array> {
  try {
    const { head, chunks } = await peek(rawChunks(input), 2);
    if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* chunks;
    yield* unpacked(chunks, source);
  } catch (cause) {
    const isZlib = String((cause as { code?: unknown } | undefined)?.code).startsWith("Z_");
    throw isZlib ? damagedGzip(source, messageOf(cause), cause) : fileError(source, cause);
  }
}

async function* unpacked(chunks: AsyncGenerator<Uint8Array>, source: string): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  let endOfData = 0;
  async function* measured(): AsyncGenerator<Uint8Array> {
    let offset = 0;
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last !== -1) endOfData = offset + last + 1;
      offset += chunk.length;
      yield chunk;
    }
  }
  const packed = measured();
  try {
    // The pipeline gets no way to close `packed`. A failure of either stage surfaces in the loop over the last one.
    yield* pipeline({ [Symbol.asyncIterator]: () => ({ next: () => packed.next() }) }, gunzip, () => {});
    // zlib takes a zero after a member for padding, and drops whatever follows without a word.
    while (endOfData <= gunzip.bytesWritten && !(await packed.next()).done);
    if (endOfData > gunzip.bytesWritten) throw damagedGzip(source, `more follows a gap at byte ${gunzip.bytesWritten}`);
  } finally {
    // Not awaited, since a read from a silent pipe may be under way.
    packed.return(undefined).catch(() => {});
  }
}

function damagedGzip(source: string, reason: string, cause?: unknown): QubeflowError {
  const message = `${source}: the gzip data is cut short or damaged (${reason}). Fetch the file again.`;
  return new QubeflowError("GZIP_DAMAGED", message, { source, cause });
}

/** The first `length` bytes or more (fewer only at the end), and all the chunks again from the start. */
export async function peek(
  stream: AsyncGenerator<Uint8Array>,
  length: number,
): Promise<{ head: Uint8Array; chunks: AsyncGenerator<Uint8Array> }> {
  const taken: Uint8Array[] = [];
  for (let held = 0; held < length; ) {
    const next = await stream.next();
    if (next.done) break;
    taken.push(next.value);
    held += next.value.length;
  }
  const head = taken.length === 1 ? taken[0] : Buffer.concat(taken);
  async function* replay(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* stream;
    } finally {
      await stream.return(undefined);
    }
  }
  return { head, chunks: replay() };
}

async function* rawChunks(input: Input): AsyncGenerator<Uint8Array> {
  if (typeof input === "string" || input instanceof URL) {
    yield* createReadStream(input, { highWaterMark: CHUNK_BYTES });
  } else if (input instanceof Uint8Array) {
    for (let start = 0; start < input.length; start += CHUNK_BYTES) yield input.subarray(start, start + CHUNK_BYTES);
  } else if (typeof input?.[Symbol.asyncIterator] === "function") {
    for await (const chunk of input) yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
  } else {
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      `Expected a path, bytes or a stream, but found ${describeValue(input)}.`,
    );
  }
}
