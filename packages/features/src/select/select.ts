/**
 * Finds the fields of a request: all of them, or an error.
 *
 * A request spans cells, one for each combination of its labels. Each cell must hold exactly one field, and a key
 * that the request leaves out must be the same in all of them.
 * @module
 */
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { missingData } from "./errors.ts";
import { type Keyed, labelOf, type Matcher, matcherOf } from "./labels.ts";
import { type Chosen, completed } from "./left-out.ts";
import type { Query } from "./query.ts";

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
  return completed(found, keys);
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
    if (exemptions.length > 0 && exemptions.some((each) => each.key === key && each.labels.includes(own[each.owner])))
      continue;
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
): Record<string, readonly Label[]>[] {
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
