/**
 * A sparse matrix in memory that threads can share, and the one kernel that applies it.
 *
 * A row is stored as a base point and weighted differences from it: `v[base] + Σ weight * (v[point] - v[base])`.
 * So a constant field stays exactly constant, the 32-bit weights err only in proportion to the differences, and a
 * nearest neighbour needs no weight at all. The base is the heaviest point.
 *
 * Four rows form a block, as wide as its longest row. The 32-bit words are: the start of each block and the end of the
 * last; then for each block four base points, followed by any number of groups of four points and four weights. An
 * empty row has the base `columns`, one past the values, which reads as NaN.
 * @module
 */
import { availableParallelism } from "node:os";
import { QubeflowError } from "@qubeflow/errors";
import { wasmBase64 } from "../multiply.wasm.ts";

export type Values = Float32Array | Float64Array;
export const LANES = 4;

export interface MatrixShape {
  readonly rows: number;
  readonly columns: number;
  readonly wordCount: number;
}

type Kernel = (matrix: number, first: number, blocks: number, values: number, results: number) => number;

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_535;
/** The memory starts with a flag for each workspace, set while a thread uses it. */
const MOST_WORKSPACES = 256;
const MATRIX_ADDRESS = 4 * MOST_WORKSPACES;

/** Results leave the kernel in runs that stay in the processor's cache. */
const ROWS_AT_ONCE = 8192;

let compiled: WebAssembly.Module | undefined;

export function blocksOf(rows: number): number {
  return Math.ceil(rows / LANES);
}

/** An empty array of the same precision. By tag, since a notebook's arrays fail `instanceof`. */
export function valuesLike(values: Values, length: number): Values {
  return values.BYTES_PER_ELEMENT === 4 ? new Float32Array(length) : new Float64Array(length);
}

export class Matrix {
  readonly shape: MatrixShape;
  readonly memory: WebAssembly.Memory;
  readonly words: Int32Array;
  /** The same words, read as weights. */
  readonly weights: Float32Array;
  readonly #workspaces: number;
  readonly #workspaceBytes: number;
  readonly #firstWorkspace: number;
  #kernel: Kernel | undefined;

  /** @param memory That of a matrix on another thread. Without it the words are zero, to be filled in. */
  constructor(shape: MatrixShape, memory?: WebAssembly.Memory) {
    this.shape = shape;
    this.#firstWorkspace = MATRIX_ADDRESS + 16 * blocksOf(shape.wordCount);
    this.#workspaceBytes = 16 * (blocksOf(shape.columns + 1) + blocksOf(ROWS_AT_ONCE));
    const fitting = Math.floor((MOST_PAGES * PAGE_BYTES - this.#firstWorkspace) / this.#workspaceBytes);
    if (fitting < 1) {
      const message = "The weights and one field need more than 4 GiB. Regrid a smaller area at a time.";
      throw new QubeflowError("LIMIT_EXCEEDED", message);
    }
    // A workspace takes up no memory until it is used.
    this.#workspaces = Math.min(fitting, MOST_WORKSPACES, 2 * availableParallelism());
    const pages = Math.ceil((this.#firstWorkspace + this.#workspaces * this.#workspaceBytes) / PAGE_BYTES);
    this.memory = memory ?? new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.words = new Int32Array(this.memory.buffer, MATRIX_ADDRESS, shape.wordCount);
    this.weights = new Float32Array(this.memory.buffer, MATRIX_ADDRESS, shape.wordCount);
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.memory.buffer, MATRIX_ADDRESS, 4 * this.shape.wordCount);
  }

  /** Where a row's base point is. Its other points follow from `LANES` further on, `2 * LANES` apart. */
  rowStart(row: number): number {
    return this.words[row >> 2] + (row & 3);
  }

  rowEnd(row: number): number {
    return this.words[(row >> 2) + 1];
  }

  /**
   * Fills `results`, with NaN wherever a row is empty or meets a NaN.
   * @returns False if no result is NaN.
   */
  multiply(values: Values, results: Values): boolean {
    if (values.BYTES_PER_ELEMENT === 8) return this.multiplyPlainly(values, results);
    const busy = new Int32Array(this.memory.buffer, 0, this.#workspaces);
    const workspace = busy.findIndex((_, place) => Atomics.compareExchange(busy, place, 0, 1) === 0);
    if (workspace < 0) return this.#copy().multiply(values, results);
    try {
      return this.#multiplyIn(this.#firstWorkspace + workspace * this.#workspaceBytes, values, results);
    } finally {
      Atomics.store(busy, workspace, 0);
    }
  }

  /** The same in 64 bits. Without `withBase` only the differences count, which makes derivatives. */
  multiplyPlainly(values: Values, results: Values, withBase = true): boolean {
    const { words, weights } = this;
    let anyMissing = false;
    for (let row = 0; row < this.shape.rows; row++) {
      const start = this.rowStart(row);
      const end = this.rowEnd(row);
      const base = words[start] < values.length ? values[words[start]] : Number.NaN;
      let sum = withBase ? base : base - base;
      for (let at = start + LANES; at < end && !Number.isNaN(sum); at += 2 * LANES) {
        sum += weights[at + LANES] * (values[words[at]] - base);
      }
      results[row] = sum;
      anyMissing ||= Number.isNaN(sum);
    }
    return anyMissing;
  }

  #multiplyIn(address: number, values: Values, results: Values): boolean {
    const { rows, columns } = this.shape;
    compiled ??= new WebAssembly.Module(Buffer.from(wasmBase64, "base64"));
    this.#kernel ??= new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports.multiply as Kernel;
    const input = new Float32Array(this.memory.buffer, address, columns + 1);
    input.set(values);
    input[columns] = Number.NaN;
    const output = address + 16 * blocksOf(columns + 1);
    let anyMissing = false;
    for (let first = 0; first < rows; first += ROWS_AT_ONCE) {
      const count = Math.min(ROWS_AT_ONCE, rows - first);
      if (this.#kernel(MATRIX_ADDRESS, first / LANES, blocksOf(count), address, output)) anyMissing = true;
      results.set(new Float32Array(this.memory.buffer, output, count), first);
    }
    return anyMissing;
  }

  /** For the rare moment when more threads than workspaces are inside the kernel. */
  #copy(): Matrix {
    const copy = new Matrix(this.shape);
    copy.words.set(this.words);
    return copy;
  }
}
