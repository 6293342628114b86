/**
 * The NumPy arrays in which qubed 0.3 keeps metadata, as little-endian bytes.
 * @module
 */
import type { Label } from "../labels.ts";
import type { Reading } from "./reading.ts";

export interface PackedArray {
  readonly dtype: string;
  readonly bytes: Uint8Array;
}

/** What a number cannot hold exactly is kept as text. */
const exact = (value: bigint): Label => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value));
const finite = (value: number): Label => (Number.isFinite(value) ? value : String(value));

type Element = readonly [size: number, read: (view: DataView, offset: number) => Label];

const ELEMENTS = new Map<string, Element>([
  ["bool", [1, (view, offset) => String(view.getUint8(offset) !== 0)]],
  ["int8", [1, (view, offset) => view.getInt8(offset)]],
  ["uint8", [1, (view, offset) => view.getUint8(offset)]],
  ["int16", [2, (view, offset) => view.getInt16(offset, true)]],
  ["uint16", [2, (view, offset) => view.getUint16(offset, true)]],
  ["int32", [4, (view, offset) => view.getInt32(offset, true)]],
  ["uint32", [4, (view, offset) => view.getUint32(offset, true)]],
  ["int64", [8, (view, offset) => exact(view.getBigInt64(offset, true))]],
  ["uint64", [8, (view, offset) => exact(view.getBigUint64(offset, true))]],
  ["float32", [4, (view, offset) => finite(view.getFloat32(offset, true))]],
  ["float64", [8, (view, offset) => finite(view.getFloat64(offset, true))]],
]);

/** `<U12` is twelve UTF-32 characters, padded with zeros. */
function textElement(dtype: string, invalid: () => Error): Element | undefined {
  const width = Number(/^<U([1-9]\d*)$/.exec(dtype)?.[1]);
  if (!width) return undefined;
  const read = (view: DataView, offset: number): string => {
    const points = Array.from({ length: width }, (_, at) => view.getUint32(offset + 4 * at, true));
    if (points.some((point) => point > 0x10ffff)) throw invalid();
    const used = points.slice(0, points.findLastIndex((point) => point !== 0) + 1);
    return used.map((point) => String.fromCodePoint(point)).join("");
  };
  return [4 * width, read];
}

export function unpackArray(place: string, { dtype, bytes }: PackedArray, reading: Reading): Label[] {
  const element = ELEMENTS.get(dtype) ?? textElement(dtype, () => reading.error(place, "the bytes are not UTF-32."));
  if (!element) throw reading.unexpected(`${place}.dtype`, "a NumPy type of text, integer, float or bool", dtype);
  const [size, read] = element;
  if (bytes.length % size !== 0) throw reading.error(place, `${bytes.length} bytes are no whole number of ${dtype}.`);
  reading.spend(bytes.length / size);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / size }, (_, index) => read(view, index * size));
}

export function packNumbers(numbers: readonly number[]): PackedArray {
  const isWhole = numbers.every(Number.isSafeInteger);
  const view = new DataView(new ArrayBuffer(8 * numbers.length));
  for (const [index, number] of numbers.entries()) {
    if (isWhole) view.setBigInt64(8 * index, BigInt(number), true);
    else view.setFloat64(8 * index, number, true);
  }
  return { dtype: isWhole ? "int64" : "float64", bytes: new Uint8Array(view.buffer) };
}

export function packTexts(texts: readonly string[], spend: (items: number) => void): PackedArray {
  const width = texts.reduce((widest, text) => Math.max(widest, text.length), 1);
  spend(width * texts.length);
  const view = new DataView(new ArrayBuffer(4 * width * texts.length));
  for (const [index, text] of texts.entries()) {
    for (const [at, character] of [...text].entries()) {
      view.setUint32(4 * (index * width + at), character.codePointAt(0) as number, true);
    }
  }
  return { dtype: `<U${width}`, bytes: new Uint8Array(view.buffer) };
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(place: string, text: unknown, reading: Reading): Uint8Array {
  const encoded = reading.text(place, text);
  try {
    return Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  } catch (cause) {
    throw reading.error(place, "the text is not base64.", cause);
  }
}
