import { createRequire } from "node:module";
import { count, LimitError } from "@qubeflow/errors";
import type { AbstractGraph } from "graphology-types";
import { isTask, taskName } from "../layers/layer.ts";
import { layersToDot, tasksToDot } from "./dot.ts";
import { countByLayer, type FlatGraph } from "./flat-graph.ts";
import { type DependencyAttributes, listTasks, type TaskAttributes, type TaskGraphJSON } from "./task-list.ts";

/** Options of the exports that make an object or a line for each task. */
export interface GraphExportOptions {
  /** Default 1 million. */
  readonly maxExportedTasks?: number;
}

/** Options of `toDot` and `toSvg`. */
export interface GraphDrawingOptions extends GraphExportOptions {
  /** One shape for each task, or one for each layer with its count of tasks. */
  readonly detail?: "tasks" | "layers";
}

/** One operation of a graph, with the number of its tasks that are needed. */
export interface LayerSummary {
  readonly name: string;
  readonly path: string;
  readonly tasks: number;
}

const MOST_TASKS_DRAWN = 60;

/** The tasks that an Action needs, and their dependencies. A generator is one task, however much it yields. */
export class TaskGraph {
  readonly #graph: FlatGraph;
  /** The number of tasks. */
  readonly size: number;
  /** The operations, each after those that it reads. */
  readonly layers: readonly LayerSummary[];

  static {
    Object.defineProperty(TaskGraph.prototype, Symbol.for("nodejs.util.inspect.custom"), {
      value: TaskGraph.prototype.toString,
    });
  }

  /** Use `action.graph()`. */
  constructor(graph: FlatGraph) {
    this.#graph = graph;
    const counts = countByLayer(graph);
    this.layers = graph.layers.flatMap((layer, index) =>
      isTask(layer) && counts[index] > 0 ? [{ name: taskName(layer), path: layer.path, tasks: counts[index] }] : [],
    );
    this.size = this.layers.reduce((sum, { tasks }) => sum + tasks, 0);
  }

  toJSON(options?: GraphExportOptions): TaskGraphJSON {
    this.#checkSize(options);
    return listTasks(this.#graph);
  }

  /** A directed multigraph for your own analysis. A node's key is its index in `toJSON().tasks`. */
  toGraphology(options?: GraphExportOptions): AbstractGraph<TaskAttributes, DependencyAttributes> {
    const { tasks, dependencies } = this.toJSON(options);
    // Required here so that runs, and each of their workers, do not load it.
    const graph = new (createRequire(import.meta.url)("graphology").MultiDirectedGraph)();
    for (const [key, task] of tasks.entries()) graph.addNode(key, task);
    for (const { source, target, ...attributes } of dependencies) graph.addEdge(source, target, attributes);
    return graph;
  }

  /** Graphviz source, by default task by task. */
  toDot(options: GraphDrawingOptions = {}): string {
    if (options.detail === "layers") return layersToDot(this.#graph);
    this.#checkSize(options);
    return tasksToDot(this.#graph);
  }

  /** A picture: by default task by task up to 60 tasks, and layer by layer with counts beyond that. */
  async toSvg(options: GraphDrawingOptions = {}): Promise<string> {
    const detail = options.detail ?? (this.size <= MOST_TASKS_DRAWN ? "tasks" : "layers");
    // Graphviz takes minutes to lay out more.
    const dot = this.toDot({ detail, maxExportedTasks: options.maxExportedTasks ?? 2000 });
    const graphviz = await (await import("@viz-js/viz")).instance();
    const svg = graphviz.renderString(dot, { format: "svg" });
    return svg.slice(svg.indexOf("<svg"));
  }

  toString(): string {
    return `TaskGraph: ${count(this.size, "task")} in ${count(this.layers.length, "layer")}`;
  }

  #checkSize({ maxExportedTasks = 1_000_000 }: GraphExportOptions = {}): void {
    if (this.size <= maxExportedTasks) return;
    throw new LimitError(`Exporting ${count(this.size, "task")} one by one`, "maxExportedTasks", maxExportedTasks);
  }
}
