import { checkOptions, describeValue, isPlainObject, QubeflowError } from "@qubeflow/errors";
import { type Input, nameOfInput, readText } from "@qubeflow/files";
import { type Datacube, type Identifier, isLabel, type Qube } from "@qubeflow/qubed-ts";
import { checkQube } from "../requests/options.ts";
import { type ClockOptions, clockOf } from "../time/date.ts";
import { keyOrderFor } from "./key-order.ts";
import {
  accepted,
  archivePath,
  closestPath,
  describeMismatch,
  describePath,
  type Keys,
  type Mismatch,
  mismatchOf,
  type Path,
  pathsOf,
  predicatesOf,
  ruleHolds,
} from "./matching.ts";
import { MOST_SCHEMA_BYTES, type Predicate, parseRules, type Rule, type SchemaOptions } from "./syntax.ts";
import { storedKey, storedValue } from "./types.ts";

/** A rule that matched, with the keys as the FDB stores them. */
export interface SchemaMatch<Value> {
  /** The line of the schema at which the rule's last level starts. */
  readonly line: number;
  /** The keys that name the folder, the data file and the entry in its index. Absent keys are left out. */
  readonly levels: readonly Record<string, Value>[];
  /** What the rule takes absent keys to be, such as `{ domain: "g" }` for `domain?g`. */
  readonly defaults: Record<string, string>;
}

const OPTIONS: readonly (keyof SchemaOptions)[] = ["source", "maxBytes", "maxKeys"];

/**
 * The rules by which an FDB lays out its fields. Keys and values are MARS's: see `toMarsKeys`.
 * @example Schema.parse("[class, date [type [step?, param]]]").matchArchive({ class: "od", date: 20250101, type: "an", param: 167 })
 */
export class Schema {
  readonly #rules: readonly Rule[];
  readonly #paths: readonly Path[];
  readonly #source: string;

  private constructor(rules: readonly Rule[], source: string) {
    this.#rules = rules;
    this.#paths = rules.flatMap(pathsOf);
    this.#source = source;
  }

  /**
   * Reads the text of a schema.
   * @throws {QubeflowError} `SYNTAX_ERROR` with line and column.
   */
  static parse(text: string, options: SchemaOptions = {}): Schema {
    checkOptions("Schema.parse", options, OPTIONS);
    if (typeof text === "string") return new Schema(parseRules(text, options), options.source ?? "the schema");
    throw new QubeflowError(
      "INVALID_ARGUMENT",
      `Schema.parse takes a text, not ${describeValue(text)}. For a file, use Schema.read.`,
    );
  }

  /** Reads a schema from a path, bytes or a stream. */
  static async read(input: Input, options: SchemaOptions = {}): Promise<Schema> {
    checkOptions("Schema.read", options, OPTIONS);
    const { source = nameOfInput(input), maxBytes = MOST_SCHEMA_BYTES } = options;
    return Schema.parse(await readText(input, { source, maxBytes }), { ...options, source });
  }

  /**
   * Where one field is archived: under the first rule that matches, which must use every key.
   * @throws {QubeflowError} `SCHEMA_MISMATCH`, naming the closest rule and the keys that are missing or left over.
   */
  matchArchive(identifier: Identifier, options: ClockOptions = {}): SchemaMatch<string> {
    checkOptions("matchArchive", options, ["now"]);
    const keys = keysOf(identifier, true);
    const path = archivePath(this.#rules, keys);
    if (path === undefined) throw this.#mismatch("The closest rule", closestPath(this.#paths, keys), keys);
    const mismatch = mismatchOf(path, keys);
    if (mismatch.unused.length > 0) throw this.#mismatch("The first rule that matches", mismatch, keys);
    return matchOf(path, keys, clockOf(options), ([value]) => value);
  }

  /**
   * Where the fields of a request may lie: under every rule that matches, each with the values that it takes. Keys that
   * a rule does not list are ignored.
   * @throws {QubeflowError} `SCHEMA_MISMATCH` if no rule matches, naming the closest and what it needs.
   */
  matchRetrieve(request: Datacube, options: ClockOptions = {}): SchemaMatch<string[]>[] {
    checkOptions("matchRetrieve", options, ["now"]);
    const [keys, clock] = [keysOf(request, false), clockOf(options)];
    const paths = this.#paths.filter((path) => path.every((rule) => ruleHolds(rule, keys)));
    if (paths.length > 0) return paths.map((path) => matchOf(path, keys, clock, (values) => values));
    throw this.#mismatch("The closest rule", { ...closestPath(this.#paths, keys), unused: [] }, keys);
  }

  /** The same Qube, in either vocabulary, with its keys in the order of the rules that it matches. Other keys come last. */
  order(qube: Qube): Qube {
    checkQube("order", qube);
    const order = keyOrderFor(this.#paths, keysOf(qube.axes(), false));
    return qube.reorder(order.flatMap((key) => (key === "levelist" ? [key, "level"] : key)));
  }

  #mismatch(which: string, mismatch: Mismatch, keys: Keys): QubeflowError {
    const { path, missing, unused } = mismatch;
    const line = path[path.length - 1].line;
    const faults =
      describeMismatch(mismatch, keys).join(" and ") || "is hidden by an earlier rule with the same first level";
    const given = [...keys].map(([key, values]) => `${key}=${values[0]}${values.length > 1 ? "/…" : ""}`).join(", ");
    const message = `{${given.slice(0, 500)}} does not fit ${this.#source}. ${which}, at line ${line}, ${faults}: ${describePath(path)}`;
    return new QubeflowError("SCHEMA_MISMATCH", message, { line, missing, unused });
  }
}

function keysOf(given: Datacube, isOneField: boolean): Keys {
  const refuse = (found: string): never => {
    const wanted = isOneField ? "one text or number" : "texts or numbers";
    throw new QubeflowError("INVALID_ARGUMENT", `Expected an object with ${wanted} for each key, but found ${found}.`);
  };
  if (!isPlainObject(given)) refuse(describeValue(given));
  const entries = Object.entries(given).map(([key, labels]): [string, string[]] => {
    const list = [labels].flat();
    if (!list.every(isLabel) || (isOneField && list.length > 1)) refuse(`${describeValue(labels)} for ${key}`);
    const name = key.toLowerCase();
    return [name === "level" ? "levelist" : name, list.map((label) => String(label).toLowerCase()).filter(Boolean)];
  });
  return new Map(entries.filter(([, values]) => values.length > 0));
}

function matchOf<Value>(
  path: Path,
  keys: Keys,
  clock: ClockOptions,
  shape: (values: string[]) => Value,
): SchemaMatch<Value> {
  const stored = (predicate: Predicate): [string, Value][] => {
    const { key, type, presence, fallback } = predicate;
    const values = presence === "removed" ? [fallback ?? ""] : accepted(predicate, keys);
    const texts = values.map((value) => (value === "" || value === "all" ? value : storedValue(type, value, clock)));
    const distinct = [...new Set(texts)].filter(Boolean);
    return distinct.length > 0 ? [[storedKey(type, key), shape(distinct)]] : [];
  };
  const defaults = predicatesOf(path).flatMap(({ key, presence, fallback }) =>
    presence === "optional" && fallback !== undefined && !keys.has(key) ? [[key, fallback]] : [],
  );
  return {
    line: path[path.length - 1].line,
    levels: path.map((rule) => Object.fromEntries(rule.predicates.flatMap(stored))),
    defaults: Object.fromEntries(defaults),
  };
}
