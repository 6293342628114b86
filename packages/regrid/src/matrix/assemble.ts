/**
 * Runs a stencil over all output points and packs the rows into a Matrix.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import type { Layout } from "../geometry/layout.ts";
import { blocksOf, LANES, Matrix } from "./matrix.ts";
import { type Stencil, Terms } from "./terms.ts";

/** A share of a row's total that is only rounding, and must not let a missing neighbour in. */
const NEGLIGIBLE = 1e-9;
const CHUNK_WORDS = 1 << 18;
const PROBES = 200;

export interface AssemblyOptions {
  readonly maxWeights: number;
  /** The terms are a derivative: they are kept as they are, and the first is the base. */
  readonly derivative?: boolean;
}

export function tooManyWeights(weights: number, maxWeights: number): LimitError {
  return new LimitError(`A matrix of about ${count(Math.round(weights), "weight")}`, "maxWeights", maxWeights);
}

/** Scales the weights to a sum of 1, drops negligible ones, and puts the heaviest (of equals, the lowest point) first. */
function normalise(terms: Terms): void {
  const { points, weights } = terms;
  let total = 0;
  for (let term = 0; term < terms.length; term++) total += weights[term];
  if (terms.length === 1 && total > 0) return;
  const scale = 1 / total;
  let kept = 0;
  let heaviest = 0;
  for (let term = 0; term < terms.length && total > 0; term++) {
    const weight = weights[term] * scale;
    if (Math.abs(weight) < NEGLIGIBLE) continue;
    points[kept] = points[term];
    weights[kept] = weight;
    const lead = weight - weights[heaviest];
    if (lead > NEGLIGIBLE || (lead > -NEGLIGIBLE && points[kept] < points[heaviest])) heaviest = kept;
    kept++;
  }
  terms.length = kept;
  const point = points[heaviest];
  points[heaviest] = points[0];
  points[0] = point;
  weights[heaviest] = weights[0];
}

/** Tries rows from all over the grid, so that a matrix far past the limit is refused before it is made. */
function probe(stencil: Stencil, rows: number, maxWeights: number): void {
  const terms = new Terms();
  const probes = Math.min(rows, PROBES);
  for (let turn = 0; turn < probes; turn++) {
    stencil(Math.floor(((turn + 0.5) * rows) / probes), terms);
    const weights = (terms.length * rows) / probes;
    if (weights > 2 * maxWeights) throw tooManyWeights((terms.length * rows) / (turn + 1), maxWeights);
  }
}

/** The words of the blocks, in chunks so that nothing is copied as they grow. */
class BlockWriter {
  readonly #chunks: Int32Array[] = [];
  readonly #starts: Int32Array;
  readonly #source: Layout;
  #words = new Int32Array(0);
  #weights = new Float32Array(0);
  #used = 0;
  #blocks = 0;

  constructor(source: Layout, rows: number) {
    this.#source = source;
    this.#starts = new Int32Array(blocksOf(rows) + 1);
    this.#starts[0] = LANES * blocksOf(this.#starts.length);
  }

  write(lanes: readonly Terms[], width: number): void {
    const size = LANES * (2 * width - 1);
    if (this.#used + size > this.#words.length) this.#startChunk(size);
    const words = this.#words;
    const { stored, grid } = this.#source;
    for (let lane = 0; lane < LANES; lane++) {
      const { points, weights, length } = lanes[lane];
      const base = length === 0 ? grid.size : stored ? stored[points[0]] : points[0];
      words[this.#used + lane] = base;
      for (let term = 1, at = this.#used + lane + LANES; term < width; term++, at += 2 * LANES) {
        words[at] = term >= length ? base : stored ? stored[points[term]] : points[term];
        this.#weights[at + LANES] = term >= length ? 0 : weights[term];
      }
    }
    this.#used += size;
    this.#starts[this.#blocks + 1] = this.#starts[this.#blocks++] + size;
  }

  #startChunk(least: number): void {
    this.#chunks.push(this.#words.subarray(0, this.#used));
    this.#words = new Int32Array(Math.max(least, Math.min(CHUNK_WORDS, 32 * this.#starts.length)));
    this.#weights = new Float32Array(this.#words.buffer);
    this.#used = 0;
  }

  finish(rows: number): Matrix {
    const matrix = new Matrix({ rows, columns: this.#source.grid.size, wordCount: this.#starts[this.#blocks] });
    matrix.words.set(this.#starts);
    let at = this.#starts[0];
    for (const chunk of [...this.#chunks, this.#words.subarray(0, this.#used)]) {
      matrix.words.set(chunk, at);
      at += chunk.length;
    }
    return matrix;
  }
}

/** The point whose value is stored at each place. */
function pointsByPlace({ stored }: Layout): Int32Array | undefined {
  const points = stored?.slice();
  for (let point = 0; points && stored && point < stored.length; point++) points[stored[point]] = point;
  return points;
}

export function assemble(stencil: Stencil, source: Layout, target: Layout, options: AssemblyOptions): Matrix {
  const { maxWeights, derivative } = options;
  const rows = target.grid.size;
  probe(stencil, rows, maxWeights);
  const points = pointsByPlace(target);
  const lanes = Array.from({ length: LANES }, () => new Terms());
  const writer = new BlockWriter(source, rows);
  let weights = 0;
  for (let first = 0; first < rows; first += LANES) {
    let width = 1;
    for (let lane = 0; lane < LANES; lane++) {
      // The last block is filled up with copies of the last row, so that its spare lanes are not missing.
      const row = Math.min(first + lane, rows - 1);
      const terms = lanes[lane];
      terms.length = 0;
      stencil(points ? points[row] : row, terms);
      if (!derivative) normalise(terms);
      width = Math.max(width, terms.length);
    }
    weights += LANES * width;
    if (weights > maxWeights) throw tooManyWeights((weights * rows) / (first + LANES), maxWeights);
    writer.write(lanes, width);
  }
  return writer.finish(rows);
}
