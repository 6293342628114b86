/**
 * The keys of a GRIB 2 field, from its sections 1, 2 and 4.
 * @module
 */
import { type GribKeys, loadParameters } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { Headers } from "../messages/layout.ts";
import { unsigned } from "../messages/section.ts";
import { codeTable } from "./code-tables.ts";
import type { Description, Keys } from "./description.ts";
import { grib2Level, isSingleLevel, type Level } from "./levels.ts";
import { grib2Labelling, type Labelling } from "./local-sections.ts";
import { describe } from "./mars-keys.ts";
import { type Codes, type Product, readProduct, type TimeRange } from "./product-blocks.ts";
import { advance, labelOfStep } from "./steps.ts";

/** Code table 4.10. */
const stepTypeOf = codeTable(`
  0:avg 1:accum 2:max 3:min 4:diff 5:rms 6:sd 7:cov 8:sdiff 9:ratio 10:stdanom 11:sum 100:severity 101:mode 102:index
  255:range
`);
/** Code table 4.7. */
const statisticOf = codeTable(`
  0:mean 1:weightedMean 2:clusterStd 3:normalisedClusterStd 4:spread 5:largeAnomalyIndex 6:clusterMean
  7:interquartileRange 8:min 9:max 10:variance
`);
const MARS_TYPE_OF_STATISTIC: Readonly<Record<number, string>> = { 0: "em", 4: "es" };
/** From this version of the master tables on, MARS has a level type for heights. */
const TABLES_WITH_HEIGHT_LEVELS = 34;
const START_OF_FORECAST_ADVANCES = 1;
const UNSTRUCTURED_GRID = 101;

function addRangeCodes(codes: Codes, ranges: readonly TimeRange[]): void {
  const each = (name: keyof TimeRange): number | number[] =>
    ranges.length === 1 ? ranges[0][name] : ranges.map((range) => range[name]);
  codes.typeOfStatisticalProcessing = each("statistic");
  codes.indicatorOfUnitForTimeRange = each("unit");
  codes.lengthOfTimeRange = each("length");
}

function stepOf({ forecast, ranges }: Product, date: number): Label | undefined {
  if (!forecast) return undefined;
  const start = advance(date, 0, forecast.time, forecast.unit);
  // A range over many forecasts, as in a monthly mean of them, adds nothing to the forecast time.
  const range = ranges?.find(({ increment }) => increment !== START_OF_FORECAST_ADVANCES);
  return labelOfStep(start, range ? advance(date, start, range.length, range.unit) : start);
}

function withMarsLevelType(level: Level, codes: Codes, labelling: Labelling | undefined): Level {
  const archive = labelling?.archive.class;
  const hasHeightLevels =
    archive === "rr" ||
    archive === "ur" ||
    (Number(codes.tablesVersion) >= TABLES_WITH_HEIGHT_LEVELS && codes.tablesVersion !== 255);
  if (level.typeOfLevel === "heightAboveGround" && hasHeightLevels && ![0, 2, 10].includes(Number(level.label))) {
    return { ...level, levtype: "hl" };
  }
  if (level.typeOfLevel === "isothermal" && codes.discipline === 10) return { ...level, levtype: "o2d" };
  return level.levtype === "o2d" && codes.discipline === 1 ? { ...level, levtype: "sfc" } : level;
}

export function describeGrib2(
  { identification, local, grid, product: section }: Headers,
  discipline: number,
): Description {
  const centre = unsigned(identification, 6, 2);
  const subCentre = unsigned(identification, 8, 2);
  const date = unsigned(identification, 13, 2) * 10000 + identification[14] * 100 + identification[15];
  const labelling = grib2Labelling(identification, local);
  const gridTemplate = unsigned(grid, 13, 2);
  const product = readProduct(section, {
    centre,
    subCentre,
    discipline,
    tablesVersion: identification[9],
    localTablesVersion: identification[10],
    productionStatusOfProcessedData: identification[19],
    gridDefinitionTemplateNumber: gridTemplate,
    numberOfGridInReference: gridTemplate === UNSTRUCTURED_GRID ? grid[18] : undefined,
    marsClass: labelling?.archive.class,
    generation: labelling?.archive.generation,
  });
  const { codes, ranges, surfaces, member, derived } = product;
  const stepType = ranges?.length ? String(stepTypeOf(ranges[0].statistic)) : "instant";
  codes.stepType = stepType;
  if (ranges?.length) addRangeCodes(codes, ranges);

  const parameters = loadParameters();
  const parameter = parameters.fromGrib(2, codes as GribKeys);
  const nameDependsOn = (code: string): boolean =>
    parameter !== undefined && parameters.fromGrib(2, { ...codes, [code]: -1 } as GribKeys)?.id !== parameter.id;

  let level = surfaces && grib2Level(centre, surfaces[0], surfaces[1]);
  let levelIsImplied = false;
  if (
    level &&
    level.typeOfLevel !== "surface" &&
    (isSingleLevel(level) || (labelling && level.typeOfLevel === "isobaricLayer"))
  ) {
    levelIsImplied =
      level.label === undefined
        ? labelling !== undefined || nameDependsOn("typeOfFirstFixedSurface")
        : nameDependsOn("scaledValueOfFirstFixedSurface") || nameDependsOn("scaledValueOfSecondFixedSurface");
    // Medium cloud cover lies between two pressures, and is still a single level to MARS.
    if (levelIsImplied && !isSingleLevel(level)) level = { ...level, levtype: "sfc" };
    if (!levelIsImplied) level = withMarsLevelType(level, codes, labelling);
  }

  const keys: Keys = {};
  const reserve: Record<string, Label | undefined> = {
    subCentre,
    process: codes.generatingProcessIdentifier as number | undefined,
    processType: codes.typeOfGeneratingProcess as number | undefined,
    ensembleType: member?.type,
    second: identification[18],
  };
  for (const { key, label, code } of product.qualifiers) (code && nameDependsOn(code) ? reserve : keys)[key] = label;
  // Wave spectra have no level in their template.
  if ("direction" in keys) level = { typeOfLevel: "meanSea", levtype: "sfc" };
  if (derived !== undefined) {
    const type = MARS_TYPE_OF_STATISTIC[derived];
    if (type && !labelling) keys.type = type;
    else (type && type === labelling?.archive.type ? reserve : keys).statistic = statisticOf(derived);
  }
  const step = stepOf(product, date);
  if (product.forecast && step === undefined) keys.forecastTime = product.forecast.time;
  if (!product.known) keys.template = Number(codes.productDefinitionTemplateNumber);
  return describe({
    centre,
    labelling,
    parameter,
    code: `${discipline}.${codes.parameterCategory}.${codes.parameterNumber}`,
    level,
    levelIsImplied: levelIsImplied || "direction" in keys,
    date,
    time: identification[16] * 100 + identification[17],
    step,
    stepType,
    number: member?.number,
    modelDate: product.modelDate,
    keys,
    reserve,
  });
}
