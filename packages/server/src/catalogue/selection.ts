/**
 * The part of a Qube that a request names, and what the request names in vain.
 * @module
 */
import { count, preview, suggestion } from "@qubeflow/errors";
import {
  dateTimeOf,
  loadParameters,
  type MarsRequest,
  matchRequest,
  requestQuery,
  selectByRequest,
} from "@qubeflow/mars";
import { type Label, Qube } from "@qubeflow/qubed-ts";
import { Refusal } from "../refusal.ts";
import type { Order } from "./order.ts";

export interface Selection {
  readonly qube: Qube;
  /** Why the request names a label that no selected field has, if it does. */
  readonly unmatched?: string;
  /** The combinations of the request's labels that do not exist, if there are any. */
  readonly missing?: string;
}

type Query = Record<string, Label[]>;

/** Requests for global data often say so, and many files do not. */
function withoutGlobalDomain(request: MarsRequest, qube: Qube): MarsRequest {
  const { domain, ...others } = request.keys;
  return String(domain) === "g" && !qube.keys.includes("domain") ? { ...request, keys: others } : request;
}

/** MARS ignores the levels of a request for the surface. */
function withoutIdleLevels(query: Query): Query {
  const { levelist: _, level: __, ...others } = query;
  return query.levtype?.every((levtype) => levtype === "sfc") ? others : query;
}

/** A request turns a short name that the Qube lacks into an id, which its writer may not know. */
function shown(key: string, label: Label): Label {
  return key === "param" && typeof label === "number" ? (loadParameters().find(label)?.shortName ?? label) : label;
}

function absence(key: string, label: Label, labels: readonly Label[] | undefined, among = ""): string {
  if (labels === undefined) return `${among}no field has the key ${key}. Leave it out.`;
  const wanted = shown(key, label);
  return `${among}no field has ${key}=${wanted}: ${key} has ${preview(labels)}.${suggestion(wanted, labels)}`;
}

/** Names the first key at which nothing is left. */
function whyEmpty(qube: Qube, request: MarsRequest, query: Query): string {
  if (qube.size === 0) return "there are no fields.";
  let left = qube;
  const keys: MarsRequest["keys"] = {};
  for (const key of new Set([...qube.keys, ...Object.keys(request.keys)])) {
    if (!Object.hasOwn(request.keys, key)) continue;
    const among = left.size < qube.size ? `given ${preview(Object.keys(keys), "key")}, ` : "";
    keys[key] = request.keys[key];
    const narrowed = selectByRequest(qube, { ...request, keys });
    if (narrowed.size === 0) return absence(key, (query[key] ?? keys[key])[0], left.axes()[key], among);
    left = narrowed;
  }
  return "no field matches.";
}

function whyUnmatched(qube: Qube, query: Query, asAsked: Qube): string | undefined {
  const found = asAsked.axes();
  for (const [key, labels] of Object.entries(query)) {
    const texts = new Set(found[key]?.map(String));
    const absent = labels.find((label) => !texts.has(String(label)));
    if (absent === undefined) continue;
    const held = qube.axes()[key];
    const isHeld = held?.some((label) => String(label) === String(absent));
    return isHeld ? `no field has ${key}=${absent} together with the other keys.` : absence(key, absent, held);
  }
  return undefined;
}

function missingCombinations(query: Query, asAsked: Qube): string | undefined {
  const found = asAsked.removeByKey(asAsked.keys.filter((key) => !Object.hasOwn(query, key)));
  const missing = Qube.fromDatacube(query).difference(found);
  if (missing.size === 0) return undefined;
  const [first] = missing.identifiers();
  const varying = Object.entries(first).filter(([key]) => query[key].length > 1);
  return `${count(missing.size, "combination")} of the labels, such as ${varying.map(([key, label]) => `${key}=${shown(key, label)}`).join(", ")}`;
}

export function selectRequest(qube: Qube, given: MarsRequest): Selection {
  const request = withoutGlobalDomain(given, qube);
  const named = Object.entries(request.keys).filter(([, values]) => String(values) !== "all");
  if (named.length === 0 && qube.size > 0) return { qube };
  const { selected, asAsked } = matchRequest(qube, request);
  const query = withoutIdleLevels(requestQuery({ ...request, keys: Object.fromEntries(named) }, qube));
  if (selected.size === 0) return { qube: selected, unmatched: whyEmpty(qube, request, query) };
  return {
    qube: selected,
    unmatched: whyUnmatched(qube, query, asAsked),
    missing: missingCombinations(query, asAsked),
  };
}

/** Undefined where the labels make no date, as in a climatology. */
export function startOf(date: Label, time: Label = 0): Date | undefined {
  try {
    return dateTimeOf({ date: Number(date), time: Number(time) });
  } catch {
    return undefined;
  }
}

function withinPeriod(qube: Qube, [first, last]: readonly [number, number]): Qube {
  const parts = (qube.axes().time ?? []).map((time) => {
    const isWithin = (date: Label): boolean => {
      const start = startOf(date, time)?.getTime() ?? Number.NaN;
      return start >= first && start <= last;
    };
    return qube.select({ time, date: isWithin });
  });
  return parts.reduce((all, part) => all.union(part), Qube.empty());
}

/** Whatever exists of an order, which may be nothing. */
export function selectOrder(qube: Qube, { requests, period }: Order): Selection {
  const parts = requests.map((request) => selectRequest(qube, request));
  const named = parts.map((part) => part.qube).reduce((all, part) => all.union(part));
  const selected = period ? withinPeriod(named, period) : named;
  const outside = selected.size === 0 ? "no forecast starts within the period." : undefined;
  return {
    qube: selected,
    unmatched: parts.find((part) => part.unmatched)?.unmatched ?? outside,
    missing: parts.find((part) => part.missing)?.missing,
  };
}

/** Refuses a selection that is less than was asked for, unless the order says what to `expect`. */
export function requireExpected({ qube, unmatched }: Selection, { expect }: Order, place: string): void {
  if (qube.size === 0) throw new Refusal(400, `In ${place}, ${unmatched}`);
  if (expect === undefined && unmatched) {
    throw new Refusal(400, `In ${place}, ${unmatched} To take what there is, add expect=any.`);
  }
  if (typeof expect === "number" && expect !== qube.size) {
    throw new Refusal(400, `The request expects ${count(expect, "field")}, and ${place} has ${qube.size}.`);
  }
}
