/**
 * Chooses the part of the globe that a map shows, and its projection.
 * @module
 */
import { type Box, type Grid, longitudeSpan } from "@qubeflow/fields";
import {
  type GeoProjection,
  type GeoRawProjection,
  geoAzimuthalEqualArea,
  geoConicConformal,
  geoEqualEarth,
  geoMercator,
  geoOrthographic,
  geoPath,
  geoProjection,
  geoStereographic,
} from "d3-geo";
import type { PlotOptions } from "../options.ts";

type LonLat = [longitude: number, latitude: number];

/** A projection, and the places that must be on the map: all of the globe if there are none. */
export interface Scene {
  readonly projection: GeoProjection;
  readonly places?: LonLat[];
  /** Whether every row of pixels is one parallel, with evenly spaced longitudes. */
  readonly hasLevelRows?: boolean;
}

/** A scene fitted to pixels, from 0 to `width` and `height`. */
export interface View extends Scene {
  readonly width: number;
  readonly height: number;
  /** The edge of the map, as an SVG path. */
  readonly outline: string;
  readonly degreesPerPixel: number;
}

const RADIAN = Math.PI / 180;
const GLOBE: Box = { south: -90, north: 90, west: -180, east: 180 };

export function viewOf(own: () => Scene, options: PlotOptions, widest: number, tallest: number): View {
  const scene = askedScene(options) ?? own();
  const { projection, places } = scene;
  const shown = places ? ({ type: "MultiPoint", coordinates: places } as const) : ({ type: "Sphere" } as const);
  const [[left, top], [right, bottom]] = geoPath(projection.fitSize([widest, tallest], shown)).bounds(shown);
  // A grid of one row or one column still needs room.
  const [width, height] = [right - left, bottom - top].map((size) => Math.max(60, Math.round(size)));
  const [x, y] = projection.translate();
  projection.translate([x - (left + right - width) / 2, y - (top + bottom - height) / 2]);
  const outline = places ? `M0,0H${width}V${height}H0Z` : (geoPath(projection).digits(1)(shown) ?? "");
  projection.clipExtent([
    [-2, -2],
    [width + 2, height + 2],
  ]);
  return { ...scene, width, height, outline, degreesPerPixel: 1 / (projection.scale() * RADIAN) };
}

function askedScene({ area, projection, center }: PlotOptions): Scene | undefined {
  const box = area && { north: area[0], west: area[1], south: area[2], east: eastOf(area[1], area[3]) };
  const places = box && placesIn(box);
  const middle = box ? [(box.north + box.south) / 2, (box.west + box.east) / 2] : [30, 0];
  const [latitude, longitude] = center ?? middle;
  switch (projection ?? (center && !box ? "equal-earth" : undefined)) {
    case "equal-earth":
      return { projection: geoEqualEarth().rotate([-longitude, 0]), hasLevelRows: true, ...(places && { places }) };
    case "orthographic":
      return { projection: geoOrthographic().rotate([-longitude, -latitude]), ...(places && { places }) };
    case "north-polar":
    case "south-polar":
      return { ...polarScene(projection === "north-polar" ? 1 : -1, 70, longitude), ...(places && { places }) };
    case "equirectangular":
      return flatScene(box ?? { ...GLOBE, west: longitude - 180, east: longitude + 180 });
    default:
      return box && flatScene(box);
  }
}

/** All of a grid, in its own projection if it is regional. */
export function gridScene(grid: Grid): Scene {
  const { projection, rotation, shape } = grid;
  if (projection && shape) {
    const { left, top, dx, dy, inverse } = projection;
    const corners = placesIn({ west: 0, east: shape.nx - 1, south: 0, north: shape.ny - 1 });
    const places = corners.map(([column, row]) => inverse(left + column * dx, top - row * dy).reverse() as LonLat);
    return { projection: projectionLike(grid, places), places };
  }
  const rows = grid.rows?.filter((row) => row.count > 0);
  if (!rows) return boxScene(boxOfPlaces(grid.latitudes(), grid.longitudes(), 0));
  const west = rows.reduce((least, row) => Math.min(least, row.firstLongitude), 720);
  const east = rows.reduce((most, row) => Math.max(most, row.firstLongitude + (row.count - 1) * row.increment), -720);
  const box = { north: rows[0].latitude, south: rows[rows.length - 1].latitude, west, east };
  if (grid.isPeriodic) return boxScene(rotation ? GLOBE : { ...box, west: -180, east: 180 });
  if (!rotation) return grid.size === 1 ? boxScene(box) : flatScene(box);
  const places = placesIn(box).map(
    ([longitude, latitude]) => rotation.inverse(latitude, longitude).reverse() as LonLat,
  );
  const tilt: [number, number] = [-rotation.southPoleLongitude, -90 - rotation.southPoleLatitude];
  return { projection: flatScene(box).projection.rotate(tilt), places };
}

export function boxScene(box: Box): Scene {
  const { south, north, west, east } = box;
  if (east - west > 300 && north - south > 120) return { projection: geoEqualEarth(), hasLevelRows: true };
  if (east - west > 300 && (south > 0 || north < 0)) {
    return polarScene(Math.sign(south), Math.max(1, 90 - Math.min(Math.abs(south), Math.abs(north))), 0);
  }
  const isPoint = north === south && west === east;
  return flatScene(isPoint ? { south: south - 1, north: north + 1, west: west - 1, east: east + 1 } : box);
}

/** The least box around places, which leaves out their widest gap in longitude, widened by a share of its size. */
export function boxOfPlaces(latitudes: Float64Array, longitudes: Float64Array, share: number): Box {
  const { west, east } = longitudeSpan(longitudes.map((longitude) => longitude - 360 * Math.floor(longitude / 360)));
  const [south, north] = [latitudes.reduce((a, b) => Math.min(a, b)), latitudes.reduce((a, b) => Math.max(a, b))];
  const margin = Math.min(share * Math.max(north - south, east - west), (360 - (east - west)) / 2);
  return {
    south: Math.max(-90, south - margin),
    north: Math.min(90, north + margin),
    west: west - margin,
    east: east + margin,
  };
}

/** Parallels and meridians at right angles, with true shapes in the middle of the box. */
function flatScene(box: Box): Scene {
  const squeeze = Math.max(0.3, Math.cos(((box.north + box.south) / 2) * RADIAN));
  const raw: GeoRawProjection = (lambda, phi) => [lambda * squeeze, phi];
  raw.invert = (x, y) => [x / squeeze, y];
  const projection = geoProjection(raw).rotate([-(box.west + box.east) / 2, 0]);
  // Exactly on the map's cut, both ends could fall on one side.
  const inset = box.east - box.west >= 360 ? 1e-6 + (box.east - box.west - 360) / 2 : 0;
  return {
    projection,
    places: placesIn({ ...box, west: box.west + inset, east: box.east - inset }),
    hasLevelRows: true,
  };
}

function polarScene(hemisphere: number, radius: number, longitude: number): Scene {
  return {
    projection: geoStereographic()
      .rotate([-longitude, -90 * hemisphere])
      .clipAngle(radius),
  };
}

/** The grid's projection on a sphere, which is near enough to draw it as a rectangle. */
function projectionLike({ definition }: Grid, places: readonly LonLat[]): GeoProjection {
  switch (definition.kind) {
    case "lambert":
      return geoConicConformal()
        .parallels([...definition.standardParallels])
        .rotate([-definition.centralLongitude, 0]);
    case "polar_stereographic":
      return geoStereographic().rotate([-definition.centralLongitude, definition.pole === "north" ? -90 : 90]);
    case "lambert_azimuthal_equal_area":
      return geoAzimuthalEqualArea().rotate([-definition.centralLongitude, -definition.centralLatitude]);
    default:
      return geoMercator().rotate([-places[places.length >> 1][0], 0]);
  }
}

function eastOf(west: number, east: number): number {
  return east > west ? Math.min(east, west + 360) : east + 360 * (1 + Math.floor((west - east) / 360));
}

/** A lattice over a box, row by row, with a place in its very middle. */
function placesIn({ south, north, west, east }: Box): LonLat[] {
  const shares = Array.from({ length: 17 }, (_, at) => at / 16);
  return shares.flatMap((up) =>
    shares.map((right): LonLat => [west + right * (east - west), south + up * (north - south)]),
  );
}
