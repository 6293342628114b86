/**
 * From `levtype`, `typeOfLevel` and `level` to the codes of a level. The reader's own tables are searched for the codes
 * that give these keys back, so the two cannot drift apart.
 * @module
 */
import type { GribKeys } from "@qubeflow/mars";
import type { Identifier } from "@qubeflow/qubed-ts";
import {
  grib1Level,
  grib2Level,
  isGrib1Layer,
  type Level,
  labelExponent,
  NO_SURFACE,
  type Surface,
} from "../keys/levels.ts";
import type { Meaning } from "./meaning.ts";
import { cannotEncode } from "./section-writer.ts";

export const LEVEL_KEYS: readonly string[] = ["levtype", "typeOfLevel", "level"];

const CODES = Array.from({ length: 254 }, (_, index) => index + 1);
/** Soil is the usual meaning of `sol`, which also covers snow and ice. */
const GRIB2_CODES = [100, 105, 151, ...CODES];
/** The editions count these in different units. */
const UNITS_DIFFER = /^(isobaricLayer|isothermal|depthBelowLand|sigma|eta|thetaLayer|heightAbove\w+Layer)/;

/** The keys with MARS's defaults, or undefined for a single level, which the parameter may place. */
function wantedLevel({ keys }: Meaning, parameterPlaces: boolean): Identifier | undefined {
  const { level, typeOfLevel } = keys;
  const levtype = keys.levtype ?? (level === undefined || parameterPlaces ? "sfc" : "pl");
  const single = typeOfLevel === undefined && (levtype === "sfc" || levtype === "o2d");
  if (typeOfLevel === "surface" || (single && (parameterPlaces || !Number(level)))) return undefined;
  const height = levtype === "o2d" ? "depthBelowSea" : "heightAboveGround";
  return { levtype, level, typeOfLevel: typeOfLevel ?? (single || levtype === "hl" ? height : undefined) };
}

function matches(level: Level, wanted: Identifier): boolean {
  const typeMatches =
    wanted.typeOfLevel === undefined
      ? (level.levtype ?? level.typeOfLevel) === wanted.levtype
      : level.typeOfLevel === wanted.typeOfLevel;
  return typeMatches && (String(level.label) === String(wanted.level) || level.label === Number(wanted.level));
}

/** The values of the two surfaces that a label may stand for. A numbered layer goes by its top or by its bottom. */
function valuePairs({ level }: Identifier): (number | undefined)[][] {
  if (level === undefined) return [[]];
  const value = Number(level);
  if (Number.isFinite(value)) return [[value], [undefined, value], [value - 1, value], [value, value + 1]];
  const [, top, bottom] = /^(-?[\d.]+)-(-?[\d.]+)$/.exec(String(level)) ?? [];
  return top === undefined ? [] : [[Number(top), Number(bottom)]];
}

function checked<Codes>(found: Codes | undefined, { keys, origin }: Meaning, edition: 1 | 2): Codes {
  const level = LEVEL_KEYS.flatMap((key) => (keys[key] === undefined ? [] : `${key}=${keys[key]}`)).join(", ");
  if (found === undefined) throw cannotEncode(`GRIB ${edition} has no level ${level} for param=${keys.param}.`);
  const type = String(
    keys.typeOfLevel ?? (keys.levtype === "pl" && /\d-/.test(`${keys.level}`) ? "isobaricLayer" : keys.levtype),
  );
  if (origin && origin.edition !== edition && UNITS_DIFFER.test(type)) {
    throw cannotEncode(`The editions count ${level} in different units. Use { edition: ${origin.edition} }.`);
  }
  return found;
}

function impliedSurface(codes: GribKeys, which: "First" | "Second"): Surface | undefined {
  const type = codes[`typeOf${which}FixedSurface`];
  const [factor, value] = [codes[`scaleFactorOf${which}FixedSurface`], codes[`scaledValueOf${which}FixedSurface`]];
  if (typeof type !== "number") return undefined;
  return {
    type,
    value: typeof value === "number" ? Number(`${value}e${labelExponent(type) - Number(factor ?? 0)}`) : undefined,
  };
}

function searchGrib2(
  centre: number,
  wanted: Identifier,
  first?: Surface,
  second?: Surface,
): [Surface, Surface] | undefined {
  const pairs = valuePairs(wanted);
  for (const partner of second ? [second.type] : [NO_SURFACE, "same" as const, ...CODES]) {
    for (const type of first ? [first.type] : GRIB2_CODES) {
      for (const [top, bottom] of pairs) {
        const upper = { type, value: first?.value ?? top };
        const lower = { type: partner === "same" ? type : partner, value: second?.value ?? bottom };
        if (lower.type === NO_SURFACE && lower.value !== undefined) continue;
        if (matches(grib2Level(centre, upper, lower), wanted)) return [upper, lower];
      }
    }
  }
  return undefined;
}

/** @param codes Those of the parameter, which may imply the surfaces. */
export function grib2Surfaces(meaning: Meaning, codes: GribKeys): [Surface, Surface] {
  const [first, second] = [impliedSurface(codes, "First"), impliedSurface(codes, "Second")];
  const wanted = wantedLevel(meaning, first !== undefined);
  if (wanted) return checked(searchGrib2(meaning.centre, wanted, first, second), meaning, 2);
  const ground = meaning.keys.levtype === "o2d" ? { type: 160, value: 0 } : { type: 1 };
  return [first ?? ground, second ?? { type: NO_SURFACE }];
}

function searchGrib1(centre: number, wanted: Identifier, types: readonly number[]): [number, number] | undefined {
  const fits = (value: number, most: number): boolean => Number.isInteger(value) && value >= 0 && value <= most;
  // Pressures that are not whole hectopascals have a type of their own, in pascals.
  const pairs = [...valuePairs(wanted), [Math.round(Number(wanted.level) * 100)]];
  for (const type of types) {
    for (const [top = 0, bottom] of pairs) {
      const layer = bottom !== undefined;
      if (layer !== isGrib1Layer(type) || !fits(top, layer ? 255 : 65_535) || !fits(bottom ?? 0, 255)) continue;
      if (matches(grib1Level(centre, type, top, bottom), wanted)) return [type, layer ? 256 * top + bottom : top];
    }
  }
  return undefined;
}

/** The type of level, and the two octets after it as one number. */
export function grib1LevelCodes(meaning: Meaning, codes: GribKeys): [type: number, value: number] {
  const [type, level, top, bottom] = ["indicatorOfTypeOfLevel", "level", "topLevel", "bottomLevel"].map((name) =>
    typeof codes[name] === "number" ? codes[name] : undefined,
  );
  // ECMWF's own tables put `2t` and its like at the surface, and leave the height to the name.
  const wanted = wantedLevel(
    meaning,
    type !== undefined || meaning.keys.levtype === "sfc" || /^\d+[a-z]/.test(`${meaning.keys.param}`),
  );
  if (wanted) return checked(searchGrib1(meaning.centre, wanted, type === undefined ? CODES : [type]), meaning, 1);
  return [
    type ?? 1,
    type !== undefined && isGrib1Layer(type) ? 256 * (top ?? level ?? 0) + (bottom ?? 0) : (level ?? 0),
  ];
}
