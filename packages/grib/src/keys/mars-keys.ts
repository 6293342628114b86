/**
 * Puts together what either edition says about a field, as the keys that MARS would give it.
 * @module
 */
import { type Parameter, parameterLabel } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import { centreName } from "./code-tables.ts";
import type { Description, Keys } from "./description.ts";
import { type Level, levelKeys } from "./levels.ts";
import { ECMWF, type Labelling } from "./local-sections.ts";

export interface Facts {
  readonly centre: number;
  readonly labelling?: Labelling;
  readonly parameter?: Parameter;
  /** The parameter's numbers as a label, for where it has no name. */
  readonly code: string;
  readonly level?: Level;
  readonly levelIsImplied: boolean;
  readonly date: number;
  readonly time: number;
  readonly step?: Label;
  readonly stepType: string;
  /** Where the product definition itself says that this is a member of an ensemble. */
  readonly number?: number;
  /** Where the product definition itself says that this is a reforecast. */
  readonly modelDate?: number;
  /** Keys that only one of the editions has. */
  readonly keys?: Keys;
  /** Is added to. */
  readonly reserve: Record<string, Label | undefined>;
}

const words = (list: string): ReadonlySet<Label> => new Set(list.split(/\s+/));

/** In these, 0 is a member's number. In other streams it only fills the place. */
const ENSEMBLE_STREAMS = words(`enda elda xwda ewda ewla edmm edmo ewmm ewmo enfo enfh eefo eefh waef weef enwh weeh
  seas sfmm swmm smma wasf wams mswm mmsf msmm mmsa mmaf mnfc mnfh mnfm mnfw mofc mfhm mfwm mhwm ocea`);
const WHOLE_ENSEMBLE_TYPES = words("em es ep efi efic taem taes ses wem wes hcmean est cpf");
const QUANTILE_TYPES = words("pb pd cd pfc ppm");
const HINDCAST_STREAMS = words("enfh enwh eefh weeh efho ewho ehmm");
const LONG_WINDOW_STREAMS = words("lwda lwwv elda ewla ldas ldst");
const PLAIN_LOCAL_KEYS = ["direction", "frequency", "iteration", "diagnostic", "ident", "instrument", "channel"];

/** The month that starts with the forecast is 1. So is the next one, where the forecast starts within a month. */
function forecastMonth(date: number, time: number, verifyingMonth: number): number {
  const months = (yyyymm: number): number => Math.floor(yyyymm / 100) * 12 + (yyyymm % 100);
  return months(verifyingMonth) - months(Math.floor(date / 100)) + (date % 100 === 1 && time === 0 ? 1 : 0);
}

/** Adds the keys of a local section, and gives the member's number if it has one. */
function addLocalKeys(keys: Keys, { archive, numbers }: Labelling, facts: Facts): number | undefined {
  const { stream, type } = archive;
  for (const key of PLAIN_LOCAL_KEYS) if (key in numbers) keys[key] = numbers[key];
  // Wave spectra leave zeros in these places outside seasonal forecasts.
  if ("system" in numbers && (numbers.system > 0 || numbers.method > 0)) {
    keys.origin = centreName(facts.centre);
    keys.system = numbers.system;
    if ("method" in numbers) keys.method = numbers.method;
  }
  if ("anoffset" in numbers) (LONG_WINDOW_STREAMS.has(stream) ? keys : facts.reserve).anoffset = numbers.anoffset;
  if (numbers.indexingDate) keys.indexingDate = numbers.indexingDate;
  if (numbers.fcmonth) keys.fcmonth = numbers.fcmonth;
  else if (numbers.verifyingMonth) keys.fcmonth = forecastMonth(facts.date, facts.time, numbers.verifyingMonth);

  const { number, total } = numbers;
  if (QUANTILE_TYPES.has(type) && total !== undefined) keys.quantile = `${number}:${total}`;
  else if (!WHOLE_ENSEMBLE_TYPES.has(type)) {
    if (number > 0 || type === "cf" || ENSEMBLE_STREAMS.has(stream)) return number;
  }
  return undefined;
}

export function describe(facts: Facts): Description {
  const { labelling, parameter, level, reserve } = facts;
  const centre = centreName(facts.centre);
  const keys: Keys = { ...labelling?.archive };
  if (facts.centre !== ECMWF) keys.origin = centre;
  if (level) Object.assign(keys, levelKeys(level, facts.levelIsImplied));
  keys.param = parameter ? parameterLabel(parameter) : facts.code;
  Object.assign(keys, facts.keys);
  const localNumber = labelling && addLocalKeys(keys, labelling, facts);

  const referenceDate = labelling?.numbers.referenceDate || undefined;
  const isHindcast = labelling !== undefined && HINDCAST_STREAMS.has(labelling.archive.stream);
  const modelDate = facts.modelDate ?? (isHindcast ? referenceDate : undefined);
  keys.date = modelDate ?? facts.date;
  if (modelDate !== undefined) keys.hdate = facts.date;
  keys.time = facts.time;
  if (facts.step !== undefined) keys.step = facts.step;
  // The control forecast is member 0, also where its template has no place for a number.
  const number = facts.number ?? localNumber ?? (keys.type === "cf" ? 0 : undefined);
  if (number !== undefined) keys.number = number;

  reserve.refdate = referenceDate;
  reserve.level = level?.label;
  const about = {
    centre,
    paramId: parameter?.id,
    name: parameter?.name,
    units: parameter?.units,
    typeOfLevel: level?.typeOfLevel,
    stepType: facts.stepType,
    second: Number(reserve.second ?? 0),
    impliedLevel: facts.levelIsImplied ? level?.label : undefined,
  };
  return { keys, reserve, about };
}
