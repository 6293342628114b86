/**
 * Gives each variable its keys. Stated MARS keys come first, then the requests of the training data, and last the
 * variable's name, which is reported as a guess.
 * @module
 */
import { preview } from "@qubeflow/errors";
import { loadParameters, parameterLabel, parseDuration } from "@qubeflow/mars";
import type { RawDataset, RawVariable } from "./schema.ts";
import type { TrainingData } from "./training-data.ts";
import type { Variable, VariableKeys } from "./types.ts";

// What anemoi-inference knows by name, for checkpoints that do not describe their variables.
const COMPUTED_FROM_PLACE = /^(cos|sin)_(latitude|longitude)$/;
const COMPUTED_FROM_TIME = /^(insolation|cos_solar_zenith_angle|(cos|sin)_(julian_day|local_time))$/;
const CONSTANT = new Set(["z", "lsm", "sdor", "slor", "cl", "cvh", "cvl", "slt", "tvh", "tvl"]);
const ACCUMULATED = new Set(["cp", "tp", "sf", "ro", "ssrd", "strd"]);

const NAME_WITH_LEVEL = /^(.+)_(\d+)$/;
const TYPES_WITHOUT_LEVELS = new Set(["sfc", "o2d"]);
const TYPES_WITH_LEVELS = new Set(["pl", "ml"]);

export function describeVariables(
  dataset: RawDataset,
  roles: ReadonlyMap<string, Variable["role"]>,
  training: TrainingData,
  warn: (message: string) => void,
): Variable[] {
  const descriptions = new Map(Object.entries(dataset.variables_metadata ?? {}));
  const constants = new Set(dataset.constant_fields);
  const guessed: string[] = [];
  const variables = dataset.variables.flatMap((name): Variable[] => {
    const role = roles.get(name);
    if (role === undefined) return [];
    const stated = descriptions.get(name);
    const mars = statedMarsKeys(stated) ?? training.marsKeys.get(name) ?? {};
    const byName = COMPUTED_FROM_PLACE.test(name) || COMPUTED_FROM_TIME.test(name);
    const computed = role === "forcing" && (byName || stated?.computed_forcing === true);
    const { keys, isGuess } = keysOf(name, mars);
    if (isGuess && !computed) guessed.push(name);
    const knownConstant = COMPUTED_FROM_PLACE.test(name) || (stated ? stated.constant_in_time : CONSTANT.has(name));
    const constant = knownConstant === true || constants.has(name);
    const overPeriod = stated ? Boolean(stated.process || stated.accumulated) : ACCUMULATED.has(name) || "step" in mars;
    const [periodSeconds, units] = [periodOf(stated), stated?.units ?? undefined];
    return [{ name, keys, role, constant, computed, overPeriod, periodSeconds, mars, units }];
  });
  if (guessed.length > 0) {
    const rule = "A name such as t_850 is taken for a pressure level, any other for the surface";
    warn(`the levels of ${preview(guessed, "variable")} are guessed from their names. ${rule}.`);
  }
  return keepApart(variables, warn);
}

/** Stated as the steps at its two ends. Any other form says nothing that planning needs, so it is no error. */
function periodOf(stated: RawVariable | undefined): number | undefined {
  if (!Array.isArray(stated?.period) || stated.period.length !== 2) return undefined;
  try {
    const [start, end] = stated.period.map((step) => parseDuration(step));
    return end > start ? end - start : undefined;
  } catch {
    return undefined;
  }
}

function statedMarsKeys(stated: RawVariable | undefined): Record<string, string> | undefined {
  // The oldest layout has the MARS keys directly in the description.
  const keys = Object.entries(stated?.mars ?? (stated?.param === undefined ? {} : stated))
    .map(([key, value]) => [key, Array.isArray(value) && value.length === 1 ? value[0] : value])
    .filter(([, value]) => typeof value === "string" || typeof value === "number")
    .map(([key, value]) => [key, String(value).normalize("NFKC").trim()])
    .filter(([, text]) => text !== "");
  return keys.length > 0 ? Object.fromEntries(keys) : undefined;
}

function keysOf(name: string, mars: Record<string, string>): { keys: VariableKeys; isGuess: boolean } {
  const [, stem, levelInName] = NAME_WITH_LEVEL.exec(name) ?? [];
  const statedType = mars.levtype?.toLowerCase();
  const takesLevelFromName = statedType === undefined || TYPES_WITH_LEVELS.has(statedType);
  const level = mars.levelist ?? (takesLevelFromName ? levelInName : undefined);
  const levtype = statedType ?? (level === undefined ? "sfc" : "pl");
  const isGuess = statedType === undefined || level !== mars.levelist;
  const param = mars.param === undefined ? undefined : shortNameOf(mars.param);
  if (level === undefined || TYPES_WITHOUT_LEVELS.has(levtype)) {
    return { keys: { levtype, param: param ?? name }, isGuess };
  }
  const label = /^-?\d+(\.\d+)?$/.test(level) ? Number(level) : level;
  return { keys: { levtype, param: param ?? stem ?? name, level: label }, isGuess };
}

function shortNameOf(param: string): string {
  const parameter = /^[\d.]+$/.test(param) ? loadParameters().find(param) : undefined;
  return parameter ? String(parameterLabel(parameter)) : param;
}

/** Variables with the same keys would become one field, so they go by their own names. */
function keepApart(variables: Variable[], warn: (message: string) => void): Variable[] {
  const textOf = ({ keys }: Variable): string => JSON.stringify(keys);
  const uses = new Map<string, number>();
  for (const variable of variables) uses.set(textOf(variable), (uses.get(textOf(variable)) ?? 0) + 1);
  const renamed: string[] = [];
  const result = variables.map((variable) => {
    const { name, keys } = variable;
    if (uses.get(textOf(variable)) === 1 || name === keys.param || name === `${keys.param}_${keys.level}`) {
      return variable;
    }
    renamed.push(name);
    return { ...variable, keys: { ...keys, param: name } };
  });
  if (renamed.length === 0) return result;
  warn(`${preview(renamed, "variable")} would share all keys with another variable, so the name stands as param.`);
  return keepApart(result, warn);
}
