/**
 * Parallels and meridians, and their labels at the edge of a map.
 * @module
 */
import { range } from "d3-array";
import { geoPath } from "d3-geo";
import { element, FAINT_INK, text } from "../svg.ts";
import type { View } from "./view.ts";

const STEPS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60];

interface Lines {
  readonly parallels: readonly number[];
  readonly meridians: readonly number[];
  readonly box: readonly [south: number, north: number, west: number, east: number];
}

export function graticule(view: View): { lines: string; labels: string } {
  const { parallels, meridians, box } = linesOf(view);
  const along = (from: number, to: number): number[] => range(121).map((at) => from + ((to - from) * at) / 120);
  const coordinates = [
    ...parallels.map((latitude) => along(box[2], box[3]).map((longitude) => [longitude, latitude])),
    ...meridians.map((longitude) => along(box[0], box[1]).map((latitude) => [longitude, latitude])),
  ];
  const d = geoPath(view.projection).digits(1)({ type: "MultiLineString", coordinates }) ?? "";
  const lines = element("path", { d, fill: "none", stroke: "#000", "stroke-opacity": 0.18, "stroke-width": 0.5 });
  const labels = view.places ? frameLabels(view, parallels, meridians) : globeLabels(view, parallels, meridians);
  return { lines, labels: element("g", { fill: FAINT_INK, "font-size": 10 }, ...labels) };
}

/** Lines about 90 pixels apart or more, over the part of the globe that is in view. */
function linesOf(view: View): Lines {
  const [middle, latitude] = placeAt(view, view.width / 2, view.height / 2);
  const reach = Math.hypot(view.width, view.height) * view.degreesPerPixel;
  const isWide = !view.places || Math.abs(latitude) + reach >= 90;
  const squeeze = isWide && !view.hasLevelRows ? 0.5 : Math.max(0.3, Math.cos((latitude * Math.PI) / 180));
  const sideways = isWide ? 180 : Math.min(180, reach / Math.cos(((Math.abs(latitude) + reach) * Math.PI) / 180));
  const multiples = (from: number, to: number, least: number): number[] => {
    const step = STEPS.find((candidate) => candidate >= least) ?? 60;
    return range(Math.ceil(from / step), Math.ceil(to / step)).map((count) => Number((count * step).toFixed(3)));
  };
  const box = [
    Math.max(-90, latitude - reach),
    Math.min(90, latitude + reach),
    middle - sideways,
    middle + sideways,
  ] as const;
  const spacing = 90 * view.degreesPerPixel;
  return {
    parallels: multiples(box[0], box[1], Math.min(30, spacing)).filter((parallel) => Math.abs(parallel) < 90),
    meridians: multiples(box[2], box[3], Math.max(spacing / squeeze, sideways / 18)),
    box,
  };
}

/** Labels where the lines leave a rectangular map, on the left and below. */
function frameLabels(view: View, parallels: readonly number[], meridians: readonly number[]): string[] {
  const left = range(-1, view.height + 2).map((y) => placeAt(view, 0, y - 0.5)[1]);
  const bottom = range(-1, view.width + 2).map((x) => placeAt(view, x - 0.5, view.height - 0.5)[0]);
  return [
    ...crossings(left, parallels, 16).map(([y, parallel]) => latitudeLabel(parallel, 0, y)),
    ...crossings(bottom, meridians, 48).map(([x, meridian]) => longitudeLabel(meridian, x, view.height)),
  ];
}

/** The pixels along an edge at which its angles pass one of the lines, at least `gap` pixels apart. */
function crossings(angles: readonly number[], lines: readonly number[], gap: number): [number, number][] {
  const found: [number, number][] = [];
  for (let at = 1; at < angles.length; at++) {
    const line = lines.find((candidate) => {
      const [before, after] = [turn(angles[at - 1] - candidate), turn(angles[at] - candidate)];
      return before * after <= 0 && Math.abs(before - after) < 90;
    });
    const last = found.at(-1);
    if (line !== undefined && (!last || at - 2 - last[0] >= gap)) found.push([at - 2, line]);
  }
  return found;
}

function globeLabels(view: View, parallels: readonly number[], meridians: readonly number[]): string[] {
  if (!view.hasLevelRows) return [];
  const middle = -view.projection.rotate()[0];
  const pixel = (longitude: number, latitude: number): number[] => view.projection([longitude, latitude]) ?? [];
  const inside = meridians.filter((meridian) => Math.abs(turn(meridian - middle)) < 170 && view.width > 500);
  return [
    ...parallels.map((parallel) => {
      const [x, y] = pixel(middle - 179.999, parallel);
      return latitudeLabel(parallel, x - Math.abs(parallel) / 12, y);
    }),
    ...inside.map((meridian) => longitudeLabel(meridian, pixel(meridian, -90)[0], view.height)),
  ];
}

function latitudeLabel(latitude: number, x: number, y: number): string {
  const side = latitude === 0 ? "" : latitude > 0 ? "N" : "S";
  return text(`${Math.abs(latitude)}°${side}`, { x: x - 5, y: y + 3.5, "text-anchor": "end" });
}

function longitudeLabel(longitude: number, x: number, y: number): string {
  const east = Number(turn(longitude).toFixed(3));
  const side = east % 180 === 0 ? "" : east > 0 ? "E" : "W";
  return text(`${Math.abs(east)}°${side}`, { x, y: y + 14, "text-anchor": "middle" });
}

function turn(angle: number): number {
  return angle - 360 * Math.round(angle / 360);
}

function placeAt({ projection }: View, x: number, y: number): number[] {
  return projection.invert?.([x, y]) ?? [Number.NaN, Number.NaN];
}
