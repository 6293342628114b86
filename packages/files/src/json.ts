/**
 * JSON with limits and useful errors. The native parser does the work; a slower one is loaded only to say where a
 * fault is.
 * @module
 */
import { createRequire } from "node:module";
import { countColons, countKeys, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { type Position, syntaxErrorAt } from "./syntax-error.ts";

export interface JsonOptions {
  /** The deepest nesting of arrays and objects. Default 256. */
  readonly maxDepth?: number;
  /** Accept `NaN`, `Infinity` and `-Infinity`, which Python writes. Default false. */
  readonly nonFinite?: boolean;
  /** Where the text starts, if it is a part of a file. */
  readonly start?: Position;
}

const STRING_OR_NON_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN/gs;
const NON_FINITE_MARK = "\uffffnumber:";

/** Parses JSON. A syntax error or a repeated key is an error with line and column; `source` names the text in it. */
export function parseJson(text: string, source: string, options: JsonOptions = {}): unknown {
  const { maxDepth = 256, start } = options;
  const nonFinite = options.nonFinite === true && /NaN|Infinity/.test(text);
  const json = text.replace(/^\ufeff/, " ");
  const colons = countColons(json, (depth, at) => {
    if (depth <= maxDepth) return;
    throw new LimitError(syntaxErrorAt(json, at, source, "the nesting", start).message, "maxDepth", maxDepth);
  });
  try {
    const value: unknown = nonFinite ? parseWithNonFinite(json) : JSON.parse(json);
    if (countKeys(value) === colons) return value;
  } catch {
    // Located below: the native message has no line on every Node that we support.
  }
  throw locateFault(nonFinite ? replaceNonFinite(json, (word) => "0".padEnd(word.length)) : json, source, start);
}

function replaceNonFinite(text: string, replace: (word: string) => string): string {
  return text.replace(STRING_OR_NON_FINITE, (token) => (token.startsWith('"') ? token : replace(token)));
}

function parseWithNonFinite(text: string): unknown {
  return JSON.parse(
    replaceNonFinite(text, (word) => `"${NON_FINITE_MARK}${word}"`),
    (_key, value: unknown) =>
      typeof value === "string" && value.startsWith(NON_FINITE_MARK)
        ? Number(value.slice(NON_FINITE_MARK.length))
        : value,
  );
}

function locateFault(text: string, source: string, start?: Position): QubeflowError {
  const { visit, printParseErrorCode } = createRequire(import.meta.url)(
    "jsonc-parser",
  ) as typeof import("jsonc-parser");
  const openObjects: Set<string>[] = [];
  const fail = (offset: number, problem: string): never => {
    throw syntaxErrorAt(text, offset, source, problem, start);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: () => void openObjects.push(new Set()),
        onObjectEnd: () => void openObjects.pop(),
        onObjectProperty(key, offset) {
          const keys = openObjects.at(-1);
          if (keys?.has(key)) fail(offset, `the key ${describeValue(key)} is given twice. Keep one.`);
          keys?.add(key);
        },
        onError(code, offset, length) {
          const problem = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
          const found =
            offset < text.length
              ? describeValue(text.slice(offset, offset + Math.max(1, length)))
              : "the end of the text";
          fail(offset, `not valid JSON: ${problem.toLowerCase()}, at ${found}.`);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (error instanceof QubeflowError) return error;
  }
  return new QubeflowError("SYNTAX_ERROR", `${source} is not valid JSON.`, { source });
}
