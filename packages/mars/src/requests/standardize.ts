/**
 * From requests as written to requests in their standard spelling.
 * @module
 */
import { describeValue, LimitError, QubeflowError, suggestion } from "@qubeflow/errors";
import { numericId, parametersSpelled } from "../parameters/parameter.ts";
import { allShortNames } from "../parameters/records.ts";
import { type ClockOptions, clockOf } from "../time/date.ts";
import type { Axes } from "../vocabulary/boxes.ts";
import { definitionOf, language, lookUp } from "../vocabulary/language.ts";
import { idOfName, idsNamed } from "../vocabulary/parameter-names.ts";
import { standardValue } from "../vocabulary/values.ts";
import { applyDefaults } from "./defaults.ts";
import { checkQube, type RequestOptions } from "./options.ts";
import { expandRanges, scaleOf } from "./ranges.ts";
import { invalidRequest, type MarsRequest, type Placed, type WrittenEntry, type WrittenRequest } from "./written.ts";

export interface StandardizerOptions extends RequestOptions {
  /** In place of `available`, where its axes are at hand. */
  readonly axes?: Axes;
  /** A short name gives one id, even where `available` holds several of that name. */
  readonly oneIdPerName?: boolean;
}

export class Standardizer {
  readonly #options: StandardizerOptions;
  readonly #clock: ClockOptions;
  readonly #axes: Axes;
  readonly #heldTexts = new Map<string, Set<string>>();
  readonly #lastByVerb = new Map<string, Map<string, string[]>>();
  #spent = 0;

  constructor(options: StandardizerOptions) {
    if (options.available !== undefined) checkQube("The option available", options.available);
    this.#options = options;
    this.#clock = clockOf(options);
    this.#axes = options.axes ?? options.available?.axes() ?? {};
  }

  standardize({ verb: writtenVerb, entries }: WrittenRequest): MarsRequest {
    const verb = lookUp(language().verbs, writtenVerb.text.toLowerCase());
    if (verb === undefined) {
      const advice = suggestion(writtenVerb.text, Object.values(language().verbs));
      throw invalidRequest(writtenVerb, `${describeValue(writtenVerb.text)} is no MARS verb.${advice}`);
    }
    const keys = new Map<string, string[]>();
    const entryOf = new Map<string, Placed>();
    for (const entry of entries) {
      const key = this.#keyOf(entry);
      const values = this.#valuesOf(key, entry);
      if (keys.has(key) && definitionOf(key)?.isData !== false && String(keys.get(key)) !== String(values)) {
        throw invalidRequest(entry, `${key} is given twice, with different values. Keep one.`, key);
      }
      keys.set(key, values);
      entryOf.set(key, entry);
    }
    this.#complete(verb, keys, writtenVerb);
    const names = keys.get("param");
    const place = entryOf.get("param") ?? writtenVerb;
    if (names) keys.set("param", [...new Set(names.flatMap((name) => this.#idsOf(name, keys, place)))]);
    return { verb, keys: Object.fromEntries(keys) };
  }

  #complete(verb: string, keys: Map<string, string[]>, placed: Placed): void {
    const isOff = (key: string): boolean => String(keys.get(key)) === "off" && definitionOf(key)?.kind !== "text";
    const switchedOff = [...keys.keys()].filter(isOff);
    for (const [key, values] of this.#lastByVerb.get(verb) ?? []) {
      if (keys.has(key)) continue;
      this.#spend(values.length, key, placed);
      keys.set(key, [...values]);
    }
    for (const key of switchedOff) keys.delete(key);
    if (this.#options.inherit) this.#lastByVerb.set(verb, new Map(keys));
    if (this.#options.defaults) applyDefaults(verb, keys, this.#clock);
    this.#spend(1, verb, placed);
  }

  #keyOf(entry: WrittenEntry): string {
    const name = entry.key.trim().toLowerCase();
    const { keys, keyAliases } = language();
    if (Object.hasOwn(keys, name)) return name;
    const extra = [...(this.#options.extraKeys ?? []), ...Object.keys(this.#axes)];
    const key =
      lookUp(keyAliases, name) ??
      extra.find((each) => each === entry.key) ??
      extra.find((each) => each.toLowerCase() === name);
    if (key !== undefined) return key;
    const advice = suggestion(name, [...Object.keys(keys), ...extra]);
    throw invalidRequest(entry, `${describeValue(entry.key)} is no MARS key.${advice}`, entry.key);
  }

  #valuesOf(key: string, entry: WrittenEntry): string[] {
    const definition = definitionOf(key);
    const isList = (value: string): boolean => definition?.kind !== "text" && !this.#holds(key, value);
    const written = entry.values.flatMap((value) => (entry.mayHoldLists && isList(value) ? value.split("/") : value));
    this.#spend(written.length, key, entry);
    if (written.length === 0 || written.some((value) => value.trim() === "")) {
      throw invalidRequest(entry, `${key} has an empty value. Give one, or leave the key out.`, key);
    }
    const only = written.length === 1 ? written[0].trim().toLowerCase() : undefined;
    if ((only === "all" || only === "off") && definition?.kind !== "text") return [only];
    try {
      const values = this.#expand(key, written, entry);
      const shorthand = lookUp(lookUp(language().shorthands, key), String(values));
      return definition?.isData === false ? [...(shorthand ?? values)] : [...new Set(values)];
    } catch (cause) {
      if (!(cause instanceof QubeflowError) || cause instanceof LimitError) throw cause;
      throw invalidRequest(entry, `in ${key}, ${cause.message}`, key, cause);
    }
  }

  #expand(key: string, written: readonly string[], entry: WrittenEntry): string[] {
    const found = definitionOf(key);
    // grid=320 is the Gaussian grid F320, but grid=16/16 is in degrees.
    const definition = found?.kind === "grid" && written.length > 1 ? { ...found, synonyms: undefined } : found;
    const standard = (value: string): string => {
      try {
        return definition === undefined ? value : standardValue(definition, value, this.#clock);
      } catch (error) {
        if (this.#holds(key, value)) return value;
        throw error;
      }
    };
    const scale = scaleOf(definition?.kind);
    const parts = definition?.kind === "date" ? withDatesRejoined(written) : written;
    if (scale) return expandRanges(parts, scale, standard, (count) => this.#spend(count, key, entry));
    if (definition?.kind !== "text" && key !== "class" && written.slice(1, -1).some((value) => /^to$/i.test(value))) {
      throw new QubeflowError("INVALID_LABEL", "there are no ranges. List each value.");
    }
    const values = written.map(standard);
    // Data may be newer than our table, so a request about data is not held to the table.
    const { available, axes, extraKeys } = this.#options;
    const known = available || axes || extraKeys?.includes(key) ? undefined : definition?.values;
    const unknown = known && values.find((value) => !known.includes(value));
    if (!unknown) return values;
    throw new QubeflowError(
      "INVALID_LABEL",
      `${describeValue(unknown)} is no known ${key}.${suggestion(unknown, known)}`,
    );
  }

  #idsOf(name: string, keys: Map<string, string[]>, placed: Placed): string[] {
    if (name === "all" || numericId(name) !== undefined) return [name];
    if (this.#holds("param", name)) {
      const [usual] = parametersSpelled(name);
      return [usual !== undefined && parametersSpelled(usual.id)[0]?.shortName === name ? String(usual.id) : name];
    }
    const held = idsNamed(name).filter((id) => this.#holds("param", String(id)));
    // A request has no letter case, so T is not the German service's parameter of that name.
    const id = idOfName(name.toLowerCase(), (key) => keys.get(key));
    if (id !== undefined && held.length === 0) return [String(id)];
    if (id !== undefined && !this.#options.oneIdPerName) return held.map(String);
    if (id !== undefined) return [String(held.includes(id) ? id : held[0])];
    const advice = suggestion(name, lookUp(this.#axes, "param") ?? allShortNames());
    throw invalidRequest(placed, `${describeValue(name)} is no known parameter.${advice}`, "param");
  }

  #holds(key: string, value: string): boolean {
    let texts = this.#heldTexts.get(key);
    if (texts === undefined) {
      const labels = lookUp(this.#axes, key) ?? (key === "levelist" ? lookUp(this.#axes, "level") : undefined);
      texts = new Set(labels?.map(String));
      this.#heldTexts.set(key, texts);
    }
    return texts.has(value);
  }

  #spend(values: number, key: string, { place }: Placed): void {
    const { maxLabels = 1_000_000 } = this.#options;
    this.#spent += values;
    if (this.#spent <= maxLabels) return;
    throw new LimitError(`${place().text}: with ${key}, a count of ${this.#spent} labels`, "maxLabels", maxLabels);
  }
}

/** The slashes of 2025/01/31 have split it like a list, though a year alone is no date. */
function withDatesRejoined(written: readonly string[]): string[] {
  return written
    .join("/")
    .replace(/(?<=^|\/)(\d{4})\/(\d\d?)\/(\d\d?)(?=\/|$)/g, "$1-$2-$3")
    .split("/");
}
