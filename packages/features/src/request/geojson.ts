/**
 * Finds the polygons in a GeoJSON document (RFC 7946).
 * @module
 */
import { readFileSync, statSync } from "node:fs";
import { count, describeValue, isPlainObject, LimitError } from "@qubeflow/errors";
import { decodeText, fileError, parseJson } from "@qubeflow/files";
import type { Settings } from "../options.ts";
import { invalidRequest, listAt, objectAt } from "./values.ts";

/** A part of a shape that has not been checked yet, and the path to it. */
export interface Written {
  readonly value: unknown;
  readonly where: string;
  /** A polygon that is written as its outline, not as a list of outlines. */
  readonly isOneOutline?: boolean;
}

/** Room for indented coordinates in UTF-16, and for the properties of features. */
const FILE_BYTES_PER_VERTEX = 1000;
const DEEPEST = 8;
const PARTS = new Map([
  ["featurecollection", "features"],
  ["geometrycollection", "geometries"],
]);

export function readGeoJson(path: string, { allowFiles, maxVertices }: Settings): unknown {
  if (!allowFiles) {
    const message =
      "feature.shape is a text, but this request may not name a file. Put the coordinates or the GeoJSON itself " +
      "there. A program that trusts the request can set allowFiles.";
    throw invalidRequest(message);
  }
  const orExplain = <T>(read: () => T): T => {
    try {
      return read();
    } catch (cause) {
      throw fileError(path, cause);
    }
  };
  const { size } = orExplain(() => statSync(path));
  if (size > 2 ** 20 + FILE_BYTES_PER_VERTEX * maxVertices) {
    throw new LimitError(`${path}: a shape of ${count(size, "byte")}`, "maxVertices", maxVertices);
  }
  const bytes = orExplain(() => readFileSync(path));
  return parseJson(decodeText(bytes, path), path);
}

export function geoJsonPolygons(document: unknown, source: string): Written[] {
  const crs = isPlainObject(document) && isPlainObject(document.crs) ? document.crs.properties : undefined;
  const system = isPlainObject(crs) ? crs.name : undefined;
  if (typeof system === "string" && !/(CRS:?84|\b(4326|4258|4269))$/i.test(system)) {
    throw invalidRequest(`${source} is in the system ${describeValue(system)}. Export it in WGS 84 (EPSG:4326).`);
  }
  const polygons = polygonsIn(document, `${source}: `, 0);
  if (polygons.length === 0) throw invalidRequest(`${source} holds no polygon.`);
  return polygons;
}

function polygonsIn(value: unknown, path: string, depth: number): Written[] {
  const where = path.replace(/(: |\.)$/, "");
  if (depth > DEEPEST) throw invalidRequest(`${where} is nested more than ${DEEPEST} collections deep.`);
  const object = objectAt(value, where, '{ "type": "Polygon", "coordinates": [...] }');
  const { coordinates, geometry } = object;
  const type = typeof object.type === "string" ? object.type.trim().toLowerCase() : "";
  if (type === "polygon") return [{ value: coordinates, where: `${path}coordinates` }];
  if (type === "feature") return geometry === null ? [] : polygonsIn(geometry, `${path}geometry.`, depth + 1);
  if (type === "multipolygon") {
    const polygons = listAt(coordinates, `${path}coordinates`, "[[[[0, 50], [5, 50], [5, 55], [0, 50]]]]");
    return polygons.map((polygon, at) => ({ value: polygon, where: `${path}coordinates[${at}]` }));
  }
  const member = PARTS.get(type);
  if (!member) {
    throw invalidRequest(
      `${where} has the type ${describeValue(object.type)}. A shape may hold only Polygons and MultiPolygons.`,
    );
  }
  const parts = listAt(object[member], `${path}${member}`, "[{ ... }]");
  return parts.flatMap((part, at) => polygonsIn(part, `${path}${member}[${at}].`, depth + 1));
}
