/**
 * The inner loop of lowering: a depth-first walk that writes each needed task once, after its inputs.
 * It has a stack of its own, since a chain of layers can be longer than the call stack, and allocates nothing per task.
 * @module
 */
import type { Input, Layer } from "../layers/layer.ts";
import { lastAtOrBefore, mapPosition, type View } from "../layers/view.ts";
import type { Nodes } from "./flat-graph.ts";
import { NodeTable } from "./node-table.ts";
import type { Survey } from "./survey.ts";

/** A layer during the walk. Equal layers share one. */
interface Target {
  readonly index: number;
  readonly nodes: NodeTable;
  readonly readers: readonly Reader[];
}

/** Reads one input of a layer. A layer is on the stack at most once, so the place in its run can be kept here. */
class Reader {
  readonly #view: View;
  readonly #starts: readonly number[];
  readonly #targets: ReadonlyMap<string, Target>;
  #layer: Layer | undefined;
  /** The layer of the value that was read last. */
  target!: Target;
  next = 0;
  end = 0;

  constructor({ view, starts }: Input, targets: ReadonlyMap<string, Target>) {
    this.#view = view;
    this.#starts = starts;
    this.#targets = targets;
  }

  /** Moves to the run that the task at `position` reads. */
  seek(position: number): void {
    const starts = this.#starts;
    const period = starts.length - 1;
    const round = period === 1 ? position : Math.floor(position / period);
    const turn = position - round * period;
    this.next = round * starts[period] + starts[turn];
    this.end = round * starts[period] + starts[turn + 1];
  }

  /** The position of the next value in its layer, which becomes `target`. */
  read(): number {
    let view = this.#view;
    let position = this.next++;
    while (view.type !== "layer") {
      if (view.type === "remap") {
        position = mapPosition(view, position);
        view = view.base;
      } else {
        const part = lastAtOrBefore(view.starts, position);
        position -= view.starts[part];
        view = view.parts[part];
      }
    }
    if (view !== this.#layer) {
      this.#layer = view;
      this.target = this.#targets.get(view.key) as Target;
    }
    return position;
  }
}

/** A task whose inputs are being listed. */
interface Visit {
  target: Target;
  position: number;
  /** Which of the target's readers is being read. */
  input: number;
  /** Where its inputs' nodes begin on the stack of found nodes. */
  firstFound: number;
}

export function listNodes(wanted: View, { layers, nodes, edges }: Survey): Nodes {
  const targets = new Map<string, Target>();
  for (const [index, layer] of layers.entries()) {
    const readers = layer.inputs.map((input) => new Reader(input, targets));
    targets.set(layer.key, { index, nodes: new NodeTable(layer.size), readers });
  }
  // The walk starts from a task that is never written, whose inputs are the wanted values.
  const top = new Reader({ view: wanted, starts: [0, wanted.size] }, targets);
  top.seek(0);
  const root: Target = { index: -1, nodes: new NodeTable(0), readers: [top] };
  const visits = Array.from(
    { length: layers.length + 1 },
    (): Visit => ({ target: root, position: 0, input: 0, firstFound: 0 }),
  );

  // Pages of these that are never written cost nothing.
  const list = {
    layerOf: new Int32Array(nodes),
    positionOf: new Float64Array(nodes),
    inputStart: new Int32Array(nodes + 1),
    inputs: new Int32Array(edges),
    outputs: new Int32Array(wanted.size + edges),
  };
  const size = walk(visits, list);
  return {
    importCount: 0,
    layerOf: list.layerOf.subarray(0, size),
    positionOf: list.positionOf.subarray(0, size),
    inputStart: list.inputStart.subarray(0, size + 1),
    inputs: list.inputs.subarray(0, list.inputStart[size]),
    outputs: list.outputs.slice(0, wanted.size),
  };
}

/** Gives the number of nodes. `outputs` serves as the stack of found nodes, of which only the outputs remain. */
function walk(
  visits: readonly Visit[],
  { layerOf, positionOf, inputStart, inputs, outputs: found }: Omit<Nodes, "importCount">,
): number {
  let size = 0;
  let foundCount = 0;
  for (let depth = 0; ; ) {
    const visit = visits[depth];
    const { readers } = visit.target;
    if (visit.input < readers.length) {
      const reader = readers[visit.input];
      if (reader.next === reader.end) {
        visit.input++;
        continue;
      }
      const position = reader.read();
      const { target } = reader;
      const known = target.nodes.get(position);
      if (known >= 0) found[foundCount++] = known;
      else {
        const deeper = visits[++depth];
        deeper.target = target;
        deeper.position = position;
        deeper.input = 0;
        deeper.firstFound = foundCount;
        for (let input = 0; input < target.readers.length; input++) target.readers[input].seek(position);
      }
    } else if (depth-- > 0) {
      let edge = inputStart[size];
      for (let index = visit.firstFound; index < foundCount; index++) inputs[edge++] = found[index];
      inputStart[size + 1] = edge;
      layerOf[size] = visit.target.index;
      positionOf[size] = visit.position;
      visit.target.nodes.set(visit.position, size);
      foundCount = visit.firstFound;
      found[foundCount++] = size++;
    } else return size;
  }
}
