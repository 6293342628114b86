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
    const { createGunzip } = await import("node:zlib");
    // A failure of either stage surfaces in the loop over the last one.
    yield* pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (cause) {
    if (!String((cause as { code?: unknown } | undefined)?.code).startsWith("Z_")) throw fileError(source, cause);
    const message = `${source}: the gzip data is cut short or damaged (${messageOf(cause)}). Fetch the file again.`;
    throw new QubeflowError("GZIP_DAMAGED", message, { source, cause });
  }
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
