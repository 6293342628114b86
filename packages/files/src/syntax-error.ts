import { QubeflowError } from "@qubeflow/errors";

/** A `SYNTAX_ERROR` that gives the line and column of `offset` in `text`, both counted from 1. */
export function syntaxErrorAt(text: string, offset: number, source: string, problem: string): QubeflowError {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  const column = offset - lineStart + 1;
  const message = `${source}, line ${line}, column ${column}: ${problem}`;
  return new QubeflowError("SYNTAX_ERROR", message, { source, line, column });
}
