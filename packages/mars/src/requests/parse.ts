import { checkOptions, describeValue, LimitError, QubeflowError } from "@qubeflow/errors";
import { type Input, nameOfInput, parseJson, parseYamlDocuments, readText } from "@qubeflow/files";
import { readMarsSyntax } from "./mars-syntax.ts";
import { readObjectSyntax } from "./object-syntax.ts";
import { MOST_REQUEST_BYTES, REQUEST_OPTIONS, type RequestOptions } from "./options.ts";
import { Standardizer, type StandardizerOptions } from "./standardize.ts";
import type { MarsRequest, WrittenRequest } from "./written.ts";

/** Text in MARS's syntax, JSON or YAML; an object such as `{ param: "2t", step: "0/to/24/by/6" }`; or a list of objects. */
export type RequestInput = string | object;

const PATH = /^[\w~./\\:-]{1,500}\.[a-z]{2,4}$/i;

/**
 * Reads MARS requests, writes out their ranges and gives each value its standard spelling: `levelist`, parameter ids,
 * date `20250101`, time `0600`, expver `0001`. No key is added unless `defaults` or `inherit` asks for it.
 * @throws {QubeflowError} `SYNTAX_ERROR` or `INVALID_REQUEST`, with line and column in MARS's syntax; `LIMIT_EXCEEDED`.
 * @example parseRequest("retrieve, param=2t, step=0/to/12/by/6")[0].keys // { param: ["167"], step: ["0", "6", "12"] }
 */
export function parseRequest(input: RequestInput, options: RequestOptions = {}): MarsRequest[] {
  checkOptions("parseRequest", options, REQUEST_OPTIONS);
  return standardRequests(input, options);
}

/**
 * As `parseRequest`, from a path, bytes or a stream, plain or gzipped, in UTF-8 or UTF-16.
 * @example const requests = await readRequest("wanted.req");
 */
export async function readRequest(input: Input, options: RequestOptions = {}): Promise<MarsRequest[]> {
  checkOptions("readRequest", options, REQUEST_OPTIONS);
  const { source = nameOfInput(input), maxBytes = MOST_REQUEST_BYTES } = options;
  return standardRequests(await readText(input, { source, maxBytes }), { ...options, source });
}

/** `parseRequest` for callers that have checked their own options. */
export function standardRequests(input: RequestInput, options: StandardizerOptions): MarsRequest[] {
  const { source = "The request", maxBytes = MOST_REQUEST_BYTES } = options;
  if (typeof input === "string" && input.length > maxBytes) {
    throw new LimitError(`${source}: a length of ${input.length}`, "maxBytes", maxBytes);
  }
  if (typeof input === "string" && PATH.test(input)) {
    const message = `${source} is ${describeValue(input)}, which looks like a path. For a file, use await readRequest(path).`;
    throw new QubeflowError("INVALID_REQUEST", message, { source });
  }
  const standardizer = new Standardizer(options);
  const written = typeof input === "string" ? writtenIn(input, source, maxBytes) : readObjectSyntax(input, source);
  const requests = Array.from(written, (request) => standardizer.standardize(request));
  if (requests.length > 0) return requests;
  throw new QubeflowError("INVALID_REQUEST", `${source} is empty. Write one such as "retrieve, param=2t".`, { source });
}

/** Which syntax a text has, by its first line that is no comment. */
export function syntaxOf(text: string): "json" | "yaml" | "mars" {
  const line = /^[^\S\n]*([^\s#!*].*)/m.exec(text)?.[1] ?? "";
  if (/^[[{]/.test(line)) return "json";
  return /^(---|%YAML|-(\s|$)|["']?[\w.-]+["']?\s*:(\s|$))/.test(line) ? "yaml" : "mars";
}

function writtenIn(written: string, source: string, maxBytes: number): Iterable<WrittenRequest> {
  const text = written.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const syntax = syntaxOf(text);
  if (syntax === "mars") return readMarsSyntax(text, source);
  // YAML's flow style, `{ param: 2t }`, starts as JSON does.
  if (syntax === "json" && /^[\s[{]*("|[\]}]|$)/.test(text)) return readObjectSyntax(parseJson(text, source), source);
  const documents = parseYamlDocuments(text, source, { scalarsAsText: true, maxBytes });
  return readObjectSyntax(documents.filter((document) => document !== null && document !== "").flat(), source);
}
