/**
 * Packs units into partitions, the pieces that workers are handed, and cuts each out as a graph of its own.
 * @module
 */
import type { FlatGraph, Nodes } from "../graph/flat-graph.ts";
import type { Layer } from "../layers/layer.ts";
import { CALLER, findUnits, type UnitOptions } from "./units.ts";

export interface PartitionOptions extends UnitOptions {
  /** A partition holds all of its imports at once, so no unit is added to one that would then have more than this. */
  readonly mostImports: number;
}

export const DEFAULT_PARTITIONING: Omit<PartitionOptions, "workers"> = {
  callerHelps: true,
  byLabel: false,
  mostImports: 16,
};

/** All numbers are nodes of the whole graph, in ascending order apart from `imports`. */
export interface Partition {
  readonly nodes: number[];
  /** The values that it needs from others. */
  readonly imports: number[];
  /** Those of its nodes that are outputs, or are needed by others. */
  readonly exports: number[];
  readonly label: string | undefined;
}

export interface Partitioning {
  /** What stays on the calling thread. */
  readonly caller: Partition;
  /** In depth-first order. */
  readonly partitions: readonly Partition[];
  /** Those that are read from a store, and so wait for no imports. */
  readonly stored?: ReadonlySet<Partition>;
  cut(partition: Partition): Subgraph;
}

/** Enough pieces that the last one keeps the other workers waiting only briefly. */
const PARTITIONS_PER_WORKER = 16;
const MOST_UNITS = 256;

export function partition(graph: FlatGraph<Layer>, options: PartitionOptions): Partitioning {
  const { unitOf, stageOf, labelOf } = findUnits(graph, options);
  const unitsInStage: number[] = [];
  const importsOfUnit = new Int32Array(unitOf.length);
  unitOf.forEach((unit, node) => {
    if (unit === node) unitsInStage[stageOf[node]] = (unitsInStage[stageOf[node]] ?? 0) + 1;
    for (let edge = graph.inputStart[node]; unit !== CALLER && edge < graph.inputStart[node + 1]; edge++) {
      if (unitOf[graph.inputs[edge]] !== unit) importsOfUnit[unit]++;
    }
  });

  const caller: Partition = { nodes: [], imports: [], exports: [], label: undefined };
  const partitions: Partition[] = [];
  const ownerOf = new Int32Array(unitOf.length);
  const filling = new Map<string, { owner: number; room: number; imports: number }>();
  const ownerOfNewUnit = (node: number): number => {
    const [stage, label] = [stageOf[node], labelOf.get(node)];
    const sort = `${stage} ${options.isKept?.[graph.layerOf[node]]} ${label}`;
    let open = filling.get(sort);
    if (!open || open.room === 0 || open.imports + importsOfUnit[node] > options.mostImports) {
      const even = Math.ceil(unitsInStage[stage] / (options.workers * PARTITIONS_PER_WORKER));
      const owner = partitions.push({ nodes: [], imports: [], exports: [], label }) - 1;
      open = { owner, room: Math.min(even, MOST_UNITS), imports: 0 };
      filling.set(sort, open);
    }
    open.room--;
    open.imports += importsOfUnit[node];
    return open.owner;
  };
  unitOf.forEach((unit, node) => {
    if (unit === CALLER) ownerOf[node] = CALLER;
    else ownerOf[node] = unit === node ? ownerOfNewUnit(node) : ownerOf[unit];
    (unit === CALLER ? caller : partitions[ownerOf[node]]).nodes.push(node);
  });

  const isExported = new Uint8Array(unitOf.length);
  for (const output of graph.outputs) isExported[output] = 1;
  for (const { nodes, imports } of [caller, ...partitions]) {
    for (const input of inputsFromOthers(graph, nodes, ownerOf)) {
      imports.push(input);
      isExported[input] = 1;
    }
  }
  for (const { nodes, exports } of [caller, ...partitions])
    for (const node of nodes) if (isExported[node]) exports.push(node);
  return { caller, partitions, cut: subgraphCutter(graph) };
}

function inputsFromOthers({ inputStart, inputs }: Nodes, nodes: readonly number[], ownerOf: Int32Array): Set<number> {
  const foreign = new Set<number>();
  for (const node of nodes) {
    for (let edge = inputStart[node]; edge < inputStart[node + 1]; edge++) {
      if (ownerOf[inputs[edge]] !== ownerOf[node]) foreign.add(inputs[edge]);
    }
  }
  return foreign;
}

/** A partition as a graph. Its layers are numbered as in the whole. */
export interface Subgraph extends FlatGraph {
  /** For each of its nodes, the node of the whole graph. */
  readonly wholeNode: Int32Array;
}

function subgraphCutter(whole: FlatGraph): (partition: Partition) => Subgraph {
  const renumbered = new Int32Array(whole.layerOf.length);
  return ({ imports, nodes, exports }) => {
    const wholeNode = new Int32Array(imports.length + nodes.length);
    wholeNode.set(imports);
    wholeNode.set(nodes, imports.length);
    const layerOf = new Int32Array(wholeNode.length);
    const positionOf = new Float64Array(wholeNode.length);
    const inputStart = new Int32Array(wholeNode.length + 1);
    const inputs: number[] = [];
    wholeNode.forEach((original, node) => {
      renumbered[original] = node;
      layerOf[node] = whole.layerOf[original];
      positionOf[node] = whole.positionOf[original];
      if (node < imports.length) return;
      for (let edge = whole.inputStart[original]; edge < whole.inputStart[original + 1]; edge++) {
        inputs.push(renumbered[whole.inputs[edge]]);
      }
      inputStart[node + 1] = inputs.length;
    });
    const edges = {
      inputStart,
      inputs: Int32Array.from(inputs),
      outputs: Int32Array.from(exports, (node) => renumbered[node]),
    };
    return { importCount: imports.length, layerOf, positionOf, ...edges, layers: whole.layers, wholeNode };
  };
}
