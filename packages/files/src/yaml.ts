/**
 * YAML 1.2 with merge keys, limits and useful errors. The parser is loaded at the first use.
 * @module
 */
import { createRequire } from "node:module";
import { LimitError, messageOf, QubeflowError } from "@qubeflow/errors";
import type { CST, Document, ScalarTag } from "yaml";
import { syntaxErrorAt } from "./syntax-error.ts";

export interface YamlOptions {
  /** The deepest nesting of lists and mappings. Default 256. */
  readonly maxDepth?: number;
  /** The most values once aliases are written out. Default 10,000,000. */
  readonly maxItems?: number;
  /** The most characters; YAML is read at only a few million a second. Default 16,777,216. */
  readonly maxBytes?: number;
  /** Give every scalar as the text that was written, so that `0001` and `12:00` keep their spelling. */
  readonly scalarsAsText?: boolean;
  /** Read an unquoted `yes`, `no`, `on` or `off` as a boolean, as Python's YAML 1.1 does. */
  readonly wordsAsBooleans?: boolean;
}

const BOOLEAN_WORDS: ScalarTag = {
  tag: "tag:yaml.org,2002:bool",
  default: true,
  test: /^(?:[Yy]es|YES|[Oo]n|ON|[Nn]o|NO|[Oo]ff|OFF)$/,
  resolve: (text) => /^(yes|on)$/i.test(text),
};

const loadYaml = (): typeof import("yaml") => createRequire(import.meta.url)("yaml");

/** Parses one YAML document. A syntax error or a repeated key is an error with line and column. */
export function parseYaml(text: string, source: string, options?: YamlOptions): unknown {
  const documents = parseYamlDocuments(text, source, options).filter((document) => document !== null);
  if (documents.length <= 1) return documents[0] ?? null;
  const message = `${source} holds ${documents.length} YAML documents, separated by "---". Keep one.`;
  throw new QubeflowError("SYNTAX_ERROR", message, { source });
}

/** Parses every document of a YAML stream. */
export function parseYamlDocuments(text: string, source: string, options: YamlOptions = {}): unknown[] {
  const { maxDepth = 256, maxItems = 10_000_000, maxBytes = 2 ** 24, scalarsAsText = false } = options;
  if (text.length > maxBytes)
    throw new LimitError(`${source}: ${text.length} characters of YAML`, "maxBytes", maxBytes);
  const { Composer } = loadYaml();
  const schema = scalarsAsText ? "failsafe" : "core";
  const customTags = options.wordsAsBooleans ? [BOOLEAN_WORDS] : [];
  // The library's own check for repeated keys takes quadratic time.
  const composer = new Composer({ schema, customTags, merge: true, uniqueKeys: false, logLevel: "error" });
  return Array.from(composer.compose(tokensOf(text, source, maxDepth)), (document) => {
    const [error] = document.errors;
    if (error) throw syntaxErrorAt(text, error.pos[0], source, `not valid YAML: ${error.message}.`);
    refuseRepeatedKeys(document, text, source);
    const value = toValue(document, source);
    checkExpandedSize(value, source, maxDepth, maxItems);
    return value;
  });
}

function* tokensOf(text: string, source: string, maxDepth: number): Generator<CST.Token> {
  const { Lexer, Parser } = loadYaml();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Besides the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > maxDepth + 2) {
      throw new LimitError(syntaxErrorAt(text, parser.offset, source, "the nesting").message, "maxDepth", maxDepth);
    }
  }
  yield* parser.end();
}

function refuseRepeatedKeys(document: Document, text: string, source: string): void {
  const { visit, isScalar } = loadYaml();
  visit(document, {
    Map(_key, mapping) {
      const seen = new Set<string>();
      for (const { key } of mapping.items) {
        if (!isScalar(key) || key.source === "<<") continue;
        const name = String(key.value);
        if (seen.has(name)) {
          throw syntaxErrorAt(text, key.range?.[0] ?? 0, source, `the key "${name}" is given twice. Keep one.`);
        }
        seen.add(name);
      }
    },
  });
}

function toValue(document: Document, source: string): unknown {
  try {
    return document.toJS({ maxAliasCount: 10_000 });
  } catch (cause) {
    throw new QubeflowError("SYNTAX_ERROR", `${source}: not valid YAML: ${messageOf(cause)}.`, { source, cause });
  }
}

/** Aliases can make a short text huge or circular, which would trap whoever walks the value. */
function checkExpandedSize(root: unknown, source: string, maxDepth: number, maxItems: number): void {
  let nodes = 0;
  const walk = (value: unknown, depth: number): void => {
    if (++nodes > maxItems) throw new LimitError(`${source}: the number of values`, "maxItems", maxItems);
    if (typeof value !== "object" || value === null) return;
    if (depth > maxDepth) {
      throw new LimitError(`${source}: the nesting (does an alias refer to itself?)`, "maxDepth", maxDepth);
    }
    for (const member of Object.values(value)) walk(member, depth + 1);
  };
  walk(root, 1);
}
