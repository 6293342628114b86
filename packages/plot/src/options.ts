import { checkOptions, describeValue, isPlainObject, preview, QubeflowError } from "@qubeflow/errors";
import { checkPlace } from "@qubeflow/fields";
import { isLabel, type Label } from "@qubeflow/qubed-ts";

const COLOR_SCHEMES: readonly ColorScheme[] = [
  "viridis",
  "magma",
  "cividis",
  "turbo",
  "spectral",
  "blue-yellow-red",
  "blue-red",
  "brown-green",
  "yellow-red",
  "yellow-blue",
  "blues",
  "greys",
];
const PROJECTIONS: readonly MapProjection[] = [
  "equal-earth",
  "equirectangular",
  "orthographic",
  "north-polar",
  "south-polar",
];

/** A named run of colours, from low values to high ones. */
export type ColorScheme =
  | "viridis"
  | "magma"
  | "cividis"
  | "turbo"
  | "spectral"
  | "blue-yellow-red"
  | "blue-red"
  | "brown-green"
  | "yellow-red"
  | "yellow-blue"
  | "blues"
  | "greys";
/** A named view of the globe. */
export type MapProjection = "equal-earth" | "equirectangular" | "orthographic" | "north-polar" | "south-polar";

/** How a picture looks. Every default follows from the data. An option for maps is an error with a chart. */
export interface PlotOptions {
  /** The heading. Default: the parameter, the level and any statistic, in words. */
  readonly title?: string;
  /** The line below it. Default: the run, the step, the member and the grid or place. */
  readonly subtitle?: string;
  /** In pixels, from 320 to 4,096. Default 960. The height follows from the content. */
  readonly width?: number;
  /** Converts the values for display, such as `"degC"` from K, `"hPa"` from Pa or `"mm"` from m. */
  readonly units?: string;
  /** The least and the greatest value on the colour bar or the value axis. */
  readonly range?: readonly number[];
  /** Draws only the data with these labels, such as `{ param: "2t", number: [1, 2] }`. */
  readonly select?: Readonly<Record<string, Label | readonly Label[]>>;
  /** `[latitude, longitude]`: draws Fields at the grid point nearest to it, as a plume or a profile. */
  readonly point?: readonly number[];
  /** The most charts in one picture. Default 12. */
  readonly maxPanels?: number;
  /** Maps: `[north, west, south, east]`. Default: all of the grid. */
  readonly area?: readonly number[];
  /** Maps. Default: Equal Earth for a global grid, and a regional grid's own projection. */
  readonly projection?: MapProjection;
  /** Maps: `[latitude, longitude]` of the middle of a globe; the longitude alone counts for other projections. */
  readonly center?: readonly number[];
  /** Maps: a named scheme, or two or more colours such as `"#2166ac"` to blend. */
  readonly colors?: ColorScheme | readonly string[];
  /** Maps: the values at which the colour changes, rising. */
  readonly levels?: readonly number[];
  /** Maps: false gives each pixel the value of its grid cell. Default: true, unless the values are classes. */
  readonly smooth?: boolean;
  /** Maps: draws the borders of countries. Default: on regional maps. */
  readonly borders?: boolean;
}

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const isNumbers = (value: unknown, length?: number): value is number[] =>
  Array.isArray(value) && value.every(Number.isFinite) && value.length === (length ?? value.length);
const rises = (values: number[]): boolean => values.every((value, at) => at === 0 || value > values[at - 1]);
const isColors = (value: unknown): boolean =>
  Array.isArray(value) && value.length >= 2 && value.every((color) => /^#([\da-f]{3}){1,2}$/i.test(color));
const isSelection = (value: unknown): boolean => isPlainObject(value) && Object.values(value).flat().every(isLabel);
const TEXT: Rule = ["a text", (value) => typeof value === "string"];
const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
const PLACE: Rule = ["[latitude, longitude]", (value) => isNumbers(value, 2)];

const RULES: Record<keyof PlotOptions, Rule> = {
  title: TEXT,
  subtitle: TEXT,
  width: ["a whole number from 320 to 4096", (px) => Number.isInteger(px) && Number(px) >= 320 && Number(px) <= 4096],
  units: TEXT,
  range: ["[least, greatest]", (value) => isNumbers(value, 2) && rises(value)],
  select: ['labels such as { param: "2t" }', isSelection],
  point: PLACE,
  maxPanels: ["a number", (value) => typeof value === "number" && value >= 1],
  area: [
    "[north, west, south, east], with north above south and both within 90 degrees",
    (box) => isNumbers(box, 4) && box[0] > box[2] && box[0] <= 90 && box[2] >= -90 && box[1] !== box[3],
  ],
  projection: [`one of ${PROJECTIONS.join(", ")}`, (value) => PROJECTIONS.some((name) => name === value)],
  center: PLACE,
  colors: [
    `colours such as ["#2166ac", "#b2182b"], or one of ${COLOR_SCHEMES.join(", ")}`,
    (value) => isColors(value) || COLOR_SCHEMES.some((name) => name === value),
  ],
  levels: [
    "2 to 200 rising numbers",
    (list) => isNumbers(list) && list.length >= 2 && list.length <= 200 && rises(list),
  ],
  smooth: SWITCH,
  borders: SWITCH,
};

export function cannotPlot(
  reason: string,
  code: "INVALID_ARGUMENT" | "INVALID_COVERAGE" | "NO_MATCH" | "SEVERAL_MATCHES" = "INVALID_ARGUMENT",
): QubeflowError {
  return new QubeflowError(code, `Cannot plot: ${reason}`);
}

const MAP_OPTIONS = ["area", "projection", "center", "colors", "levels", "borders"] as const;
type PictureKind = "a map of points" | "a chart of Fields" | "a chart of single values";
const IDLE_OPTIONS: Record<PictureKind, readonly (keyof PlotOptions)[]> = {
  "a map of points": ["point", "smooth"],
  "a chart of Fields": [...MAP_OPTIONS, "smooth"],
  "a chart of single values": [...MAP_OPTIONS, "smooth", "point"],
};

/** An option that does nothing for this kind of picture would otherwise be ignored without a word. */
export function refuseIdleOptions(picture: PictureKind, options: PlotOptions): void {
  const idle = IDLE_OPTIONS[picture].find((name) => options[name] !== undefined);
  if (idle) throw cannotPlot(`the option ${idle} has no effect on ${picture}.`);
}

export function checkPlotOptions(options: PlotOptions): void {
  checkOptions("plot", options, Object.keys(RULES) as (keyof PlotOptions)[]);
  for (const [name, value] of Object.entries(options)) {
    const [wanted, holds] = RULES[name as keyof PlotOptions];
    if (value === undefined || holds(value)) continue;
    const found = isNumbers(value) ? `[${preview(value, "number")}]` : describeValue(value);
    throw cannotPlot(`${name} must be ${wanted}, but is ${found}.`);
  }
  if (options.range && options.levels) throw cannotPlot("range and levels both set the colour bar. Give one of them.");
  for (const name of ["point", "center"] as const) {
    const place = options[name];
    if (place) checkPlace({ latitude: place[0], longitude: place[1] }, `The option ${name}`);
  }
}
