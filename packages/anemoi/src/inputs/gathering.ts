/**
 * Turns Actions of single Fields, such as another model's output, into one FieldList for each forecast. Their
 * coordinates show which fields the model will read, so the others are never computed.
 * @module
 */
import { defineTask, type Entry } from "@qubeflow/engine";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Field, FieldList } from "@qubeflow/fields";
import { type Label, Qube } from "@qubeflow/qubed-ts";
import type { Action } from "@qubeflow/workflows";
import type { ForecastPlan } from "../initial-state.ts";
import { outputsOf } from "../outputs.ts";
import { InputFinder } from "./finder.ts";
import { constantsAtOtherTimes, needsOf } from "./needs.ts";

const KEYS_OF_VARIABLES = ["dataset", "levtype", "param", "level"];
const KEYS_OF_TIME = ["date", "hdate", "time", "step"];

export function fieldsIn(value: unknown): Field[] {
  if (value instanceof Field) return [value];
  const isList = value instanceof FieldList || (Array.isArray(value) && value.every((item) => item instanceof Field));
  if (isList) return [...value];
  throw new QubeflowError(
    "INVALID_ARGUMENT",
    `Initial conditions must be a FieldList or Fields, not ${describeValue(value)}.`,
  );
}

/** A field takes from its coordinates the keys that it lacks. */
const gatherFields = defineTask(
  import.meta.url,
  "gatherInitialFields",
  () => (entries: Entry[]) =>
    new FieldList(
      entries.flatMap(({ coords, value }) =>
        fieldsIn(value).map((field) => field.with({ keys: { ...coords, ...field.keys } })),
      ),
    ),
);

const joinFields = defineTask(
  import.meta.url,
  "joinInitialFields",
  () => (pair: [unknown, unknown]) => new FieldList(pair.flatMap(fieldsIn)),
);

/** One Action whose every value holds the initial conditions of one forecast, and their start if coordinates tell it. */
export function gatherSources(sources: readonly Action[], plan: ForecastPlan): { action: Action; start?: number } {
  const scattered = sources.filter((source) => keysInAnyBranch(source).has("param"));
  const apart = new Map(scattered.map((source) => [source, keysOfForecasts(source, plan)]));
  const { wanted, start } = wantedLabels(
    scattered.map((source) => source.qube.removeByKey(apart.get(source) ?? [])),
    plan,
  );
  const parts = sources.flatMap((source) => {
    const by = apart.get(source);
    if (by === undefined) return [source];
    // Branches that lack some of the keys, as constants lack number, are gathered apart and then serve all.
    const gathered = narrowed(source, wanted).gather(gatherFields(), { by });
    return gathered.paths.map((path): Action => gathered.select({}, { path }).setPath("/"));
  });
  return { action: parts.reduce((all, part) => all.zip(part, joinFields())), start };
}

function keysInAnyBranch(action: Action): Set<string> {
  return new Set([...action.nodes].flatMap(({ coords }) => Object.keys(coords)));
}

/** The keys that tell one forecast from another. Dates do so only beside several steps: else they are input times. */
function keysOfForecasts(source: Action, { start }: ForecastPlan): string[] {
  const hasSteps = start === undefined && source.qube.axes().step?.length > 1;
  const gathered = [...KEYS_OF_VARIABLES, ...(hasSteps ? ["step"] : KEYS_OF_TIME)];
  const dims = [...source.nodes].flatMap((node) => node.dims).filter((dim) => !gathered.includes(dim));
  return [...new Set([...dims, ...(keysInAnyBranch(source).has("number") ? ["number"] : [])])];
}

function wantedLabels(qubes: readonly Qube[], plan: ForecastPlan): { wanted: Record<string, Label[]>; start?: number } {
  const items = qubes.flatMap((qube) => [...qube.identifiers()].map((keys) => ({ keys })));
  const isDated = items.length > 0 && items.every(({ keys }) => keys.date !== undefined);
  // Steps without dates can be compared only with each other.
  if (!isDated && (plan.start !== undefined || qubes.length !== 1)) return { wanted: {}, start: plan.start };
  const finder = new InputFinder(items);
  const start = plan.start ?? finder.defaultStart(plan.metadata)?.time;
  if (start === undefined) return { wanted: {} };
  const atStart = outputsOf(plan.metadata).map((output) => ({ ...output, offset: 0 }));
  const needs = needsOf(plan.metadata, plan.steps.at(-1) as number);
  const found = [...needs, ...constantsAtOtherTimes(needs), ...atStart].flatMap((need) =>
    finder.find(need, start).map(({ keys }) => keys),
  );
  return { wanted: Qube.fromDatacubes(found).axes(), start: isDated ? start : undefined };
}

/** Selecting by a key would drop the branches that lack it, so only keys that all branches have are used. */
function narrowed(source: Action, wanted: Record<string, Label[]>): Action {
  const usable = Object.entries(wanted).filter(([key]) => [...source.nodes].every(({ coords }) => key in coords));
  const query = Object.fromEntries(usable.filter(([key]) => [...KEYS_OF_VARIABLES, ...KEYS_OF_TIME].includes(key)));
  return source.qube.select(query).size > 0 ? source.select(query, { unmatched: "ignore" }) : source;
}
