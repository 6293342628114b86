import { describeValue, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import {
  decodeTextStart,
  type Input,
  nameOfInput,
  parseJson,
  parseYamlDocuments,
  peek,
  readBytes,
  readChunks,
  readText,
} from "@qubeflow/files";
import {
  binaryQubeFormats,
  decodeQube,
  type Qube,
  type QubeFormat,
  qubeFormats,
  type ReadOptions,
  recogniseQubeFormat,
  textQubeFormats,
} from "@qubeflow/qubed-ts";
import { startsLikeGrib } from "./grib-signature.ts";
import { type ConstraintOptions, readConstraints } from "./listings/constraints.ts";
import { readFdbCompact, readMarsList } from "./listings/datacube-lines.ts";
import { readFdbPorcelain } from "./listings/fdb-porcelain.ts";
import { readFdbJson, readIndex } from "./listings/json-entries.ts";
import { Listing, type ListingOptions } from "./listings/listing.ts";
import { type ListingFormat, looksLikeRequests, recogniseText } from "./listings/recognise.ts";
import { isPlainObject } from "./requests/object-syntax.ts";
import { syntaxOf } from "./requests/parse.ts";
import { requestToQube } from "./requests/select.ts";
import type { RequestOptions } from "./requests/standardise.ts";
import { lookUp } from "./vocabulary/language.ts";

/** A format that `readQube` reads. */
export type ReadableFormat = QubeFormat | ListingFormat | "request";

export interface ReadQubeOptions extends ReadOptions, ListingOptions, ConstraintOptions, RequestOptions {
  /** Default: recognised from the content. */
  readonly format?: ReadableFormat;
  /** The deepest nesting of JSON or YAML. Default 1,024, which holds a tree of `maxKeys` keys. */
  readonly maxDepth?: number;
}

type SourcedOptions = ReadQubeOptions & { readonly source: string };
type ListingReader = (input: Input, listing: Listing, options: ReadQubeOptions) => Promise<void>;

const LISTING_READERS: Readonly<Record<ListingFormat, ListingReader>> = {
  "fdb-porcelain": readFdbPorcelain,
  "fdb-compact": readFdbCompact,
  "fdb-json": readFdbJson,
  "mars-list": readMarsList,
  "cds-constraints": readConstraints,
  index: readIndex,
};

/** The names that the option `format` of `readQube` takes. */
export const readableFormats: readonly ReadableFormat[] = [
  ...qubeFormats,
  ...(Object.keys(LISTING_READERS) as ListingFormat[]),
  "request",
];

const HEAD_BYTES = 64 * 1024;

/**
 * Reads a Qube from a catalogue, a listing or MARS requests, given as a path, bytes or a stream. The format, gzip and the
 * text's encoding are recognised by content. Listings are read as streams, and a line that is no entry is reported
 * through `onWarning` and left out.
 * @example const qube = await readQube("fdb.list.gz");
 */
export async function readQube(input: Input, options: ReadQubeOptions = {}): Promise<Qube> {
  const source = options.source ?? nameOfInput(input);
  if (options.format !== undefined && !readableFormats.includes(options.format)) {
    const message = `${describeValue(options.format)} is no format. There are: ${readableFormats.join(", ")}.${suggestion(options.format, readableFormats)}`;
    throw new QubeflowError("UNKNOWN_FORMAT", message, { format: options.format });
  }
  const stream = readChunks(input, source);
  try {
    const { head, chunks } = await peek(stream, HEAD_BYTES);
    const format = options.format ?? recognise(head.subarray(0, HEAD_BYTES), source);
    return await readAs(format, chunks, { ...options, source });
  } finally {
    await stream.return(undefined);
  }
}

function recognise(head: Uint8Array, source: string): ReadableFormat | "document" {
  const binary = recogniseQubeFormat(head);
  if (binary !== undefined) return binary;
  if (startsLikeGrib(head)) {
    throw new QubeflowError("IS_GRIB", `${source} is a GRIB file. Use (await openGrib(path)).qube.`, { source });
  }
  const text = decodeTextStart(head, source);
  const format = recogniseText(text);
  if (format !== undefined) return format;
  const start = text.trimStart().split("\n", 1)[0];
  const found = start === "" ? "is empty" : `starts with ${describeValue(start)}`;
  const message = `${source} ${found}, which shows no format that a Qube is read from. If it has one, name it: ${readableFormats.join(", ")}.`;
  throw new QubeflowError("UNKNOWN_FORMAT", message, { source });
}

async function readAs(format: ReadableFormat | "document", input: Input, options: SourcedOptions): Promise<Qube> {
  const { source } = options;
  const readListing = lookUp<ListingReader>(LISTING_READERS, format);
  if (readListing !== undefined) {
    const listing = new Listing(source, options);
    await readListing(input, listing, options);
    return listing.finish(format);
  }
  const binary = binaryQubeFormats.find((name) => name === format);
  if (binary !== undefined) return decodeQube(await readBytes(input, options), binary, options);

  const text = await readText(input, options);
  if (format === "request") return requestToQube(text, options);
  if (textQubeFormats.some((name) => name === format)) return decodeQube(text, format as QubeFormat, options);
  return readDocument(text, format === "document" ? undefined : (format as QubeFormat), options);
}

function readDocument(text: string, named: QubeFormat | undefined, options: SourcedOptions): Promise<Qube> | Qube {
  const { source, maxBytes, maxDepth = 1024 } = options;
  const isYaml = syntaxOf(text) === "yaml";
  const documents = isYaml ? parseYamlDocuments(text, source, { maxBytes }) : [parseJson(text, source, { maxDepth })];
  const value = documents.length === 1 ? documents[0] : documents.filter((document) => document !== null).flat();
  const format = named ?? recogniseQubeFormat(value);
  const mayBeRequests = named === undefined && (format === undefined || format === "datacubes");
  if (mayBeRequests && looksLikeRequests(value, !isYaml && Array.isArray(value))) return requestToQube(text, options);
  if (format !== undefined) return decodeQube(value, format, options);
  const found = isPlainObject(value)
    ? `an object with ${preview(Object.keys(value), "member", 6)}`
    : describeValue(value);
  const message = `${source} holds ${found.slice(0, 300)}, which is no Qube, listing or MARS request.`;
  throw new QubeflowError("UNKNOWN_FORMAT", message, { source });
}
