/**
 * Turns bytes into text the same way for every reader: UTF-8 or UTF-16, with or without a byte-order mark, and any
 * line ends. A legacy code page cannot be told from its bytes, so it is refused rather than guessed.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";

/** How many leading bytes settle the encoding. */
export const ENCODING_PROBE_BYTES = 4;

/** The text of a whole file, without its byte-order mark and with `\n` line ends. `source` names it in errors. */
export function decodeText(bytes: Uint8Array, source: string): string {
  return new ChunkDecoder(bytes, source).decode(bytes, { last: true });
}

/** As `decodeText`, for the first bytes of a file, which may end inside a character. */
export function decodeTextStart(head: Uint8Array, source: string): string {
  return new ChunkDecoder(head, source).decode(head, {});
}

/** Decodes a file piece by piece, wherever the pieces were cut. */
export class ChunkDecoder {
  readonly #decoder: TextDecoder;
  readonly #source: string;
  #endedInReturn = false;

  constructor(head: Uint8Array, source: string) {
    this.#decoder = new TextDecoder(encodingOf(head, source), { fatal: true });
    this.#source = source;
  }

  /** @param line The number of the line in which this piece starts. */
  decode(bytes: Uint8Array, { last = false, line = 1 }: { last?: boolean; line?: number }): string {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: !last });
    } catch (cause) {
      const lenient = new TextDecoder(this.#decoder.encoding).decode(bytes);
      throw this.#unreadable(lenient, lenient.includes("\0") ? "\0" : "\ufffd", line, cause);
    }
    if (text.includes("\0")) throw this.#unreadable(text, "\0", line);
    if (text === "") return text;
    if (this.#endedInReturn && text.startsWith("\n")) text = text.slice(1);
    this.#endedInReturn = text.endsWith("\r");
    if (text.includes("\r")) text = text.replace(/\r\r?\n|\r/g, "\n");
    // Files joined with `cat` keep their marks, and DOS tools end a file with Ctrl-Z.
    if (text.includes("\ufeff")) text = text.replace(/^\ufeff/gm, "");
    return text.endsWith("\x1a") ? text.slice(0, -1) : text;
  }

  #unreadable(text: string, culprit: string, firstLine: number, cause?: unknown): QubeflowError {
    const line = firstLine + (text.slice(0, Math.max(0, text.indexOf(culprit))).match(/\r\n?|\n/g)?.length ?? 0);
    const problem =
      culprit === "\0"
        ? "found binary data where text was expected."
        : `the text is not valid ${this.#decoder.encoding.toUpperCase()}. It may be cut short, or in a legacy code page such as Windows-1252: save it as UTF-8.`;
    const source = this.#source;
    return new QubeflowError("INVALID_ENCODING", `${source}, line ${line}: ${problem}`, { source, line, cause });
  }
}

function encodingOf([a, b, c, d]: Uint8Array, source: string): string {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new QubeflowError("INVALID_ENCODING", `${source} is in UTF-32. Save it as UTF-8 or UTF-16.`, { source });
  }
  // Without a mark, UTF-16 shows by the zero half of its first, ASCII, characters.
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return "utf-8";
}
