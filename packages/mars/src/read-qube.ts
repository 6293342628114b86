import { checkOptions, describeValue, isPlainObject, preview, QubeflowError, suggestion } from "@qubeflow/errors";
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
  type DecodeOptions,
  decodeQube,
  labelFromText,
  type Qube,
  type QubeFormat,
  qubeFormats,
  recognizeQubeFormat,
  textQubeFormats,
} from "@qubeflow/qubed-ts";
import { startsLikeGrib } from "./grib-signature.ts";
import { readConstraints } from "./listings/constraints.ts";
import { readFdbCompact, readMarsList } from "./listings/datacube-lines.ts";
import { readFdbPorcelain } from "./listings/fdb-porcelain.ts";
import { readFdbJson, readIndex } from "./listings/json-entries.ts";
import { Listing, type ListingOptions } from "./listings/listing.ts";
import { type ListingFormat, looksLikeRequests, recognizeText } from "./listings/recognize.ts";
import { REQUEST_OPTIONS, type RequestOptions } from "./requests/options.ts";
import { syntaxOf } from "./requests/parse.ts";
import { qubeOfRequests } from "./requests/to-qube.ts";
import { lookUp } from "./vocabulary/language.ts";

/** A format that `readQube` reads. */
export type ReadableFormat = QubeFormat | ListingFormat | "request";

/** The options of every format that `readQube` reads. Those of other formats than the input's have no effect. */
export interface ReadQubeOptions extends DecodeOptions, ListingOptions, RequestOptions {
  /** The largest input that is read whole, after unpacking. Default 256 MiB, and 16 MiB for requests and YAML. */
  readonly maxBytes?: number;
  /** Default: recognised from the content. */
  readonly format?: ReadableFormat;
  /** The deepest nesting of JSON or YAML. Default 1,024 in JSON, which holds a tree of `maxKeys` keys, and 256 in YAML. */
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

const OPTIONS: readonly (keyof ReadQubeOptions)[] = [
  "format",
  "onWarning",
  "strict",
  ...REQUEST_OPTIONS,
  "maxKeys",
  "maxItems",
  "maxDepth",
  "maxLines",
  "maxLineLength",
  "maxBadLines",
  "maxRangeDays",
];

const HEAD_BYTES = 64 * 1024;

/**
 * Reads a Qube from a catalogue, a listing or MARS requests, given as a path, bytes or a stream. The format, gzip and the
 * text's encoding are recognised by content. Listings are read as streams, and a line that is no entry is reported
 * through `onWarning` and left out.
 * @throws {QubeflowError} `UNKNOWN_FORMAT`, with `details.format` set to `"grib"` for a GRIB file; `SYNTAX_ERROR`,
 * `INVALID_QUBE`, `INVALID_LISTING` or `INVALID_REQUEST`, which say where; `LIMIT_EXCEEDED`.
 * @example const qube = await readQube("fdb.list.gz");
 */
export async function readQube(input: Input, options: ReadQubeOptions = {}): Promise<Qube> {
  checkOptions("readQube", options, OPTIONS);
  const source = options.source ?? nameOfInput(input);
  if (options.format !== undefined && !readableFormats.includes(options.format)) {
    const message = `${describeValue(options.format)} is no format. There are: ${readableFormats.join(", ")}.${suggestion(options.format, readableFormats)}`;
    throw new QubeflowError("UNKNOWN_FORMAT", message, { format: options.format });
  }
  const stream = readChunks(input, source);
  try {
    const { head, chunks } = await peek(stream, HEAD_BYTES);
    const format = options.format ?? recognize(head.subarray(0, HEAD_BYTES), source);
    return await readAs(format, chunks, { ...options, source });
  } finally {
    await stream.return(undefined);
  }
}

function recognize(head: Uint8Array, source: string): ReadableFormat | "document" {
  const binary = recognizeQubeFormat(head);
  if (binary !== undefined) return binary;
  if (startsLikeGrib(head)) {
    throw new QubeflowError("UNKNOWN_FORMAT", `${source} is a GRIB file. Use (await openGrib(path)).qube.`, {
      source,
      format: "grib",
    });
  }
  const text = decodeTextStart(head, source);
  const format = recognizeText(text);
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
  if (binary !== undefined) return decoded(await readBytes(input, options), binary, options);

  const text = await readText(input, options);
  if (format === "request") return qubeOfRequests(text, options);
  if (textQubeFormats.some((name) => name === format)) return decoded(text, format as QubeFormat, options);
  return readDocument(text, format === "document" ? undefined : (format as QubeFormat), options);
}

function decoded(
  input: unknown,
  format: QubeFormat,
  { source, maxKeys, maxItems, maxBytes }: SourcedOptions,
): Promise<Qube> {
  return decodeQube(input, format, { source, maxKeys, maxItems, maxBytes });
}

/** Several documents make one list. */
function yamlValue(text: string, { source, maxBytes, maxDepth }: SourcedOptions, scalarsAsText = false): unknown {
  const documents = parseYamlDocuments(text, source, { maxBytes, maxDepth, scalarsAsText });
  return documents.length === 1
    ? documents[0]
    : documents.filter((document) => document !== null && document !== "").flat();
}

/** YAML reads `0001` and `0600` as the numbers 1 and 600, which are other labels. */
function yamlAsSpelled(text: string, options: SourcedOptions): unknown {
  const labeled = (value: unknown): unknown => {
    if (typeof value === "string") return ["", "~", "null"].includes(value) ? null : labelFromText(value);
    if (Array.isArray(value)) return value.map(labeled);
    return isPlainObject(value)
      ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, labeled(each)]))
      : value;
  };
  return labeled(yamlValue(text, options, true));
}

function readDocument(text: string, named: QubeFormat | undefined, options: SourcedOptions): Promise<Qube> | Qube {
  const { source, maxDepth = 1024 } = options;
  const isYaml = syntaxOf(text) === "yaml";
  const value = isYaml ? yamlValue(text, options) : parseJson(text, source, { maxDepth });
  const format = named ?? recognizeQubeFormat(value);
  const mayBeRequests = named === undefined && (format === undefined || format === "datacubes");
  if (mayBeRequests && looksLikeRequests(value, !isYaml && Array.isArray(value))) return qubeOfRequests(text, options);
  if (format === "datacubes" && isYaml) return decoded(yamlAsSpelled(text, options), format, options);
  if (format !== undefined) return decoded(value, format, options);
  const found = isPlainObject(value)
    ? `an object with ${preview(Object.keys(value), "member", 6)}`
    : describeValue(value);
  const message = `${source} holds ${found.slice(0, 300)}, which is no Qube, listing or MARS request.`;
  throw new QubeflowError("UNKNOWN_FORMAT", message, { source });
}
