/**
 * Runs one partition from the store to the store. A run with a store does this itself, and a cluster worker for it.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Job, Reporting, Workers } from "../partitions/executor.ts";
import { EntryWriter, readValues, requireManifest } from "./entry.ts";
import type { Store } from "./store.ts";

/** Where an import's value is: in an entry, or at hand. */
export type Source = { readonly key: string; readonly ordinal: number } | { readonly value: unknown };

export interface Order extends Reporting {
  /** The entry to make. Its ordinals are the positions in the subgraph's `outputs`. */
  readonly key: string;
  readonly subgraph: FlatGraph;
  readonly imports: readonly Source[];
  /** The label that the worker must have. */
  readonly label?: string | undefined;
}

export async function readSources(store: Store, sources: readonly Source[]): Promise<unknown[]> {
  const values = sources.map((source) => ("value" in source ? source.value : undefined));
  const byKey = new Map<string, Map<number, number>>();
  sources.forEach((source, index) => {
    if ("key" in source) byKey.set(source.key, (byKey.get(source.key) ?? new Map()).set(source.ordinal, index));
  });
  await forEachAtOnce(byKey, async ([key, indexOf]) => {
    for await (const page of readValues(store, await requireManifest(store, key), new Set(indexOf.keys()))) {
      for (const [ordinal, value] of page) values[indexOf.get(ordinal) as number] = value;
    }
  });
  return values;
}

/** Works on several items at a time: enough to hide a bucket's latency, and too few to run out of file handles. */
export async function forEachAtOnce<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<void> {
  const queue = [...items].values();
  await Promise.all(
    Array.from({ length: 8 }, async () => {
      for (const item of queue) await work(item);
    }),
  );
}

/** `watcher` is also given each value as it is made, and may hold the work back. */
export async function produceEntry(
  store: Store,
  workers: Workers,
  order: Order,
  watcher?: Pick<Job, "deliver" | "room">,
): Promise<void> {
  const { key, subgraph } = order;
  const ordinalOf = new Map(Array.from(subgraph.outputs, (node, ordinal) => [node, ordinal]));
  const writer = new EntryWriter(store, key);
  try {
    await workers.run({
      ...order,
      imports: await readSources(store, order.imports),
      deliver(node, value) {
        writer.add(ordinalOf.get(node) as number, value);
        watcher?.deliver(node, value);
      },
      room: () => writer.room().then(() => watcher?.room()),
    });
    await writer.commit();
  } catch (error) {
    await writer.abandon();
    throw error;
  }
}
