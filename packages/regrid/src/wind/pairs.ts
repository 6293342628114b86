/**
 * Which parameters the options take in pairs, and what becomes of them.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { describeKeys } from "@qubeflow/fields";
import { type Identifier, type Label, Qube } from "@qubeflow/qubed-ts";
import type { CheckedOptions } from "../options/checked.ts";
import { optionError } from "../options/values.ts";
import { componentsOf } from "../parameters.ts";

export type Pair = readonly [first: string, second: string];

/** The option that asks for pairs, if one does. */
export function pairingOption({ windProcessing = "off", nabla }: CheckedOptions): string | undefined {
  return windProcessing !== "off" ? "windProcessing" : nabla?.startsWith("uv") ? "nabla" : undefined;
}

/** The pair that a parameter belongs to, or undefined if it is regridded alone. */
export function pairOf(param: Label | undefined, options: CheckedOptions): Pair | undefined {
  if (!pairingOption(options)) return undefined;
  if (options.windProcessing === "vod-to-uv" && (param === "vo" || param === "d")) return ["vo", "d"];
  const pair = componentsOf(param);
  if (pair || !options.nabla) return pair;
  throw optionError("nabla", `${options.nabla} needs wind components, and ${param} is none. Select u and v first.`);
}

export function loneComponent(keys: Readonly<Identifier>, pair: Pair): QubeflowError {
  const partner = pair[keys.param === pair[0] ? 1 : 0];
  const message =
    `Cannot regrid ${describeKeys(keys)} as wind: there is no ${partner} with the same keys. ` +
    "Select only what both components have.";
  return new QubeflowError("MISSING_DATA", message, { missing: Qube.fromDatacube({ ...keys, param: partner }) });
}

/** Throws unless the parameters include what the options ask to be paired. */
export function requirePairs(params: readonly (Label | undefined)[], options: CheckedOptions): void {
  const option = pairingOption(options);
  const fromVorticity = options.windProcessing === "vod-to-uv";
  const isWanted = (pair: Pair | undefined): boolean => pair !== undefined && (pair[0] === "vo") === fromVorticity;
  if (!option || params.length === 0 || params.some((param) => isWanted(pairOf(param, options)))) return;
  throw optionError(
    option,
    `needs ${fromVorticity ? "vo and d" : "wind components such as u and v"}, and the input has none.`,
  );
}

/** The keys that tell apart the results for one parameter or pair, in the order of the results. */
export function resultKeys(params: readonly Label[], { nabla }: CheckedOptions): Identifier[] {
  const names = params.length === 2 && params[0] === "vo" ? ["u", "v"] : params;
  const plainWind = names[0] === "u";
  switch (nabla) {
    case undefined:
      return names.map((param) => ({ param }));
    case "scalar-gradient":
    case "uv-gradient":
      return names.flatMap((param) => ["x", "y"].map((derivative) => ({ param, derivative })));
    case "scalar-laplacian":
      return [{ param: names[0], derivative: "laplacian" }];
    case "uv-divergence":
      return [{ param: plainWind ? "d" : names[0], derivative: "divergence" }];
    case "uv-vorticity":
      return [{ param: plainWind ? "vo" : names[0], derivative: "vorticity" }];
  }
}
