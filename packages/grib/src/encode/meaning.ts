/**
 * What a field is, worked out from its keys and statistics, in terms that both editions can write.
 * @module
 */
import { describeValue, suggestion } from "@qubeflow/errors";
import type { Field, FieldStatistic } from "@qubeflow/fields";
import { parseDate, parseStep, parseTime, type Step } from "@qubeflow/mars";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { type CodeTable, centreName, marsClass, marsStream, marsType } from "../keys/code-tables.ts";
import { ECMWF } from "../keys/local-sections.ts";
import { type Origin, originOf, parameterUnits } from "./origin.ts";
import { cannotEncode } from "./section-writer.ts";

export interface Meaning {
  readonly keys: Readonly<Identifier>;
  readonly units: string | undefined;
  readonly origin: Origin | undefined;
  readonly centre: number;
  /** When the forecast starts. For a reforecast that is `hdate`, and `modelDate` is `date`. */
  readonly date: number;
  readonly modelDate: number | undefined;
  readonly time: number;
  readonly step: Step;
  readonly number: number | undefined;
  /** The statistic over the members of an ensemble. A `count` of 0 is unknown. */
  readonly ofMembers: Omit<FieldStatistic, "over"> | undefined;
  readonly ofSteps: FieldStatistic | undefined;
  /** What was done over the range of the step before the field came to us, where that is known. */
  readonly stepType: FieldStatistic["name"] | undefined;
  /** MARS's `type`. */
  readonly type: Label;
}

const MEMBER_DIMENSIONS = ["number", "member", "members", "ensemble_member", "realization"];
const TYPES: Partial<Record<FieldStatistic["name"], string>> = {
  mean: "em",
  std: "es",
  probability: "ep",
  quantile: "pb",
};
/** MARS's type for whatever else is drawn from an ensemble's distribution. */
const OTHER_TYPE = "ed";
const STATISTICS_BY_LABEL = new Map<Label | undefined, FieldStatistic["name"]>([
  ["em", "mean"],
  ["es", "std"],
  ["spread", "std"],
  ["avg", "mean"],
  ["accum", "sum"],
  ...(["mean", "min", "max", "variance"] as const).map((name) => [name, name] as const),
]);
const PLACEHOLDER_DATE = 10101;
const ARCHIVE_KEYS = ["class", "stream", "type", "expver"];

/** The keys that the encoder has a place for. */
export const WRITTEN_KEYS: readonly string[] = [
  ...ARCHIVE_KEYS,
  ..."origin system method param levtype typeOfLevel level date hdate time step".split(" "),
  ..."stepType number statistic quantile threshold".split(" "),
];

export function wholeKey(keys: Readonly<Identifier>, key: string): number | undefined {
  if (keys[key] === undefined) return undefined;
  if (/^\d+$/.test(String(keys[key]))) return Number(keys[key]);
  throw cannotEncode(`Its ${key} must be a whole number, not ${describeValue(keys[key])}.`);
}

const codesOfWords = new Map<CodeTable, Map<Label, number>>();

/** The inverse of a code table, whose codes run from `first` to `last`. */
function codeOf(table: CodeTable, key: string, word: Label, first: number, last: number): number {
  if (/^\d+$/.test(String(word))) return Number(word);
  const codes = codesOfWords.get(table) ?? new Map<Label, number>();
  codesOfWords.set(table, codes);
  const wanted = String(word).toLowerCase();
  for (let code = first; code <= last && !codes.has(wanted); code++) codes.set(table(code), code);
  const code = codes.get(wanted);
  if (code !== undefined) return code;
  const words = [...codes.keys()].filter((known) => typeof known === "string");
  throw cannotEncode(`GRIB has no code for ${key}=${word}.${suggestion(word, words)}`);
}

/** `>273.15`, `<0` or `0..10`. */
function boundsOf(threshold: string): Pick<FieldStatistic, "above" | "below"> | undefined {
  const [above, below] = threshold
    .replace(/^>(.*)/, "$1..")
    .replace("<", "..")
    .split("..");
  const bounds = { ...(above && { above: Number(above) }), ...(below && { below: Number(below) }) };
  return below !== undefined && Object.values(bounds).every(Number.isFinite) ? bounds : undefined;
}

/** The statistic that a field read from GRIB, or made by hand, has in its keys. */
function statisticInKeys({ type, statistic, quantile, threshold = "" }: Readonly<Identifier>): Meaning["ofMembers"] {
  const [rank, parts = 1] = String(quantile).split(":").map(Number);
  if (rank >= 0 && rank <= parts) return { name: "quantile", quantile: rank / parts, count: 0 };
  const bounds = boundsOf(String(threshold));
  if (bounds) return { name: "probability", ...bounds, count: 0 };
  const name = STATISTICS_BY_LABEL.get(statistic ?? type);
  return name && { name, count: 0 };
}

function stepOf(keys: Readonly<Identifier>, ofSteps: FieldStatistic | undefined): Step {
  if (keys.step !== undefined || !ofSteps?.steps) return parseStep(keys.step ?? 0);
  return { start: parseStep(ofSteps.steps[0]).start, end: parseStep(ofSteps.steps[1]).end };
}

/** Constant fields come with dates such as 1 January of the year 1, and climatologies of GRIB 1 with no year at all. */
function dateOf(label: Label, origin: Origin | undefined): number {
  return label === origin?.keys.date || label === PLACEHOLDER_DATE ? Number(label) : parseDate(label);
}

function timeOf(label: Label = 0): number {
  // As a Field's label, the number 30 is half past midnight.
  return parseTime(typeof label === "number" ? String(label).padStart(4, "0") : label);
}

export function meaningOf(field: Field, keys: Readonly<Identifier>): Meaning {
  const origin = originOf(field);
  const ofSteps = field.statistics.findLast(({ steps }) => steps !== undefined);
  const dropped = ["time", "levtype", "level", ...(ofSteps ? [] : ["step"])].filter(
    (key) => origin?.keys[key] !== undefined || field.statistics.some(({ over }) => over.includes(key)),
  );
  const needed = ["param", "date", ...dropped.filter((key) => key !== "level" || keys.levtype !== "sfc")];
  const lacking = needed.find((key) => keys[key] === undefined);
  if (lacking) {
    const keysToGive = `{ ${lacking}: ${lacking === "param" ? '"ws"' : "..."} }`;
    throw cannotEncode(
      `It has no ${lacking}. Give it one, as with action.assignKeys(${keysToGive}) or the option keys.`,
    );
  }

  const ofMembers =
    field.statistics.findLast(({ over }) => over.some((key) => MEMBER_DIMENSIONS.includes(key))) ??
    statisticInKeys(keys);
  const number = ofMembers ? undefined : wholeKey(keys, "number");
  const plainType = number === undefined ? "fc" : number === 0 ? "cf" : "pf";
  const labelled = ofMembers && (TYPES[ofMembers.name] ?? OTHER_TYPE);
  return {
    keys,
    units: parameterUnits(field),
    origin,
    centre: keys.origin === undefined ? ECMWF : codeOf(centreName, "origin", keys.origin, 0, 254),
    date: dateOf(keys.hdate ?? keys.date, origin),
    modelDate: keys.hdate === undefined ? undefined : parseDate(keys.date),
    time: timeOf(keys.time),
    step: stepOf(keys, ofSteps),
    number,
    ofMembers,
    ofSteps,
    stepType: STATISTICS_BY_LABEL.get(keys.stepType ?? origin?.stepType),
    type: (ofMembers?.count ? labelled : keys.type) ?? labelled ?? plainType,
  };
}

/** Whether there are MARS keys that need a local section. The `type` of a mean or a spread does not. */
export function hasArchiveKeys({ keys, ofMembers }: Meaning): boolean {
  return ARCHIVE_KEYS.some((key) => keys[key] !== undefined && !(key === "type" && ofMembers));
}

/** The numbers of class, type and stream, and the four characters of the experiment, with MARS's defaults. */
export function archiveCodes({
  keys,
  type,
  number,
  ofMembers,
  modelDate,
}: Meaning): [number, number, number, Uint8Array] {
  const ensemble = number !== undefined || ofMembers !== undefined;
  const stream = keys.stream ?? (modelDate ? "enfh" : ensemble ? "enfo" : "oper");
  const expver = String(keys.expver ?? 1).padStart(4, "0");
  if (!/^[!-~]{4}$/.test(expver))
    throw cannotEncode(`Its expver must have at most 4 characters, not ${describeValue(expver)}.`);
  return [
    codeOf(marsClass, "class", keys.class ?? "od", 1, 254),
    codeOf(marsType, "type", type, 1, 254),
    codeOf(marsStream, "stream", stream, 1020, 2240),
    Buffer.from(expver, "latin1"),
  ];
}
