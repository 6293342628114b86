import { QubeflowError } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import type { Label } from "@qubeflow/qubed-ts";
import { Action, merge, type NodeArray } from "@qubeflow/workflows";
import { checkRegridOptions } from "./options/check.ts";
import type { CheckedOptions } from "./options/checked.ts";
import type { RegridOptions } from "./options/types.ts";
import { regridOne, regridPair, regridToMany, takeResult } from "./tasks.ts";
import { pairingOption, pairOf, requirePairs, resultKeys } from "./wind/pairs.ts";
import { branchAt, labelsOf, partnersOf } from "./wind/partners.ts";

function joinAll(parts: readonly Action<Field>[], dim: string): Action<Field> {
  return parts.reduce((joined, part) => joined.join(part, dim));
}

function regridScalars(action: Action<Field>, options: CheckedOptions): Action<Field> {
  if (options.nabla === "scalar-laplacian")
    return action.map(regridOne({ options })).assignCoords({ derivative: "laplacian" });
  if (options.nabla !== "scalar-gradient") return action.map(regridOne({ options }));
  const gradients = action.map(regridToMany({ options }));
  const parts = ["x", "y"].map((derivative, place) => gradients.map(takeResult(place)).assignCoords({ derivative }));
  return joinAll(parts, "derivative");
}

/** What becomes of one parameter of a branch. Nothing, for the second of two components that give one result. */
function regridParameter(
  action: Action<Field>,
  node: NodeArray,
  label: Label,
  options: CheckedOptions,
): Action<Field>[] {
  // A list of one label keeps the dimension, and so its place among the others.
  const asInNode = (param: Label): Label | Label[] => (node.dims.includes("param") ? [param] : param);
  const slab = (param: Label): Action<Field> => branchAt(action, node.path).select({ param: asInNode(param) });
  const pair = pairOf(label, options);
  if (!pair) return [regridScalars(slab(label), options)];
  const isSecond = label === pair[1];
  // Within a branch both components ask for the very same tasks, which then run once.
  const together = pair.every((component) => labelsOf(node.coords.param).includes(component));
  const reversed = isSecond && !together;
  const params = reversed ? [pair[1], pair[0]] : pair;
  const partners = partnersOf(action, node, params[0], pair);
  const results = slab(params[0]).zip(partners, regridPair({ options, reversed, params }));

  const keys = resultKeys(pair, options);
  const half = Math.ceil(keys.length / 2);
  const places = Array.from(keys.keys()).filter((place) => place >= half === isSecond);
  const parts = places.map((place) =>
    results.map(takeResult(place)).assignCoords({ ...keys[place], param: asInNode(keys[place].param) }),
  );
  return parts.length === 0 ? [] : [joinAll(parts, "derivative")];
}

function regridWithPairs(action: Action<Field>, options: CheckedOptions): Action<Field> {
  const nodes = Array.from(action.nodes);
  requirePairs(
    nodes.flatMap(({ coords }) => labelsOf(coords.param ?? "a field without param")),
    options,
  );
  const branches = nodes.flatMap((node) => {
    const params = labelsOf(node.coords.param);
    if (!params.some((param) => pairOf(param, options))) return [regridScalars(branchAt(action, node.path), options)];
    // Vorticity goes before divergence, so that u comes before v.
    const swaps = params.includes("d") && params.indexOf("d") < params.indexOf("vo") && pairOf("vo", options);
    const ordered = params.map((param) => (swaps && param === "d" ? "vo" : swaps && param === "vo" ? "d" : param));
    const parts = ordered.flatMap((param) => regridParameter(action, node, param, options));
    return parts.length === 0 ? [] : [joinAll(parts, "param")];
  });
  return branches.length === 0 ? action : merge(...branches);
}

/**
 * An operator that regrids every Field of an Action. The weights are made once and shared by all threads.
 * With `windProcessing` or a `uv` derivative, components are paired by their coordinates.
 * Derivatives add the coordinate `derivative`.
 * @throws {QubeflowError} At this call, `UNKNOWN_OPTION` or `INVALID_ARGUMENT` with the name in `details.option`. At
 * `pipe`, `MISSING_DATA` for a wind component without its partner.
 * @example forecast.pipe(regrid({ grid: "0.25/0.25" }))
 */
export function regrid(options: RegridOptions): (action: Action<Field>) => Action<Field> {
  const checked = checkRegridOptions(options);
  return (action) => {
    if (!(action instanceof Action)) {
      const message = "regrid(options) is an operator for action.pipe. For one Field, use regridField(field, options).";
      throw new QubeflowError("INVALID_ARGUMENT", message);
    }
    return pairingOption(checked) ? regridWithPairs(action, checked) : regridScalars(action, checked);
  };
}
