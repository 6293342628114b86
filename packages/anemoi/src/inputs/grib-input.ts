/**
 * Initial conditions from GRIB files. The first member that a thread reads has the index checked for all members, so
 * no model starts on an input that would fail later.
 * @module
 */
import { type Context, type Coords, defineTask } from "@qubeflow/engine";
import { QubeflowError } from "@qubeflow/errors";
import type { Field, Grid } from "@qubeflow/fields";
import type { GribEntry, OpenGribOptions } from "@qubeflow/grib";
import type { Identifier } from "@qubeflow/qubed-ts";
import type { RegridOptions } from "@qubeflow/regrid";
import { type ForecastPlan, InitialState } from "../initial-state.ts";
import { ambiguousInput, InputFinder, identifierOf } from "./finder.ts";
import { fieldsByMember } from "./members.ts";
import { constantsAtOtherTimes, isConstantForcing, type Need, needsOf } from "./needs.ts";
import { type InputRegridder, inputRegridder } from "./regridding.ts";
import { InputReport, modelGrids } from "./report.ts";

export const MEMBER_PLACEHOLDER = "{number}";

export interface GribInputOptions {
  readonly plan: ForecastPlan;
  /** Absolute paths, for each of the model's datasets in turn. */
  readonly paths: readonly (readonly string[])[];
  readonly members?: readonly number[];
  readonly regrid?: RegridOptions;
  readonly grib?: Omit<OpenGribOptions, "signal">;
}

interface Item {
  readonly keys: Readonly<Identifier>;
  readonly entry: GribEntry;
  /** The grid to bring it to. */
  target?: Grid;
  users: number;
  /** Those of the batch that it leads, kept only if several members use them. */
  fields?: Promise<Field[]>;
}

type Member = number | undefined;

interface Located {
  readonly start: number;
  readonly itemsOf: ReadonlyMap<Member, readonly Item[]>;
  readonly regridder: InputRegridder | undefined;
}

export const readInitialState: (
  options: GribInputOptions,
) => (coords: Coords, context: Context) => Promise<InitialState> = defineTask(
  import.meta.url,
  "readInitialState",
  (options: GribInputOptions) => {
    const key = `anemoi input ${JSON.stringify(options)}`;
    return async (coords: Coords, context: Context) => {
      const { start, itemsOf, regridder } = await context.once(key, () => ({ value: locate(options, context.signal) }));
      const fields: Field[] = [];
      for (const batch of batchesOf(itemsOf.get(coords.number as Member) ?? [], regridder)) {
        context.signal.throwIfAborted();
        const batchFields = batch[0].fields ?? read(batch, regridder);
        if (batch.every(({ users }) => users > 1)) batch[0].fields = batchFields;
        fields.push(...(await batchFields));
      }
      return new InitialState(fields, { ...options.plan, start }, coords.number);
    };
  },
  {
    files: ({ plan, paths, members = [0] }) => [
      ...new Set(members.flatMap((member) => paths.flat().map((path) => pathFor(path, member)))),
      ...(plan.weights ? [plan.weights] : []),
    ],
  },
);

function pathFor(path: string, member: Member): string {
  return path.replaceAll(MEMBER_PLACEHOLDER, String(member));
}

/** Each field alone, except that wind components may have to be regridded together. */
function batchesOf(items: readonly Item[], regridder: InputRegridder | undefined): Item[][] {
  const batches = new Map<unknown, Item[]>();
  for (const item of items) {
    const name = (item.target && regridder?.pairOf(item)) ?? item;
    if (!batches.get(name)?.push(item)) batches.set(name, [item]);
  }
  return [...batches.values()];
}

async function read(batch: readonly Item[], regridder: InputRegridder | undefined): Promise<Field[]> {
  const fields = await Promise.all(batch.map(async ({ entry, keys }) => (await entry.read()).with({ keys })));
  const [{ target, entry }] = batch;
  return target && regridder ? regridder.regrid(fields, target, entry.path) : fields;
}

async function locate(options: GribInputOptions, signal: AbortSignal): Promise<Located> {
  const { plan, members = [undefined], regrid } = options;
  const regridder = regrid && (await inputRegridder(regrid));
  const needs = needsOf(plan.metadata, plan.steps.at(-1) as number);
  const optional = new Set(constantsAtOtherTimes(needs));
  const grids = await modelGrids(plan);
  const report = new InputReport(grids);
  const source = [...new Set(options.paths.flat())].join(", ");
  const candidatesOf = await indexOf(options, signal);
  const itemsOf = new Map<Member, Item[]>();
  const lacking = new Map<Need, Member[]>();
  let { start } = plan;
  for (const member of members) {
    const finder = new InputFinder(await candidatesOf(member));
    start ??= finder.defaultStart(plan.metadata)?.time;
    if (start === undefined) {
      const message = `${source} holds none of the model's prognostic variables. Give a date to see what is needed.`;
      throw new QubeflowError("MISSING_DATA", message);
    }
    const used = new Set<Item>();
    for (const need of [...needs, ...optional]) {
      const items = finder.find(need, start);
      if (items.length === 0 && !optional.has(need) && !lacking.get(need)?.push(member)) lacking.set(need, [member]);
      // Repeated constants are compared once their values are known.
      if (items.length > 1 && !isConstantForcing(need.variable)) throw ambiguousInput(need, items);
      for (const item of items.filter((found) => !used.has(found))) {
        used.add(item);
        if (item.users++ > 0 || report.fits(need.dataset, item.entry.grid)) continue;
        item.target = regrid && grids.get(need.dataset.name);
        if (!item.target) report.checkGrid(need.dataset, item.entry.grid, identifierOf(need, new Date(start * 1000)));
      }
    }
    itemsOf.set(member, [...used]);
  }
  for (const [need, without] of lacking) {
    const identifier = identifierOf(need, new Date((start as number) * 1000));
    if (without.length === members.length) report.addMissing(identifier);
    else for (const number of without) report.addMissing({ number: number as number, ...identifier });
  }
  report.throwIfAny(source, {
    missing: `Dates and times are those at which a field is valid.${options.members ? " Fields with a number serve only that member." : ""}`,
    grid: regrid
      ? "The checkpoint neither names its grid nor holds its points, so the input cannot be regridded to it."
      : "Set regridInput (--regrid-input) to interpolate to the model's grid.",
  });
  return { start: start as number, itemsOf, regridder };
}

/** Opens the files, and gives for each member the fields that it may use. */
async function indexOf(
  { plan, paths, grib }: GribInputOptions,
  signal: AbortSignal,
): Promise<(member: Member) => Promise<Item[]>> {
  const { openGrib } = await import("@qubeflow/grib");
  const { datasets } = plan.metadata;
  async function open(wanted: (path: string) => boolean, member?: Member): Promise<Item[]> {
    const items: Item[] = [];
    for (const [at, { name }] of datasets.entries()) {
      const files = paths[at].filter(wanted).map((path) => pathFor(path, member));
      for (const entry of files.length > 0 ? (await openGrib(files, { ...grib, signal })).entries : []) {
        items.push({ keys: datasets.length > 1 ? { ...entry.keys, dataset: name } : entry.keys, entry, users: 0 });
      }
    }
    return items;
  }
  const isOwn = (path: string): boolean => path.includes(MEMBER_PLACEHOLDER);
  const common = await open((path) => !isOwn(path));
  const commonOf = fieldsByMember(common);
  return async (member) => (member === undefined ? common : [...commonOf(member), ...(await open(isOwn, member))]);
}
