/**
 * The grammar of an FDB schema:
 *
 *     schema    = { key ":" type ";" | rule }
 *     rule      = "[" [ predicate { "," predicate } ] { rule } "]"      at most three deep
 *     predicate = key [ ":" type ] [ "=" [ "!" ] value { "/" value } | "?" [ value ] | "-" [ value ] ]
 * @module
 */
import { describeValue, LimitError, suggestion } from "@qubeflow/errors";
import { positionAt, syntaxErrorAt } from "@qubeflow/files";
import { TYPE_NAMES, type TypeName } from "./types.ts";

export interface Predicate {
  readonly key: string;
  readonly type: TypeName | undefined;
  /** A `removed` key is accepted and left out of what is stored. */
  readonly presence: "required" | "optional" | "removed";
  /** The values that match, or with `excludes` those that do not. */
  readonly values?: readonly string[];
  readonly excludes?: boolean;
  /** What the key is taken to be where it is absent. */
  readonly fallback?: string;
}

export interface Rule {
  readonly line: number;
  readonly predicates: readonly Predicate[];
  readonly children: readonly Rule[];
}

/** The name and the limits of a schema that is read. */
export interface SchemaOptions {
  /** What errors call the schema. */
  readonly source?: string;
  /** The most characters. Default 4,194,304. */
  readonly maxBytes?: number;
  /** The most keys in one level of a rule. Default 256. */
  readonly maxKeys?: number;
}

export const MOST_SCHEMA_BYTES: number = 2 ** 22;

const LEVELS = 3;
const BLANK = /\s+|#.*/y;
const NAME = /[A-Za-z_][\w.]*/y;
const VALUE = /[^\s/=,;:[\]?#]+/y;

export function parseRules(text: string, options: SchemaOptions): Rule[] {
  const { source = "The schema", maxBytes = MOST_SCHEMA_BYTES, maxKeys = 256 } = options;
  if (text.length > maxBytes) throw new LimitError(`${source}: a length of ${text.length}`, "maxBytes", maxBytes);
  return new Parser(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), source, maxKeys).schema();
}

type Types = ReadonlyMap<string, TypeName>;

class Parser {
  readonly #text: string;
  readonly #source: string;
  readonly #maxKeys: number;
  readonly #globalTypes = new Map<string, TypeName>();
  #at = 0;
  #counted = { offset: 0, line: 1 };

  constructor(text: string, source: string, maxKeys: number) {
    this.#text = text;
    this.#source = source;
    this.#maxKeys = maxKeys;
  }

  schema(): Rule[] {
    while (this.#next() !== "[") {
      const start = this.#at;
      const key = this.#need(NAME, 'a rule in "[ ]", or a type such as "step: Step;"').toLowerCase();
      if (this.#globalTypes.has(key)) this.#fail(`${key} has a type already.`, start);
      if (!this.#take(":")) this.#expected(`":" and a type after ${describeValue(key)}`);
      this.#globalTypes.set(key, this.#type());
      if (!this.#take(";")) this.#expected('";"');
    }
    const rules = this.#rules(1, new Map());
    if (this.#next() !== undefined) this.#expected('a rule in "[ ]"', " Types come before the first rule.");
    return rules;
  }

  #rules(level: number, inherited: Types): Rule[] {
    const rules: Rule[] = [];
    while (this.#next() === "[") {
      if (level > LEVELS) this.#fail(`a rule has at most ${LEVELS} levels. Is a "]" missing above?`, this.#at);
      const line = this.#line();
      const types = new Map(inherited);
      const predicates: Predicate[] = [];
      this.#take("[");
      // Real schemas have commas before a bracket.
      while (this.#next() !== "[" && this.#next() !== "]") {
        predicates.push(this.#predicate(types, predicates));
        if (!this.#take(",")) break;
      }
      const children = this.#rules(level + 1, types);
      if (!this.#take("]")) this.#expected(`"," or the "]" of the rule at line ${line}`);
      rules.push({ line, predicates, children });
    }
    return rules;
  }

  #predicate(types: Map<string, TypeName>, earlier: readonly Predicate[]): Predicate {
    const start = this.#at;
    const key = this.#need(NAME, 'a key, "[" or "]"').toLowerCase();
    if (earlier.length >= this.#maxKeys) {
      throw new LimitError(`${this.#source}, line ${this.#line()}: the number of keys`, "maxKeys", this.#maxKeys);
    }
    if (earlier.some((other) => other.key === key)) this.#fail(`this level has ${key} twice.`, start);
    if (this.#take(":")) types.set(key, this.#type());
    const type = types.get(key) ?? this.#globalTypes.get(key);
    if (this.#take("?")) return { key, type, presence: "optional", fallback: this.#match(VALUE) };
    if (this.#take("-")) return { key, type, presence: "removed", fallback: this.#match(VALUE) };
    if (!this.#take("=")) return { key, type, presence: "required" };
    const excludes = this.#take("!");
    const values: string[] = [];
    do values.push(this.#need(VALUE, `a value of ${key}`).toLowerCase());
    while (this.#take("/"));
    return { key, type, presence: "required", values, excludes };
  }

  #type(): TypeName {
    const name = this.#need(NAME, "a type");
    const type = TYPE_NAMES.find((known) => known.toLowerCase() === name.toLowerCase());
    return (
      type ?? this.#fail(`${describeValue(name)} is no type.${suggestion(name, TYPE_NAMES)}`, this.#at - name.length)
    );
  }

  #line(): number {
    const passed = this.#text.slice(this.#counted.offset, this.#at);
    this.#counted = { offset: this.#at, line: this.#counted.line + positionAt(passed, passed.length).line - 1 };
    return this.#counted.line;
  }

  #next(): string | undefined {
    for (BLANK.lastIndex = this.#at; BLANK.test(this.#text); ) this.#at = BLANK.lastIndex;
    return this.#text[this.#at];
  }

  #take(mark: string): boolean {
    if (this.#next() !== mark) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    this.#next();
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #need(pattern: RegExp, wanted: string): string {
    return this.#match(pattern) ?? this.#expected(wanted);
  }

  #expected(wanted: string, advice = ""): never {
    const rest = this.#text.slice(this.#at).split("\n", 1)[0];
    this.#fail(
      `expected ${wanted}, but found ${rest ? describeValue(rest) : "the end of the text"}.${advice}`,
      this.#at,
    );
  }

  #fail(problem: string, offset: number): never {
    throw syntaxErrorAt(this.#text, offset, this.#source, problem);
  }
}
