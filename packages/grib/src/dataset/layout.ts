/**
 * Sorts the fields of a file into variables, and gives each variable its dimensions.
 *
 * Member, time, step and level are dimensions wherever the fields have them, even with one label, so that a program
 * works on any file. Any other key is a dimension only if the fields cannot be told apart without it.
 * @module
 */
import { type Grid, groupBy } from "@qubeflow/fields";
import { compareLabels, type Label } from "@qubeflow/qubed-ts";
import type { GribEntry } from "../entry.ts";
import { type Axis, type Coordinate, Names } from "./axes.ts";
import { type Facts, factsOf, readableGrid, validTimeOf } from "./facts.ts";
import { type Horizontal, horizontalOf } from "./horizontal.ts";

export type TimeLayout = "forecast" | "valid";

export interface Layout {
  readonly name: string;
  /** What all its fields agree on. */
  readonly attributes: Facts;
  /** Undefined if we cannot read it. */
  readonly grid: Grid | undefined;
  /** The axes along which fields differ. Those of `horizontal` follow them. */
  readonly axes: readonly Axis[];
  readonly horizontal: Horizontal;
  readonly coordinates: readonly Coordinate[];
  /** By their positions along `axes`, joined with commas. */
  readonly entries: ReadonlyMap<string, GribEntry>;
}

interface Member {
  readonly entry: GribEntry;
  readonly facts: Facts;
}

/** The name of the vertical dimension, where it is not ecCodes' name for the type of level. */
const VERTICAL_NAMES: ReadonlyMap<unknown, string> = new Map([
  ["isobaricInhPa", "level"],
  ["isobaricInPa", "level"],
  ["hybrid", "model_level"],
  ["heightAboveGround", "height"],
  ["depthBelowLand", "depth"],
]);
const TIME_KEYS = ["indexing_time", "time", "valid_time", "fcmonth", "step"];
/** Tried in this order for a suffix that tells variables of one parameter apart. */
const SUFFIX_KEYS = ["typeOfLevel", "grid", "stepType", "paramId", "type", "stream", "origin"];
const NO_GRID: Horizontal = { axes: [], coordinates: [], pointAt: () => 0 };

export function distinctLabels(labels: Iterable<Label | undefined>): Label[] {
  return [...new Set(labels)].filter((label) => label !== undefined).sort(compareLabels);
}

/** Fields are of one variable if they agree on these, and have the same keys. */
function variableOf({ entry, facts }: Member): string {
  const { param, levtype, stepType } = entry.keys;
  const levelType = VERTICAL_NAMES.get(facts.typeOfLevel) ?? facts.typeOfLevel;
  return JSON.stringify([
    param,
    facts.paramId,
    levtype,
    levelType,
    stepType,
    readableGrid(entry)?.id,
    Object.keys(facts).sort(),
  ]);
}

function dimensionKeys(members: readonly Member[], layout: TimeLayout): string[] {
  const [{ facts, entry }] = members;
  const has = (key: string): boolean => key in facts;
  // The members of a lagged ensemble start on different days, and are filed under one.
  const start = has("indexing_time") ? "indexing_time" : "time";
  const times = layout === "valid" && has("valid_time") ? ["valid_time"] : [start, has("fcmonth") ? "fcmonth" : "step"];
  const usual = ["number", ...times, "level"].filter(has);
  const candidates = [...new Set([...Object.keys(entry.keys), ...TIME_KEYS, "clock"])].filter(
    (key) => has(key) && !usual.includes(key) && key !== "valid_time",
  );
  let extra = candidates.filter((key) => members.some((member) => member.facts[key] !== facts[key]));
  const tellApart = (keys: readonly string[]): boolean =>
    new Set(members.map((member) => JSON.stringify(keys.map((key) => member.facts[key])))).size === members.length;
  for (const key of extra.toReversed()) {
    const others = extra.filter((other) => other !== key);
    if (tellApart([...others, ...usual])) extra = others;
  }
  return [...extra, ...usual];
}

/** The valid time, and the verifying month of a seasonal forecast, over the time dimensions. */
function timeCoordinates(
  members: readonly Member[],
  keys: readonly string[],
  allAxes: readonly Axis[],
  names: Names,
): Coordinate[] {
  const axes = allAxes.filter((_, at) => TIME_KEYS.includes(keys[at]));
  const timeKeys = keys.filter((key) => TIME_KEYS.includes(key));
  return ["valid_time", "verifying_time"].flatMap((family) => {
    if (keys.includes(family) || !(family in members[0].facts)) return [];
    const known = new Map(members.map(({ facts }) => [String(timeKeys.map((key) => facts[key])), facts[family]]));
    const computable = family === "valid_time" && String(timeKeys) === "time,step";
    const labelAt = (positions: readonly number[]): Label | undefined => {
      const labels = axes.map((axis, at) => axis.labelAt(positions[at]));
      return known.get(String(labels)) ?? (computable ? validTimeOf(labels[0], labels[1]) : undefined);
    };
    const content = JSON.stringify([axes.map(({ name }) => name), computable ? [] : [...known].sort()]);
    return names.share<Coordinate>(family, content, { axes, labelAt });
  });
}

function layOut(members: readonly Member[], time: TimeLayout, names: Names): Omit<Layout, "name"> {
  const [{ entry, facts }] = members;
  const keys = dimensionKeys(members, time);
  const labels = keys.map((key) => distinctLabels(members.map((member) => member.facts[key])));
  const vertical = VERTICAL_NAMES.get(facts.typeOfLevel) ?? String(facts.typeOfLevel);
  const axes = keys.map((key, at) => names.axisOf(key === "level" ? vertical : key, labels[at]));
  const positions = labels.map((list) => new Map(list.map((label, position) => [label, position])));
  const placeOf = (member: Member): string => keys.map((key, at) => positions[at].get(member.facts[key])).join();
  const grid = readableGrid(entry);
  const horizontal = grid ? horizontalOf(grid, names) : NO_GRID;
  const agreed = Object.entries(facts).filter(
    ([key, label]) =>
      !keys.includes(key) && !key.endsWith("_time") && members.every((member) => member.facts[key] === label),
  );
  return {
    attributes: Object.fromEntries(agreed),
    grid,
    axes,
    horizontal,
    coordinates: [...timeCoordinates(members, keys, axes, names), ...horizontal.coordinates],
    entries: new Map(members.map((member) => [placeOf(member), member.entry])),
  };
}

/** Adds to the name as many suffixes as it takes to make it unique. */
function named(namesakes: readonly Omit<Layout, "name">[], name: string, suffixKeys: readonly string[]): Layout[] {
  if (namesakes.length === 1) return [{ ...namesakes[0], name }];
  if (suffixKeys.length === 0) return namesakes.map((layout, at) => ({ ...layout, name: `${name}_${at + 1}` }));
  const [key, ...rest] = suffixKeys;
  const suffixOf = ({ attributes, grid }: Omit<Layout, "name">): Label | undefined =>
    key === "grid" ? grid?.name : attributes[key];
  const groups = [...groupBy(namesakes, suffixOf).values()];
  return groups.flatMap((group) => {
    const suffix = groups.length > 1 ? suffixOf(group[0]) : undefined;
    return named(group, suffix === undefined ? name : `${name}_${suffix}`, rest);
  });
}

export function layoutsOf(entries: readonly GribEntry[], time: TimeLayout): Layout[] {
  const names = new Names();
  const members = entries.map((entry) => ({ entry, facts: factsOf(entry) }));
  const layouts = [...groupBy(members, variableOf).values()].map((group) => layOut(group, time, names));
  const taken = new Set<string>();
  return [...groupBy(layouts, ({ attributes }) => attributes.param).values()]
    .flatMap((namesakes) => named(namesakes, String(namesakes[0].attributes.param), SUFFIX_KEYS))
    .map((layout) => {
      // A suffix can spell the name of another parameter.
      let { name } = layout;
      while (taken.has(name)) name += "_";
      taken.add(name);
      return { ...layout, name };
    });
}
