import { count, describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { describeKeys, type Field, type FieldCriteria } from "@qubeflow/fields";
import type { Identifier, Label, Qube } from "@qubeflow/qubed-ts";
import { type DatasetOptions, GribDataset } from "./dataset/index.ts";
import type { GribEntry, GribReadOptions } from "./entry.ts";
import { identityOf } from "./keys/distinguish.ts";
import { qubeOf } from "./keys/order.ts";

function labelOf({ keys }: GribEntry, key: string): Label | undefined {
  return Object.hasOwn(keys, key) ? keys[key] : undefined;
}

/** The index of one or more GRIB files. It holds no values and no open file. */
export class GribFile {
  /** One for each field, in the order of the files. */
  readonly entries: readonly GribEntry[];
  /** What was left out: remnants after a file's last message and, with `skipDamaged`, each damaged message. */
  readonly skipped: readonly QubeflowError[];
  /** For each set of keys that `entry` was asked by, the entries by their labels. */
  readonly #indexes = new Map<string, Map<string, GribEntry[]>>();
  #qube: Qube | undefined;

  /** Use `openGrib`. */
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
    const groups = new Map<string, GribEntry[]>();
    for (const entry of this.entries) {
      if (!("copy" in entry.keys)) continue;
      const name = identityOf({ ...entry.keys, copy: 0 });
      if (!groups.get(name)?.push(entry)) groups.set(name, [entry]);
    }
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
    if (typeof identifier !== "object" || identifier === null) {
      const message = `Name a field by its keys, as in { param: "2t" }, not by ${describeValue(identifier)}.`;
      throw new QubeflowError("INVALID_ARGUMENT", message);
    }
    const keys = Object.keys(identifier);
    const found = this.#indexBy(keys).get(JSON.stringify(keys.map((key) => String(identifier[key])))) ?? [];
    const one = found.length === 1 ? found[0] : found.find((entry) => Object.keys(entry.keys).length === keys.length);
    if (one) return one;
    const [code, reason] =
      found.length === 0 ? ["NO_MATCH", this.#whyNone(identifier)] : ["SEVERAL_MATCHES", whySeveral(found)];
    throw new QubeflowError(code, `Cannot pick ${describeKeys(identifier)}: ${reason}`, { identifier });
  }

  /** Decodes the field that `entry` finds. This is what makes an opened file a value for `expandAsQube`. */
  async pick(identifier: Readonly<Identifier>, options?: GribReadOptions): Promise<Field> {
    return this.entry(identifier).read(options);
  }

  /**
   * The fields as variables over named dimensions, to be sliced lazily.
   * @example await file.dataset().get("t").select({ level: 500, latitude: 51, longitude: 0 }).read()
   */
  dataset(options?: DatasetOptions): GribDataset {
    return new GribDataset(this.entries, options);
  }

  toString(): string {
    return `GribFile of ${count(this.entries.length, "field")}${this.entries.length > 0 ? `\n${this.qube}` : ""}`;
  }

  #indexBy(keys: readonly string[]): Map<string, GribEntry[]> {
    const name = JSON.stringify(keys);
    const index = this.#indexes.get(name) ?? new Map<string, GribEntry[]>();
    if (this.#indexes.has(name)) return index;
    for (const entry of this.entries) {
      const labels = JSON.stringify(keys.map((key) => labelOf(entry, key)?.toString()));
      if (!index.get(labels)?.push(entry)) index.set(labels, [entry]);
    }
    this.#indexes.set(name, index);
    return index;
  }

  #whyNone(identifier: Readonly<Identifier>): string {
    let { qube } = this;
    for (const [key, label] of Object.entries(identifier)) {
      const rest = qube.select({ [key]: label });
      if (rest.size === 0 && qube.size > 0) {
        const axes = qube.axes();
        const among = qube === this.qube ? "" : "among those that match the keys before it, ";
        if (!Object.hasOwn(axes, key))
          return `${among}no field has the key ${key}.${suggestion(key, Object.keys(axes))}`;
        return `${among}${key} has ${preview(axes[key])}.${suggestion(label, axes[key])}`;
      }
      qube = rest;
    }
    return "there are no fields.";
  }
}

function whySeveral(entries: readonly GribEntry[]): string {
  const axes = Object.entries(new GribFile(entries).qube.axes());
  const differing = axes.filter(([key, labels]) => labels.length > 1 || entries.some(({ keys }) => !(key in keys)));
  const choices = differing.map(([key, labels]) => `${key} (${preview(labels)})`);
  return `${count(entries.length, "field")} match. They differ in ${choices.join(", ")}.`;
}

Object.defineProperty(GribFile.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: GribFile.prototype.toString,
});
