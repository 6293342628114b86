/**
 * Reads the content of one line of a text tree: `class=od, step=0/6 {name=surface}`.
 * @module
 */
import { describeValue } from "@qubeflow/errors";
import { expandWordRanges, NO_WILDCARDS } from "../formats/ranges.ts";
import type { Reading } from "../formats/reading.ts";
import { type Label, labelFromText } from "../labels.ts";
import { type Metadata, metadataFrom } from "../metadata.ts";
import { EMPTY_MARK, END_MARK } from "./print.ts";

export interface LineContent {
  readonly axes: { key: string; labels: Label[] }[];
  /** The line is, or starts with, the word `root`. */
  readonly isRoot: boolean;
  /** Set if the line says that an identifier ends with it: by its metadata, or by being the end mark. */
  readonly end: Metadata | undefined;
}

const CUT_BY_QUBED = "the text is cut short here, as qubed 0.3 prints any long list. Save the Qube as JSON instead.";

const SPACE = /\s*/y;
const PLAIN = /[^/,="{}…│├└]*/y;
const ROOT = /root(?:=root)?\s*(?:,|$)/y;

export class LineScanner {
  readonly #text: string;
  readonly #line: number;
  readonly #reading: Reading;
  #at: number;

  constructor(text: string, start: number, line: number, reading: Reading) {
    this.#text = text;
    this.#at = start;
    this.#line = line;
    this.#reading = reading;
  }

  read(mayBeRoot: boolean): LineContent {
    const isRoot = mayBeRoot && (this.#take(EMPTY_MARK) || this.#match(ROOT) !== "");
    const isEndMark = !isRoot && this.#take(END_MARK);
    const axes: LineContent["axes"] = [];
    if (!isEndMark && !this.#atEnd()) {
      do {
        const key = this.#key();
        this.#reading.checkKeys(axes.push({ key, labels: this.#labels() }));
      } while (this.#take(",") && !this.#atEnd());
    }
    const metadata = this.#take("{") ? this.#metadata() : undefined;
    if (!this.#atEnd()) throw this.#unexpected(metadata ? "the end of the line" : '"/", "," or the end of the line');
    return { axes, isRoot, end: metadata ?? (isEndMark ? metadataFrom([]) : undefined) };
  }

  #metadata(): Metadata {
    const entries = new Map<string, Label>();
    while (!this.#take("}")) {
      if (entries.size > 0 && !this.#take(",")) throw this.#unexpected('"," or "}"');
      const name = this.#key();
      if (entries.has(name)) throw this.#error(`the metadata ${name} is given twice.`);
      entries.set(name, this.#label());
    }
    return metadataFrom([...entries]);
  }

  #key(): string {
    const key = this.#quoted() ?? this.#plain("a key");
    if (!this.#take("=")) throw this.#unexpected(`"=" after ${describeValue(key)}`);
    return key;
  }

  #labels(): Label[] {
    const start = this.#at;
    const labels: Label[] = [];
    let isRange = false;
    do {
      const quoted = this.#quoted();
      const label = quoted ?? labelFromText(this.#plain("a label"));
      if (quoted === undefined && label === "*") throw this.#error(NO_WILDCARDS, this.#at - 1);
      if (quoted === undefined && String(label).endsWith("...")) throw this.#error(CUT_BY_QUBED, this.#at - 3);
      isRange ||= quoted === undefined && (label === "to" || label === "TO");
      labels.push(label);
    } while (this.#take("/"));
    if (!isRange) return labels;
    const numbers = expandWordRanges(labels.join("/"), this.#reading);
    if (numbers) return numbers;
    const problem =
      "a range here is of whole numbers counting up, as in 0/to/48/by/6, or of days, as in 20250101/to/20250331. " +
      "List other labels one by one, or read the text as a MARS request.";
    throw this.#error(problem, start);
  }

  #label(): Label {
    return this.#quoted() ?? labelFromText(this.#plain("a label"));
  }

  #plain(wanted: string): string {
    const text = this.#match(PLAIN).trimEnd();
    if (text === "") throw this.#unexpected(wanted);
    return text;
  }

  #quoted(): string | undefined {
    this.#match(SPACE);
    const text = this.#text;
    if (text[this.#at] !== '"') return undefined;
    let end = this.#at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    if (end >= text.length) throw this.#error("this quote is never closed.");
    try {
      const content: string = JSON.parse(text.slice(this.#at, end + 1));
      this.#at = end + 1;
      return content;
    } catch {
      throw this.#error("this quoted text has a bad escape or a control character. Write it as in JSON.");
    }
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#text)?.[0] ?? "";
    this.#at += text.length;
    return text;
  }

  #take(text: string): boolean {
    this.#match(SPACE);
    if (!this.#text.startsWith(text, this.#at)) return false;
    this.#at += text.length;
    return true;
  }

  #atEnd(): boolean {
    this.#match(SPACE);
    return this.#at === this.#text.length;
  }

  #unexpected(wanted: string): Error {
    const rest = this.#text.slice(this.#at);
    if (this.#text.trimEnd().endsWith(", ...")) return this.#error(CUT_BY_QUBED);
    if (rest.startsWith("…")) return this.#error("the tree is cut short here. Print it in full, without a depth.");
    return this.#error(`expected ${wanted}, found ${rest === "" ? "the end of the line" : describeValue(rest)}.`);
  }

  #error(problem: string, at: number = this.#at): Error {
    return this.#reading.syntaxError(this.#line, at + 1, problem);
  }
}
