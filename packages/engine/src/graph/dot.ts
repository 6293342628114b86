/**
 * Writes a graph in Graphviz's DOT language, task by task or layer by layer.
 * @module
 */
import { count } from "@qubeflow/errors";
import { formatCoords } from "../layers/box.ts";
import { isTask, type LayerInfo, taskName } from "../layers/layer.ts";
import { countByLayer, type FlatGraph, placeOf } from "./flat-graph.ts";
import { forEachSource } from "./task-list.ts";

const FILLS: Record<string, string> = { source: "#d7ebd2", generate: "#fde6c4", map: "#dbe9f6" };
const REDUCTION_FILL = "#e9ddf3";

/** Graphviz reads backslash escapes and HTML entities inside quotes, so both are escaped. */
function quote(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/["\\]/g, "\\$&")
      .replace(/&/g, "&amp;")
      .replace(/\p{Cc}/gu, " "),
  );
  return `"${escaped.filter((line) => line !== "").join("\\n")}"`;
}

function nodeLine(id: number, layer: LayerInfo, details: readonly string[]): string {
  const title = layer.path === "/" ? taskName(layer) : `${taskName(layer)} ${layer.path}`;
  return `n${id} [label=${quote([title, ...details])}, fillcolor="${FILLS[layer.operation.kind] ?? REDUCTION_FILL}"];`;
}

function document(lines: Iterable<string>): string {
  const style = [
    'graph [rankdir=LR, nodesep=0.15, ranksep=0.45, bgcolor="white"];',
    // Graphviz sizes the boxes without the viewer's fonts, and only monospace ones are all equally wide.
    'node [shape=box, style="rounded,filled", color="#8794a1", fontname="Courier", fontsize=11, margin="0.14,0.06"];',
    'edge [color="#8794a1", arrowsize=0.7];',
  ];
  return `digraph tasks {\n  ${[...style, ...lines].join("\n  ")}\n}\n`;
}

export function tasksToDot(graph: FlatGraph): string {
  // A set, because a task that reads several values of one generator is drawn with one arrow.
  const lines = new Set<string>();
  graph.layerOf.forEach((index, node) => {
    if (!isTask(graph.layers[index])) return;
    lines.add(nodeLine(node, graph.layers[index], [formatCoords(placeOf(graph, node).coords)]));
    forEachSource(graph, node, (source) => lines.add(`n${source} -> n${node};`));
  });
  return document(lines);
}

export function layersToDot(graph: FlatGraph): string {
  const { layers, layerOf } = graph;
  const counts = countByLayer(graph);
  const sources = layers.map(() => new Set<number>());
  layerOf.forEach((index, node) => {
    if (isTask(layers[index])) forEachSource(graph, node, (source) => sources[index].add(layerOf[source]));
  });
  return document(
    layers.flatMap((layer, index) => {
      if (counts[index] === 0 || !isTask(layer)) return [];
      const dims = layer.box.filter(({ scalar }) => !scalar).map(({ name }) => name);
      const arrows = [...sources[index]].map((source) => `n${source} -> n${index};`);
      return [nodeLine(index, layer, [dims.join(" × "), count(counts[index], "task")]), ...arrows];
    }),
  );
}
