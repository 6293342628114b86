import { QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { checkRegridOptions } from "./options/check.ts";
import type { CheckedOptions } from "./options/checked.ts";
import type { RegridOptions } from "./options/types.ts";
import { optionError } from "./options/values.ts";
import { Regridder, requireField, requireSpectral } from "./regridder.ts";
import { loneComponent, pairingOption, pairOf, requirePairs } from "./wind/pairs.ts";

/** Items alone or in wind pairs, each group at the place of its first item. Repeats pair up in their order. */
export function groupsOf<Item extends Pick<Field, "keys">>(items: readonly Item[], options: CheckedOptions): Item[][] {
  requirePairs(
    items.map(({ keys }) => keys.param),
    options,
  );
  const groups: Item[][] = [];
  const waiting = new Map<string, Item[][]>();
  for (const item of items) {
    const { param, ...others } = item.keys;
    const pair = pairOf(param, options);
    const labels =
      pair &&
      Object.keys(others)
        .sort()
        .map((key) => [key, String(others[key])]);
    const nameOf = (component: unknown): string => JSON.stringify([component, labels]);
    const group = pair && waiting.get(nameOf(param))?.shift();
    if (group) {
      group.splice(pair.indexOf(String(param)), 0, item);
      continue;
    }
    groups.push([item]);
    const wanted = pair && nameOf(pair.find((component) => component !== param));
    if (wanted) waiting.set(wanted, [...(waiting.get(wanted) ?? []), groups[groups.length - 1]]);
  }
  for (const [[lone]] of Array.from(waiting.values()).filter((queue) => queue.length > 0)) {
    throw loneComponent(lone.keys, pairOf(lone.keys.param, options) ?? ["u", "v"]);
  }
  return groups;
}

/**
 * Regrids several fields, which lets it pair wind components by their keys and give all the fields of a gradient.
 * Results come in the order of the input, those of a pair together.
 * @throws {QubeflowError} `MISSING_DATA` if the options ask for pairs and a partner is absent.
 * @example const [u, v] = await regridFields(winds, { grid: "1/1", rotation: [-40, 10], windProcessing: "uv-to-uv" })
 */
export async function regridFields(fields: Iterable<Field>, options: RegridOptions): Promise<Field[]> {
  const checked = checkRegridOptions(options);
  if (typeof fields?.[Symbol.iterator] !== "function") {
    throw new QubeflowError("INVALID_ARGUMENT", "regridFields takes a list of Fields. For one, use regridField.");
  }
  const inputs = Array.from(fields, requireField);
  requireSpectral(
    inputs.map(({ grid }) => grid),
    checked,
  );
  const regridder = new Regridder(checked);
  const results: Field[] = [];
  for (const group of groupsOf(inputs, checked)) results.push(...(await regridder.regrid(group)));
  return results;
}

/**
 * Regrids one field, keeping its keys, units and precision. Outside a regional input the result is missing.
 * The weights are kept in memory and on disk, so later calls with the same grids are quick.
 * @throws {QubeflowError} `UNKNOWN_OPTION` or `INVALID_ARGUMENT` with the name in `details.option`, or `LIMIT_EXCEEDED`.
 * @example await regridField(field, { grid: "0.25/0.25", area: [72, -25, 34, 45] })
 */
export async function regridField(field: Field, options: RegridOptions): Promise<Field> {
  const checked = checkRegridOptions(options);
  const several = pairingOption(checked) ?? (checked.nabla === "scalar-gradient" ? "nabla" : undefined);
  if (several)
    throw optionError(several, "takes or gives more than one field. Use regridFields, or regrid in an Action.");
  requireSpectral([requireField(field).grid], checked);
  const [result] = await new Regridder(checked).regrid([field]);
  return result;
}
