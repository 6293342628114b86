/**
 * Writes the product definition section of GRIB 1, with ECMWF's local extension where MARS keys or members need it.
 * @module
 */
import type { GribKeys } from "@qubeflow/mars";
import { describeGrib1 } from "../keys/describe-grib1.ts";
import { ECMWF, grib1Labelling } from "../keys/local-sections.ts";
import { ABSENT } from "../messages/layout.ts";
import { bestOf } from "./best-of.ts";
import { grib1LevelCodes, LEVEL_KEYS } from "./levels.ts";
import { archiveCodes, hasArchiveKeys, type Meaning, wholeKey } from "./meaning.ts";
import { NARROWING_KEYS, unchanged } from "./origin.ts";
import { parameterCodes } from "./parameter.ts";
import { needsEdition2, SectionWriter } from "./section-writer.ts";

/** Table 4, by the seconds in each unit. */
const UNITS = [
  [3600, 1],
  [60, 0],
  [3 * 3600, 10],
  [6 * 3600, 11],
  [12 * 3600, 12],
  [24 * 3600, 2],
  [900, 13],
  [1800, 14],
  [1, 254],
];
/** Table 5, with ECMWF's codes for extremes. */
const INDICATORS: Readonly<Record<string, number>> = { mean: 3, sum: 4, max: 118, min: 119 };
const HOLDS_FOR_RANGE = 2;
const ONE_LONG_TIME = 10;
const LOCAL_FROM = 40;

function rangeIndicator({ ofSteps, origin, stepType }: Meaning, codes: GribKeys): number {
  if (ofSteps) {
    if (!(ofSteps.name in INDICATORS)) throw needsEdition2(`the ${ofSteps.name} over steps`);
    return INDICATORS[ofSteps.name];
  }
  const inherited = origin?.edition === 1 ? origin.product[20] : (INDICATORS[stepType ?? ""] ?? 0);
  return Number(
    codes.timeRangeIndicator ?? (inherited > 1 && inherited !== ONE_LONG_TIME ? inherited : HOLDS_FOR_RANGE),
  );
}

/** Octets 18 to 21: the unit, two times, and what they mean. */
function timeOctets(meaning: Meaning, codes: GribKeys): number[] {
  const { start, end } = meaning.step;
  const instant = start === end && !meaning.ofSteps && Number(codes.timeRangeIndicator ?? 0) < HOLDS_FOR_RANGE;
  for (const [seconds, unit] of start < 0 ? [] : UNITS) {
    const [first, second] = [start / seconds, end / seconds];
    if (!Number.isInteger(first) || !Number.isInteger(second)) continue;
    if (instant && first < 256) return [unit, first, 0, 0];
    if (instant && first < 65_536) return [unit, first >> 8, first & 0xff, ONE_LONG_TIME];
    if (instant || second > 255) continue;
    const indicator = rangeIndicator(meaning, codes);
    return [unit, indicator === INDICATORS.sum && first === second ? 0 : first, second, indicator];
  }
  throw needsEdition2(`the step ${meaning.keys.step ?? meaning.ofSteps?.steps?.join(" to ")}`);
}

/** The source's extension with the new MARS keys, if it can take them. */
function patchedExtension({ origin, keys, number, ofMembers }: Meaning, archive: Uint8Array): Uint8Array | undefined {
  const dated = keys.hdate !== undefined || keys.fcmonth !== undefined ? ["date"] : [];
  const source = origin?.edition === 1 && grib1Labelling(origin.product);
  if (!source || !unchanged(origin, keys, ["system", "method", "hdate", "quantile", ...dated, ...NARROWING_KEYS]))
    return undefined;
  const product = Uint8Array.from(origin.product);
  product.set(archive, LOCAL_FROM + 1);
  if (!ofMembers?.count && unchanged(origin, keys, ["number"])) return product.subarray(LOCAL_FROM);
  if (source.numbers.number === undefined) return undefined;

  // The definitions that have a number start with it, in one octet or in two.
  const wanted = number ?? 0;
  product[49] = 1;
  product[50] = 0;
  const wide = grib1Labelling(product)?.numbers.number === 256;
  if (wanted >= (wide ? 65_535 : 256)) return undefined;
  const total = "total" in source.numbers && ofMembers?.count ? Math.min(ofMembers.count, 255) : origin.product[50];
  product.set(wide ? [wanted >> 8, wanted & 0xff] : [wanted, total], 49);
  return product.subarray(LOCAL_FROM);
}

/** The octets from the 41st on. */
function localExtension(meaning: Meaning): Uint8Array {
  const { origin, keys, number, ofMembers, modelDate } = meaning;
  const foreign = origin?.edition === 1 && !grib1Labelling(origin.product) && !ofMembers?.count;
  if (foreign && unchanged(origin, keys, ["number", "class", "stream", "type"]))
    return origin.product.subarray(LOCAL_FROM);
  if (!hasArchiveKeys(meaning) && number === undefined && !ofMembers && !modelDate) return ABSENT;

  const [marsClass, type, stream, expver] = archiveCodes(meaning);
  const archive = new SectionWriter()
    .unsigned(marsClass, 1, "class")
    .unsigned(type, 1, "type")
    .unsigned(stream, 2, "stream");
  const patched = patchedExtension(meaning, archive.bytes(expver).body());
  const namedByType = !ofMembers || ofMembers.name === "mean" || ofMembers.name === "std";
  if (!namedByType && (ofMembers.count || !patched)) throw needsEdition2(`the ${ofMembers.name} of an ensemble`);
  if (patched) return patched;

  const total = Math.min(ofMembers?.count ?? 0, 255);
  const begin = (definition: number): SectionWriter => new SectionWriter().octets(definition).bytes(archive.body());
  if (modelDate)
    return begin(26)
      .unsigned(number ?? 0, 1, "the member")
      .octets(total)
      .unsigned(modelDate, 4)
      .zeros(14)
      .body();
  if (keys.system === undefined && (number ?? 0) < 256)
    return begin(1)
      .octets(number ?? 0, total, 0)
      .body();
  const seasonal = begin(15)
    .unsigned(number ?? 0, 2, "the member")
    .unsigned(wholeKey(keys, "system"), 2, "system");
  return seasonal.unsigned(wholeKey(keys, "method"), 2, "method").unsigned(total, 2).zeros(3).body();
}

/** @param codes Those of the parameter. Undefined to keep the source's, which must then be of this edition. */
function writeProduct(meaning: Meaning, local: Uint8Array, codes: GribKeys | undefined): Uint8Array {
  const { origin, keys, centre, date, time, ofSteps } = meaning;
  const source = origin?.edition === 1 && unchanged(origin, keys, ["origin"]) ? origin.product : undefined;
  const kept = codes ? undefined : source;
  const section = new SectionWriter().unsigned(kept?.[3] ?? Number(codes?.table2Version), 1, "the table");
  section.unsigned(centre, 1, "the centre").octets(source?.[5] ?? 255, 255, 0);
  section.unsigned(kept?.[8] ?? Number(codes?.indicatorOfParameter), 1, "the parameter");
  if (kept && unchanged(origin, keys, LEVEL_KEYS)) section.bytes(kept.subarray(9, 12));
  else {
    const [type, value] = grib1LevelCodes(meaning, codes ?? {});
    section.octets(type).unsigned(value, 2);
  }
  // The year 2000 is the 100th of the 20th century.
  const year = Math.floor(date / 10_000) - 1;
  const [month, day] = [Math.floor(date / 100) % 100, date % 100];
  // A climatology has no year, and a monthly one no day.
  section.octets(...(year >= 0 ? [(year % 100) + 1, month, day] : month > 0 ? [255, month, day] : [255, day, 255]));
  section.octets(Math.floor(time / 100), time % 100);
  if (kept && !ofSteps && unchanged(origin, keys, ["step"])) section.bytes(kept.subarray(17, 24));
  else section.octets(...timeOctets(meaning, codes ?? {})).zeros(3);
  const ownExtension = kept && !grib1Labelling(kept) && local.buffer === kept.buffer;
  const subCentre = centre !== ECMWF && local.length > 0 && !ownExtension ? ECMWF : (source?.[25] ?? 0);
  section.octets(year >= 0 ? Math.floor(year / 100) + 1 : 255, subCentre).zeros(2);
  return (local.length > 0 ? section.zeros(LOCAL_FROM - section.length).bytes(local) : section).finish();
}

/** The caller fills in the flags and the decimal scale. */
export function grib1Product(meaning: Meaning): Uint8Array {
  const { origin, keys, centre } = meaning;
  const local = localExtension(meaning);
  if (origin?.edition === 1 && unchanged(origin, keys, ["param", "origin"]))
    return writeProduct(meaning, local, undefined);
  const ways = parameterCodes(meaning, 1, local.length > 0 ? ECMWF : centre);
  return bestOf(meaning, 1, ways, ({ codes }) => {
    const product = writeProduct(meaning, local, codes);
    const others = { identification: ABSENT, local: ABSENT, grid: ABSENT, representation: ABSENT };
    return { headers: product, read: describeGrib1({ product, ...others }).keys };
  });
}
