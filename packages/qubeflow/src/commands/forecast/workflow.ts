/**
 * The workflow that the flags of `qubeflow forecast` describe, up to the fields that it writes or prints.
 * @module
 */
import { anemoiModel, type Checkpoint, fromInput, type InputOptions, persistence } from "@qubeflow/anemoi";
import { QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { parseRequest, requestQuery } from "@qubeflow/mars";
import { type Action, merge } from "@qubeflow/workflows";
import type { ForecastFlags } from "./flags.ts";

export async function workflowOf(checkpoint: Checkpoint, flags: ForecastFlags): Promise<Action<Field>> {
  const { date, leadTime, members, regridInput, python, device, precision, seed, verbose } = flags;
  let fields = fromInput(checkpoint, {
    ...{ date, leadTime, members },
    input: inputOf(checkpoint, flags.input),
    regridInput: typeof regridInput === "string" ? { interpolation: regridInput } : regridInput,
    model: flags.model === "anemoi" ? anemoiModel({ python, device, precision, seed, verbose }) : persistence(),
    onWarning: ({ message }) => process.stderr.write(`warning: ${message}\n`),
  });
  if (flags.select) fields = selected(fields, flags.select);
  if (flags.statistics) fields = fields.transform((all, name) => all[name]("number"), "statistic", flags.statistics);
  if (flags.grid === undefined) return fields;
  const { regrid } = await import("@qubeflow/regrid");
  return fields.pipe(regrid({ grid: flags.grid, area: flags.area, interpolation: flags.interpolation }));
}

/** A dry run reads no input, so it can do without. */
function inputOf({ metadata }: Checkpoint, given: string[] | undefined): InputOptions["input"] {
  const names = metadata.datasets.map(({ name }) => name);
  if (given === undefined) return Object.fromEntries(names.map((name) => [name, "input.grib"]));
  if (names.length === 1) return given;
  const unnamed = given.find((text) => !names.some((name) => text.startsWith(`${name}=`)));
  if (unnamed !== undefined) {
    const forms = names.map((name) => `${name}=${unnamed}`).join(" or ");
    throw new QubeflowError("USAGE", `This model has several datasets. Say which a file is for: --input ${forms}.`);
  }
  const pathsOf = (name: string): string[] =>
    given.filter((text) => text.startsWith(`${name}=`)).map((text) => text.slice(name.length + 1));
  return Object.fromEntries(names.map((name) => [name, pathsOf(name)]));
}

/** Reads the labels as MARS does. Beside a list of parameters, levels apply only to those that have levels. */
function selected(fields: Action<Field>, criteria: Record<string, string[]>): Action<Field> {
  const { qube } = fields;
  const query = requestQuery(parseRequest(criteria, { available: qube, source: "--select" })[0], qube);
  const { level, ...others } = query;
  if (level === undefined || others.param === undefined) return fields.select(query);
  const named = fields.select(others);
  const withLevels = named.select({ level });
  const without = [...named.nodes].filter(({ coords }) => coords.level === undefined);
  return merge(withLevels, ...without.map(({ path }) => named.select({}, { path })));
}
