/**
 * Brings input fields to the model's grid. The regridding package is loaded only when that is asked for.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { describeKeys, type Field, type Grid } from "@qubeflow/fields";
import type { RegridOptions } from "@qubeflow/regrid";
import type { Keyed } from "./finder.ts";

/** With any of these the result would be on other points than the model's, or another quantity. */
const REFUSED = ["grid", "template", "area", "rotation", "frame", "nabla"];
const WIND_COMPONENT = /^(\d*)[uv](\d*)$/;

export interface InputRegridder {
  /** A name that a wind component shares with its partner, if the two must be regridded together. */
  pairOf(field: Keyed): string | undefined;
  /** Takes one field, or one pair. `source` names their file in errors. */
  regrid(fields: readonly Field[], target: Grid, source: string): Promise<Field[]>;
}

/** Checks the options at once, since they might otherwise go unused until the day that a file is on another grid. */
export async function inputRegridder(given: RegridOptions): Promise<InputRegridder> {
  const { checkRegridOptions, optionNamed, regridFields } = await import("@qubeflow/regrid");
  const refuse = (what: string): never => {
    const message = `regridInput cannot take ${what}: it only brings the model's own variables to the model's grid.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  };
  for (const name of Object.keys(given)) if (REFUSED.includes(optionNamed(name)?.name ?? name)) refuse(name);
  // Any grid will do for the check.
  const options = checkRegridOptions({ ...given, grid: "O8" }) as RegridOptions;
  if (options.windProcessing === "vod-to-uv") refuse("vod-to-uv");

  function pairOf({ keys: { param, ...others } }: Keyed): string | undefined {
    const name = options.windProcessing === "uv-to-uv" && WIND_COMPONENT.exec(String(param));
    return name ? JSON.stringify([name.slice(1), others]) : undefined;
  }

  async function regrid(fields: readonly Field[], grid: Grid, source: string): Promise<Field[]> {
    const [first] = fields;
    const windProcessing = pairOf(first) || options.windProcessing === "off" ? options.windProcessing : undefined;
    const results = await regridFields(fields, { ...options, windProcessing, grid });
    if (!results.some(hasGaps) || fields.some(hasGaps)) return results;
    const message = `${source}: ${describeKeys(first.keys)} is on the grid ${first.grid}, which does not cover the model's grid ${grid}.`;
    throw new QubeflowError("GRID_MISMATCH", message);
  }

  return { pairOf, regrid };
}

function hasGaps({ values }: Field): boolean {
  return values.some(Number.isNaN);
}
