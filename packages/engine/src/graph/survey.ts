/**
 * Looks over the layers behind a view before any task is listed, so that a graph that is too large costs nothing.
 * @module
 */
import type { Layer } from "../layers/layer.ts";
import { layersBehind, type View } from "../layers/view.ts";

export interface Survey {
  /** One of each set of equal layers, sorted by depth. */
  readonly layers: readonly Layer[];
  /** Upper bounds on what is needed. */
  readonly nodes: number;
  readonly edges: number;
}

export function survey(wanted: View): Survey {
  const byKey = new Map<string, Layer>();
  const meet = (view: View): void => {
    for (const [layer] of layersBehind(view)) if (!byKey.has(layer.key)) byKey.set(layer.key, layer);
  };
  meet(wanted);
  for (const layer of byKey.values()) for (const { view } of layer.inputs) meet(view);
  const layers = [...byKey.values()].sort((a, b) => a.depth - b.depth);

  const asked = new Map<string, number>();
  const ask = (view: View, amount: number): void => {
    for (const [{ key }, most] of layersBehind(view, amount)) asked.set(key, (asked.get(key) ?? 0) + most);
  };
  let [nodes, edges] = [0, 0];
  ask(wanted, wanted.size);
  for (const layer of layers.toReversed()) {
    const most = Math.min(asked.get(layer.key) ?? 0, layer.size);
    nodes += most;
    for (const { view, starts } of layer.inputs) {
      const widest = starts.reduce((width, start, turn) => Math.max(width, start - (starts[turn - 1] ?? 0)), 0);
      const reads = Math.min(view.size, most * widest);
      edges += reads;
      ask(view, reads);
    }
  }
  return { layers, nodes, edges };
}
