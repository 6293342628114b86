/**
 * Runs the kernels of `assembly/statistics.ts` over arrays, a block at a time.
 *
 * WebAssembly sees only its own memory, so each block of an array is first copied into a slot there, which stays in
 * the processor's cache. The running totals of a large field are touched at every step: they get a workspace of their
 * own, live in its memory, and are never copied.
 * @module
 */
import { isSingle } from "../field.ts";
import { wasmBase64 } from "../statistics.wasm.ts";
import type { NumberArray } from "./operands.ts";

type KernelName = "combine" | "countBetween" | "addMoments" | "mergeMoments" | "conclude" | "sortColumns";
type Kernels = Record<KernelName, (...args: (number | boolean)[]) => void> & { memory: WebAssembly.Memory };

const BLOCK = 8192;
const SLOTS = 7;
/** Address 0 means "no array". The extra cache lines keep slots and totals from competing for one set of the cache. */
const GAP = 320;
const SLOT_BYTES = BLOCK * 8 + GAP;
const FREE_FROM = GAP + SLOTS * SLOT_BYTES;
/** Below this many points, totals fit the cache and copying them costs less than a memory of their own. */
const OWN_MEMORY_FROM = 2 ** 17;
const MOST_SPARE = 8;

let compiled: WebAssembly.Module | undefined;
let common: Workspace | undefined;
/** Fresh memory costs several times as much as a pass over it. Held weakly, so that an idle program gives it back. */
let spare: WeakRef<Workspace>[] = [];

export class Workspace {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  readonly #bytes: number;
  readonly #singles: Float32Array;
  readonly #doubles: Float64Array;

  /** @param bytes The room for the caller's own arrays. */
  private constructor(bytes: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(wasmBase64, "base64"));
    this.kernels = new WebAssembly.Instance(compiled).exports as Kernels;
    this.kernels.memory.grow(Math.ceil((FREE_FROM + bytes) / 65_536));
    this.buffer = this.kernels.memory.buffer;
    this.#bytes = bytes;
    this.#singles = new Float32Array(this.buffer, 0, FREE_FROM / 4);
    this.#doubles = new Float64Array(this.buffer, 0, FREE_FROM / 8);
  }

  /** The workspace for arrays that live elsewhere. */
  static common(): Workspace {
    common ??= new Workspace(0);
    return common;
  }

  /** A workspace that holds arrays of these lengths, with anything in them, until `release`. */
  static holding(lengths: readonly number[]): { workspace: Workspace; arrays: Float64Array[] } {
    const sizes = lengths.map((length) => Math.ceil(length / 8) * 64 + GAP);
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const position = spare.findIndex((reference) => reference.deref()?.holds(bytes));
    const workspace = (position === -1 ? undefined : spare.splice(position, 1)[0].deref()) ?? new Workspace(bytes);
    let address = FREE_FROM;
    const arrays = lengths.map((length, index) => {
      address += sizes[index];
      return new Float64Array(workspace.buffer, address - sizes[index], length);
    });
    return { workspace, arrays };
  }

  /** Arrays of running totals, with anything in them, and the workspace to run kernels on them in. */
  static forTotals(amount: number, length: number): { workspace: Workspace; arrays: Float64Array[] } {
    const lengths = new Array<number>(amount).fill(length);
    try {
      if (length >= OWN_MEMORY_FROM && amount * length < 2 ** 27) return Workspace.holding(lengths);
    } catch (error) {
      // Each memory reserves gigabytes of addresses, which can run out while plain arrays are still to be had.
      if (!(error instanceof RangeError)) throw error;
    }
    return { workspace: Workspace.common(), arrays: lengths.map(() => new Float64Array(length)) };
  }

  holds(bytes: number): boolean {
    return this.#bytes === bytes;
  }

  /** Hands the memory on to later callers. Its arrays must not be used again. */
  release(): void {
    if (this !== common) spare = [new WeakRef(this), ...spare.slice(0, MOST_SPARE - 1)];
  }

  /**
   * Calls `kernel(length, ...addresses of changed, ...addresses of read, ...rest)` for each block of points.
   * A Float32Array is passed as it is, and any other array as float64.
   */
  run(
    name: KernelName,
    changed: readonly (NumberArray | undefined)[],
    read: readonly (NumberArray | undefined)[],
    ...rest: (number | boolean)[]
  ): void {
    const arrays = [...changed, ...read];
    const total = arrays[0]?.length ?? 0;
    const resident = arrays.map((array) => this !== common && array?.buffer === this.buffer);
    for (let start = 0; start < total; start += BLOCK) {
      const length = Math.min(BLOCK, total - start);
      const addresses = arrays.map((array, slot) => {
        if (!array) return 0;
        if (resident[slot]) return array.byteOffset + start * 8;
        const address = GAP + slot * SLOT_BYTES;
        const block = length === total ? array : array.subarray(start, start + length);
        if (isSingle(array)) this.#singles.set(block, address / 4);
        else this.#doubles.set(block, address / 8);
        return address;
      });
      this.kernels[name](length, ...addresses, ...rest);
      for (const [slot, array] of changed.entries()) {
        if (!array || resident[slot]) continue;
        const view = isSingle(array) ? this.#singles : this.#doubles;
        const first = addresses[slot] / view.BYTES_PER_ELEMENT;
        if (length === 1) array[start] = view[first];
        else array.set(view.subarray(first, first + length), start);
      }
    }
  }
}
