/**
 * The keys, synonyms and defaults of MARS, generated from metkit's tables and read at the first use.
 * @module
 */
import { readAsset } from "../assets.ts";

/** How a key's values are spelled. A `word` is in lower case; a `text`, such as a file name, is left as it is. */
export type KeyKind =
  "date" | "time" | "step" | "number" | "quantile" | "param" | "expver" | "grid" | "word" | "wordOrNumber" | "text";

export interface KeyDefinition {
  readonly kind: KeyKind;
  /** Whether it identifies data, as `date` does, or says what to do with it, as `grid` and `target` do. */
  readonly isData: boolean;
  /** Whether MARS takes only one value of it in a request, as of `class`. */
  readonly isSingle?: boolean;
  /** All its values, where they are checked. */
  readonly values?: readonly string[];
  readonly synonyms?: Table<string>;
}

/** What MARS does to a request when every condition holds. A list of values that starts with `!` excludes them. */
export interface ContextRule {
  readonly when: Table<readonly string[] | "defined" | "undefined">;
  readonly defaults?: Table<readonly string[]>;
  readonly set?: Table<readonly string[]>;
  readonly unset?: readonly string[];
}

interface Language {
  readonly verbs: Table<string>;
  readonly keys: Table<KeyDefinition>;
  readonly keyAliases: Table<string>;
  readonly axisOrder: readonly string[];
  readonly rules: readonly ContextRule[];
  /** Values that stand for a list, by key: `area=e` for the corners of Europe. */
  readonly shorthands: Table<Table<readonly string[]>>;
  readonly furtherParameterNames: Table<number>;
  /** For each ambiguous short name and id, the contexts `class stream type levtype` that mean it, joined by `|`. */
  readonly parameterNamesByContext: Table<Table<string>>;
}

type Table<T> = Readonly<Record<string, T>>;

let loaded: Language | undefined;

export function language(): Language {
  loaded ??= JSON.parse(readAsset("mars-language.json").toString("latin1")) as Language;
  return loaded;
}

/** A member of a table, safe for names such as `constructor`. */
export function lookUp<T>(table: Table<T> | undefined, name: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The definition of a key in either vocabulary; undefined for a key that MARS does not have. */
export function definitionOf(key: string): KeyDefinition | undefined {
  return lookUp(language().keys, key === "level" ? "levelist" : key);
}
