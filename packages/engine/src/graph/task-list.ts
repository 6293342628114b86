/**
 * The graph as users see it: tasks and their dependencies, without the nodes that only serve another task.
 * @module
 */
import { sizeOf } from "../layers/box.ts";
import { isTask } from "../layers/layer.ts";
import type { Coords } from "../tasks/payload.ts";
import { type FlatGraph, placeOf } from "./flat-graph.ts";

/** The attributes of one task. */
export interface TaskAttributes {
  /** The name of its payload, or of its verb. */
  readonly name: string;
  /** The branch at which it was made. */
  readonly path: string;
  /** Its place in that branch. */
  readonly coords: Coords;
}

/** The attributes of one dependency. */
export interface DependencyAttributes {
  /** Which of the target's inputs this is. */
  readonly input: number;
  /** If the source is a generator, which of its values is used. */
  readonly output?: number;
}

/** A dependency in the JSON of a task graph. */
export interface Dependency extends DependencyAttributes {
  /** The index of the task that makes the value. */
  readonly source: number;
  /** The index of the task that reads it. */
  readonly target: number;
}

/** A task graph as JSON. */
export interface TaskGraphJSON {
  /** Of this format. */
  readonly version: 1;
  /** Each after its inputs. */
  readonly tasks: TaskAttributes[];
  /** In the order of their targets, and of each target's inputs. */
  readonly dependencies: Dependency[];
}

/** Calls `visit` with each task that `node` reads, and with the node in between if that is a yielded value. */
export function forEachSource(graph: FlatGraph, node: number, visit: (source: number, through: number) => void): void {
  const { layers, layerOf, inputStart, inputs } = graph;
  for (let edge = inputStart[node]; edge < inputStart[node + 1]; edge++) {
    const input = inputs[edge];
    const { kind } = layers[layerOf[input]].operation;
    if (kind === "partial") forEachSource(graph, input, visit);
    else visit(kind === "yield" ? inputs[inputStart[input]] : input, input);
  }
}

export function listTasks(graph: FlatGraph): TaskGraphJSON {
  const { layers, layerOf, positionOf } = graph;
  const list: TaskGraphJSON = { version: 1, tasks: [], dependencies: [] };
  const numbers = new Int32Array(layerOf.length);
  for (let node = 0; node < layerOf.length; node++) {
    if (!isTask(layers[layerOf[node]])) continue;
    const { task: name, path, coords } = placeOf(graph, node);
    const target = list.tasks.push({ name, path, coords }) - 1;
    numbers[node] = target;
    let input = 0;
    forEachSource(graph, node, (source, through) => {
      const yields = layers[layerOf[source]].operation.yields;
      const output = yields && { output: positionOf[through] % sizeOf(yields) };
      list.dependencies.push({ source: numbers[source], target, input: input++, ...output });
    });
  }
  return list;
}
