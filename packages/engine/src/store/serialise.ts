/**
 * Values as bytes, in V8's serialisation format. Large typed arrays stay outside it, as blobs that need no copying.
 * @module
 */
import { DefaultDeserializer, DefaultSerializer } from "node:v8";
import { type Packed, unpackValue } from "../tasks/packing.ts";
import { portableModule, resolveCodec } from "../tasks/portable-modules.ts";

export const LEAST_BLOB_BYTES: number = 2 ** 17;

const VIEWS = [
  Uint8Array,
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
  // From Node 24 on.
  (globalThis as { Float16Array?: typeof Uint16Array }).Float16Array,
].filter((View) => View !== undefined);

class BlobSerializer extends DefaultSerializer {
  readonly blobs: Uint8Array[] = [];

  _writeHostObject(view: ArrayBufferView): void {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    this.writeUint32(VIEWS.findIndex(({ name }) => name === view.constructor.name));
    this.writeDouble(bytes.length);
    if (bytes.length >= LEAST_BLOB_BYTES) this.blobs.push(bytes);
    else this.writeRawBytes(bytes);
  }
}

class BlobDeserializer extends DefaultDeserializer {
  blobs: Uint8Array[] = [];

  _readHostObject(): ArrayBufferView {
    const View: new (buffer: ArrayBuffer) => ArrayBufferView = VIEWS[this.readUint32()];
    const length = this.readDouble();
    const bytes = length >= LEAST_BLOB_BYTES ? (this.blobs.shift() as Uint8Array) : this.readRawBytes(length);
    // Each array gets a buffer of its own, as it would from a worker thread.
    return new View((bytes.buffer.byteLength === length ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer);
  }
}

/** The serialised structure, followed by its blobs. */
export function serialise({ data, codecs }: Packed): Uint8Array[] {
  const serializer = new BlobSerializer();
  serializer.writeHeader();
  serializer.writeValue({ data, codecs: codecs.map(({ module, name }) => ({ module: portableModule(module), name })) });
  return [serializer.releaseBuffer(), ...serializer.blobs];
}

export function deserialise([structure, ...blobs]: readonly Uint8Array[]): Packed {
  const deserializer = new BlobDeserializer(structure);
  deserializer.blobs = blobs;
  deserializer.readHeader();
  return deserializer.readValue();
}

export function unpackStored({ data, codecs }: Packed): Promise<unknown> {
  return unpackValue({ data, codecs: codecs.map(resolveCodec) });
}
