import { QubeflowError } from "@qubeflow/errors";

/** A place in a text, counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** @param start Where `text` itself starts, if it is a part of a file. */
export function positionAt(text: string, offset: number, start: Position = { line: 1, column: 1 }): Position {
  let line = start.line;
  let lineStart = 1 - start.column;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

/** A `SYNTAX_ERROR` that gives the line and column of `offset` in `text`. */
export function syntaxErrorAt(
  text: string,
  offset: number,
  source: string,
  problem: string,
  start?: Position,
): QubeflowError {
  const { line, column } = positionAt(text, offset, start);
  const message = `${source}, line ${line}, column ${column}: ${problem}`;
  return new QubeflowError("SYNTAX_ERROR", message, { source, line, column });
}
