/**
 * Many locators in little space, for sending an index to other threads: some 50 bytes of JSON for each field.
 * @module
 */
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import type { GribLocator } from "./locator.ts";
import type { Source } from "./source.ts";

/** A locator without what differs from field to field. */
type Form = Omit<GribLocator, "source" | "keys" | "checksum">;

type Row = [
  source: number,
  form: number,
  offset: number,
  length: number,
  data: number,
  checksum: number,
  ...labels: number[],
];

export interface LocatorTable {
  readonly sources: readonly Source[];
  readonly forms: readonly Form[];
  readonly keys: readonly string[];
  readonly labels: readonly Label[];
  /** Places in the lists above, and numbers of the field's own. The label of a key that it lacks is at -1. */
  readonly rows: readonly Readonly<Row>[];
}

/** Lists each item once. */
class Pool<Item> {
  readonly items: Item[] = [];
  readonly #places = new Map<unknown, number>();

  placeOf(item: Item, name: unknown = item): number {
    if (!this.#places.has(name)) this.#places.set(name, this.items.push(item) - 1);
    return this.#places.get(name) as number;
  }
}

export function tableOf(locators: readonly GribLocator[]): LocatorTable {
  const [sources, forms, labels] = [new Pool<Source>(), new Pool<Form>(), new Pool<Label>()];
  const names = new Set<string>();
  for (const { keys } of locators) for (const name in keys) names.add(name);
  const keys = [...names];
  const rows = locators.map(({ source, keys: own, checksum, layout, ...shared }): Row => {
    const form: Form = { ...shared, layout: { ...layout, offset: 0, length: 0, data: [layout.data[0], 0] } };
    const places = keys.map((key) => (key in own ? labels.placeOf(own[key]) : -1));
    const formPlace = forms.placeOf(form, JSON.stringify(form));
    return [sources.placeOf(source), formPlace, layout.offset, layout.length, layout.data[1], checksum, ...places];
  });
  return { sources: sources.items, forms: forms.items, keys, labels: labels.items, rows };
}

export function locatorsIn({ sources, forms, keys: names, labels, rows }: LocatorTable): GribLocator[] {
  return rows.map(([source, formPlace, offset, length, dataLength, checksum, ...places]) => {
    const form = forms[formPlace];
    const keys: Identifier = {};
    for (let key = 0; key < names.length; key++) if (places[key] >= 0) keys[names[key]] = labels[places[key]];
    const layout = { ...form.layout, offset, length, data: [form.layout.data[0], dataLength] as const };
    return { ...form, source: sources[source], layout, checksum, keys: Object.freeze(keys) };
  });
}
