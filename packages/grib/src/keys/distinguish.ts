/**
 * Makes sure that no two fields of a file have the same keys.
 *
 * Where MARS keys are not enough, further facts become keys, as few as will do. A fact is then given to all fields
 * alike, or to all of the same parameter, so that it can be selected by. Fields that no fact tells apart are true
 * duplicates, and are numbered by the key `copy`.
 * @module
 */
import { groupBy } from "@qubeflow/fields";
import type { Label } from "@qubeflow/qubed-ts";
import type { SharedGrid } from "../shared-grid.ts";
import type { Description, Keys } from "./description.ts";

export interface Candidate extends Description {
  readonly edition: 1 | 2;
  readonly grid: SharedGrid;
  /** A checksum of the sections that say what the field is. */
  readonly identity: number;
}

interface Trait {
  readonly key: string;
  readonly scope: "file" | "param";
  readonly labelOf: (field: Candidate) => Label | undefined;
}

function gridNameAndId({ grid: shared }: Candidate): [name: string, id: string] {
  try {
    return [shared.grid.name, shared.grid.id];
  } catch {
    // The field is still listed, and reading it says what is wrong with the grid.
    return ["unknown", String(shared.checksum)];
  }
}

/** A grid's name, and a number after it from the second grid of that name on. */
function gridLabels(fields: readonly Candidate[]): Trait["labelOf"] {
  const labels = new Map<SharedGrid, string>();
  const idsByName = new Map<string, string[]>();
  const labelAll = (): void => {
    for (const field of fields) {
      if (labels.has(field.grid)) continue;
      const [name, id] = gridNameAndId(field);
      const ids = idsByName.get(name) ?? [];
      if (!ids.includes(id)) idsByName.set(name, [...ids, id]);
      const place = ids.includes(id) ? ids.indexOf(id) : ids.length;
      labels.set(field.grid, place === 0 ? name : `${name}#${place + 1}`);
    }
  };
  return ({ grid }) => {
    if (labels.size === 0) labelAll();
    return labels.get(grid);
  };
}

function traitsFor(fields: readonly Candidate[], clashing: readonly Candidate[]): Trait[] {
  const reserved = new Set(clashing.flatMap(({ reserve }) => Object.keys(reserve)));
  const fromReserve = (key: string): Trait => ({ key, scope: "param", labelOf: ({ reserve }) => reserve[key] });
  return [
    { key: "grid", scope: "file", labelOf: gridLabels(fields) },
    { key: "typeOfLevel", scope: "param", labelOf: ({ about }) => about.typeOfLevel },
    fromReserve("level"),
    { key: "stepType", scope: "param", labelOf: ({ about }) => about.stepType },
    { key: "paramId", scope: "param", labelOf: ({ about }) => about.paramId },
    { key: "edition", scope: "file", labelOf: ({ edition }) => edition },
    ...[...reserved].map(fromReserve),
  ];
}

/** The groups of more than one field that `nameOf` does not tell apart. */
function clashesBy(fields: readonly Candidate[], nameOf: (field: Candidate) => unknown): Candidate[][] {
  const groups = groupBy(fields, nameOf);
  return groups.size === fields.length ? [] : [...groups.values()].filter((group) => group.length > 1);
}

/** The same for the same keys, in whatever order. */
export function identityOf(keys: Readonly<Keys>): string {
  const names = Object.keys(keys).sort();
  return JSON.stringify(keys, names);
}

/** A few keys settle it for nearly all fields, at a fraction of the cost of comparing all. */
function clashesIn(fields: readonly Candidate[]): Candidate[][] {
  const alike = clashesBy(
    fields,
    ({ keys }) => `${keys.param} ${keys.levtype} ${keys.level} ${keys.step} ${keys.number} ${keys.date}`,
  );
  return alike.flatMap((group) => clashesBy(group, ({ keys }) => identityOf(keys)));
}

/** Gives each field of a group its place in it under `key`, where `nameOf` tells any of them apart. */
function numberWithin(groups: readonly Candidate[][], key: string, nameOf: (field: Candidate) => unknown): void {
  for (const group of groups) {
    const places = new Map<unknown, number>();
    for (const field of group) if (!places.has(nameOf(field))) places.set(nameOf(field), places.size + 1);
    if (places.size > 1) for (const field of group) field.keys[key] = places.get(nameOf(field)) as number;
  }
}

/** Adds keys in place. */
export function distinguish(fields: readonly Candidate[]): void {
  // ECMWF's own fields have no origin in MARS, but beside those of other centres they need one to be selected by.
  if (fields.some(({ keys }) => "origin" in keys)) for (const { keys, about } of fields) keys.origin ??= about.centre;

  let clashes = clashesIn(fields);
  if (clashes.length === 0) return;
  for (const { key, scope, labelOf } of traitsFor(fields, clashes.flat())) {
    const told = clashes.filter((group) => group.some((field) => labelOf(field) !== labelOf(group[0])));
    if (told.length === 0) continue;
    const params = new Set(told.map(([{ keys }]) => keys.param));
    for (const field of fields) {
      const label = scope === "file" || params.has(field.keys.param) ? labelOf(field) : undefined;
      if (label !== undefined) field.keys[key] = label;
    }
    // A key that is added can also make two fields equal that differed in having it.
    clashes = clashesIn(fields);
  }
  numberWithin(clashes, "variant", ({ identity }) => identity);
  const duplicates = clashes.flatMap((group) => clashesBy(group, ({ identity }) => identity));
  numberWithin(duplicates, "copy", (field) => field);
}
