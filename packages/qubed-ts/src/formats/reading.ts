/**
 * What every reader shares: its options, its limits and the form of its errors.
 * @module
 */
import { checkOptions, describeValue, isPlainObject, LimitError, QubeflowError } from "@qubeflow/errors";
import { isLabel, type Label } from "../labels.ts";

/** The name and the limits of an input that is read as a Qube. */
export interface DecodeOptions {
  /** A name for the input, such as its path, to start error messages with. */
  readonly source?: string;
  /** The most distinct keys, which also bounds the depth of the tree. Default 256. */
  readonly maxKeys?: number;
  /** The most work, where a label or branch is 1 item, a label of a range 10, and a merge of overlapping branches 100 or more. Default 20,000,000. */
  readonly maxItems?: number;
  /** The largest text or binary input. Default 268,435,456 (256 MiB). */
  readonly maxBytes?: number;
}

export class Reading {
  readonly source: string;
  readonly maxKeys: number;
  readonly maxItems: number;
  readonly maxBytes: number;
  #items = 0;

  constructor(caller: string, options: DecodeOptions = {}) {
    checkOptions(caller, options, ["source", "maxKeys", "maxItems", "maxBytes"]);
    const { source = "Qube", maxKeys = 256, maxItems = 20_000_000, maxBytes = 2 ** 28 } = options;
    this.source = source;
    this.maxKeys = maxKeys;
    this.maxItems = maxItems;
    this.maxBytes = maxBytes;
  }

  /** An error at a place such as `children[2].values`. */
  error(place: string, problem: string, cause?: unknown): QubeflowError {
    const message = `${this.source}${place && `, ${place}`}: ${problem}`;
    return new QubeflowError("INVALID_QUBE", message, { source: this.source, place, cause });
  }

  unexpected(place: string, wanted: string, found: unknown): QubeflowError {
    return this.error(place, `expected ${wanted}, found ${found === undefined ? "nothing" : describeValue(found)}.`);
  }

  list(place: string, value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    throw this.unexpected(place, "a list", value);
  }

  record(place: string, value: unknown): Record<string, unknown> {
    if (isPlainObject(value)) return value;
    throw this.unexpected(place, "an object", value);
  }

  text(place: string, value: unknown): string {
    if (typeof value === "string") return value;
    throw this.unexpected(place, "a text", value);
  }

  labels(place: string, value: unknown): Label[] {
    const list = this.list(place, value);
    const wrong = list.findIndex((label) => !isLabel(label));
    if (wrong === -1) return list as Label[];
    throw this.unexpected(`${place}[${wrong}]`, "a text or a finite number", list[wrong]);
  }

  checkVersion(found: unknown): void {
    if (found === 1 || found === "1") return;
    if (!(Number(found) > 1)) throw this.unexpected("version", "1", found);
    const message = `${this.source} has version ${Number(found)} of its format, and this release reads only version 1. Upgrade qubeflow.`;
    throw new QubeflowError("UNSUPPORTED_VERSION", message, { source: this.source, version: found });
  }

  syntaxError(line: number, column: number, problem: string): QubeflowError {
    const message = `${this.source}, line ${line}, column ${column}: ${problem}`;
    return new QubeflowError("SYNTAX_ERROR", message, { source: this.source, line, column });
  }

  checkBytes(length: number): void {
    if (length > this.maxBytes)
      throw new LimitError(`${this.source}: a length of ${length}`, "maxBytes", this.maxBytes);
  }

  checkKeys(keys: number): void {
    if (keys > this.maxKeys)
      throw new LimitError(`${this.source}: a tree of ${keys} or more keys`, "maxKeys", this.maxKeys);
  }

  /** Counts items before they are made. */
  readonly spend = (items: number): void => {
    this.#items += items;
    if (this.#items <= this.maxItems) return;
    throw new LimitError(`${this.source}: a tree that takes ${this.#items} or more items`, "maxItems", this.maxItems);
  };
}
