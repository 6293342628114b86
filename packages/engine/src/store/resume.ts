/**
 * Plans a run with a store: partitions it as before, and finds which partitions are stored and which are not needed.
 * @module
 */
import type { FlatGraph } from "../graph/flat-graph.ts";
import type { Layer } from "../layers/layer.ts";
import { type Partition, type Partitioning, type PartitionOptions, partition } from "../partitions/partition.ts";
import { readManifest, readValue, unlessDamaged, writeValue } from "./entry.ts";
import { keyOfNodes, type LayerKey } from "./keys.ts";
import { forEachAtOnce } from "./produce.ts";
import type { Store } from "./store.ts";

/** Even one thread needs several partitions, or a crash would leave nothing finished. */
const LEAST_PIECES = 4;
/** More than between threads, since each partition costs objects in the store, and on a cluster a job. */
const MOST_IMPORTS = 512;

export interface Resumption {
  readonly partitioning: Partitioning;
  /** For the partitions whose results may be kept. */
  readonly keys: ReadonlyMap<Partition, string>;
  /** For each node that a partition exports: the partition, and the node's place among its exports. */
  readonly makers: ReadonlyMap<number, readonly [Partition, number]>;
  /** Those that are wanted, by the caller or by one that has to run. */
  readonly needed: ReadonlySet<Partition>;
  readonly stored: ReadonlySet<Partition>;
  /** False once code that a partition's key stands for has been edited. A thread that imports it now runs the new code. */
  isKeyCurrent(piece: Partition): boolean;
}

export async function planResumption(
  graph: FlatGraph<Layer>,
  own: PartitionOptions,
  store: Store,
  keysOfLayers: readonly (LayerKey | undefined)[],
): Promise<Resumption> {
  const proposed = {
    ...own,
    workers: own.workers * Math.ceil(LEAST_PIECES / own.workers),
    mostImports: MOST_IMPORTS,
    callerHelps: false,
    byLabel: true,
  };
  const options = await rememberedOptions(store, graph, keysOfLayers, proposed);
  const partitioning = partition(graph, { ...options, isKept: keysOfLayers.map((key) => key !== undefined) });

  const keys = new Map<Partition, string>();
  const makers = new Map<number, [Partition, number]>();
  for (const piece of partitioning.partitions) {
    const key = keyOfNodes(graph, keysOfLayers, piece.exports);
    if (key !== undefined) keys.set(piece, key);
    for (const [ordinal, node] of piece.exports.entries()) makers.set(node, [piece, ordinal]);
  }

  const [needed, stored] = [new Set<Partition>(), new Set<Partition>()];
  for (let wanted = [graph.outputs, partitioning.caller.imports]; wanted.length > 0; ) {
    const met: Partition[] = [];
    for (const nodes of wanted) {
      for (const node of nodes) {
        const piece = makers.get(node)?.[0];
        if (piece && !needed.has(piece)) met.push(piece);
        if (piece) needed.add(piece);
      }
    }
    await forEachAtOnce(met, async (piece) => {
      if (keys.has(piece) && (await readManifest(store, keys.get(piece) as string))) stored.add(piece);
    });
    wanted = met.filter((piece) => !stored.has(piece)).map(({ imports }) => imports);
  }
  const isKeyCurrent = ({ exports }: Partition): boolean => {
    const layers = new Set(exports.map((node) => graph.layerOf[node]));
    const code = new Set([...layers].flatMap((layer) => [...(keysOfLayers[layer]?.code ?? [])]));
    return [...code].every((version) => version.isCurrent());
  };
  return { partitioning, keys, makers, needed, stored, isKeyCurrent };
}

/** The first run's partitioning is stored, so that a later one with other workers finds the same partitions. */
async function rememberedOptions(
  store: Store,
  graph: FlatGraph,
  keys: readonly (LayerKey | undefined)[],
  proposed: PartitionOptions,
): Promise<PartitionOptions> {
  const kept = graph.layerOf.map((_, node) => node).filter((node) => keys[graph.layerOf[node]] !== undefined);
  if (kept.length === 0) return proposed;
  const key = `plan-${keyOfNodes(graph, keys, kept)}`;
  const remembered = await unlessDamaged(readValue(store, key) as Promise<PartitionOptions>);
  if (remembered) return remembered;
  await writeValue(store, key, proposed);
  return proposed;
}
