/**
 * The one form in which tasks are listed: typed arrays, indexed by node.
 * @module
 */
import { coordsReader, formatPlace } from "../layers/box.ts";
import { RUN_AXIS } from "../layers/composites.ts";
import { type LayerInfo, taskName } from "../layers/layer.ts";
import type { Coords } from "../tasks/payload.ts";

/** Nodes are numbered depth first from the outputs, each after its inputs. That is also the order to run them in. */
export interface Nodes {
  /** The first nodes of a subgraph stand for values made elsewhere. They have no inputs there. */
  readonly importCount: number;
  readonly layerOf: Int32Array;
  /** Where in its layer's box each node is. */
  readonly positionOf: Float64Array;
  /** The inputs of node `n` are `inputs[inputStart[n]]` up to `inputs[inputStart[n + 1]]`; an index there is an edge. */
  readonly inputStart: Int32Array;
  readonly inputs: Int32Array;
  /** The nodes whose values are wanted. One may appear several times. */
  readonly outputs: Int32Array;
}

export interface FlatGraph<Info extends LayerInfo = LayerInfo> extends Nodes {
  readonly layers: readonly Info[];
}

/** How many nodes each layer has. */
export function countByLayer({ layers, layerOf, importCount }: FlatGraph): Int32Array {
  const counts = new Int32Array(layers.length);
  for (let node = importCount; node < layerOf.length; node++) counts[layerOf[node]]++;
  return counts;
}

export interface TaskPlace {
  readonly task: string;
  readonly path: string;
  readonly coords: Coords;
}

export function placeOf({ layers, layerOf, positionOf }: FlatGraph, node: number): TaskPlace {
  const layer = layers[layerOf[node]];
  const { [RUN_AXIS]: _run, ...coords } = coordsReader(layer.box)(positionOf[node]);
  return { task: taskName(layer), path: layer.path, coords };
}

/** `"runModel" at / (number=3)` */
export function formatTask({ task, path, coords }: TaskPlace): string {
  return `"${task}" at ${formatPlace(path, coords)}`;
}
