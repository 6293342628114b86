import { LimitError, QubeflowError } from "@qubeflow/errors";
import { parseJson, parseYamlDocuments } from "@qubeflow/files";
import { readMarsSyntax } from "./mars-syntax.ts";
import { readObjectSyntax } from "./object-syntax.ts";
import { type RequestOptions, Standardiser } from "./standardise.ts";
import type { MarsRequest, WrittenRequest } from "./written.ts";

/** Text in MARS's syntax, JSON or YAML; an object such as `{ param: "2t", step: "0/to/24/by/6" }`; or a list of objects. */
export type RequestInput = string | object;

/**
 * Reads MARS requests, writes out their ranges and gives each value its standard spelling: `levelist`, parameter ids,
 * date `20250101`, time `0600`, expver `0001`. No key is added unless `defaults` or `inherit` asks for it.
 * @throws {QubeflowError} `SYNTAX_ERROR` or `INVALID_REQUEST`, with line and column in MARS's syntax; `LIMIT_EXCEEDED`.
 * @example parseRequest("retrieve, param=2t, step=0/to/12/by/6")[0].keys // { param: ["167"], step: ["0", "6", "12"] }
 */
export function parseRequest(input: RequestInput, options: RequestOptions = {}): MarsRequest[] {
  const { source = "The request", maxBytes = 2 ** 24 } = options;
  if (typeof input === "string" && input.length > maxBytes) {
    throw new LimitError(`${source}: a length of ${input.length}`, "maxBytes", maxBytes);
  }
  const standardiser = new Standardiser(options);
  const written = typeof input === "string" ? readText(input, source, maxBytes) : readObjectSyntax(input, source);
  const requests = Array.from(written, (request) => standardiser.standardise(request));
  if (requests.length > 0) return requests;
  throw new QubeflowError("INVALID_REQUEST", `${source} is empty. Write one such as "retrieve, param=2t".`, { source });
}

/** Which syntax a text has, by its first line that is no comment. */
export function syntaxOf(text: string): "json" | "yaml" | "mars" {
  const line = /^[^\S\n]*([^\s#!*].*)/m.exec(text)?.[1] ?? "";
  if (/^[[{]/.test(line)) return "json";
  return /^(---|%YAML|-(\s|$)|["']?[\w.-]+["']?\s*:(\s|$))/.test(line) ? "yaml" : "mars";
}

function readText(written: string, source: string, maxBytes: number): Iterable<WrittenRequest> {
  const text = written.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const syntax = syntaxOf(text);
  if (syntax === "mars") return readMarsSyntax(text, source);
  // YAML's flow style, `{ param: 2t }`, starts as JSON does.
  if (syntax === "json" && /^[\s[{]*("|[\]}]|$)/.test(text)) return readObjectSyntax(parseJson(text, source), source);
  const documents = parseYamlDocuments(text, source, { scalarsAsText: true, maxBytes });
  return readObjectSyntax(documents.filter((document) => document !== null && document !== "").flat(), source);
}
