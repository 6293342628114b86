/**
 * Sorts samples into charts. A panel shows one quantity at one place; in it each ensemble has a colour, and each of
 * its members a line.
 * @module
 */
import { placeName } from "@qubeflow/fields";
import { compareLabels, type Identifier } from "@qubeflow/qubed-ts";
import { groups } from "d3-array";
import { circumstancesOf, isSpread, leadTimeOf, printedTime, runOf } from "../heading.ts";
import { cannotPlot, type PlotOptions } from "../options.ts";
import { commonKeys, labelsOf, type Sample } from "../samples.ts";
import { converter } from "../units.ts";

/** What the lines run along: valid times in milliseconds, hours from an unknown start, or levels. */
export type Along = "time" | "step" | "level";

export interface Line {
  readonly isControl: boolean;
  readonly points: readonly { readonly at: number; readonly value: number }[];
}

export interface Ensemble {
  readonly label: string;
  readonly lines: readonly Line[];
}

export interface Panel {
  /** One of its samples, with the keys that all of them share. */
  readonly subject: Sample;
  /** Those shown, which may differ from the subject's. */
  readonly units: string | undefined;
  readonly place: string;
  readonly ensembles: readonly Ensemble[];
}

/** Fewer members than this have no meaningful quantiles. */
export const LEAST_FOR_BANDS = 5;
const MEMBER_KEYS = ["number", "member", "realization"];
const TIME_KEYS = ["date", "hdate", "time", "step"];

export function alongOf(samples: readonly Sample[], kind: "plume" | "profile" | undefined): Along {
  const positions = (along: Along): Set<number | undefined> =>
    new Set(samples.map((sample) => positionOf(sample, along)));
  const known = (["time", "step", "level"] as const).filter(
    (along) => !positions(along).has(undefined) && (!kind || (kind === "profile") === (along === "level")),
  );
  const along = known.find((candidate) => positions(candidate).size > 1) ?? known[0];
  if (!along) throw cannotPlot("a chart runs along date, step or level, and the data does not have one throughout.");
  return along;
}

function positionOf({ time, keys }: Sample, along: Along): number | undefined {
  if (along === "time") return time;
  const position = along === "step" ? (leadTimeOf(keys) ?? Number.NaN) / 3_600_000 : Number(keys.level);
  return Number.isNaN(position) ? undefined : position;
}

export function panelsOf(samples: readonly Sample[], along: Along, options: PlotOptions): Panel[] {
  const quantity = ({ keys, units, place }: Sample): string =>
    JSON.stringify([keys.param, keys.levtype, along === "level" || keys.level, units, place && placeName(place)]);
  return groups(samples, quantity).map(([, own]) => {
    const isOneStatistic = new Set(own.map(({ statistics }) => JSON.stringify(statistics))).size === 1;
    const subject = { ...own[0], keys: commonKeys(own), statistics: isOneStatistic ? own[0].statistics : undefined };
    const ensembles = ensemblesOf(own, along, subject.keys, options.units);
    return {
      subject,
      units: options.units ?? subject.units,
      place: subject.place ? placeName(subject.place) : "",
      ensembles,
    };
  });
}

function ensemblesOf(
  samples: readonly Sample[],
  along: Along,
  common: Identifier,
  units: string | undefined,
): Ensemble[] {
  // Runs with one step each, such as analyses, make one line. Forecasts from several runs make one each.
  const joinsRuns = samples[0].coverage === undefined && labelsOf(samples, "step").length <= 1;
  const alongKeys = along === "level" ? ["level"] : ["step", "fcmonth", ...(joinsRuns ? TIME_KEYS : [])];
  const telling = ({ keys }: Sample): Identifier => {
    const isTelling = ([key, label]: [string, unknown]): boolean =>
      !(Object.hasOwn(common, key) || alongKeys.includes(key) || MEMBER_KEYS.includes(key)) &&
      !(key === "type" && (label === "cf" || label === "pf"));
    return Object.fromEntries(
      Object.entries(keys)
        .filter(isTelling)
        .sort(([a], [b]) => compareLabels(a, b)),
    );
  };
  const member = ({ keys, coverage }: Sample): string =>
    [coverage, keys.type, ...MEMBER_KEYS.map((key) => keys[key])].join();
  const ensembles = groups(samples, (sample) => JSON.stringify(telling(sample)));
  const members = groups(samples, member);
  if (ensembles.length === 1 && members.length > 1 && members.length < LEAST_FOR_BANDS) {
    return members.map(([, own], at) => {
      const number = MEMBER_KEYS.map((key) => own[0].keys[key]).find((label) => label !== undefined);
      const label =
        own[0].keys.type === "cf" ? "control" : number === undefined ? `series ${at + 1}` : `member ${number}`;
      return { label, lines: [lineOf(own, along, units)] };
    });
  }
  return ensembles.map(([, own]) => ({
    label: labelOf(telling(own[0]), own[0], along),
    lines: groups(own, member).map(([, line]) => lineOf(line, along, units)),
  }));
}

function labelOf(telling: Identifier, { keys, time }: Sample, along: Along): string {
  const others = Object.entries(telling).filter(([key]) => !TIME_KEYS.includes(key));
  const parts = others.map(([key, label]) => (key === "path" ? String(label).replace(/^\//, "") : `${key} ${label}`));
  const run = runOf(keys);
  if (TIME_KEYS.some((key) => key !== "step" && Object.hasOwn(telling, key))) {
    const when = along === "level" && !("step" in telling) ? time : run;
    parts.push(
      when === undefined
        ? `time ${keys.time}`
        : `${when === time && along === "level" ? "" : "run "}${printedTime(when)}`,
    );
  }
  if ("step" in telling) parts.push(circumstancesOf({ step: telling.step })[0] ?? "step 0 h");
  return parts.join(", ");
}

function lineOf(samples: readonly Sample[], along: Along, units: string | undefined): Line {
  const [first] = samples;
  const convert = converter(first.units, units, isSpread(first));
  const points = samples.map((sample) => ({ at: positionOf(sample, along) ?? 0, value: convert(sample.value) }));
  return { isControl: first.keys.type === "cf", points: points.sort((a, b) => a.at - b.at) };
}
