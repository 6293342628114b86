/**
 * Runs the kernels of `assembly/statistics.ts` over arrays, a block at a time.
 *
 * WebAssembly sees only its own memory, so each block of an array is first copied into a slot there, which stays in
 * the processor's cache. Large arrays that we make ourselves live in that memory, and are never copied.
 * @module
 */
import { isSingle } from "../field.ts";
import { wasmBase64 } from "../statistics.wasm.ts";
import type { NumberArray } from "./operands.ts";

type KernelName =
  | "combine"
  | "countBetween"
  | "addMoments"
  | "sumSeveral"
  | "addSeveralMoments"
  | "mergeMoments"
  | "conclude"
  | "sortColumns";
type Kernels = Record<KernelName, (...args: (number | boolean)[]) => void> & { memory: WebAssembly.Memory };

/** A piece of a workspace's memory, with anything in it. After `free` it must not be used. */
export interface Room {
  readonly workspace: Workspace;
  readonly address: number;
  free(): void;
}

export const BLOCK = 8192;
/** Below this many points, arrays fit the cache and copying them costs little. */
export const LARGE: number = 2 ** 17;

const SLOTS = 7;
/** Address 0 means "no array". The extra cache lines keep arrays from competing for one set of the cache. */
const GAP = 320;
const SLOT_BYTES = BLOCK * 8 + GAP;
const FREE_FROM = GAP + SLOTS * SLOT_BYTES;
/** Growing would detach the arrays, so a memory has its full size from the start. Untouched pages cost nothing. */
const ROOMS_IN_A_MEMORY = 48;
const LEAST_BYTES = 2 ** 26;
/** Addresses are passed as signed 32-bit numbers. */
const MOST_BYTES = 2 ** 31 - 2 ** 20;

let compiled: WebAssembly.Module | undefined;
let common: Workspace | undefined;
/** Held weakly, so that an idle program gives the memory back. */
let latest: WeakRef<Workspace> | undefined;

/** The bytes that an array takes, with space for kernels to run over its end. */
export function paddedSize(bytes: number): number {
  return 64 * Math.ceil(bytes / 64) + GAP;
}

export class Workspace {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  readonly #singles: Float32Array;
  readonly #doubles: Float64Array;
  readonly #addresses: Uint32Array;
  /** By size. Fresh memory costs several times as much as a pass over it. */
  readonly #freed = new Map<number, number[]>();
  #unusedFrom = FREE_FROM;

  private constructor(bytes: number) {
    compiled ??= new WebAssembly.Module(Buffer.from(wasmBase64, "base64"));
    this.kernels = new WebAssembly.Instance(compiled).exports as Kernels;
    this.kernels.memory.grow(Math.ceil((FREE_FROM + bytes) / 65_536));
    this.buffer = this.kernels.memory.buffer;
    this.#singles = new Float32Array(this.buffer, 0, FREE_FROM / 4);
    this.#doubles = new Float64Array(this.buffer, 0, FREE_FROM / 8);
    this.#addresses = new Uint32Array(this.buffer, GAP, BLOCK);
  }

  /** The workspace for arrays that live elsewhere. */
  static common(): Workspace {
    common ??= new Workspace(0);
    return common;
  }

  /** Room in the latest workspace, or in a new one if that is full. Undefined if no memory can be that large. */
  static room(bytes: number): Room | undefined {
    const existing = latest?.deref();
    const room = existing ? existing.#take(bytes) : undefined;
    if (room || bytes > MOST_BYTES) return room;
    try {
      const workspace = new Workspace(Math.min(MOST_BYTES, Math.max(LEAST_BYTES, ROOMS_IN_A_MEMORY * bytes)));
      latest = new WeakRef(workspace);
      return workspace.#take(bytes);
    } catch (error) {
      // Addresses can run out while plain arrays are still to be had.
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  #take(bytes: number): Room | undefined {
    const freed = this.#freed.get(bytes) ?? [];
    if (freed.length === 0 && this.#unusedFrom + bytes > this.buffer.byteLength) return undefined;
    const address = freed.pop() ?? this.#unusedFrom;
    this.#unusedFrom = Math.max(this.#unusedFrom, address + bytes);
    this.#freed.set(bytes, freed);
    return { workspace: this, address, free: () => void freed.push(address) };
  }

  /** Puts a short list of addresses where a kernel can read it, until the next call on this workspace. */
  list(addresses: readonly number[]): number {
    this.#addresses.set(addresses);
    return GAP;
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
        if (resident[slot]) return array.byteOffset + start * array.BYTES_PER_ELEMENT;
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
