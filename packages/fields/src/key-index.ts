/**
 * Finds the one field that has some labels, among Fields or the entries of a file, and says why where there is none.
 * Labels match when they print alike.
 * @module
 */
import { count, describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import { compareLabels, type Identifier, type Label } from "@qubeflow/qubed-ts";
import { describeKeys } from "./field.ts";
import { groupBy } from "./group-by.ts";

interface Keyed {
  readonly keys: Readonly<Identifier>;
}

export function labelOf({ keys }: Keyed, key: string): Label | undefined {
  return Object.hasOwn(keys, key) ? keys[key] : undefined;
}

function keysOf(fields: readonly Keyed[]): string[] {
  return [...new Set(fields.flatMap(({ keys }) => Object.keys(keys)))];
}

function distinctLabels(fields: readonly Keyed[], key: string): Label[] {
  const labels = fields.flatMap((field) => labelOf(field, key) ?? []);
  return [...groupBy(labels, String).values()].map(([label]) => label).sort(compareLabels);
}

/** Narrows the fields key by key, to name the one at which none is left. */
function whyNone(all: readonly Keyed[], identifier: Readonly<Identifier>): string {
  let fields = all;
  for (const [key, label] of Object.entries(identifier)) {
    const remaining = fields.filter((field) => labelOf(field, key)?.toString() === String(label));
    if (remaining.length === 0 && fields.length > 0) {
      const labels = distinctLabels(fields, key);
      const among = fields === all ? "" : "among those that match the keys before it, ";
      if (labels.length === 0) return `${among}no field has the key ${key}.${suggestion(key, keysOf(fields))}`;
      return `${among}${key} has ${preview(labels)}.${suggestion(label, labels)}`;
    }
    fields = remaining;
  }
  return "there are no fields.";
}

function whySeveral(fields: readonly Keyed[]): string {
  const differing = keysOf(fields).filter((key) => groupBy(fields, (field) => `${labelOf(field, key)}`).size > 1);
  const choices = differing.map((key) => `${key} (${preview(distinctLabels(fields, key))})`);
  const remedy = differing.length > 0 ? `They differ in ${choices.join(", ")}.` : "They have the same keys.";
  return `${count(fields.length, "field")} match. ${remedy}`;
}

export class KeyIndex<Item extends Keyed> {
  readonly #items: readonly Item[];
  /** For each list of keys that was asked by, the items by their labels. */
  readonly #byKeys = new Map<string, Map<string, Item[]>>();

  constructor(items: readonly Item[]) {
    this.#items = items;
  }

  /** The item may have further keys, unless another has exactly these. */
  one(identifier: Readonly<Identifier>): Item {
    if (typeof identifier !== "object" || identifier === null) {
      const message = `Name a field by its keys, as in { param: "2t" }, not by ${describeValue(identifier)}.`;
      throw new QubeflowError("INVALID_ARGUMENT", message);
    }
    const keys = Object.keys(identifier);
    const found = this.#indexBy(keys).get(JSON.stringify(keys.map((key) => String(identifier[key])))) ?? [];
    const best = found.length > 1 ? found.filter((item) => Object.keys(item.keys).length === keys.length) : found;
    if (best.length === 1) return best[0];
    const start = `Cannot pick ${describeKeys(identifier)}:`;
    throw found.length === 0
      ? new QubeflowError("NO_MATCH", `${start} ${whyNone(this.#items, identifier)}`, { identifier })
      : new QubeflowError("SEVERAL_MATCHES", `${start} ${whySeveral(found)}`, { identifier });
  }

  #indexBy(keys: readonly string[]): Map<string, Item[]> {
    const name = JSON.stringify(keys);
    const index =
      this.#byKeys.get(name) ??
      groupBy(this.#items, (item) => JSON.stringify(keys.map((key) => labelOf(item, key)?.toString())));
    this.#byKeys.set(name, index);
    return index;
  }
}
