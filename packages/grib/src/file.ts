import { count, type QubeflowError } from "@qubeflow/errors";
import { type Field, type FieldCriteria, groupBy, KeyIndex } from "@qubeflow/fields";
import type { Identifier, Qube } from "@qubeflow/qubed-ts";
import { GribDataset, type GribDatasetOptions } from "./dataset/index.ts";
import type { GribEntry, GribReadOptions } from "./entry.ts";
import { identityOf } from "./keys/distinguish.ts";
import { qubeOf } from "./keys/order.ts";

/** The index of one or more GRIB files. It holds no values and no open file. */
export class GribFile {
  /** One for each field, in the order of the files. */
  readonly entries: readonly GribEntry[];
  /** What was left out: remnants after a file's last message and, with `skipDamaged`, each damaged message. */
  readonly skipped: readonly QubeflowError[];
  #index: KeyIndex<GribEntry> | undefined;
  #qube: Qube | undefined;

  /** @internal */
  constructor(entries: readonly GribEntry[], skipped: readonly QubeflowError[] = []) {
    this.entries = entries;
    this.skipped = skipped;
  }

  /** The keys of all fields. Its size is their number. */
  get qube(): Qube {
    this.#qube ??= qubeOf(this.entries.map(({ keys }) => keys));
    return this.#qube;
  }

  /** The groups of fields that nothing in their headers tells apart. Within one, the key `copy` counts from 1. */
  get duplicates(): GribEntry[][] {
    const copies = this.entries.filter(({ keys }) => "copy" in keys);
    const groups = groupBy(copies, ({ keys }) => identityOf({ ...keys, copy: 0 }));
    return [...groups.values()].filter((group) => group.length > 1);
  }

  /**
   * The fields that match, in their order. One that lacks a key does not match, and no match gives an empty file.
   * @example file.select({ param: ["u", "v"], level: (level) => Number(level) >= 500 })
   */
  select(criteria: FieldCriteria): GribFile {
    const matches = this.qube.select(criteria);
    return new GribFile(
      this.entries.filter(({ keys }) => matches.has(keys)),
      this.skipped,
    );
  }

  /**
   * The one entry that has these labels. It may have further keys, unless another has exactly these.
   * @throws {QubeflowError} `NO_MATCH` or `SEVERAL_MATCHES`, saying what exists.
   */
  entry(identifier: Readonly<Identifier>): GribEntry {
    this.#index ??= new KeyIndex(this.entries);
    return this.#index.one(identifier);
  }

  /** Decodes the field that `entry` finds. This is what makes an opened file a value for `expandAsQube`. */
  async pick(identifier: Readonly<Identifier>, options?: GribReadOptions): Promise<Field> {
    return this.entry(identifier).read(options);
  }

  /**
   * The fields as variables over named dimensions, to be sliced lazily.
   * @example await file.dataset().get("t").select({ level: 500, latitude: 51, longitude: 0 }).read()
   */
  dataset(options?: GribDatasetOptions): GribDataset {
    return new GribDataset(this.entries, options);
  }

  /** The number of fields, and their keys as a tree. */
  toString(): string {
    return `GribFile of ${count(this.entries.length, "field")}${this.entries.length > 0 ? `\n${this.qube}` : ""}`;
  }
}

Object.defineProperty(GribFile.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: GribFile.prototype.toString,
});
