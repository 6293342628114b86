import type { GridDefinition } from "@qubeflow/fields";
import type * as names from "./names.ts";
import type { RegridOptions } from "./types.ts";

type Sided<Name extends string, Value> = { readonly [Key in `${Name}${"" | "Input" | "Output"}`]?: Value };

type Canonical = Sided<"lsmSelection", "named" | "file"> &
  Sided<"lsmInterpolation", names.Interpolation> & {
    readonly grid?: string | GridDefinition;
    readonly template?: string | GridDefinition;
    readonly gridDefinitionMode?: names.GridDefinitionMode;
    readonly area?: readonly number[];
    readonly rotation?: readonly number[];
    readonly firstPoint?: readonly number[];
    readonly interpolation?: names.Interpolation;
    readonly nearestMethod?: names.NearestMethod;
    readonly distanceWeighting?: names.DistanceWeighting;
    readonly nonLinear?: names.NonLinear;
    readonly vectorSpace?: names.VectorSpace;
    readonly windProcessing?: names.WindProcessing;
    readonly nabla?: Exclude<names.Nabla, "off">;
    readonly packing?: names.Packing;
  };

/** Options with canonical names and values, as JSON. Defaults are not filled in. */
export type CheckedOptions = Omit<RegridOptions, keyof Canonical | "uv2uv" | "vod2uv"> & Canonical;

export type OptionName = keyof CheckedOptions;

export interface Limits {
  readonly maxPoints: number;
  readonly maxWeights: number;
  readonly maxSpectralTerms: number;
  readonly maxCacheBytes: number;
  readonly caching: boolean;
}

export function limitsOf(options: CheckedOptions): Limits {
  const {
    maxPoints = 1e8,
    maxWeights = 4e8,
    maxSpectralTerms = 1e12,
    maxCacheBytes = 2 ** 33,
    caching = true,
  } = options;
  return { maxPoints, maxWeights, maxSpectralTerms, maxCacheBytes, caching };
}

export function nearestMethodOf({ nearestMethod, interpolation }: CheckedOptions): names.NearestMethod {
  return nearestMethod ?? (interpolation === "nearest-lsm" ? "nclosest" : "nearest-neighbour-with-lowest-index");
}

/** The options that say where a land-sea mask comes from, or how it is read. */
export function maskOptionsIn(options: CheckedOptions): OptionName[] {
  return (Object.keys(options) as OptionName[]).filter((name) => /^lsm./.test(name));
}

export function usesMask(options: CheckedOptions): boolean {
  if (options.distanceWeightingWithLsm === "off") return false;
  return options.lsm ?? (options.interpolation === "nearest-lsm" || maskOptionsIn(options).length > 0);
}

export interface MaskSource {
  readonly file?: string | undefined;
  readonly named?: string | undefined;
  readonly interpolation: names.Interpolation;
  readonly threshold: number;
}

export function maskSourceOf(options: CheckedOptions, side: "Input" | "Output"): MaskSource {
  const file = options[`lsmFile${side}`] ?? options.lsmFile;
  const named = options[`lsmNamed${side}`] ?? options.lsmNamed;
  const implied = file === undefined || options[`lsmNamed${side}`] !== undefined ? "named" : "file";
  const selection = options[`lsmSelection${side}`] ?? options.lsmSelection ?? implied;
  return {
    ...(selection === "file" ? { file } : { named: named ?? "1km" }),
    interpolation: options[`lsmInterpolation${side}`] ?? options.lsmInterpolation ?? "nearest-neighbour",
    threshold: options[`lsmValueThreshold${side}`] ?? options.lsmValueThreshold ?? 0.5,
  };
}

export const LAMBERT_SHAPE = ["firstPoint", "dxInMetres", "dyInMetres", "nx", "ny"] as const;
export const CONFORMAL = ["ladInDegrees", "lovInDegrees", "latin1InDegrees", "latin2InDegrees"] as const;
export const EQUAL_AREA = ["standardParallelInDegrees", "centralLongitudeInDegrees"] as const;

export function modeOf(options: CheckedOptions): names.GridDefinitionMode {
  const hasAny = (list: readonly OptionName[]): boolean => list.some((name) => options[name] !== undefined);
  if (options.gridDefinitionMode) return options.gridDefinitionMode;
  if (options.grid !== undefined) return "grid";
  if (options.template !== undefined) return "template";
  if (hasAny(EQUAL_AREA)) return "lambert-azimuthal-equal-area";
  return hasAny([...CONFORMAL, ...LAMBERT_SHAPE]) ? "lambert-conformal" : "grid";
}
