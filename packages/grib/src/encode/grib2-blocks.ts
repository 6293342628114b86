/**
 * Writes the blocks of which GRIB 2's product definition templates are made: the inverse of `keys/product-blocks.ts`.
 * @module
 */
import type { FieldStatistic } from "@qubeflow/fields";
import { type GribKeys, parseStep } from "@qubeflow/mars";
import { labelExponent } from "../keys/levels.ts";
import { advance } from "../keys/steps.ts";
import { grib2Surfaces } from "./levels.ts";
import type { Meaning } from "./meaning.ts";
import { cannotEncode, SectionWriter } from "./section-writer.ts";

export type Block = readonly [name: string, bytes: Uint8Array];
type Statistics = Partial<Record<FieldStatistic["name"], number>>;

/** Code table 4.7. */
const OF_MEMBERS: Statistics = { mean: 0, std: 4, min: 8, max: 9, variance: 10 };
/** Code table 4.10. */
const OF_STEPS: Statistics = { mean: 0, sum: 1, max: 2, min: 3, std: 6, variance: 7 };
const ACCUMULATION = 1;
const MISSING = 255;
/** Code table 4.4, by the seconds in each unit. */
const UNITS = [
  [3600, 1],
  [60, 0],
  [1, 13],
];

function block(name: string, write: (section: SectionWriter) => unknown): Block {
  const section = new SectionWriter(4);
  write(section);
  return [name, section.body()];
}

/** With several time ranges, a code is that of the innermost. */
export function numberIn(codes: GribKeys, name: string): number | undefined {
  const value = Array.isArray(codes[name]) ? codes[name].at(-1) : codes[name];
  return typeof value === "number" ? value : undefined;
}

function writeInterval(section: SectionWriter, codes: GribKeys, type: string, limits: readonly string[]): void {
  section.unsigned(numberIn(codes, type));
  for (const limit of limits) {
    section.signed(numberIn(codes, `scaleFactorOf${limit}`)).signed(numberIn(codes, `scaledValueOf${limit}`), 4);
  }
}

/** The blocks that narrow a parameter down, which come first. */
export function qualifierBlocks(codes: GribKeys): Block[] {
  const code = (name: string, key: string, size: number): Block[] =>
    numberIn(codes, key) === undefined ? [] : [block(name, (section) => section.unsigned(numberIn(codes, key), size))];
  const interval = (name: string, type: string, limits: string[], always = false): Block[] =>
    always || type in codes ? [block(name, (section) => writeInterval(section, codes, type, limits))] : [];
  const aerosolKey = "is_aerosol" in codes && !("aerosolType" in codes) ? "constituentType" : "aerosolType";
  const aerosol = code("aerosol", aerosolKey, 2);
  return [
    ...(aerosol.length > 0 ? aerosol : code("chemical", "constituentType", 2)),
    ...code("source", "sourceSinkChemicalPhysicalProcess", 1),
    ...interval("size", "typeOfSizeInterval", ["FirstSize", "SecondSize"], aerosol.length > 0),
    ...interval("optical", "typeOfWavelengthInterval", ["FirstWavelength", "SecondWavelength"]),
    ...interval("period", "typeOfWavePeriodInterval", ["LowerWavePeriodLimit", "UpperWavePeriodLimit"]),
  ];
}

export function ensembleBlock(
  { number, ofMembers, modelDate }: Meaning,
  codes: GribKeys,
  source: Block | undefined,
): Block[] {
  if ("probabilityType" in codes && ofMembers?.name !== "probability") {
    const limits = ["LowerLimit", "UpperLimit"];
    return [block("probability", (section) => writeInterval(section.octets(0, 1), codes, "probabilityType", limits))];
  }
  if (!ofMembers) {
    if (number === undefined) return [];
    const size = number >= MISSING ? 4 : 1;
    const total = source?.[0] === "member" && source[1][2] >= number ? source[1][2] : 0;
    // Code table 4.6: an unperturbed or a perturbed forecast.
    const write = (section: SectionWriter): unknown =>
      section
        .octets(number === 0 ? 5 : 6)
        .unsigned(number, size, "the member")
        .unsigned(total, size);
    return [block(size === 1 ? "member" : "largeMember", write)];
  }
  const { name, count, above, below, quantile = 0 } = ofMembers;
  if (name === "probability") {
    // Code table 4.9: between the limits, above the lower one, or below the upper one.
    const type = above === undefined ? 4 : below === undefined ? 3 : 2;
    return [block("probability", (section) => section.octets(0, 1, type).scaled(above).scaled(below))];
  }
  if (name === "quantile") {
    const isWhole = (parts: number): boolean => Math.abs(quantile * parts - Math.round(quantile * parts)) < 1e-9;
    const parts = [100, 1000, 3, 6, 12, 10_000].find(isWhole) ?? 60_000;
    const rank = Math.round(quantile * parts);
    if (parts === 100) return [block("percentile", (section) => section.octets(rank))];
    return [block("quantile", (section) => section.unsigned(parts, 2).unsigned(rank, 2))];
  }
  const size = modelDate || "constituentType" in codes || "typeOfWavePeriodInterval" in codes ? 4 : 1;
  const write = (section: SectionWriter): unknown =>
    section.octets(OF_MEMBERS[name] ?? MISSING).unsigned(size === 1 ? Math.min(count, MISSING) : count, size);
  return [block(size === 1 ? "derived" : "largeDerived", write)];
}

export function writeDateTime(section: SectionWriter, date: number, time: number, seconds = 0): SectionWriter {
  if (date < 10_000) throw cannotEncode("GRIB 2 has no dates without a year. Use { edition: 1 }.");
  const moment = new Date(0);
  moment.setUTCFullYear(Math.floor(date / 10_000), (Math.floor(date / 100) % 100) - 1, date % 100);
  moment.setUTCHours(Math.floor(time / 100), time % 100, seconds);
  section.unsigned(moment.getUTCFullYear(), 2).octets(moment.getUTCMonth() + 1, moment.getUTCDate());
  return section.octets(moment.getUTCHours(), moment.getUTCMinutes(), moment.getUTCSeconds());
}

/** The forecast time, and the interval if the field is not for an instant. */
export function timeBlocks(meaning: Meaning, codes: GribKeys, inherited: number | undefined): Block[] {
  const { date, time, step, ofSteps, stepType } = meaning;
  const own = numberIn(codes, "typeOfStatisticalProcessing") ?? inherited ?? (stepType && OF_STEPS[stepType]);
  const ownLength = numberIn(codes, "lengthOfTimeRange");
  let { start } = step;
  // MARS gives an accumulation, or a maximum over a set time, by the end of its range alone.
  if (start === step.end && ownLength !== undefined) {
    start -= advance(date, 0, ownLength, numberIn(codes, "indicatorOfUnitForTimeRange") ?? 1);
  } else if (start === step.end && own === ACCUMULATION) start = Math.min(0, start);

  const ranges: [statistic: number, seconds: number][] = [];
  if (ofSteps?.steps) {
    ranges.push([OF_STEPS[ofSteps.name] ?? MISSING, step.end - start]);
    const first = parseStep(ofSteps.steps[0]);
    if (own !== undefined && own !== ranges[0][0]) ranges.push([own, first.end - first.start]);
  } else if (own !== undefined || start < step.end) ranges.push([own ?? MISSING, step.end - start]);

  const durations = [start, ...ranges.map(([, seconds]) => seconds)];
  const [seconds, unit] = UNITS.find(([length]) => durations.every((duration) => duration % length === 0)) ?? UNITS[2];
  const forecast = block("time", (section) =>
    section
      .zeros(3)
      .octets(unit)
      .signed(start / seconds, 4, "the step"),
  );
  const interval = block("interval", (section) => {
    writeDateTime(section, date, time, step.end).octets(ranges.length).zeros(4);
    // Code table 4.11: the forecast time advances, by an increment that is not given.
    for (const [statistic, length] of ranges) {
      section
        .octets(statistic, 2, unit)
        .unsigned(length / seconds, 4, "the step")
        .octets(MISSING)
        .zeros(4);
    }
  });
  return ranges.length > 0 ? [forecast, interval] : [forecast];
}

export function levelBlock(meaning: Meaning, codes: GribKeys): Block {
  return block("level", (section) => {
    for (const { type, value } of grib2Surfaces(meaning, codes)) {
      section
        .octets(type)
        .scaled(value === undefined ? undefined : Number(`${value.toFixed(12)}e${-labelExponent(type)}`));
    }
  });
}

export function processBlock({ type }: Meaning): Block {
  // Code table 4.3: an analysis or a forecast. Which model made it is unknown.
  return block("process", (section) => section.octets(type === "an" ? 0 : 2, MISSING, MISSING));
}

export function reforecastBlocks({ modelDate }: Meaning): Block[] {
  return modelDate ? [block("reforecast", (section) => writeDateTime(section, modelDate, 0))] : [];
}
