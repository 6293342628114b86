/**
 * Walks a collection one choice at a time. Choices select exactly as a request with the same keys does.
 * @module
 */
import { describeValue, preview, suggestion } from "@qubeflow/errors";
import { parseRequest } from "@qubeflow/mars";
import type { Identifier, Qube } from "@qubeflow/qubed-ts";
import { Refusal } from "../refusal.ts";
import { type Dimension, dimensionOf } from "./descriptions.ts";
import { type Extent, extentOf } from "./extent.ts";
import type { HeldField, Holdings } from "./holdings.ts";
import { servedKeys } from "./keys.ts";
import { MOST_LABELS } from "./order.ts";
import { selectRequest, startOf } from "./selection.ts";

export type Choices = readonly (readonly [key: string, values: readonly string[]])[];

export interface NextDimension extends Dimension {
  /** Some of the remaining fields do without it. */
  readonly optional: boolean;
}

export interface Remainder {
  readonly fields: number;
  /** Whether every label that was chosen has a field. A request for an inexact choice needs `expect=any`. */
  readonly isExact: boolean;
  readonly next: readonly NextDimension[];
}

export interface FieldSummary extends Extent {
  readonly id: string;
  readonly keys: Identifier;
  readonly name?: string;
  readonly units?: string;
  readonly bytes: number;
}

export interface Overview extends Extent {
  readonly fields: number;
  readonly dimensions: readonly Dimension[];
  readonly variables: readonly { param: string; name?: string; units?: string; keys: readonly string[] }[];
  /** The first and the last start of a forecast, in ISO 8601. */
  readonly runs?: readonly [string, string];
}

export function narrow({ qube }: Holdings, choices: Choices): { qube: Qube; isExact: boolean } {
  if (choices.length === 0) return { qube, isExact: true };
  for (const [key] of choices) {
    if (qube.keys.includes(key)) continue;
    const known = `The keys are ${preview(qube.keys, "key", 30)}.${suggestion(key, qube.keys)}`;
    throw new Refusal(400, `${describeValue(key)} is no key of this collection. ${known}`);
  }
  const [request] = parseRequest(Object.fromEntries(choices), { available: qube, maxLabels: MOST_LABELS });
  const selection = selectRequest(qube, request);
  if (selection.qube.size === 0) throw new Refusal(404, `Nothing is left: ${selection.unmatched}`);
  return { qube: selection.qube, isExact: selection.unmatched === undefined };
}

/** The first key on each branch that has not been chosen yet. */
function frontier(qube: Qube, chosen: ReadonlySet<string>, found = new Set<string>()): Set<string> {
  for (const { key, qube: below } of qube.children) {
    if (chosen.has(key)) frontier(below, chosen, found);
    else found.add(key);
  }
  return found;
}

export function remainderOf(holdings: Holdings, choices: Choices): Remainder {
  const { qube, isExact } = narrow(holdings, choices);
  const offered = frontier(qube, new Set(choices.map(([key]) => key)));
  // A choice narrows every branch, so a key comes with its labels from those that reach it later too.
  const axes = qube.axes();
  const next = qube.keys
    .filter((key) => offered.has(key))
    .map((key) => ({
      ...dimensionOf(key, axes[key], holdings),
      optional: qube.select({ [key]: () => true }).size < qube.size,
    }));
  return { fields: qube.size, isExact, next };
}

export function summaryOf(field: HeldField): FieldSummary {
  const { keys, name, units, length } = field.entry;
  return { id: field.id, keys: servedKeys(keys), name, units, bytes: length, ...extentOf([field]) };
}

/** In the Qube's order. */
export function pageOfFields(holdings: Holdings, qube: Qube, offset: number, limit: number): FieldSummary[] {
  const page: FieldSummary[] = [];
  let position = 0;
  for (const keys of offset < qube.size ? qube.identifiers() : []) {
    if (position++ >= offset && page.push(summaryOf(holdings.byKeys(keys))) >= limit) break;
  }
  return page;
}

function runsOf(qube: Qube): Overview["runs"] {
  const dates = (qube.axes().date ?? []).filter((date) => startOf(date));
  const [first, last] = [0, -1].map((end) => {
    const date = dates.at(end);
    return date === undefined ? undefined : startOf(date, qube.select({ date }).axes().time?.at(end));
  });
  return first && last && [first.toISOString(), last.toISOString()];
}

export function overviewOf(holdings: Holdings): Overview {
  const { qube, parameters } = holdings;
  const axes = qube.axes();
  const variables = (axes.param ?? []).map(String).map((param) => {
    const { name, units } = parameters.get(param) ?? {};
    return { param, name, units, keys: qube.select({ param }).keys.filter((key) => key !== "param") };
  });
  const dimensions = Object.entries(axes).map(([key, labels]) => dimensionOf(key, labels, holdings));
  return { fields: qube.size, dimensions, variables, runs: runsOf(qube), ...extentOf(holdings.all()) };
}
