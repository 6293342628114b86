import { createRequire } from "node:module";
import { checkOptions, count, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import type { AbstractGraph } from "graphology-types";
import { isTask, taskName } from "../layers/layer.ts";
import { layersToDot, tasksToDot } from "./dot.ts";
import { countByLayer, type FlatGraph } from "./flat-graph.ts";
import { type DependencyAttributes, listTasks, type TaskAttributes, type TaskGraphJSON } from "./task-list.ts";

/** Options of the exports that make an object or a line for each task. */
export interface GraphExportOptions {
  /** The most tasks to list one by one. Default 1 million, and 2,000 for `toSvg`. */
  readonly maxExportedTasks?: number;
}

/** Options of `toDot` and `toSvg`. */
export interface GraphDrawingOptions extends GraphExportOptions {
  /** One shape for each task, or one for each layer with its count of tasks. */
  readonly detail?: "tasks" | "layers";
}

/** One operation of a graph, with the number of its tasks that are needed. */
export interface LayerSummary {
  /** The name of its payload, or of its verb. */
  readonly name: string;
  /** The branch at which it was made. */
  readonly path: string;
  /** How many of its tasks the graph needs. */
  readonly tasks: number;
}

const MOST_TASKS_DRAWN = 60;

function checkDrawing(caller: string, options: GraphDrawingOptions): void {
  checkOptions(caller, options, ["detail", "maxExportedTasks"]);
  if ([undefined, "tasks", "layers"].includes(options.detail)) return;
  const message = `detail must be "tasks" or "layers", and is ${describeValue(options.detail)}.`;
  throw new QubeflowError("INVALID_ARGUMENT", message);
}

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

  /** @internal */
  constructor(graph: FlatGraph) {
    this.#graph = graph;
    const counts = countByLayer(graph);
    this.layers = graph.layers.flatMap((layer, index) =>
      isTask(layer) && counts[index] > 0 ? [{ name: taskName(layer), path: layer.path, tasks: counts[index] }] : [],
    );
    this.size = this.layers.reduce((sum, { tasks }) => sum + tasks, 0);
  }

  /** Every task and dependency as plain data. */
  toJSON(options: GraphExportOptions = {}): TaskGraphJSON {
    // JSON.stringify passes the key under which it found the graph.
    const given = typeof options === "string" ? {} : options;
    checkOptions("toJSON", given, ["maxExportedTasks"]);
    this.#checkSize(given);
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
    checkDrawing("toDot", options);
    if (options.detail === "layers") return layersToDot(this.#graph);
    this.#checkSize(options);
    return tasksToDot(this.#graph);
  }

  /** A picture: by default task by task up to 60 tasks, and layer by layer with counts beyond that. */
  async toSvg(options: GraphDrawingOptions = {}): Promise<string> {
    checkDrawing("toSvg", options);
    const detail = options.detail ?? (this.size <= MOST_TASKS_DRAWN ? "tasks" : "layers");
    // Graphviz takes minutes to lay out more.
    const dot = this.toDot({ detail, maxExportedTasks: options.maxExportedTasks ?? 2000 });
    const graphviz = await (await import("@viz-js/viz")).instance();
    const svg = graphviz.renderString(dot, { format: "svg" });
    return svg.slice(svg.indexOf("<svg"));
  }

  /** The numbers of tasks and layers. */
  toString(): string {
    return `TaskGraph: ${count(this.size, "task")} in ${count(this.layers.length, "layer")}`;
  }

  #checkSize({ maxExportedTasks = 1_000_000 }: GraphExportOptions = {}): void {
    if (this.size <= maxExportedTasks) return;
    throw new LimitError(`Exporting ${count(this.size, "task")} one by one`, "maxExportedTasks", maxExportedTasks);
  }
}
