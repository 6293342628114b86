/**
 * Divides values into bands of colour, as a contoured chart does.
 * @module
 */
import { nice, quantileSorted, ticks } from "d3-array";
import * as schemes from "d3-scale-chromatic";
import { isSpread, type Subject } from "../heading.ts";
import type { ColorScheme, PlotOptions } from "../options.ts";

export const MISSING_COLOR = "#d5d8dc";
const BANDS = 16;
const MOST_CLASSES = 12;
const MOST_SAMPLES = 20_000;

export interface Palette {
  /** The rising edges of the bands, or with `isClasses` the value of each. */
  readonly levels: readonly number[];
  readonly isClasses: boolean;
  /** Whether there are values below the first level and above the last. Each such end has a colour of its own. */
  readonly hasUnder: boolean;
  readonly hasOver: boolean;
  readonly colors: readonly string[];
  bandOf(value: number): number;
}

type Ramp = (share: number) => string;

const RAMPS: Record<ColorScheme, Ramp> = {
  viridis: schemes.interpolateViridis,
  magma: schemes.interpolateMagma,
  cividis: schemes.interpolateCividis,
  turbo: schemes.interpolateTurbo,
  spectral: (share) => schemes.interpolateSpectral(1 - share),
  "blue-yellow-red": (share) => schemes.interpolateRdYlBu(1 - share),
  "blue-red": (share) => schemes.interpolateRdBu(0.96 - 0.92 * share),
  "brown-green": schemes.interpolateBrBG,
  "yellow-red": schemes.interpolateYlOrRd,
  // Its darkest end would hide the coastlines.
  "yellow-blue": (share) => schemes.interpolateYlGnBu(0.85 * share),
  blues: schemes.interpolateBlues,
  greys: schemes.interpolateGreys,
};

/** The distinct values, if they are a few whole numbers: a mask, or the codes of a table. */
export function classesOf(values: Iterable<number>): number[] | undefined {
  const classes: number[] = [];
  for (const value of values) {
    if (Number.isNaN(value) || classes.includes(value)) continue;
    if (!Number.isInteger(value) || classes.push(value) > MOST_CLASSES) return undefined;
  }
  return classes.sort((a, b) => a - b);
}

/** @param shown The values on the map. Those that are not finite are left out. */
export function paletteOf(shown: Float64Array, subject: Subject, options: PlotOptions, classes?: number[]): Palette {
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  let size = 0;
  const finite = new Float64Array(shown.length);
  for (let at = 0; at < shown.length; at++) {
    if (!Number.isFinite(shown[at])) continue;
    finite[size++] = shown[at];
    least = Math.min(least, shown[at]);
    greatest = Math.max(greatest, shown[at]);
  }
  const fixed = options.levels ?? (options.range && levelsOver(options.range[0], options.range[1]));
  if (!fixed && (classes || !(least < greatest))) {
    const levels = classes ?? (least === greatest ? [least] : []);
    const ramp = rampOf(options.colors ?? "yellow-blue");
    const colors = levels.map((_, at) => ramp(levels.length === 1 ? 0 : (0.6 * at) / (levels.length - 1)));
    return { levels, isClasses: true, hasUnder: false, hasOver: false, colors, bandOf: stepCounter(levels.slice(1)) };
  }
  const levels = fixed ?? levelsFor(finite.subarray(0, size), least, greatest, subject);
  const [hasUnder, hasOver] = [least < levels[0], greatest > levels[levels.length - 1]];
  const steps = levels.slice(hasUnder ? 0 : 1, hasOver ? undefined : -1);
  const ramp = rampOf(options.colors ?? schemeFor(subject, levels));
  // Colours depend on the levels alone, so that maps with the same levels can be compared.
  const colors = Array.from({ length: steps.length + 1 }, (_, at) => ramp((at + (hasUnder ? 0 : 1)) / levels.length));
  return { levels, isClasses: false, hasUnder, hasOver, colors, bandOf: stepCounter(steps) };
}

/** Counts the steps up to a value, starting from the last answer: neighbouring pixels are mostly in one band. */
function stepCounter(steps: readonly number[]): (value: number) => number {
  let band = 0;
  return (value) => {
    while (band < steps.length && value >= steps[band]) band++;
    while (band > 0 && value < steps[band - 1]) band--;
    return band;
  };
}

/** Round levels that spend the colours on the bulk of the values rather than on a few extremes. */
function levelsFor(values: Float64Array, least: number, greatest: number, subject: Subject): number[] {
  const stride = Math.ceil(values.length / MOST_SAMPLES);
  const sorted = Array.from({ length: Math.floor(values.length / stride) }, (_, at) => values[at * stride]);
  sorted.sort((a, b) => a - b);
  const [bottom, median, top] = [0.002, 0.5, 0.998].map((share) => quantileSorted(sorted, share) ?? 0);
  const slack = (top - bottom) / 10;
  const low = bottom === top || bottom - least < slack ? least : bottom;
  const high = bottom === top || greatest - top < slack ? greatest : top;
  if (subject.statistics?.at(-1)?.name === "probability") return levelsOver(0, greatest > 1 ? 100 : 1);
  if (Math.abs(low) < high / 1000 && median < high / 20) return [0, ...doublingLevels(high)];
  const reach = Math.max(-low, high);
  const isSigned = Math.min(-low, high) > reach / 4 && !isTemperature(subject);
  return isSigned ? ticks(...nice(-reach, reach, BANDS), BANDS) : ticks(...nice(low, high, BANDS), BANDS);
}

function levelsOver(low: number, high: number): number[] {
  const margin = (high - low) / (4 * BANDS);
  return [low, ...ticks(low, high, BANDS).filter((level) => level > low + margin && level < high - margin), high];
}

/** 1, 2, 5, 10 and so on up to `high`, for amounts such as rain that are mostly near nothing. */
function doublingLevels(high: number): number[] {
  const power = Math.floor(Math.log10(high));
  const levels = [-3, -2, -1, 0, 1].flatMap((step) => [1, 2, 5].map((digit) => Number(`${digit}e${power + step}`)));
  return levels.slice(0, levels.findIndex((level) => level >= high) + 1).slice(-9);
}

function isTemperature({ units }: Subject): boolean {
  return /^(K|(deg|°)?[CF])$/.test(units ?? "");
}

function schemeFor(subject: Subject, levels: readonly number[]): ColorScheme {
  if (isSpread(subject) || subject.statistics?.at(-1)?.name === "variance") return "yellow-red";
  if (levels[0] === -levels[levels.length - 1]) return "blue-red";
  if (isTemperature(subject)) return "blue-yellow-red";
  return levels[0] === 0 ? "yellow-blue" : "spectral";
}

function rampOf(colors: ColorScheme | readonly string[]): Ramp {
  if (typeof colors === "string") return RAMPS[colors];
  return (share) => {
    const position = share * (colors.length - 1);
    const at = Math.min(colors.length - 2, Math.floor(position));
    const [from, to] = [rgbOf(colors[at]), rgbOf(colors[at + 1])];
    return `rgb(${from.map((part, channel) => Math.round(part + (position - at) * (to[channel] - part))).join(", ")})`;
  };
}

/** From `#abc`, `#aabbcc` or `rgb(1, 2, 3)`. */
export function rgbOf(color: string): number[] {
  if (!color.startsWith("#")) return color.match(/\d+/g)?.map(Number) ?? [];
  const digits = color.length === 4 ? color.replace(/\w/g, "$&$&") : color;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}
