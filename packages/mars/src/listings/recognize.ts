/**
 * Tells the text formats apart by their first lines. Error messages may come before a listing's first entry, so listings
 * are looked for on any line.
 * @module
 */
import { isPlainObject } from "@qubeflow/errors";
import { recognizeQubeFormat } from "@qubeflow/qubed-ts";
import { syntaxOf } from "../requests/parse.ts";
import { definitionOf, language, lookUp } from "../vocabulary/language.ts";

/** A format in which a tool lists the data that it has. */
export type ListingFormat = "fdb-porcelain" | "fdb-compact" | "fdb-json" | "mars-list" | "cds-constraints" | "index";

/** `document` is JSON or YAML whose meaning shows only once it is parsed whole. */
export function recognizeText(head: string): ListingFormat | "request" | "text" | "document" | undefined {
  if (/^[^\S\n]*\{\s?[\w.-]+\s?=/m.test(head)) return "fdb-porcelain";
  if (/^[^\S\n]*Listing for request/m.test(head)) return "fdb-compact";
  if (/^\s*\[\s*\{[^{}]*"_offset"/.test(head)) return "fdb-json";
  if (/^[^\S\n]*\{[^\n{}]*"_offset"/m.test(head)) return "index";
  const syntax = syntaxOf(head);
  if (syntax === "json") return recognizeJsonList(head) ?? "document";

  const firstWord = /^[^\S\n]*([^\s#!*][\w.-]*)\s*(\S?)/m.exec(head);
  const isVerb = lookUp(language().verbs, firstWord?.[1].toLowerCase() ?? "") !== undefined;
  if (isVerb && firstWord?.[2] !== "=" && firstWord?.[2] !== ":") return "request";
  const isTree = recognizeQubeFormat(head) === "text";
  // A request may leave out its verb; then its ranges or its commas at the ends of lines give it away.
  const hasRequestMarks = /\/\s?to\s?\/|,[^\S\n]*\n/i.test(head) && !/[├└]|^\s*root\b/.test(head);
  if (syntax === "mars" && firstWord?.[2] === "=" && hasRequestMarks) return "request";
  const hasPackedLine = /^[^\S\n]*[\w.-]+=[^\s,="]+(,[\w.-]+=|[^\S\n]*$)/m.test(head);
  if (isTree && (!hasPackedLine || /[├└"]|, |^\s*root\b/.test(head))) return "text";
  if (hasPackedLine) return "mars-list";
  if (syntax === "yaml") return "document";
  return firstWord?.[2] === "," || firstWord?.[2] === "=" ? "request" : undefined;
}

/** Constraints and FDB listings are read as streams, so their start must tell them from other lists of objects. */
function recognizeJsonList(head: string): ListingFormat | undefined {
  const skeleton = head.replace(/"[^"\\]*(?:\\.[^"\\]*)*(?:"|\\?$)/gs, "s").replace(/\s+/g, "");
  if (!skeleton.startsWith("[{") || /[^[\]{}s:,]/.test(skeleton) || /:[{]/.test(skeleton)) return undefined;
  if (!skeleton.includes(":s")) {
    return /"(variable|product_type)"\s*:|\[\s*\]|"\d{4}-\d\d-\d\d\//.test(head) ? "cds-constraints" : undefined;
  }
  const isFields = !skeleton.includes(":[") && /"class"\s*:/.test(head) && !/\/|"verb"/.test(head);
  // Only a request can have a relative date.
  return isFields && !/"date"\s*:\s*"(0|-\d+|[a-z]+day)"/i.test(head) ? "fdb-json" : undefined;
}

/**
 * Whether parsed JSON or YAML holds requests. Any MARS key shows that, except in what `mayBeDatacubes`: there it takes a
 * verb, a target, a relative date or a list with slashes.
 */
export function looksLikeRequests(value: unknown, mayBeDatacubes: boolean): boolean {
  const isMark = ([key, given]: [string, unknown]): boolean => {
    const name = key.toLowerCase();
    if (isPlainObject(given))
      return name === "request" || name === "keys" || lookUp(language().verbs, name) !== undefined;
    if (name === "verb" || name === "target") return true;
    const kind = definitionOf(name)?.kind;
    if (kind === undefined || !mayBeDatacubes) return kind !== undefined;
    const mark = kind === "date" ? /\/|^(to|0|-\d+|[a-z]+day)$/i : /\/|^to$/i;
    return kind !== "grid" && kind !== "word" && [given].flat().some((each) => mark.test(String(each)));
  };
  return [value].flat().some((each) => isPlainObject(each) && Object.entries(each).some(isMark));
}
