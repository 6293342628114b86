/**
 * Every option, with the reader of its value and a line for the command's help.
 * @module
 */
import { describeValue, messageOf } from "@qubeflow/errors";
import { Field, Grid, type GridDefinition } from "@qubeflow/fields";
import { definitionOf, gridOf } from "./grid-json.ts";
import * as names from "./names.ts";
import type { RegridOptions } from "./types.ts";
import {
  choice,
  findChoice,
  joined,
  number,
  optionError,
  path,
  positions,
  type Reader,
  reader,
  spelling,
  toggle,
  wholeNumber,
} from "./values.ts";

export interface OptionEntry {
  readonly read: Reader<unknown>;
  readonly help: string;
}

export function gridWithPoints(option: string, make: () => Grid): Grid {
  let grid: Grid;
  try {
    grid = make();
  } catch (cause) {
    throw optionError(option, `is not a grid. ${messageOf(cause)}`, cause);
  }
  if (grid.kind === "sh")
    throw optionError(option, `must have points, and ${grid.name} is spectral. Give truncation instead.`);
  if (grid.kind === "unstructured_grid")
    throw optionError(option, "is an unstructured grid whose positions are not known.");
  return grid;
}

function gridName(value: unknown, option: string): string {
  const name = joined(value).replace(/\s/g, "").toUpperCase();
  const increments = name.split(/[/X]/, 3);
  // Increments are not tried on the globe, which may be too large where the area is not.
  if (increments.length === 2) return increments.map((step) => number(1e-5, 360)(step, option)).join("/");
  gridWithPoints(option, () => Grid.named(name));
  return name;
}

const grid = reader("grid", (value, option) => {
  if (typeof value !== "object" || Array.isArray(value)) return gridName(value, option);
  return definitionOf(gridWithPoints(option, () => (value instanceof Grid ? value : gridOf(value as GridDefinition))));
});

const template = reader("path", (value, option) => {
  if (typeof value === "object" && !Array.isArray(value))
    return grid(value instanceof Field ? value.grid : value, option);
  return path(value, option);
});

const truncation = reader(
  "number|automatic|none",
  (value, option) => findChoice(["automatic", "none"], value) ?? wholeNumber(1, 65_534)(value, option),
);

const intgrid = reader(
  "grid|automatic|none|source",
  (value, option) => findChoice(["automatic", "none", "source"], value) ?? gridName(value, option),
);

const packing = Object.assign(
  reader("name", (value, option) => {
    const name = spelling(value).replace(/^grid-/, "");
    if (!/^(jpeg|png|second-order|so)$/.test(name)) return choice(names.PACKINGS)(name || value, option);
    throw optionError(option, `${name} can be read but not written. Write simple, ieee, ccsds or complex.`);
  }),
  { choices: names.PACKINGS },
);

const maskName = reader("name", (value, option) => {
  if (typeof value === "string" && /^\w[\w.]{0,63}$/.test(value)) return value;
  throw optionError(option, `must be a name such as 10min or N320, not ${describeValue(value)}.`);
});

/** A reader for which Metview's "as input" means that the option is not given. */
function orAsInput<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return reader(read.form, (value, option) =>
    findChoice(["archived-value"], value) ? undefined : read(value, option),
  );
}

const latitude = number(-90, 90, "degrees");
const longitude = number(-720, 720, "degrees");
const metres = number(1e-3, 1e8, "metres");
const elements = choice(["linear", "bilinear"]);
const maskMethods = names.INTERPOLATIONS.filter((name) => !["automatic", "k-nearest", "nearest-lsm"].includes(name));

const MASK_OPTIONS = {
  lsmSelection: [choice(["named", "file"]), "where the mask comes from"],
  lsmFile: [path, "a GRIB file with the fraction of land"],
  lsmNamed: [maskName, "a mask in the folder of masks (default: 1km)"],
  lsmInterpolation: [choice(maskMethods), "how a GRIB mask reaches the grid (default: nearest-neighbour)"],
  lsmValueThreshold: [number(-1e30, 1e30), "land is where a GRIB mask is at least this (default: 0.5)"],
} as const;

type Entry = readonly [Reader<unknown>, string];

const GROUPS: Record<string, { readonly [Name in keyof RegridOptions]: Entry }> = {
  "Output grid": {
    grid: [grid, "increments such as 0.25/0.25, or a Gaussian grid such as O96, N320 or F80"],
    template: [template, "use the grid of this GRIB file's first field"],
    gridDefinitionMode: [choice(names.GRID_DEFINITION_MODES), "only needed for filter"],
    area: [positions("north/west/south/east"), "the latitudes in either order"],
    frame: [wholeNumber(1), "keep only this many points along the edges of the area"],
    rotation: [positions("latitude/longitude"), "the south pole of a rotated grid"],
  },
  "Lambert grids": {
    firstPoint: [positions("latitude/longitude"), "conformal: the bottom left point; equal-area: the top left"],
    firstPointBottomLeft: [toggle, "say which corner the first point is"],
    dxInMetres: [metres, "the step between columns"],
    dyInMetres: [metres, "the step between rows"],
    nx: [wholeNumber(1), "the number of columns"],
    ny: [wholeNumber(1), "the number of rows"],
    ladInDegrees: [latitude, "conformal: the latitude of true scale"],
    lovInDegrees: [longitude, "conformal: the meridian that runs straight up"],
    latin1InDegrees: [latitude, "conformal: the first standard parallel"],
    latin2InDegrees: [latitude, "conformal: the second standard parallel"],
    standardParallelInDegrees: [latitude, "equal-area: the latitude of the centre"],
    centralLongitudeInDegrees: [longitude, "equal-area: the longitude of the centre"],
  },
  Method: {
    interpolation: [choice(names.INTERPOLATIONS), "the method (default: automatic)"],
    nearestMethod: [choice(names.NEAREST_METHODS), "which neighbours to take"],
    nclosest: [wholeNumber(1, 1000), "how many neighbours (default: 4)"],
    distance: [metres, "the radius of a selection, or the width of a weighting"],
    distanceTolerance: [number(0, 1e8, "metres"), "for nclosest-or-nearest (default: 1)"],
    distanceWeighting: [choice(names.DISTANCE_WEIGHTINGS), "how k-nearest weighs neighbours"],
    distanceWeightingGaussianStddev: [metres, "for gaussian (default: the distance)"],
    distanceWeightingShepardPower: [number(0, 100), "for shepard (default: 2)"],
    climateFilterDelta: [metres, "half the width of the climate filter's edge (default: 1000)"],
    conservativeFiniteElementMethodInput: [elements, "the input's cells (default: bilinear, its grid boxes)"],
    conservativeFiniteElementMethodOutput: [elements, "the output's cells (default: bilinear, its grid boxes)"],
    nonLinear: [choice(names.NON_LINEAR_TREATMENTS), "how missing values count"],
    simulatedMissingValue: [number(-1e308, 1e308), "a value to keep out of averages (default: 9999)"],
    simulatedMissingValueEpsilon: [number(0, 1e308), "its tolerance (default: 0)"],
    vectorSpace: [choice(names.VECTOR_SPACES), "whether values are angles (default: by the parameter)"],
  },
  "Land-sea mask": {
    lsm: [toggle, "weigh by a mask (default: if one is given)"],
    lsmFolder: [path, "the folder of the named masks"],
    lsmWeightAdjustment: [number(0, 1e6), "the factor on points of the other type (default: 0.2)"],
    distanceWeightingWithLsm: [choice(["nearest-lsm", "nearest-lsm-with-lowest-index", "off"]), "for nearest-lsm"],
    ...MASK_OPTIONS,
    ...Object.fromEntries(
      Object.entries(MASK_OPTIONS).flatMap(([name, [read]]): [string, Entry][] => [
        [`${name}Input`, [read, "the same for the input grid alone"]],
        [`${name}Output`, [read, "the same for the output grid alone"]],
      ]),
    ),
  },
  "Spectral input, wind and derivatives": {
    truncation: [truncation, "before the transform, or of spectral output (default: automatic)"],
    intgrid: [intgrid, "the grid of the transform (default: automatic)"],
    windProcessing: [choice(names.WIND_PROCESSINGS), "treat u and v as a vector, or make them from vo and d"],
    nabla: [choice(names.NABLAS), "a derivative to take on the output grid"],
    nablaPolesMissingValues: [toggle, "leave derivatives missing at the poles"],
  },
  "Output file": {
    accuracy: [orAsInput(wholeNumber(1, 64)), "bits per value (default: as the input)"],
    packing: [packing, "default: as the input"],
    edition: [orAsInput(wholeNumber(1, 2)), "of GRIB (default: as the input)"],
  },
  "Cache and limits": {
    caching: [toggle, "keep weights on disk (default: true)"],
    maxPoints: [wholeNumber(1), "of an output or intermediate grid (default: 100000000)"],
    maxWeights: [wholeNumber(1), "of one matrix (default: 400000000)"],
    maxSpectralTerms: [wholeNumber(1), "of one spectral transform (default: 1e12)"],
    maxCacheBytes: [reader("size", wholeNumber(0)), "of all weights on disk, such as 500MB (default: 8GB)"],
  },
};

export const OPTIONS: ReadonlyMap<string, OptionEntry & { readonly group: string }> = new Map(
  Object.entries(GROUPS).flatMap(([group, entries]) =>
    Object.entries(entries).map(([name, [read, help]]) => [name, { read, help, group }] as const),
  ),
);
