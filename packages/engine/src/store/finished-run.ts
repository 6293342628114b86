/**
 * A run that finished leaves a record of where its results are. The same run then reads them without listing or
 * partitioning a single task, and without any worker.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { View } from "../layers/view.ts";
import type { Progress } from "../run/progress.ts";
import { readValue, readValues, removeEntry, requireManifest, unlessDamaged, writeValue } from "./entry.ts";
import { keyOfView, type LayerKey } from "./keys.ts";
import type { Resumption } from "./resume.ts";
import type { Store } from "./store.ts";

/** The results that lie in one entry: the value at `positions[i]` of the run is the entry's `ordinals[i]`. */
interface Share {
  readonly key: string;
  readonly ordinals: number[];
  readonly positions: number[];
}

export interface RunRecord {
  readonly shares: readonly Share[];
  readonly progress: Progress;
}

export class FinishedRun {
  readonly #store: Store;
  /** Undefined if some layer may not be kept, since then the run always has work to do. */
  readonly #key: string | undefined;

  constructor(store: Store, wanted: View, keys: readonly (LayerKey | undefined)[]) {
    const key = keyOfView(wanted, keys);
    this.#store = store;
    this.#key = key && `run-${key}`;
  }

  async read(): Promise<RunRecord | undefined> {
    if (this.#key === undefined) return undefined;
    return unlessDamaged(readValue(this.#store, this.#key) as Promise<RunRecord>);
  }

  async write({ outputs }: FlatGraph, { makers, keys }: Resumption, progress: Progress): Promise<void> {
    if (this.#key === undefined) return;
    const shares = new Map<string, Share>();
    for (const [position, node] of outputs.entries()) {
      const [maker, ordinal] = makers.get(node) ?? [];
      const key = maker && keys.get(maker);
      if (key === undefined) return;
      const share = shares.get(key) ?? { key, ordinals: [], positions: [] };
      shares.set(key, share);
      share.ordinals.push(ordinal as number);
      share.positions.push(position);
    }
    try {
      await removeEntry(this.#store, this.#key);
      await writeValue(this.#store, this.#key, { shares: [...shares.values()], progress } satisfies RunRecord);
    } catch (error) {
      // The record only saves time, so a store that is full or read-only must not cost the caller the results.
      if (!(error instanceof QubeflowError)) throw error;
    }
  }

  /** Hands over the results a page at a time. False if it came to an entry that is gone or damaged. */
  async replay({ shares }: RunRecord, take: (page: [number, unknown][]) => Promise<void>): Promise<boolean> {
    const readAll = async (): Promise<true> => {
      for (const { key, ordinals, positions } of shares) {
        // One value can be the result at several positions, as after a broadcast.
        const positionsOf = new Map(ordinals.map((ordinal): [number, number[]] => [ordinal, []]));
        for (const [index, ordinal] of ordinals.entries()) positionsOf.get(ordinal)?.push(positions[index]);
        const manifest = await requireManifest(this.#store, key);
        for await (const page of readValues(this.#store, manifest, new Set(ordinals))) {
          await take(
            page.flatMap(([ordinal, value]) =>
              (positionsOf.get(ordinal) as number[]).map((position): [number, unknown] => [position, value]),
            ),
          );
        }
      }
      return true;
    };
    return (await unlessDamaged(readAll())) ?? false;
  }
}
