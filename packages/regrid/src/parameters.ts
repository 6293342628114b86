/**
 * What a parameter's nature means for regridding: categories, angles and the components of vectors.
 * @module
 */
import { loadParameters } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { VectorSpace } from "./options/names.ts";

export interface ParameterTraits {
  /** A mean of its values means nothing, so `automatic` takes the nearest. */
  readonly isCategorical: boolean;
  /** A component or a direction, which is measured from the local meridian. */
  readonly isVector: boolean;
  readonly vectorSpace: VectorSpace;
}

/** Vegetation cover and type, biomes and soil type, in ECMWF's main table and those of gradients and anomalies. */
const SURFACE_CLASSES = [27, 28, 29, 30, 43, 70, 71].flatMap((id) => [id, 129_000 + id, 171_000 + id, 200_000 + id]);

/** The ids, besides those whose units are a code table, that ECMWF interpolates by nearest neighbour. */
const NEAREST_IDS: ReadonlySet<number> = new Set([
  ...SURFACE_CLASSES,
  ...[229008, 231006, 231007, 235081, 235082],
  // Spectra, and wave parameters that belong to one partition of a spectrum.
  ...[3021, 3022, 3023, 3028, 3029, 3030, 140250, 140251, 141231],
  ...[106, 107, 108, 109, 110, 111, 121, 122, 123, 124, 125, 126, 127, 128, 129].map((code) => 140_000 + code),
  ...[208, 209, 210, 211, 212, 213, 214, 219, 231, 233, 245, 246, 247, 248].map((code) => 140_000 + code),
  // Types and flags of the WMO's tables.
  ...[15, 26, 29, 30, 31, 32, 104, 106, 129, 148, 151, 154, 156, 157, 158].map((code) => 260_000 + code),
  ...[171, 172, 184, 221, 318, 319, 320, 321, 338, 339, 537, 538, 539].map((code) => 260_000 + code),
]);

const ANGLE_OF_OROGRAPHY = 162;
const COMPONENT = /\b[uv][- ](component|wind|velocity|momentum)|eastward|northward|\bzonal|meridional/i;
/** Also for names that the table lacks, such as `u10` or `50v`. */
const WIND_NAME = /^\d*[uv]\d*$/;

function isComponent(param: Label): boolean {
  return WIND_NAME.test(String(param)) || COMPONENT.test(loadParameters().find(param)?.name ?? "");
}

export function traitsOf(param: Label | undefined): ParameterTraits {
  const { id = 0, name = "", units = "" } = (param === undefined ? undefined : loadParameters().find(param)) ?? {};
  const isDirection = /^deg/i.test(units) && /direction\b|azimuth/i.test(name) && !/deviation|spread/i.test(name);
  const radians = id === ANGLE_OF_OROGRAPHY ? "1d-angle-radian-symmetric" : "1d-linear";
  return {
    isCategorical: NEAREST_IDS.has(id) || /code table|flag table/i.test(units),
    isVector: isDirection || (param !== undefined && isComponent(param)),
    vectorSpace: isDirection ? "1d-angle-degree-asymmetric" : radians,
  };
}

/** The eastward and the northward component of the vector that `param` belongs to: names that differ in u and v. */
export function componentsOf(param: Label | undefined): [u: string, v: string] | undefined {
  if (param === undefined || !isComponent(param)) return undefined;
  const name = String(param);
  for (const { index } of name.matchAll(/[uv]/g)) {
    const [u, v] = ["u", "v"].map((letter) => name.slice(0, index) + letter + name.slice(index + 1));
    if (isComponent(u) && isComponent(v)) return [u, v];
  }
  return undefined;
}
