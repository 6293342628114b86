/**
 * Reads the `feature` of a request into checked geometry.
 * @module
 */
import { count } from "@qubeflow/errors";
import type { Place, Region } from "@qubeflow/fields";
import { ON_THE_LINE } from "../geometry/spans.ts";
import type { Brush } from "../geometry/sweep.ts";
import { unwrap } from "../geometry/unwrap.ts";
import type { Settings } from "../options.ts";
import { type Axis, axesOf, type FieldAxis, fieldAxes, mapAxes, type Point, pointsOf } from "./axes.ts";
import { regionsOf } from "./shape.ts";
import { checkMembers, invalidRequest, type Members, numberAt, objectAt, wordAt } from "./values.ts";

/** The stretch of an axis in which every field that exists is wanted. Both ends are included. */
export interface Window {
  readonly axis: FieldAxis;
  readonly from: number;
  readonly to: number;
  /** As the request has it, for errors. */
  readonly written: string;
}

interface Column {
  readonly type: "timeseries" | "verticalprofile";
  readonly places: readonly Place[];
  readonly along: FieldAxis;
  /** Still as written. */
  readonly range: unknown;
}

export interface Area {
  readonly type: "polygon" | "boundingbox";
  readonly regions: readonly Region[];
  readonly windows: readonly Window[];
}

export interface Trajectory {
  readonly type: "trajectory";
  /** With unwrapped longitudes. */
  readonly points: readonly Point[];
  /** One for each of the points' other coordinates. */
  readonly windows: readonly Window[];
  /** For longitude, latitude and the other coordinates, in that order. */
  readonly radii: readonly number[];
  readonly brush: Brush;
}

export type Feature = Column | Area | Trajectory;

const TYPES = { timeseries: [], verticalprofile: [], trajectory: ["path"], polygon: [], boundingbox: ["bbox"] };
const COMMON = ["type", "axes", "axis"];

export function featureOf(value: unknown, settings: Settings): Feature {
  const feature = objectAt(value, "feature", '{ "type": "timeseries", "points": [[51.5, -0.1]] }');
  const type = wordAt(feature.type, "feature.type", TYPES);
  if (type === "trajectory") return trajectoryOf(feature, settings);
  if (type === "boundingbox") return boxOf(feature, settings);
  if (type !== "polygon") return columnOf(type, feature, settings);
  checkMembers(feature, "A polygon", [...COMMON, "shape"]);
  return { type, regions: regionsOf(feature.shape, mapAxes(axesOf(feature, [])), settings), windows: [] };
}

function columnOf(type: Column["type"], feature: Members, { maxVertices }: Settings): Column {
  const isSeries = type === "timeseries";
  checkMembers(feature, `A ${type}`, [...COMMON, "points", "range", ...(isSeries ? ["time_axis"] : [])]);
  const allowed: FieldAxis[] = isSeries ? ["step", "datetime", "date", "hdate", "month", "year"] : ["level"];
  const axes = axesOf(feature, allowed);
  const [along = allowed[0], second] = fieldAxes(axes);
  if (second) throw invalidRequest(`A timeseries runs along one axis, but the feature names ${along} and ${second}.`);
  return { type, places: pointsOf(feature, mapAxes(axes), maxVertices), along, range: feature.range ?? undefined };
}

/** The first corner is the western one, so that a box can lie across the date line or the zero meridian. */
function boxOf(feature: Members, { maxVertices }: Settings): Area {
  checkMembers(feature, "A boundingbox", [...COMMON, "points"]);
  const axes = pointAxes(axesOf(feature, ["level"]), ["latitude", "longitude"]);
  const corners = pointsOf(feature, axes, maxVertices);
  if (corners.length !== 2) {
    throw invalidRequest(`A boundingbox has 2 points, a western corner and the opposite one, not ${corners.length}.`);
  }
  const [south, north] = corners.map((corner) => corner.latitude).sort((a, b) => a - b);
  const [from, to] = corners.map((corner) => corner.longitude);
  const width = to >= from ? Math.min(360, to - from) : to - from + 360 * Math.ceil((from - to) / 360);
  const [west, east] = [from - ON_THE_LINE, from + width + ON_THE_LINE];
  const isWithin = (latitude: number): boolean => latitude >= south - ON_THE_LINE && latitude <= north + ON_THE_LINE;
  const region: Region = {
    south,
    north,
    west,
    east,
    spansAt: (latitude) => (isWithin(latitude) ? [[west, east]] : []),
  };
  return { type: "boundingbox", regions: [region], windows: windowsAround(corners, axes, [0]) };
}

function trajectoryOf(feature: Members, { maxVertices }: Settings): Trajectory {
  checkMembers(feature, "A trajectory", [...COMMON, "points", "padding", "inflation", "inflate"]);
  const axes = pointAxes(axesOf(feature, ["level", "step", "datetime"]), ["latitude", "longitude", "level", "step"]);
  if (axes.includes("step") && axes.includes("datetime")) {
    throw invalidRequest("A trajectory has one axis of time: step or datetime.");
  }
  const points = unwrap(pointsOf(feature, axes, maxVertices));
  if (points.length < 2) throw invalidRequest("A trajectory needs at least 2 points. For one, ask for a timeseries.");
  const padding = paddingOf(feature, axes);
  const radii = ["longitude" as const, "latitude" as const, ...fieldAxes(axes)].map(
    (axis) => padding[axes.indexOf(axis)],
  );
  const brush = wordAt(feature.inflate ?? "round", "feature.inflate", { round: [], box: [] });
  return { type: "trajectory", points, radii, brush, windows: windowsAround(points, axes, radii.slice(2)) };
}

function pointAxes(named: readonly Axis[], usual: readonly Axis[]): readonly Axis[] {
  if (named.length === 0) return usual;
  if (named.includes("latitude")) return named;
  throw invalidRequest(`feature.axes must hold latitude and longitude, but holds only ${named.join(", ")}.`);
}

function paddingOf({ padding, inflation }: Members, axes: readonly Axis[]): number[] {
  if (padding !== undefined && inflation !== undefined) {
    throw invalidRequest("padding and inflation are two names for one thing. Keep one.");
  }
  const [given, where] = inflation === undefined ? [padding ?? 1, "feature.padding"] : [inflation, "feature.inflation"];
  if (Array.isArray(given) && given.length !== axes.length) {
    throw invalidRequest(
      `${where} has ${count(given.length, "value")}. Give one, or one for each of ${axes.join(", ")}.`,
    );
  }
  const radii = axes.map((_, at) => numberAt(Array.isArray(given) ? given[at] : given, where));
  if (radii.some((radius) => radius < 0)) throw invalidRequest(`${where} must not be negative.`);
  return radii;
}

function windowsAround(points: readonly Point[], axes: readonly Axis[], radii: readonly number[]): Window[] {
  return fieldAxes(axes).map((axis, at) => {
    const coordinates = points.map((point) => point.others[at]).sort((a, b) => a - b);
    const [least, most] = [coordinates[0], coordinates[coordinates.length - 1]];
    return { axis, from: least - radii[at], to: most + radii[at], written: stretchName(axis, least, most) };
  });
}

/** `0 to 24` */
export function stretchName(axis: FieldAxis, from: number, to: number): string {
  const name = (at: number): string =>
    axis === "datetime" ? new Date(at * 3_600_000).toISOString().slice(0, 16) : `${at}`;
  return from === to ? name(from) : `${name(from)} to ${name(to)}`;
}
