/**
 * Finds the fields of a request: all of them, or an error.
 *
 * A request spans cells, one for each combination of its labels. Each cell must hold exactly one field, and a key
 * that the request leaves out must be the same in all of them.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { parseStep, stepLabel } from "@qubeflow/mars";
import type { Datacube, Identifier, Label } from "@qubeflow/qubed-ts";
import { coordinateOn, dateTimeLabel } from "../request/axes.ts";
import type { Window } from "../request/feature.ts";
import { missingData, severalValues } from "./errors.ts";
import type { Query } from "./query.ts";

export interface Keyed {
  readonly keys: Readonly<Identifier>;
}

export interface Chosen<T> {
  readonly field: T;
  /** The field's keys, less those that only describe its parameter, and with the step that the request gave. */
  readonly keys: Identifier;
}

/** These go with the parameter, so two parameters of one request may differ in them. */
const PARAMETER_TRAITS = ["typeOfLevel", "stepType", "paramId", "grid", "edition", "variant", "copy"];
/** Keys that follow from another key, and so need not be given beside it. */
const FOLLOWERS = new Map([
  ["datetime", ["date", "time"]],
  ["month", ["date", "year"]],
  ["year", ["date", "month"]],
  ["step", ["fcmonth"]],
  ["fcmonth", ["step"]],
]);
const TOLERANCE = 1e-7;

export function selectFields<T extends Keyed>(fields: readonly T[], query: Query): Chosen<T>[] {
  const keys = [...query.listed.keys(), ...query.open.keys()];
  const exemptions = exemptionsOf(fields, query);
  const matchers = keys.map((key) => matcherOf(key, query));
  const cells = new Map<string, Chosen<T>[]>();
  for (const field of fields) {
    const cell = cellOf(field.keys, keys, matchers, exemptions);
    if (!cell) continue;
    const name = JSON.stringify(cell);
    const chosen = { field, keys: cell };
    if (!cells.get(name)?.push(chosen)) cells.set(name, [chosen]);
  }
  const found = [...cells.values()];
  const boxes = boxesOf(
    query,
    found.map(([first]) => first.keys),
    exemptions,
  );
  const sizeOf = (box: Record<string, readonly Label[]>): number =>
    Object.values(box).reduce((size, labels) => size * labels.length, 1);
  if (found.length !== boxes.reduce((sum, box) => sum + sizeOf(box), 0)) {
    throw missingData(
      boxes,
      found.map(([first]) => first.keys),
      fields,
    );
  }
  return completed(found.map(withoutLooseSteps), keys);
}

/** The label of a key, where `datetime`, `year` and `month` can follow from the date. */
export function labelOf(keys: Readonly<Identifier>, key: string): Label | undefined {
  if (Object.hasOwn(keys, key)) return keys[key];
  const { date, time } = keys;
  if (!/^\d{8}$/.test(String(date))) return undefined;
  if (key === "datetime") return dateTimeLabel({ date, time });
  if (key === "year") return Math.floor(Number(date) / 10_000);
  return key === "month" ? Math.floor(Number(date) / 100) % 100 : undefined;
}

type Matcher = (label: Label) => Label | undefined;

/** Gives the request's label for a field's, if it wants that one. As in MARS, step 6 also means the range `0-6`. */
export function matcherOf(key: string, { listed, open }: Query): Matcher {
  const wanted = new Map(listed.get(key)?.map((label) => [String(label), label]));
  const window = open.get(key);
  const match = (label: Label): Label | undefined => {
    const plain = key === "step" ? endOf(label) : label;
    if (listed.has(key)) return wanted.get(String(label)) ?? wanted.get(String(plain));
    return window === undefined || isWithin(window, label) ? plain : undefined;
  };
  const known = new Map<Label, Label | undefined>();
  return (label) => {
    if (!known.has(label)) known.set(label, match(label));
    return known.get(label);
  };
}

function isWithin({ axis, from, to }: Window, label: Label): boolean {
  try {
    const coordinate = coordinateOn(axis, label, axis);
    return coordinate >= from - TOLERANCE && coordinate <= to + TOLERANCE;
  } catch (error) {
    if (error instanceof QubeflowError) return false;
    throw error;
  }
}

export function endOf(step: Label): Label {
  return typeof step === "string" && /^\d\w*-\d\w*$/.test(step) ? stepLabel(parseStep(step).end) : step;
}

/** For fields whose `owner` has one of `labels`, the request's `key` does not apply. */
interface Exemption {
  readonly key: string;
  readonly owner: string;
  readonly labels: readonly Label[];
}

/** As in MARS, surface fields need no level, and a control forecast beside the members needs no number. */
function exemptionsOf(fields: readonly Keyed[], { listed, open }: Query): Exemption[] {
  const params = listed.get("param");
  const lacks = (owner: string, label: Label, key: string): boolean =>
    !fields.some(({ keys }) => keys[owner] === label && key in keys && (params?.includes(keys.param) ?? true));
  const types = listed.get("type") ?? [];
  const exemptions = [
    {
      key: "level",
      owner: "levtype",
      labels: (listed.get("levtype") ?? []).filter((type) => type === "sfc" && lacks("levtype", type, "level")),
    },
    {
      key: "number",
      owner: "type",
      labels: types.filter(
        (type) => types.length > 1 && (type === "cf" || (type !== "pf" && lacks("type", type, "number"))),
      ),
    },
  ];
  return exemptions.filter(({ key, labels }) => labels.length > 0 && (listed.has(key) || open.has(key)));
}

function cellOf(
  own: Readonly<Identifier>,
  keys: readonly string[],
  matchers: readonly Matcher[],
  exemptions: readonly Exemption[],
): Identifier | undefined {
  const cell: Identifier = Object.create(null);
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at];
    if (exemptions.some((each) => each.key === key && each.labels.includes(own[each.owner]))) continue;
    const label = labelOf(own, key);
    const matched = label === undefined ? undefined : matchers[at](label);
    if (matched === undefined) return undefined;
    cell[key] = matched;
  }
  return cell;
}

/** All the cells of the request, as boxes that do not overlap. */
function boxesOf(
  { listed, open }: Query,
  found: readonly Identifier[],
  exemptions: readonly Exemption[],
): (Datacube & Record<string, readonly Label[]>)[] {
  const existing = [...open].map(([key, window]): [string, Label[]] => {
    const labels = [...new Set(found.flatMap((cell) => cell[key] ?? []))];
    return [key, labels.length > 0 ? labels : [window?.written ?? "all"]];
  });
  let boxes = [Object.fromEntries([...listed, ...existing])];
  for (const { key, owner, labels } of exemptions) {
    boxes = boxes.flatMap(({ [key]: applying, ...box }) => {
      const others = box[owner].filter((label) => !labels.includes(label));
      // Member 0 is the control forecast.
      const rest = labels.includes("cf") ? applying.filter((label) => label !== 0) : applying;
      return [
        { ...box, [owner]: labels },
        { ...box, [owner]: others, [key]: rest },
      ];
    });
  }
  return boxes.filter((box) => Object.values(box).every((labels) => labels.length > 0));
}

/** Where a cell has a field at its very step, those whose range only ends there are not meant. */
function withoutLooseSteps<T extends Keyed>(cell: Chosen<T>[]): Chosen<T>[] {
  const exact = cell.length > 1 ? cell.filter(({ field, keys }) => field.keys.step === keys.step) : [];
  return exact.length > 0 ? exact : cell;
}

/** Adds the keys that the request leaves out, once they are known to have one value. */
function completed<T extends Keyed>(cells: readonly Chosen<T>[][], given: readonly string[]): Chosen<T>[] {
  const all = cells.flat();
  const followers = given.flatMap((key) => FOLLOWERS.get(key) ?? []);
  const names = new Set<string>();
  for (const { field } of all) for (const key of Object.keys(field.keys)) names.add(key);
  const leftOut = [...names].filter((key) => !given.includes(key));
  const ownLabel = ({ keys }: Keyed, key: string): Label | undefined =>
    Object.hasOwn(keys, key) ? (key === "step" ? endOf(keys.step) : keys[key]) : undefined;
  const varying = leftOut
    .filter((key) => !followers.includes(key) && !PARAMETER_TRAITS.includes(key))
    .filter((key) => all.some(({ field }) => ownLabel(field, key) !== ownLabel(all[0].field, key)));
  if (varying.length > 0)
    throw severalValues(
      all.map(({ field }) => field),
      varying,
    );
  const crowded = cells.find((cell) => cell.length > 1)?.map(({ field }) => field);
  if (crowded)
    throw severalValues(
      crowded,
      [...names].filter((key) => crowded.some(({ keys }) => keys[key] !== crowded[0].keys[key])),
    );

  const kept = [...names].filter((key) => given.includes(key) || !PARAMETER_TRAITS.includes(key));
  return all.map(({ field, keys: cell }) => {
    const keys: Identifier = Object.create(null);
    for (const key of kept) {
      const label = cell[key] ?? ownLabel(field, key);
      if (label !== undefined) keys[key] = label;
    }
    return { field, keys };
  });
}
