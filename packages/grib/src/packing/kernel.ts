/**
 * The WebAssembly kernels of `assembly/unpack.ts`, and their memory: one instance for each thread.
 *
 * Fields pass through in batches small enough to stay in the processor's cache: packed bytes become integers,
 * those become values, and the values are copied to the caller's array. Nothing that is handed out lives here.
 * @module
 */
import { wasmBase64 } from "../unpack.wasm.ts";
import type { Values } from "./packing.ts";
import type { Scaling } from "./scaling.ts";

type DirectScale = (input: number, count: number, output: number, reference: number, step: number) => void;

interface Kernels {
  readonly memory: WebAssembly.Memory;
  firstFreeByte(): number;
  widen(input: number, firstBit: number, width: number, count: number, output: number): void;
  readonly scaleDirectly: DirectScale;
  readonly scalePairsDirectly: DirectScale;
  scale(input: number, count: number, output: number, single: boolean, ...scaling: number[]): void;
  startCcsds(
    input: number,
    length: number,
    bits: number,
    optionBits: number,
    blockSize: number,
    blocksInInterval: number,
    preprocessed: boolean,
    padded: boolean,
  ): void;
  decodeInterval(output: number, wanted: number): number;
  reconstruct(samples: number, count: number): void;
}

/** Kernels run up to this far past the end of an array. */
const SLACK = 128;
const PAGE = 65536;

let instance: Kernels | undefined;

/** Whether arithmetic in single precision gives the bits that rounding a double would. */
function singleIsExact(values: Values, bits: number, { reference, step, times, over }: Scaling): boolean {
  const fits = bits <= 24 && times === over && Math.fround(reference) === reference;
  return values.BYTES_PER_ELEMENT === 4 && fits && Math.abs(Math.log2(step)) < 100;
}

/** Room for one field's work. It is valid until the next one is made. */
export class Workspace {
  readonly kernels: Kernels;
  /** The address of the batch of integers. */
  readonly integers: number;
  /** The place for packed bytes. Its `byteOffset` is its address. */
  readonly input: Uint8Array<ArrayBuffer>;
  readonly #values: number;

  constructor(batchSize: number, inputLength: number) {
    instance ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(wasmBase64, "base64")))
      .exports as unknown as Kernels;
    const { memory } = instance;
    const room = Math.ceil(batchSize / 16) * 64 + SLACK;
    this.kernels = instance;
    this.integers = instance.firstFreeByte();
    this.#values = this.integers + room;
    const input = this.#values + 2 * room;
    const lacking = input + inputLength + SLACK - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE));
    this.input = new Uint8Array(memory.buffer, input, inputLength);
  }

  /** The first `count` integers of the batch. */
  integerView(count: number): Uint32Array {
    return new Uint32Array(this.input.buffer, this.integers, count);
  }

  /** Decodes the first `count` integers of `input`, which have `bits` bits each, into `values` from `start` on. */
  unpackInto(values: Values, start: number, count: number, bits: number, scaling: Scaling): void {
    const { kernels, integers, input } = this;
    if (bits === 16 && singleIsExact(values, bits, scaling)) {
      kernels.scalePairsDirectly(input.byteOffset, count, integers, scaling.reference, scaling.step);
      values.set(new Float32Array(input.buffer, integers, count), start);
      return;
    }
    kernels.widen(input.byteOffset, 0, bits, count, integers);
    this.scaleInto(values, start, count, bits, scaling);
  }

  /** Scales the first `count` integers of the batch, which have at most `bits` bits, into `values` from `start` on. */
  scaleInto(values: Values, start: number, count: number, bits: number, scaling: Scaling): void {
    const { kernels, integers } = this;
    const { reference, step, times, over } = scaling;
    const single = values.BYTES_PER_ELEMENT === 4;
    const output = single ? integers : this.#values;
    if (singleIsExact(values, bits, scaling)) kernels.scaleDirectly(integers, count, output, reference, step);
    else kernels.scale(integers, count, output, single, reference, step, times, over);
    values.set(new (single ? Float32Array : Float64Array)(this.input.buffer, output, count), start);
  }
}
