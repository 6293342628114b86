/**
 * The axes that a feature names, and its points, whose coordinates come in the order of those axes.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import { checkPlace, type Place } from "@qubeflow/fields";
import { dateTimeOf, parseDate, parseDateTime, parseStep } from "@qubeflow/mars";
import { invalidRequest, labelAt, listAt, type Members, numberAt, wordAt } from "./values.ts";

const SPELLINGS = {
  latitude: ["lat"],
  longitude: ["lon", "long", "lng"],
  level: ["levelist", "levellist"],
  step: [],
  datetime: [],
  date: [],
  hdate: [],
  month: [],
  year: [],
} as const;
const HOUR_IN_MS = 3_600_000;

export type Axis = keyof typeof SPELLINGS;
/** An axis along which whole fields lie. */
export type FieldAxis = Exclude<Axis, "latitude" | "longitude">;

/** `others` holds the coordinates on the feature's field axes. */
export interface Point extends Place {
  readonly others: readonly number[];
}

/** The axes under `axes`, `axis` and `time_axis`, each of which may be one name or a list. */
export function axesOf(feature: Members, allowed: readonly FieldAxis[]): Axis[] {
  const axes = ["axes", "axis", "time_axis"].flatMap((member) =>
    [feature[member] ?? []].flat().map((name) => wordAt(name, `feature.${member}`, SPELLINGS)),
  );
  const foreign = fieldAxes(axes).find((axis) => !allowed.includes(axis));
  if (foreign) {
    const known = ["latitude", "longitude", ...allowed].join(", ");
    throw invalidRequest(`This feature cannot have the axis ${foreign}. It may have ${known}.`);
  }
  if (axes.includes("latitude") !== axes.includes("longitude")) {
    throw invalidRequest(`feature.axes must hold both latitude and longitude, but holds ${axes.join(", ")}.`);
  }
  return [...new Set(axes)];
}

export function fieldAxes(axes: readonly Axis[]): FieldAxis[] {
  return axes.filter((axis) => axis !== "latitude" && axis !== "longitude");
}

/** Latitude and longitude in the order that `axes` gives them, and otherwise latitude first. */
export function mapAxes(axes: readonly Axis[]): Axis[] {
  return axes.indexOf("longitude") < axes.indexOf("latitude") ? ["longitude", "latitude"] : ["latitude", "longitude"];
}

/** Where a label lies on its axis, in the unit of the axis: hours for times, and YYYYMMDD for dates. */
export function coordinateOn(axis: FieldAxis, label: string | number, where: string): number {
  if (axis === "step") return parseStep(label).end / 3600;
  if (axis === "datetime") return parseDateTime(label).getTime() / HOUR_IN_MS;
  if (axis === "date" || axis === "hdate") return parseDate(label);
  const layer = axis === "level" ? /^([\d.]+)-([\d.]+)$/.exec(String(label)) : null;
  return layer ? (Number(layer[1]) + Number(layer[2])) / 2 : numberAt(label, where);
}

/** The label of a date and a time on the axis `datetime`: `2025-01-01T12:00`. */
export function dateTimeLabel(moment: Date | Parameters<typeof dateTimeOf>[0]): string {
  return (moment instanceof Date ? moment : dateTimeOf(moment)).toISOString().slice(0, 16);
}

export function pointAt(value: unknown, where: string, axes: readonly Axis[]): Point {
  const order = `[${axes.join(", ")}]`;
  const coordinates = listAt(value, where, order);
  if (coordinates.length !== axes.length) {
    const found = count(coordinates.length, "coordinate");
    throw invalidRequest(`${where} has ${found}, but the axes are ${order}. Name its axes in feature.axes.`);
  }
  const on = (axis: Axis): [unknown, string] => [coordinates[axes.indexOf(axis)], `The ${axis} of ${where}`];
  const place = { latitude: numberAt(...on("latitude")), longitude: numberAt(...on("longitude")) };
  checkPlace(place, where, order);
  return { ...place, others: fieldAxes(axes).map((axis) => coordinateOn(axis, labelAt(...on(axis)), on(axis)[1])) };
}

export function pointsOf({ points }: Members, axes: readonly Axis[], maxVertices: number): Point[] {
  const list = listAt(points, "feature.points", `[[${axes.join(", ")}]]`);
  if (list.length > maxVertices) {
    throw new LimitError(`A feature of ${count(list.length, "point")}`, "maxVertices", maxVertices);
  }
  if (!list.some(Array.isArray)) return [pointAt(list, "feature.points", axes)];
  return Array.from(list, (point, at) => pointAt(point, `feature.points[${at}]`, axes));
}
