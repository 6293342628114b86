import type { Coords } from "../tasks/payload.ts";
import type { StepHost } from "./step.ts";

/** The identifiers that will be picked from a node's value, or undefined if anything takes the whole of it. */
export function demandOn(host: StepHost, node: number): Coords[] | undefined {
  const { graph, consumers, isOutput } = host.flow;
  if (isOutput[node]) return undefined;
  const identifiers: Coords[] = [];
  for (let use = consumers.start[node]; use < consumers.start[node + 1]; use++) {
    const consumer = consumers.node[use];
    const { picks } = graph.layers[graph.layerOf[consumer]].operation;
    if (!picks) return undefined;
    const coords = host.callable(consumer).coordsAt(graph.positionOf[consumer]);
    identifiers.push(Object.fromEntries(picks.map((key) => [key, coords[key]])));
  }
  return identifiers;
}
