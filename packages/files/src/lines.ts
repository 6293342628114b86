import { LimitError } from "@qubeflow/errors";
import { type Input, nameOfInput, peek, readChunks } from "./read.ts";
import { ChunkDecoder, ENCODING_PROBE_BYTES } from "./text.ts";

export interface LineOptions {
  /** The most characters in a line. Default 16,777,216. */
  readonly maxLineLength?: number;
  /** What errors call the input. Default: its path. */
  readonly source?: string;
}

/** The lines of a text file, plain or gzipped, without their ends. Holds little more than one line at a time. */
export async function* readLines(input: Input, options?: LineOptions): AsyncGenerator<string> {
  for await (const lines of readLineBatches(input, options)) yield* lines;
}

/** As `readLines`, some thousands at a time, which spares a promise for each line. */
export async function* readLineBatches(input: Input, options: LineOptions = {}): AsyncGenerator<string[]> {
  const { maxLineLength = 2 ** 24, source = nameOfInput(input) } = options;
  const { head, chunks } = await peek(readChunks(input, source), ENCODING_PROBE_BYTES);
  let decoder: ChunkDecoder | undefined;
  let line = 1;
  let unfinished = "";
  for await (const chunk of chunks) {
    decoder ??= new ChunkDecoder(head, source);
    const lines = decoder.decode(chunk, { line }).split("\n");
    lines[0] = unfinished + lines[0];
    const tooLong = lines.findIndex((text) => text.length > maxLineLength);
    if (tooLong !== -1) {
      throw new LimitError(`${source}, line ${line + tooLong}: its length`, "maxLineLength", maxLineLength);
    }
    unfinished = lines.pop() as string;
    line += lines.length;
    if (lines.length > 0) yield lines;
  }
  unfinished += decoder?.decode(new Uint8Array(), { last: true, line }) ?? "";
  if (unfinished !== "") yield [unfinished];
}
