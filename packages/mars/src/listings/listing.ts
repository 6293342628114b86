/**
 * What the readers of all listings share: a Qube that grows entry by entry, the limits, and the report of every line that
 * is no entry. Nothing here grows with the listing except the Qube.
 * @module
 */
import { count, describeValue, LimitError, preview, QubeflowError } from "@qubeflow/errors";
import { type Input, readLineBatches } from "@qubeflow/files";
import {
  type Datacube,
  type DecodeOptions,
  type Label,
  labelFromText,
  type Metadata,
  type Qube,
  QubeBuilder,
} from "@qubeflow/qubed-ts";
import { marsLabel } from "../vocabulary/labels.ts";
import { definitionOf } from "../vocabulary/language.ts";

/** What becomes of the lines of a listing that are no entry, and its limits. */
export interface ListingOptions {
  /**
   * Is called for each line that is no entry (code `INVALID_LINE`, with `details.line`) and for entries that repeat one
   * another's keys. Default: one process warning that sums them up.
   */
  readonly onWarning?: (warning: QubeflowError) => void;
  /** Throw at the first warning. Default false. */
  readonly strict?: boolean;
  /** The most lines or entries. Default 100,000,000. */
  readonly maxLines?: number;
  /** The most characters in one line or entry. Default 16,777,216. */
  readonly maxLineLength?: number;
  /** The most lines that are no entry. Default 1,000. */
  readonly maxBadLines?: number;
  /** The most days in one range of dates in CDS constraints. Default 100,000. */
  readonly maxRangeDays?: number;
}

const MOST_REMEMBERED_LABELS = 100_000;

/** V8 keeps a whole chunk of the file alive for as long as a slice of it lives. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

export class Listing {
  readonly source: string;
  readonly #options: ListingOptions & DecodeOptions;
  readonly #builder = new QubeBuilder({ onConflict: "left" });
  readonly #labels = new Map<string, Map<string, Label>>();
  readonly #badLines: number[] = [];
  readonly #unreported: QubeflowError[] = [];
  #entries = 0;
  #entriesWithMetadata = 0;

  constructor(source: string, options: ListingOptions & DecodeOptions) {
    this.source = source;
    this.#options = options;
  }

  /** Calls `read` with each line that is not blank, without the spaces at its end. */
  async readLines(input: Input, read: (text: string, line: number) => void): Promise<void> {
    let line = 0;
    for await (const texts of readLineBatches(input, { ...this.#options, source: this.source })) {
      this.checkLines(line + texts.length);
      for (const text of texts) {
        line++;
        const trimmed = text.trimEnd();
        if (trimmed !== "") read(trimmed, line);
      }
    }
  }

  checkLines(lines: number): void {
    const { maxLines = 100_000_000 } = this.#options;
    if (lines > maxLines) throw new LimitError(`${this.source}: its number of entries`, "maxLines", maxLines);
  }

  /** Counts a key against the limit. */
  useKey(key: string): Map<string, Label> {
    let labels = this.#labels.get(key);
    if (labels === undefined) {
      const { maxKeys = 256 } = this.#options;
      if (this.#labels.size >= maxKeys) throw new LimitError(`${this.source}: its number of keys`, "maxKeys", maxKeys);
      labels = new Map();
      this.#labels.set(detached(key), labels);
    }
    return labels;
  }

  /** The label for a value, in MARS's standard spelling, so that listings of different tools can be compared. */
  label(key: string, text: string): Label {
    const labels = this.useKey(key);
    let label = labels.get(text);
    if (label === undefined) {
      if (labels.size >= MOST_REMEMBERED_LABELS) labels.clear();
      const own = detached(text);
      const isWord = definitionOf(key)?.kind.startsWith("word");
      label = marsLabel(key, labelFromText(isWord ? own.trim().toLowerCase() : own.trim()));
      labels.set(own, label);
    }
    return label;
  }

  add(datacube: Datacube, metadata?: Metadata): void {
    this.#builder.add(datacube, metadata);
    this.#entries++;
    if (metadata !== undefined) this.#entriesWithMetadata++;
  }

  /** @param unit What `line` counts: the entries of a JSON array share their lines. */
  skip(line: number, text: string, problem: string, unit: "line" | "entry" = "line"): void {
    const { maxBadLines = 1000 } = this.#options;
    const message = `${this.source}, ${unit} ${line}: ${problem}: ${describeValue(text.trim())}.`;
    if (this.#badLines.push(line) > maxBadLines) {
      throw new LimitError(`${message} The number of such lines`, "maxBadLines", maxBadLines);
    }
    this.#warn(new QubeflowError("INVALID_LINE", message, { source: this.source, [unit]: line }));
  }

  finish(format: string): Qube {
    const { source } = this;
    const qube = this.#builder.build();
    if (this.#entries === 0 && this.#badLines.length > 0) {
      const message = `${source} holds no entry of the format ${format}, and ${count(this.#badLines.length, "line")} of something else, from line ${this.#badLines[0]}.`;
      throw new QubeflowError("INVALID_LISTING", message, { source, format });
    }
    const repeats = this.#entriesWithMetadata - qube.size;
    if (repeats > 0) {
      const message = `${source}: ${count(repeats, "entry has", "entries have")} the keys of an earlier one. The Qube keeps the first location of each.`;
      this.#warn(new QubeflowError("DUPLICATE_ENTRY", message, { source, repeats }));
    }
    this.#emitSummary();
    return qube;
  }

  #warn(warning: QubeflowError): void {
    const { strict, onWarning } = this.#options;
    if (strict) throw warning;
    if (onWarning) onWarning(warning);
    else this.#unreported.push(warning);
  }

  #emitSummary(): void {
    const others = this.#badLines.slice(1);
    for (const [at, { code, message }] of this.#unreported.entries()) {
      if (code === "INVALID_LINE" && at > 0) continue;
      const more =
        code === "INVALID_LINE" && others.length > 0 ? ` Also left out: ${preview(others, "more line")}.` : "";
      process.emitWarning(message + more, { type: "QubeflowWarning", code });
    }
  }
}
