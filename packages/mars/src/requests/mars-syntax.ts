/**
 * MARS's own syntax: `verb, key = value/value, ...`. A request ends where no comma follows a value. The verb may be left
 * out. Comments start with `#` or `!`, or with `*` at the start of a line.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import { positionAt, syntaxErrorAt } from "@qubeflow/files";
import { language, lookUp } from "../vocabulary/language.ts";
import type { WrittenEntry, WrittenRequest } from "./written.ts";

const BLANK = /\s+|[#!].*|\*(?<=^\s*\*).*/my;
const NAME = /[a-z_][\w.-]*/iy;
// Words on one line form one value, as in `type = first guess`.
const BARE_VALUE = /[\p{L}\p{N}_:.@+-][\p{L}\p{N}_:.@+ -]*/uy;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export function* readMarsSyntax(text: string, source: string): Generator<WrittenRequest> {
  const scanner = new Scanner(text, source);
  while (!scanner.atEnd()) yield scanner.request();
}

/** A value as MARS's syntax needs it written. */
export function quotedIfNeeded(value: string): string {
  if (/^[\w:@-]([\w:.@-]*[\w:@-])?$/.test(value)) return value;
  const escaped = value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return `"${escaped}"`;
}

class Scanner {
  readonly #text: string;
  readonly #source: string;
  #at = 0;
  #isFirst = true;

  constructor(text: string, source: string) {
    this.#text = text;
    this.#source = source;
  }

  atEnd(): boolean {
    while (this.#match(BLANK) !== undefined);
    return this.#at >= this.#text.length;
  }

  request(): WrittenRequest {
    const place = this.#place();
    const start = this.#at;
    const name = this.#name('a verb such as "retrieve"');
    const hasVerb = !this.#take("=");
    if (!hasVerb && !this.#isFirst) this.#fail(`a comma is missing before the key ${describeValue(name)}.`, start);
    if (!hasVerb) this.#at = start;
    this.#isFirst = false;

    const entries: WrittenEntry[] = hasVerb ? [] : [this.#entry()];
    while (this.#take(",") && !this.#endsAfterComma()) entries.push(this.#entry());
    this.#take(".");
    return { verb: { text: hasVerb ? name : "retrieve", place }, entries };
  }

  /** People leave a comma after the last key. */
  #endsAfterComma(): boolean {
    if (this.atEnd()) return true;
    const start = this.#at;
    const isVerb = lookUp(language().verbs, this.#match(NAME)?.toLowerCase() ?? "") !== undefined && !this.#take("=");
    this.#at = start;
    return isVerb;
  }

  #entry(): WrittenEntry {
    const place = this.#place();
    const key = this.#name("a key");
    if (!this.#take("=")) this.#expected(`"=" after ${describeValue(key)}`);
    const values = [this.#value(key)];
    while (this.#take("/")) values.push(this.#value(key));
    return { key, values, mayHoldLists: false, place };
  }

  #value(key: string): string {
    this.atEnd();
    const start = this.#at;
    if (this.#text[start] === '"' || this.#text[start] === "'") return this.#quoted();
    const value = this.#match(BARE_VALUE)?.trimEnd();
    if (value === undefined) {
      const advice = this.#text[start] === "/" ? " Put a path in quotes." : "";
      return this.#expected(`a value of ${key}`, advice);
    }
    const next = this.atEnd() ? "" : this.#text[this.#at];
    if (next === "=") this.#fail(`${key} has no value, or a comma is missing, in ${describeValue(value)}.`, start);
    // A full stop may end the request.
    return next !== "," && next !== "/" && value.length > 1 ? value.replace(/\.$/, "") : value;
  }

  #quoted(): string {
    const start = this.#at;
    const quote = this.#text[start];
    let end = start + 1;
    for (; this.#text[end] !== quote; end += this.#text[end] === "\\" ? 2 : 1) {
      if (end >= this.#text.length || this.#text[end] === "\n") this.#fail("this quote is never closed.", start);
    }
    this.#at = end + 1;
    return this.#text.slice(start + 1, end).replace(/\\(["'\\/nrt])/g, (_, letter) => ESCAPES[letter] ?? letter);
  }

  #name(wanted: string): string {
    return this.#match(NAME)?.replace(/\.$/, "") ?? this.#expected(wanted);
  }

  #take(mark: string): boolean {
    if (this.atEnd() || this.#text[this.#at] !== mark) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #place(): WrittenEntry["place"] {
    const offset = this.#at;
    return () => {
      const { line, column } = positionAt(this.#text, offset);
      return { text: `${this.#source}, line ${line}, column ${column}`, line, column };
    };
  }

  #expected(wanted: string, advice = ""): never {
    const found = this.atEnd() ? "the end of the text" : describeValue(this.#text.slice(this.#at).split("\n", 1)[0]);
    this.#fail(`expected ${wanted}, but found ${found}.${advice}`, this.#at);
  }

  #fail(problem: string, offset: number): never {
    throw syntaxErrorAt(this.#text, offset, this.#source, problem);
  }
}
