import type { Nodes } from "./flat-graph.ts";

/** The edges turned round. The uses of node `n` are the indices from `start[n]` up to `start[n + 1]`, in node order. */
export interface Consumers {
  readonly start: Int32Array;
  /** For each use, the consuming node. */
  readonly node: Int32Array;
  /** For each use, its index in the graph's `inputs`. */
  readonly edge: Int32Array;
}

export function consumersOf({ layerOf, inputStart, inputs }: Nodes): Consumers {
  const size = layerOf.length;
  const start = new Int32Array(size + 1);
  for (let edge = 0; edge < inputs.length; edge++) start[inputs[edge]]++;
  for (let node = 0; node < size; node++) start[node + 1] += start[node];
  // Filling from the back moves each entry from the end of its run to the start.
  const consumers = { start, node: new Int32Array(inputs.length), edge: new Int32Array(inputs.length) };
  for (let node = size - 1; node >= 0; node--) {
    for (let edge = inputStart[node + 1] - 1; edge >= inputStart[node]; edge--) {
      const use = --start[inputs[edge]];
      consumers.node[use] = node;
      consumers.edge[use] = edge;
    }
  }
  return consumers;
}
