/**
 * Reads and writes a Qube in any of its formats. The CBOR and protobuf libraries load on first use.
 * @module
 */
import { countColons, countKeys, describeValue, messageOf, QubeflowError, suggestion } from "@qubeflow/errors";
import { rustDtype, writeArena } from "./formats/arena.ts";
import { writeDatacubes } from "./formats/datacubes.ts";
import { writeDict } from "./formats/dict.ts";
import { JSON_READERS, type JsonFormat, recognizeJson } from "./formats/json-formats.ts";
import { toBase64 } from "./formats/numpy.ts";
import { writePythonText, writeRustText } from "./formats/peer-text.ts";
import { type DecodeOptions, Reading } from "./formats/reading.ts";
import { writeStored } from "./formats/stored.ts";
import { pythonDtype, writeTree } from "./formats/write-tree.ts";
import { type EncodeOptions, Writing } from "./formats/writing.ts";
import { type Qube, qubeOf, treeOf } from "./qube.ts";
import { NAMED_LISTS, parseTree } from "./text/parse.ts";
import { printTree } from "./text/print.ts";
import type { Tree } from "./tree/node.ts";

/** A format that is written as bytes. */
export type BinaryQubeFormat = "protobuf" | "protobuf-0.3" | "cbor";

/** A format in which a Qube is read and written. `json`, `protobuf` and `text` are our own, and hold any Qube. */
export type QubeFormat =
  | "text"
  | "text-0.3"
  | "text-0.4"
  | "json"
  | "tree"
  | "tree-0.4"
  | "arena"
  | "arena-bare"
  | "dict"
  | "datacubes"
  | BinaryQubeFormat;

type TextFormat = Exclude<QubeFormat, JsonFormat | BinaryQubeFormat>;
type Writer<Output> = (tree: Tree, writing: Writing) => Output;

const TEXT_WRITERS: Record<TextFormat, Writer<string>> = {
  text: ({ root }, writing) => {
    writing.spendOnTree(root);
    return `${printTree(root, { maxCharacters: Infinity })}\n`;
  },
  "text-0.3": writePythonText,
  "text-0.4": writeRustText,
};

const JSON_WRITERS: Record<JsonFormat, Writer<unknown>> = {
  json: writeStored,
  tree: (tree, writing) =>
    writeTree(tree, writing, { dtypeOf: pythonDtype, pack: ({ bytes }) => ({ base64: toBase64(bytes) }) }),
  "tree-0.4": (tree, writing) => {
    writing.refuseMetadata(tree.root);
    return { version: "1", tree: writeTree(tree, writing, { dtypeOf: rustDtype, pack: () => ({}) }) };
  },
  arena: (tree, writing) => ({ version: "1", qube: writeArena(tree, writing) }),
  "arena-bare": writeArena,
  dict: writeDict,
  datacubes: writeDatacubes,
};

interface BinaryCodec {
  /** How a file starts, as Latin-1 text. */
  readonly start: RegExp;
  load(): Promise<[read: (bytes: Uint8Array, reading: Reading) => Tree, write: Writer<Uint8Array>]>;
}

const BINARY_CODECS: Record<BinaryQubeFormat, BinaryCodec> = {
  protobuf: {
    start: /^\n\cDqube/,
    load: () => import("./formats/protobuf.ts").then((codec) => [codec.readProtobuf, codec.writeProtobuf]),
  },
  "protobuf-0.3": {
    start: /^\n\cDroot/,
    load: () =>
      import("./formats/python-protobuf.ts").then((codec) => [codec.readPythonProtobuf, codec.writePythonProtobuf]),
  },
  cbor: {
    // Tags, then a small map whose first name is a field of a node.
    start: /^(\xd9..)*[\xa2-\xa4\xbf](ckey|fvalues|hchildren|hmetadata)/s,
    load: () => import("./formats/cbor.ts").then((codec) => [codec.readCbor, codec.writeCbor]),
  },
};

/** The formats that are read from text. */
export const textQubeFormats: readonly QubeFormat[] = Object.keys(TEXT_WRITERS) as QubeFormat[];

/** The formats that are read from bytes. */
export const binaryQubeFormats: readonly QubeFormat[] = Object.keys(BINARY_CODECS) as QubeFormat[];

/** Every format that `decodeQube` and `encodeQube` take. */
export const qubeFormats: readonly QubeFormat[] = [
  ...textQubeFormats,
  ...(Object.keys(JSON_WRITERS) as QubeFormat[]),
  ...binaryQubeFormats,
];

const isText = (format: QubeFormat): format is TextFormat => textQubeFormats.includes(format);
const isBinary = (format: QubeFormat): format is BinaryQubeFormat => binaryQubeFormats.includes(format);

function checkFormat(format: QubeFormat): void {
  if (qubeFormats.includes(format)) return;
  const message = `${describeValue(format)} is no format of a Qube. There are ${qubeFormats.join(", ")}.${suggestion(format, qubeFormats)}`;
  throw new QubeflowError("UNKNOWN_FORMAT", message, { format });
}

/**
 * The format of some input, or undefined. Bytes are tried for the binary formats, a text for the text tree, and any
 * other value for the JSON formats. Of bytes or text, the start is enough.
 */
export function recognizeQubeFormat(input: unknown): QubeFormat | undefined {
  if (input instanceof Uint8Array) {
    const start = String.fromCharCode(...input.subarray(0, 64));
    return binaryQubeFormats.find((format) => BINARY_CODECS[format as BinaryQubeFormat].start.test(start));
  }
  if (typeof input !== "string") return recognizeJson(input);
  const start = input.trimStart().slice(0, 1 << 16);
  if (/^[[{]/.test(start)) return undefined;
  const isTree = /^(root(=root)?[^\S\r\n]*(,|[\r\n]|$)|\(empty\))|[├└]─/.test(start);
  return isTree || NAMED_LISTS.test(start) || /^(- )?[\w.-]+=[^\r\n,=]+, [\w.-]+=/.test(start) ? "text" : undefined;
}

function textOf(input: unknown, reading: Reading): unknown {
  if (!(input instanceof Uint8Array)) return input;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(input);
  } catch (cause) {
    throw reading.error("", "the bytes are not UTF-8 text. readQube knows other encodings.", cause);
  }
}

function parsed(input: unknown, reading: Reading): unknown {
  if (typeof input !== "string") return input;
  let value: unknown;
  try {
    value = JSON.parse(input.trimStart());
  } catch (cause) {
    throw reading.error("", `the text is not JSON (${messageOf(cause)}).`, cause);
  }
  if (countKeys(value) === countColons(input)) return value;
  throw reading.error("", "an object has a key twice, so one of its values would be lost. readQube says where.");
}

/**
 * Reads a Qube from bytes (a `Uint8Array` or an `ArrayBuffer`), from text, or for the JSON formats from a parsed value. For files, see `readQube` in `qubeflow/mars`.
 * @throws {QubeflowError} `INVALID_QUBE` or `SYNTAX_ERROR`, which say where; `UNSUPPORTED_VERSION`; `LIMIT_EXCEEDED`.
 * @example await decodeQube(await response.text(), "arena")
 */
export async function decodeQube(input: unknown, format: QubeFormat, options?: DecodeOptions): Promise<Qube> {
  if (input instanceof ArrayBuffer) return decodeQube(new Uint8Array(input), format, options);
  checkFormat(format);
  const reading = new Reading("decodeQube", options);
  if (typeof input === "string" || input instanceof Uint8Array) reading.checkBytes(input.length);
  if (isText(format)) return qubeOf(parseTree(textOf(input, reading) as string, reading));
  if (!isBinary(format)) return qubeOf(JSON_READERS[format](parsed(textOf(input, reading), reading), reading));
  if (!(input instanceof Uint8Array)) throw reading.unexpected("", `the bytes of a ${format} file`, input);
  const [read] = await BINARY_CODECS[format].load();
  return qubeOf(read(input, reading));
}

/**
 * The content of a file that holds the Qube: bytes for a binary format, otherwise text.
 * @throws {QubeflowError} `FORMAT_MISMATCH` if the format would lose an identifier or its metadata.
 * @example await writeFile("catalogue.pb", await encodeQube(qube, "protobuf"))
 */
export function encodeQube(qube: Qube, format: BinaryQubeFormat, options?: EncodeOptions): Promise<Uint8Array>;
/** The text of a file that holds the Qube. */
export function encodeQube(
  qube: Qube,
  format: Exclude<QubeFormat, BinaryQubeFormat>,
  options?: EncodeOptions,
): Promise<string>;
/** Bytes or text, as the format has it. */
export function encodeQube(qube: Qube, format: QubeFormat, options?: EncodeOptions): Promise<string | Uint8Array>;
export async function encodeQube(
  qube: Qube,
  format: QubeFormat,
  options?: EncodeOptions,
): Promise<string | Uint8Array> {
  checkFormat(format);
  const [tree, writing] = [treeOf(qube), new Writing(format, options)];
  if (isText(format)) return TEXT_WRITERS[format](tree, writing);
  if (!isBinary(format)) return `${JSON.stringify(JSON_WRITERS[format](tree, writing))}\n`;
  const [, write] = await BINARY_CODECS[format].load();
  return write(tree, writing);
}
