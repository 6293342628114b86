/**
 * Writes CoverageJSON (OGC 21-069r2), in ECMWF's form or in the standard's.
 * @module
 */

import { endOfStep } from "@qubeflow/mars";
import type { Label } from "@qubeflow/qubed-ts";
import type { Settings } from "../options.ts";
import type { Feature } from "../request/feature.ts";
import { type Coverage, type Position, pointOf, type Slice } from "./coverages.ts";

/** The answer to a feature request, as CoverageJSON. It is plain data, ready for `JSON.stringify` and for `plot`. */
export interface CoverageCollection {
  /** A collection even where there is one coverage. */
  type: "CoverageCollection";
  /** `MultiPoint` stands for polygons and boxes. */
  domainType: "PointSeries" | "VerticalProfile" | "Trajectory" | "MultiPoint";
  /** The name and the units of each parameter, by its short name. */
  parameters: Record<
    string,
    { type: "Parameter"; observedProperty: { id: string; label: { en: string } }; unit: { symbol: string } }
  >;
  /** The systems of the horizontal, the vertical and the time coordinates. */
  referencing: { coordinates: string[]; system: Record<string, unknown> }[];
  /** One for each member and run, for each point of a time series or a profile, and for each step of an area. */
  coverages: {
    type: "Coverage";
    /** The keys that all of the coverage's fields share. */
    "mars:metadata": Record<string, Label>;
    /** In a time series or a profile, the keys that change along it. */
    "qubeflow:keys"?: Record<string, (Label | null)[]>;
    /** The positions of the grid points that were used. Those of an area or a trajectory are the axis `composite`. */
    domain: {
      type: "Domain";
      domainType?: string;
      axes: Record<string, { dataType?: "tuple"; coordinates?: string[]; values: (Label | Label[])[] }>;
    };
    /** By short name. Missing values are null. */
    ranges: Record<
      string,
      { type: "NdArray"; dataType: "float"; axisNames: string[]; shape: number[]; values: (number | null)[] }
    >;
  }[];
}

export interface Quantity {
  readonly name: string;
  readonly units: string | undefined;
}

type Written = CoverageCollection["coverages"][number];
type DomainType = CoverageCollection["domainType"];

/** The coordinates of one form, by their names in the order of its tuples. */
type Coordinates = Record<string, (position: Position) => number>;

const DOMAIN_TYPES: Record<Feature["type"], DomainType> = {
  timeseries: "PointSeries",
  verticalprofile: "VerticalProfile",
  trajectory: "Trajectory",
  polygon: "MultiPoint",
  boundingbox: "MultiPoint",
};
const LEVEL_AXES = new Map<unknown, readonly [name: string, direction: string, symbol?: string]>([
  ["pl", ["Pressure", "down", "hPa"]],
  ["ml", ["Model level", "down"]],
  ["sol", ["Soil layer", "down"]],
  ["hl", ["Height above the ground", "up", "m"]],
  ["pt", ["Potential temperature", "up", "K"]],
]);

const latitude = (position: Position): number => pointOf(position).latitude;
const longitude = (position: Position): number => pointOf(position).longitude;
const level = ({ slice }: Position): number => slice.level ?? 0;
const nearGreenwich = (position: Position): number =>
  longitude(position) - 360 * Math.floor((longitude(position) + 180) / 360);

export function toCoverageJson(
  coverages: readonly Coverage[],
  quantities: ReadonlyMap<string, Quantity>,
  { type }: Feature,
  dialect: Settings["dialect"],
): CoverageCollection {
  const domainType = DOMAIN_TYPES[type];
  const parameters = [...quantities].map(([id, { name, units = "unknown" }]) => [
    id,
    { type: "Parameter", observedProperty: { id, label: { en: name } }, unit: { symbol: units } },
  ]);
  return {
    type: "CoverageCollection",
    domainType,
    parameters: Object.fromEntries(parameters),
    referencing: referencingOf(coverages, dialect),
    coverages: coverages.map((coverage) => writeCoverage(coverage, [...quantities.keys()], domainType, dialect)),
  };
}

function referencingOf(
  coverages: readonly Coverage[],
  dialect: Settings["dialect"],
): CoverageCollection["referencing"] {
  const [x, y, z] = dialect === "ecmwf" ? ["longitude", "latitude", "levelist"] : ["x", "y", "z"];
  const levtypes = new Set(coverages.map(({ slices }) => slices[0].keys.levtype));
  const [name, direction, symbol] = (levtypes.size === 1 && LEVEL_AXES.get([...levtypes][0])) || [
    "Level",
    "unspecified",
  ];
  const csAxes = [{ name: { en: name }, direction, ...(symbol && { unit: { symbol } }) }];
  const hasLevels = dialect === "ecmwf" || coverages.some(({ slices }) => slices[0].level !== undefined);
  return [
    { coordinates: [x, y], system: { type: "GeographicCRS", id: "http://www.opengis.net/def/crs/OGC/1.3/CRS84" } },
    ...(hasLevels ? [{ coordinates: [z], system: { type: "VerticalCRS", cs: { csAxes } } }] : []),
    { coordinates: ["t"], system: { type: "TemporalRS", calendar: "Gregorian" } },
  ];
}

function writeCoverage(
  coverage: Coverage,
  params: string[],
  domainType: DomainType,
  dialect: Settings["dialect"],
): Written {
  const { slices, positions, changing } = coverage;
  const [first] = slices;
  const coordinates: Coordinates =
    dialect === "ecmwf"
      ? { latitude, longitude, levelist: level }
      : { x: nearGreenwich, y: latitude, ...(first.level !== undefined && { z: level }) };
  // covjsonkit lines up the coverages of an area by the start of their forecast.
  const time = dialect === "ecmwf" && domainType === "MultiPoint" ? first.run : first.time;
  const [along, axes] = axesOf(positions, coordinates, time, domainType);
  const ranges = params.map((param) => {
    const values = positions.map(({ slice, at }) => {
      const value = slice.values.get(param)?.[at];
      return value !== undefined && Number.isFinite(value) ? value : null;
    });
    return [param, { type: "NdArray", dataType: "float", axisNames: [along], shape: [values.length], values }];
  });
  const labelsAlong = changing.map((key) => [
    key === "level" ? "levelist" : key,
    slices.map(({ keys }) => keys[key] ?? null),
  ]);
  return {
    type: "Coverage",
    "mars:metadata": metadataOf(first, changing, dialect),
    ...(along !== "composite" && changing.length > 0 && { "qubeflow:keys": Object.fromEntries(labelsAlong) }),
    domain: { type: "Domain", ...(dialect === "standard" && { domainType }), axes },
    ranges: Object.fromEntries(ranges),
  };
}

/** The name of the axis along which the values lie, and all axes. */
function axesOf(
  positions: readonly Position[],
  coordinates: Coordinates,
  time: string | undefined,
  domainType: DomainType,
): [string, Written["domain"]["axes"]] {
  const [names, readers] = [Object.keys(coordinates), Object.values(coordinates)];
  const timeOf = ({ slice }: Position): string => slice.time ?? "";
  const tupleOf = (position: Position): number[] => readers.map((read) => read(position));
  const t = time === undefined ? undefined : { t: { values: [time] } };
  if (domainType === "Trajectory") {
    const values = positions.map((position) => [timeOf(position), ...tupleOf(position)]);
    return ["composite", { composite: { dataType: "tuple", coordinates: ["t", ...names], values } }];
  }
  if (domainType === "MultiPoint") {
    return [
      "composite",
      { composite: { dataType: "tuple", coordinates: names, values: positions.map(tupleOf) }, ...t },
    ];
  }
  const fixed = Object.fromEntries(tupleOf(positions[0]).map((value, at) => [names[at], { values: [value] }]));
  if (domainType === "PointSeries") return ["t", { ...fixed, t: { values: positions.map(timeOf) } }];
  return [names[2], { ...fixed, [names[2]]: { values: positions.map(level) }, ...t }];
}

function metadataOf(
  { keys, run }: Slice,
  changing: readonly string[],
  dialect: Settings["dialect"],
): Record<string, Label> {
  const pairs: [string, Label][] = run === undefined ? [] : [["Forecast date", run]];
  // covjsonkit cannot do without these. The keys themselves come later, and so take their place.
  if (dialect === "ecmwf") pairs.push(["number", 0]);
  if (dialect === "ecmwf" && !changing.includes("step")) pairs.push(["step", 0]);
  for (const key in keys) {
    const isInRun = run !== undefined && (key === "time" || (key === "date" && !("hdate" in keys)));
    if (isInRun || changing.includes(key)) continue;
    const label = key === "step" ? endOfStep(keys.step) : keys[key];
    pairs.push([key === "level" ? "levelist" : key, label]);
    if (label !== keys[key]) pairs.push(["stepRange", keys.step]);
  }
  return Object.fromEntries(pairs);
}
