/**
 * Lowering: walks back from the wanted values and lists only the tasks that they need.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import type { Layer } from "../layers/layer.ts";
import type { View } from "../layers/view.ts";
import type { FlatGraph } from "./flat-graph.ts";
import { listNodes } from "./list-nodes.ts";
import { type Survey, survey } from "./survey.ts";

/** Options of `graph`, and of a run. */
export interface GraphOptions {
  /** The most tasks that a graph may have; it may have four times as many dependencies. Default 30 million. */
  readonly maxTasks?: number;
}

/** The graph whose outputs are the values of `wanted`, in their order. Its layers are sorted by depth. */
export function lower(wanted: View, options?: GraphOptions): FlatGraph<Layer> {
  return lowerSurveyed(wanted, surveyWithin(wanted, options));
}

export function lowerSurveyed(wanted: View, surveyed: Survey): FlatGraph<Layer> {
  return { ...listNodes(wanted, surveyed), layers: surveyed.layers };
}

/** Refuses a graph that is past the limit. */
export function surveyWithin(wanted: View, { maxTasks = 30_000_000 }: GraphOptions = {}): Survey {
  const surveyed = survey(wanted);
  const tasks = Math.max(surveyed.nodes, wanted.size);
  if (tasks > maxTasks) throw new LimitError(`A graph of up to ${count(tasks, "task")}`, "maxTasks", maxTasks);
  if (surveyed.edges > 4 * maxTasks) {
    const found = `A graph of up to ${count(surveyed.edges, "dependency", "dependencies")}, at four to a task,`;
    throw new LimitError(found, "maxTasks", maxTasks);
  }
  return surveyed;
}
