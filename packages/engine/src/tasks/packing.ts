/**
 * Turns a value into data that structured cloning carries unchanged, and back. Cloning alone would strip an instance
 * of its class without a word.
 * @module
 */
import { types } from "node:util";
import { describeValue, isPlainObject, messageOf, QubeflowError } from "@qubeflow/errors";
import { codecOf, codecRegistry } from "./define-codec.ts";
import { importModule } from "./modules.ts";
import type { Address } from "./registry.ts";

export interface Packed {
  readonly data: unknown;
  /** The codecs that `data` refers to by index. */
  readonly codecs: readonly Address[];
}

/** Marks a packed instance: an index into `codecs`, or the name of a built-in case. */
const TAG = "\0qubeflow";
type Tagged = { readonly [TAG]: number | "buffer" | "object" | "error"; readonly data: unknown };

/** Copies a Map, Set, array or plain object, with `convert` applied to what it holds. Undefined for anything else. */
function copyContainer(
  value: object,
  copies: Map<object, unknown>,
  convert: (item: unknown) => unknown,
): object | undefined {
  // The copy is recorded before it is filled, so that cycles end.
  const begin = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  if (isPlainObject(value)) {
    const copy: Record<string, unknown> = begin({ ...value });
    for (const key of Object.keys(copy)) copy[key] = convert(copy[key]);
    return copy;
  }
  const kind = value.constructor?.name;
  if (kind === "Array" && Array.isArray(value)) {
    const copy = begin<unknown[]>([]);
    for (const item of value) copy.push(convert(item));
    return copy;
  }
  if (kind === "Map" && types.isMap(value)) {
    const copy = begin(new Map());
    for (const [key, item] of value) copy.set(convert(key), convert(item));
    return copy;
  }
  if (kind === "Set" && types.isSet(value)) {
    const copy = begin(new Set());
    for (const item of value) copy.add(convert(item));
    return copy;
  }
  return undefined;
}

/** True for the built-in classes that cloning keeps, and false for their subclasses. */
function clonesWhole(value: object): boolean {
  const cloned = types.isDate(value) || types.isRegExp(value) || types.isNativeError(value);
  return (cloned || types.isAnyArrayBuffer(value) || ArrayBuffer.isView(value)) && value.constructor.name in globalThis;
}

/** Cloning an error drops fields such as `code`. */
function isErrorWithFields(value: object): value is Error {
  return types.isNativeError(value) && clonesWhole(value) && Object.keys(value).length > 0;
}

const givenAway = new WeakSet<object>();

/** Lets a worker thread send this array, which must be all of its buffer, without a copy. It is empty afterwards. */
export function giveAway<Values extends NodeJS.TypedArray>(array: Values): Values {
  givenAway.add(array);
  return array;
}

/** Packs values one after another into one message. */
export class Packer {
  readonly codecs: Address[] = [];
  /** With `snapshot`, the buffers of the copies, which are the message's to give away. */
  readonly buffers: ArrayBuffer[] = [];
  /** About how much it holds. */
  bytes = 0;
  readonly #snapshot: boolean;
  readonly #takesGifts: boolean;

  /** With `snapshot`, typed arrays are copied, so their owner may go on to change them. `takesGifts` exempts those of `giveAway`. */
  constructor({ snapshot, takesGifts = false }: { snapshot: boolean; takesGifts?: boolean }) {
    this.#takesGifts = takesGifts;
    this.#snapshot = snapshot;
  }

  add(value: unknown): unknown {
    return typeof value === "number" ? value : this.#pack(value, new Map());
  }

  #pack(value: unknown, copies: Map<object, unknown>): unknown {
    if (typeof value === "function" || typeof value === "symbol") throw cannotCross(value);
    this.bytes += typeof value === "string" ? value.length : 8;
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const packed = this.#packObject(value, copies);
    copies.set(value, packed);
    return packed;
  }

  #packObject(value: object, copies: Map<object, unknown>): unknown {
    const definition = codecOf(value);
    if (definition) {
      const { module, name, codec } = definition;
      let index = this.codecs.findIndex((known) => known.module === module && known.name === name);
      if (index < 0) index = this.codecs.push({ module, name }) - 1;
      return { [TAG]: index, data: this.#pack(codec.encode(value), copies) };
    }
    if (Buffer.isBuffer(value)) {
      return { [TAG]: "buffer", data: this.#packArray(new Uint8Array(value.buffer, value.byteOffset, value.length)) };
    }
    if (TAG in value) return { [TAG]: "object", data: this.#pack(Object.entries(value), copies) };
    if (isErrorWithFields(value)) {
      return { [TAG]: "error", data: [value, this.#pack({ ...value }, copies)] };
    }
    const container = copyContainer(value, copies, (item) => this.#pack(item, copies));
    if (container) return container;
    if (!clonesWhole(value)) throw cannotCross(value);
    if (types.isArrayBuffer(value)) return this.#packArray(new Uint8Array(value)).buffer;
    if (types.isDataView(value) && this.#snapshot) {
      const bytes = this.#packArray(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    return types.isTypedArray(value) ? this.#packArray(value) : value;
  }

  #packArray(array: NodeJS.TypedArray): NodeJS.TypedArray {
    this.bytes += array.byteLength;
    if (!this.#snapshot || types.isSharedArrayBuffer(array.buffer)) return array;
    const copy = this.#takesGifts && givenAway.delete(array) ? array : array.slice();
    this.buffers.push(copy.buffer as ArrayBuffer);
    return copy;
  }
}

function cannotCross(value: unknown): QubeflowError {
  const fix = typeof value === "object" ? "Give its class a codec with defineCodec, or use" : "Use";
  const message = `The value holds ${describeValue(value)}, which cannot leave its thread. ${fix} plain data.`;
  return new QubeflowError("NO_CODEC", message);
}

/** Typed arrays are not copied: serialise the result before they change. */
export function packValue(value: unknown): Packed {
  const packer = new Packer({ snapshot: false });
  return { data: packer.add(value), codecs: packer.codecs };
}

/** Imports the modules of codecs that this thread has not seen, through `load`. */
export async function unpackValue(
  { data, codecs }: Packed,
  load: (url: string) => Promise<unknown> = importModule,
): Promise<unknown> {
  for (const address of codecs) if (!codecRegistry.has(address)) await load(address.module);
  const copies = new Map<object, unknown>();

  function untag({ [TAG]: tag, data }: Tagged): unknown {
    const plain = unpack(data);
    if (tag === "object") return Object.fromEntries(plain as [string, unknown][]);
    if (tag === "error") return Object.assign(...(plain as [Error, object]));
    if (tag === "buffer") {
      const { buffer, byteOffset, length } = plain as Uint8Array;
      return Buffer.from(buffer, byteOffset, length);
    }
    const { name, codec } = codecRegistry.get(codecs[tag]);
    try {
      return codec.decode(plain);
    } catch (cause) {
      throw new QubeflowError("CODEC_FAILED", `The codec "${name}" cannot decode a value: ${messageOf(cause)}`, {
        cause,
      });
    }
  }

  function unpack(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const unpacked = TAG in value ? untag(value as Tagged) : (copyContainer(value, copies, unpack) ?? value);
    copies.set(value, unpacked);
    return unpacked;
  }
  return unpack(data);
}
