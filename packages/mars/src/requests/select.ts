/**
 * Holds requests against a Qube: what they name in it, and what they name in vain.
 * @module
 */
import { checkOptions } from "@qubeflow/errors";
import { type Label, Qube, type SelectOptions } from "@qubeflow/qubed-ts";
import type { Axes, Box } from "../vocabulary/boxes.ts";
import { lookUp } from "../vocabulary/language.ts";
import { dataEntries, isAll, withData } from "./data-keys.ts";
import { Match } from "./match.ts";
import { checkQube, REQUEST_OPTIONS, type RequestOptions } from "./options.ts";
import { type RequestInput, standardRequests } from "./parse.ts";
import { Translator } from "./translator.ts";
import type { MarsRequest } from "./written.ts";

/** How requests are read and held against a Qube, which is their `available`. */
export interface MatchOptions extends Omit<RequestOptions, "available">, SelectOptions {}

const OPTIONS: readonly (keyof MatchOptions)[] = [...REQUEST_OPTIONS.filter((name) => name !== "available"), "missing"];

/**
 * The part of a Qube that the requests name. The Qube may have the keys of Fields or of MARS, and keeps its labels and
 * metadata. `step=6` also names a range that ends then, such as `0-6`, unless the same field exists at step 6. As in
 * `select`, a branch that lacks a requested key is dropped unless `missing` is `"keep"`.
 * @throws {QubeflowError} As `parseRequest`.
 * @example selectByRequest(file.qube, "retrieve, param=167.128, time=12:00, step=0/to/48/by/6")
 */
export function selectByRequest(qube: Qube, requests: RequestInput, options: MatchOptions = {}): Qube {
  checkQube("selectByRequest", qube);
  checkOptions("selectByRequest", options, OPTIONS);
  const translator = new Translator(qube.axes());
  return withData(standardRequests(requests, { ...options, axes: translator.axes }))
    .map((request) => new Match(qube, translator, request, options).selected())
    .reduce((all, part) => all.union(part), Qube.empty());
}

/**
 * What the requests name and the Qube lacks: each combination of their values for which `selectByRequest` finds nothing.
 * The result has the requests' keys, spelled and ordered as in the Qube. A key that a request leaves out or gives as
 * `all` is satisfied by any label; `all` stays in the result.
 * @throws {QubeflowError} As `parseRequest`.
 * @example toRequests(findMissing(await readQube("fdb.list"), await readRequest("wanted.req")))
 */
export function findMissing(qube: Qube, requests: RequestInput, options: MatchOptions = {}): Qube {
  checkQube("findMissing", qube);
  checkOptions("findMissing", options, OPTIONS);
  const bare = qube.withoutMetadata();
  const translator = new Translator(bare.axes());
  return withData(standardRequests(requests, { ...options, axes: translator.axes, oneIdPerName: true }))
    .map((request) => new Match(bare, translator, request, options).missing())
    .reduce((all, part) => all.union(part), Qube.empty())
    .reorder(qube.keys);
}

/** What one parsed request names in a Qube. In `asAsked`, a range that a plain step stood for has that step. */
export function matchRequest(qube: Qube, request: MarsRequest): { selected: Qube; asAsked: Qube } {
  const match = new Match(qube, new Translator(qube.axes()), request, {});
  const selected = match.selected();
  return { selected, asAsked: match.asAsked(selected) };
}

/** The data keys of a parsed request as a Qube spells them, with the labels that it lacks too. `all` is a whole axis. */
export function requestQuery(request: MarsRequest, qube: Qube): Box {
  return queryOf(request, qube.axes());
}

/** `parseRequest` and `requestQuery` of one request, for a caller that has the labels of its data and no Qube. */
export function queryAgainst(
  input: RequestInput,
  axes: Axes,
  options: Omit<RequestOptions, "available">,
): { request: MarsRequest; query: Box } {
  const [request] = standardRequests(input, { ...options, axes });
  return { request, query: queryOf(request, axes) };
}

function queryOf(request: MarsRequest, axes: Axes): Box {
  const translator = new Translator(axes);
  const entries = dataEntries(request).flatMap(([marsKey, values]): [string, Label[]][] => {
    const key = translator.keyOf(marsKey);
    const labels = isAll(values) ? lookUp(axes, key) : values.flatMap((value) => translator.labelsOf(key, value));
    return labels === undefined ? [] : [[key, [...new Set(labels)]]];
  });
  return Object.fromEntries(entries);
}
