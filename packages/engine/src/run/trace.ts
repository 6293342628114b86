/**
 * Records when and where each task ran, and writes it in the Trace Event format that Perfetto opens.
 * @module
 */
import { writeAtomically } from "@qubeflow/files";
import { type FlatGraph, placeOf } from "../graph/flat-graph.ts";

export const CALLING_THREAD = "calling thread";
const MOST_SPANS = 2_000_000;

interface Span {
  readonly node: number;
  readonly start: number;
  readonly end: number;
}

export class Trace {
  readonly #graph: FlatGraph;
  readonly #origin = performance.timeOrigin + performance.now();
  readonly #places = new Map<string, Span[]>();
  #spans = 0;

  constructor(graph: FlatGraph) {
    this.#graph = graph;
  }

  readonly add = (place: string, node: number, start: number, end: number): void => {
    if (++this.#spans > MOST_SPANS) return;
    if (!this.#places.get(place)?.push({ node, start, end })) this.#places.set(place, [{ node, start, end }]);
  };

  write(path: string): Promise<void> {
    return writeAtomically(path, this.#chunks());
  }

  *#chunks(): Generator<string> {
    const otherData = { version: 1, spansLeftOut: Math.max(0, this.#spans - MOST_SPANS) };
    let text = `{"otherData":${JSON.stringify(otherData)},"traceEvents":[`;
    let separator = "\n";
    for (const event of this.#events()) {
      text += separator + JSON.stringify(event);
      separator = ",\n";
      if (text.length < 2 ** 20) continue;
      yield text;
      text = "";
    }
    yield `${text}\n]}\n`;
  }

  /** Each place shows as a process. Asynchronous tasks overlap, and take a row each. */
  *#events(): Generator<object> {
    const microseconds = (time: number): number => Math.round(1000 * (time - this.#origin));
    for (const [index, [place, spans]] of [...this.#places].entries()) {
      const pid = index + 1;
      yield { ph: "M", name: "process_name", pid, args: { name: place } };
      const rowEnds: number[] = [];
      for (const { node, start, end } of spans.sort((a, b) => a.start - b.start)) {
        const [ts, until] = [microseconds(start), microseconds(end)];
        const free = rowEnds.findIndex((rowEnd) => rowEnd <= ts);
        const row = free < 0 ? rowEnds.length : free;
        rowEnds[row] = until;
        const { task, path, coords } = placeOf(this.#graph, node);
        yield {
          ph: "X",
          name: task,
          cat: path,
          pid,
          tid: 1000 * pid + row,
          ts,
          dur: until - ts,
          args: { path, coords },
        };
      }
    }
  }
}
