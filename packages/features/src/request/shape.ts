/**
 * Reads a polygon feature's `shape`: one outline, a list of them, a list of polygons with holes, or GeoJSON.
 * @module
 */
import { count, isPlainObject, LimitError, QubeflowError } from "@qubeflow/errors";
import { type Place, placeName, type Region } from "@qubeflow/fields";
import { findCrossing } from "../geometry/crossing.ts";
import { polygonRegion } from "../geometry/polygon.ts";
import { Ring } from "../geometry/ring.ts";
import { type Meter, meterUpTo } from "../geometry/spans.ts";
import { unwrapRing } from "../geometry/unwrap.ts";
import type { Settings } from "../options.ts";
import { type Axis, pointAt } from "./axes.ts";
import { geoJsonPolygons, readGeoJson, type Written } from "./geojson.ts";
import { listAt } from "./values.ts";

const EXAMPLE = "[[50, 0], [50, 5], [55, 5], [50, 0]]";
/** GeoJSON's edges are straight as written, so only a jump near a whole turn is taken to cross the date line. */
const LONGEST_GEOJSON_EDGE = 270;

export function regionsOf(shape: unknown, axes: readonly Axis[], settings: Settings): Region[] {
  const { maxVertices, maxArea, maxPointTests } = settings;
  const isGeoJson = typeof shape === "string" || isPlainObject(shape);
  const [document, source] =
    typeof shape === "string" ? [readGeoJson(shape, settings), shape] : [shape, "feature.shape"];
  const written = isGeoJson ? geoJsonPolygons(document, source) : listedPolygons({ value: shape, where: source });
  const outlines = written.map((polygon) => itemsOf(polygon));
  const vertices = outlines.flat().reduce((sum, { value, where }) => sum + listAt(value, where, EXAMPLE).length, 0);
  if (vertices > maxVertices) {
    throw new LimitError(`A shape of ${count(vertices, "vertex", "vertices")}`, "maxVertices", maxVertices);
  }
  // GeoJSON puts longitude first, and may add a height.
  const placeOf = ({ value, where }: Written): Place =>
    isGeoJson
      ? pointAt(Array.isArray(value) ? value.slice(0, 2) : value, where, ["longitude", "latitude"])
      : pointAt(value, where, axes);
  const meter = meterUpTo(maxPointTests);
  const longestEdge = isGeoJson ? LONGEST_GEOJSON_EDGE : 180;
  const polygons = outlines.map((polygon) => {
    const rings = polygon.map((outline) => ringOf(itemsOf(outline).map(placeOf), outline.where, longestEdge, meter));
    // The largest comes first, wherever it was written: round a pole, some files start with the inner one.
    const [outer, ...holes] = rings.toSorted((a, b) => b.area - a.area);
    const stray = holes.find((hole) => !outer.covers(hole.vertices[0], meter));
    if (stray) {
      throw invalidPolygon(
        polygon[rings.indexOf(stray)].where,
        "is a hole that starts outside its polygon. If it is a polygon, give it a list of its own.",
      );
    }
    return { outer, holes };
  });
  const area = polygons.reduce(
    (sum, { outer, holes }) => holes.reduce((rest, hole) => rest - hole.area, sum + outer.area),
    0,
  );
  if (area > maxArea) throw new LimitError(`A shape of ${count(Math.round(area), "km²", "km²")}`, "maxArea", maxArea);
  return polygons.map(({ outer, holes }) => polygonRegion(outer, holes));
}

/** Each polygon as a list of outlines. In a list of plain outlines, each is a polygon of its own. */
function listedPolygons(shape: Written): Written[] {
  const depthOf = (value: unknown, depth = 0): number =>
    Array.isArray(value) && depth < 4 ? depthOf(value[0], depth + 1) : depth;
  const polygons = depthOf(shape.value) <= 2 ? [shape] : itemsOf(shape);
  return polygons.map((polygon) => (depthOf(polygon.value) <= 2 ? { ...polygon, isOneOutline: true } : polygon));
}

function itemsOf({ value, where, isOneOutline }: Written): Written[] {
  if (isOneOutline) return [{ value, where }];
  return Array.from(listAt(value, where, EXAMPLE), (item, at) => ({ value: item, where: `${where}[${at}]` }));
}

function invalidPolygon(where: string, problem: string): QubeflowError {
  return new QubeflowError("INVALID_POLYGON", `The polygon ${where} ${problem}`, { where });
}

function ringOf(places: readonly Place[], where: string, longestEdge: number, meter: Meter): Ring {
  const outline = withoutRepeats(unwrapRing(withoutRepeats([...places, places[0]]), longestEdge));
  if (outline.length < 4) throw invalidPolygon(where, "has fewer than 3 different vertices.");
  const ring = new Ring(outline);
  const crossing = findCrossing(ring.vertices, meter);
  if (crossing) {
    throw invalidPolygon(
      where,
      `crosses itself at ${placeName(crossing)}. List its vertices in their order along the outline, or split it.`,
    );
  }
  if (ring.east - ring.west > 720) throw invalidPolygon(where, "winds round the globe more than once.");
  return ring;
}

function withoutRepeats(line: readonly Place[]): Place[] {
  const differ = (a: Place, b: Place): boolean =>
    a.latitude !== b.latitude || Math.abs(a.longitude - b.longitude) > 1e-12;
  return line.filter((place, at) => at === 0 || differ(place, line[at - 1]));
}
