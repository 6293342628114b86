/**
 * Reads a JSON array of any length in bounded memory: the text is cut at commas between elements, and each piece is
 * parsed as an array of its own.
 * @module
 */
import { describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { type JsonOptions, parseJson } from "./json.ts";
import type { LineOptions } from "./lines.ts";
import { type Input, nameOfInput, peek, readChunks } from "./read.ts";
import { positionAt } from "./syntax-error.ts";
import { ChunkDecoder, ENCODING_PROBE_BYTES } from "./text.ts";

/** The elements of a JSON array, plain or gzipped, many at a time. `maxLineLength` bounds the text of one element. */
export async function* readJsonArray(input: Input, options: LineOptions & JsonOptions = {}): AsyncGenerator<unknown[]> {
  const { maxLineLength = 2 ** 24, source = nameOfInput(input) } = options;
  const { head, chunks } = await peek(readChunks(input, source), ENCODING_PROBE_BYTES);
  const commas = new CommaFinder();
  let decoder: ChunkDecoder | undefined;
  let start = { line: 1, column: 1 };
  let line = 1;
  let pending = "";
  const parse = (text: string): unknown[] => {
    const value = parseJson(text, source, { ...options, start });
    if (Array.isArray(value)) return value;
    throw new QubeflowError("INVALID_INPUT", `${source}: expected a JSON array, but found ${describeValue(value)}.`);
  };
  for await (const chunk of chunks) {
    decoder ??= new ChunkDecoder(head, source);
    const text = decoder.decode(chunk, { line });
    line += positionAt(text, text.length).line - 1;
    const comma = commas.lastBetweenElements(text);
    if (comma === -1) {
      pending += text;
    } else {
      // The comma becomes the end of this piece and the start of the next, so that columns stay true.
      const piece = pending + text.slice(0, comma);
      yield parse(`${piece}]`);
      start = positionAt(piece, piece.length, start);
      pending = `[${text.slice(comma + 1)}`;
    }
    if (pending.length > maxLineLength) {
      throw new LimitError(`${source}, line ${start.line}: the length of an element`, "maxLineLength", maxLineLength);
    }
  }
  yield parse(pending + (decoder?.decode(new Uint8Array(), { last: true, line }) ?? ""));
}

class CommaFinder {
  #depth = 0;
  #isArray = false;
  #inString = false;
  #escaped = false;

  /** Takes the next piece of text. */
  lastBetweenElements(text: string): number {
    let last = -1;
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (this.#inString) {
        this.#inString = this.#escaped || character !== '"';
        this.#escaped = !this.#escaped && character === "\\";
      } else if (character === '"') this.#inString = true;
      else if (character === "[" || character === "{") {
        if (this.#depth++ === 0) this.#isArray = character === "[";
      } else if (character === "]" || character === "}") this.#depth--;
      else if (character === "," && this.#depth === 1 && this.#isArray) last = at;
    }
    return last;
  }
}
