/**
 * From `param` to its codes.
 * @module
 */
import { describeValue, type QubeflowError } from "@qubeflow/errors";
import { sameUnits } from "@qubeflow/fields";
import { type GribKeys, loadParameters, type Parameter, parameterLabel } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { Meaning } from "./meaning.ts";
import { cannotEncode } from "./section-writer.ts";

/** One way to write a parameter. */
export interface ParameterCodes {
  /** The label that a reader should give back. */
  readonly label: Label;
  /** The codes, with whatever level, statistic or template they imply. */
  readonly codes: GribKeys;
  /** Of GRIB 2's master tables. */
  readonly tablesVersion: number;
}

const CODE_NAMES = {
  1: ["indicatorOfParameter", "table2Version"],
  2: ["discipline", "parameterCategory", "parameterNumber"],
};
const BARE_CODES = /^\d+(\.\d+){1,2}$/;
const MOST_REMEMBERED = 4096;
const remembered = new Map<string, ParameterCodes[]>();

/**
 * The namesakes in the field's units, or failing those in the units of the usual one. GRIB stores no units, so values
 * in others than the parameter's would be misread.
 */
function inUnits(namesakes: readonly Parameter[], units: string | undefined): Parameter[] {
  const [usual] = namesakes;
  const fitting = namesakes.filter((parameter) => sameUnits(parameter.units, units));
  if (!usual || fitting.length > 0) return fitting;
  if (sameUnits(usual.units, units) !== false) return namesakes.filter((parameter) => parameter.units === usual.units);
  throw cannotEncode(
    `Its values are in ${units}, but a reader would take ${usual.shortName} to be in ${usual.units}. ` +
      "Convert them, or say what they are with action.assignKeys({ param }, { units }).",
  );
}

function lookUp(
  { keys: { param }, units }: Meaning,
  edition: 1 | 2,
  centre: number,
  tablesVersion: number,
): ParameterCodes[] {
  const table = loadParameters();
  const message = { centre, tablesVersion, subCentre: 0, localTablesVersion: 0 };
  const known = inUnits(table.findAll(param), units).flatMap((parameter) =>
    table
      .toGrib(edition, parameter.id, message)
      .map((codes) => ({ label: parameterLabel(parameter), codes, tablesVersion })),
  );
  const numbers = BARE_CODES.test(String(param)) ? String(param).split(".").map(Number) : [];
  if (known.length > 0 || numbers.length !== CODE_NAMES[edition].length) return known;
  const codes = Object.fromEntries(CODE_NAMES[edition].map((name, at) => [name, numbers[at]]));
  return [{ label: param, codes, tablesVersion }];
}

/** The ways to write the parameter, best first. A later version of the tables is looked at only when it is reached. */
export function* parameterCodes(
  meaning: Meaning,
  edition: 1 | 2,
  centre: number,
  tablesVersions: readonly number[] = [0],
): Generator<ParameterCodes> {
  for (const tablesVersion of tablesVersions) {
    const question = JSON.stringify([meaning.keys.param, meaning.units, edition, centre, tablesVersion]);
    const answer = remembered.get(question) ?? lookUp(meaning, edition, centre, tablesVersion);
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(question, answer);
    yield* answer;
  }
}

export function unknownParameter({ keys: { param } }: Meaning, edition: 1 | 2): QubeflowError {
  const reason =
    loadParameters().find(param) || BARE_CODES.test(String(param))
      ? `GRIB ${edition} has no code for param=${param} at this centre.`
      : `No parameter is called ${describeValue(param)}.`;
  return cannotEncode(`${reason} Give param as a short name, an id or the codes ("0.1.8"; "61.2" in GRIB 1).`);
}
