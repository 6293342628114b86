/**
 * The keys under which results are stored. A layer's key covers its task's name, options and code, its coordinates,
 * the size and time of the files that it reads, and the keys of the layers before it.
 * @module
 */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { FlatGraph } from "../graph/flat-graph.ts";
import { digest } from "../layers/digest.ts";
import type { Layer } from "../layers/layer.ts";
import { layersBehind, type View } from "../layers/view.ts";
import { staysWithCaller } from "../partitions/units.ts";
import { type DefinedTask, definedTask } from "../tasks/define-task.ts";
import { packageVersion } from "../tasks/portable-modules.ts";
import { type CodeVersion, codeVersions } from "./code-version.ts";

export interface LayerKey {
  readonly digest: string;
  /** The code that it stands for: its task's, and that of the tasks before it. */
  readonly code: ReadonlySet<CodeVersion>;
}

/**
 * By layer. A layer has no key, and is never taken from the store, if nothing vouches for its result: closures, tasks
 * with effects or on the calling thread, tasks whose module was edited after it was loaded, and all that follow them.
 */
export function layerKeys(layers: readonly Layer[]): (LayerKey | undefined)[] {
  const versionOf = codeVersions();
  const release = packageVersion();
  const keys = new Map<string, LayerKey | undefined>();

  function keyOf(layer: Layer): LayerKey | undefined {
    if (staysWithCaller(layer)) return undefined;
    const { definition, options } = definedTask(layer.operation.payload) as DefinedTask;
    const before = layer.inputs.flatMap(({ view }) => layersBehind(view).map(([{ key }]) => keys.get(key)));
    if (definition.traits.effects || !before.every((key) => key !== undefined)) return undefined;
    const code = versionOf(definition.module);
    if (!code || editedSince(code.modified, definition.definedAt)) return undefined;
    const files = (definition.traits.files?.(options) ?? []).map(stampOf);
    return {
      digest: digest([release, layer.key, code.digest, ...files, ...before.map((key) => key.digest)]),
      code: new Set([code, ...before.flatMap((key) => [...key.code])]),
    };
  }
  for (const layer of layers) keys.set(layer.key, keyOf(layer));
  return [...keys.values()];
}

/** A time in the future comes from another machine's clock, and is no edit. */
export function editedSince(modified: number, loaded: number): boolean {
  return modified > loaded + 1 && modified <= Date.now() + 1;
}

function stampOf(file: string): string {
  const path = resolve(file);
  const found = statSync(path, { bigint: true, throwIfNoEntry: false });
  return `${path} ${found?.size} ${found?.mtimeNs}`;
}

/** The key of a list of values, as the name of an object. Undefined if one of them has none. */
export function keyOfNodes(
  graph: FlatGraph,
  keys: readonly (LayerKey | undefined)[],
  nodes: ArrayLike<number>,
): string | undefined {
  // Layers are numbered afresh, since their numbers in the graph depend on the rest of it.
  const numbers = new Map<number, number>();
  const places = new Float64Array(2 * nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    const layer = graph.layerOf[nodes[index]];
    if (!numbers.has(layer)) numbers.set(layer, numbers.size);
    places[2 * index] = numbers.get(layer) as number;
    places[2 * index + 1] = graph.positionOf[nodes[index]];
  }
  return objectKey(
    [...numbers.keys()].map((layer) => keys[layer]),
    places,
  );
}

/** The key of all values of a view, from the keys of all layers that lead to it. */
export function keyOfView(view: View, keys: readonly (LayerKey | undefined)[]): string | undefined {
  return objectKey(keys, view.key);
}

function objectKey(keys: readonly (LayerKey | undefined)[], which: string | Float64Array): string | undefined {
  if (!keys.every((key) => key !== undefined)) return undefined;
  return Buffer.from(digest([...keys.map((key) => key.digest), which]), "base64").toString("hex", 0, 20);
}
