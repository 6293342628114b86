/**
 * The keys of a GRIB 1 field, from its product definition section.
 * @module
 */
import { loadParameters } from "@qubeflow/mars";
import type { Headers } from "../messages/layout.ts";
import { unsigned } from "../messages/section.ts";
import { codeTable } from "./code-tables.ts";
import type { Description } from "./description.ts";
import { grib1Level, isGrib1Layer, isSingleLevel } from "./levels.ts";
import { ECMWF, grib1Labelling } from "./local-sections.ts";
import { describe } from "./mars-keys.ts";
import { advance, labelOfStep, unitFromGrib1 } from "./steps.ts";

const NCEP = 7;

/** By the time range indicator, table 5. Code 2 says only that the value holds for the range. */
const stepTypeOf = codeTable(`
  0:instant 1:instant 2:range 3:avg 4:accum 5:diff 10:instant 14:instant 113:avgd 118:max 119:min 120:rms 121:sd
  122:cov 123:avgua 124:avgia 128:avgas 130:avgad 133:avgid
`);
const ONE_LONG_TIME = 10;
/** Means over several forecasts or analyses, where the second time is the interval between those. */
const SECOND_TIME_IS_AN_INTERVAL = [113, 114, 123, 124];

function dateOf(product: Uint8Array): number {
  const [year, month, day] = [product[12], product[13], product[14]];
  // Climatologies have no year, and monthly ones no day.
  if (year === 255) return day === 255 ? month : month * 100 + day;
  return ((product[24] - 1) * 100 + year) * 10000 + month * 100 + day;
}

/** NCEP's ensemble extension: octet 42 is 1 for a control, and 2 or 3 for a negative or positive perturbation. */
function ncepMember(product: Uint8Array): number | undefined {
  if (product[4] !== NCEP || product.length < 44 || product[40] !== 1 || product[41] > 3) return undefined;
  return product[41] === 1 ? 0 : product[42];
}

export function describeGrib1({ product }: Headers): Description {
  const centre = unsigned(product, 5);
  const subCentre = unsigned(product, 26);
  const table2Version = unsigned(product, 4);
  const indicatorOfParameter = unsigned(product, 9);
  const labelling = grib1Labelling(product);

  const indicatorOfTypeOfLevel = unsigned(product, 10);
  const bottom = isGrib1Layer(indicatorOfTypeOfLevel) ? unsigned(product, 12) : undefined;
  const top = unsigned(product, 11, bottom === undefined ? 2 : 1);
  const level = grib1Level(centre, indicatorOfTypeOfLevel, top, bottom);

  const date = dateOf(product);
  const unit = unitFromGrib1(unsigned(product, 18));
  const timeRangeIndicator = unsigned(product, 21);
  const stepType = String(stepTypeOf(timeRangeIndicator));
  const first = unsigned(product, 19, timeRangeIndicator === ONE_LONG_TIME ? 2 : 1);
  const isRange = stepType !== "instant" && !SECOND_TIME_IS_AN_INTERVAL.includes(timeRangeIndicator);
  const step = labelOfStep(advance(date, 0, first, unit), advance(date, 0, isRange ? product[19] : first, unit));

  const parameters = loadParameters();
  const codes = {
    centre: table2Version >= 128 && subCentre === ECMWF ? ECMWF : centre,
    table2Version,
    indicatorOfParameter,
    indicatorOfTypeOfLevel,
    level: top,
    topLevel: top,
    bottomLevel: bottom ?? top,
    timeRangeIndicator,
    stepType: timeRangeIndicator === 2 ? "accum" : stepType,
  };
  const parameter = parameters.fromGrib(1, codes);
  const elsewhere = level.label === undefined ? { indicatorOfTypeOfLevel: -1 } : { level: -1, topLevel: -1 };
  const levelIsImplied =
    isSingleLevel(level) &&
    (labelling !== undefined || parameters.fromGrib(1, { ...codes, ...elsewhere })?.id !== parameter?.id);
  const number = ncepMember(product);
  return describe({
    centre,
    labelling,
    parameter,
    code: `${indicatorOfParameter}.${table2Version}`,
    level,
    levelIsImplied,
    date,
    time: product[15] * 100 + product[16],
    step,
    stepType,
    number,
    keys: step === undefined ? { forecastTime: first } : undefined,
    reserve: { subCentre, process: product[5], ensembleType: number === undefined ? undefined : product[41] },
  });
}
