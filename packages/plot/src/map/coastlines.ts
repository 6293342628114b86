/**
 * Coasts and borders from Natural Earth, in the detail that a view can show.
 * @module
 */
import { createRequire } from "node:module";
import { geoPath } from "d3-geo";
import { mesh } from "topojson-client";
import { element } from "../svg.ts";
import type { View } from "./view.ts";

type Lines = ReturnType<typeof mesh>;
type Topology = Parameters<typeof mesh>[0];

const atlases = new Map<string, { coasts: Lines; borders: Lines }>();

function atlasFor({ degreesPerPixel }: View): { coasts: Lines; borders: Lines } {
  const detail = degreesPerPixel > 0.2 ? "110m" : degreesPerPixel > 0.02 ? "50m" : "10m";
  let atlas = atlases.get(detail);
  if (!atlas) {
    const world: Topology = createRequire(import.meta.url)(`world-atlas/countries-${detail}.json`);
    const countries = world.objects.countries as Parameters<typeof mesh>[1];
    // An arc that only one country has is a coast.
    const [coasts, borders] = [true, false].map((isCoast) => mesh(world, countries, (a, b) => (a === b) === isCoast));
    atlas = { coasts: withoutSeams(coasts), borders };
    atlases.set(detail, atlas);
  }
  return atlas;
}

/** The atlas closes some countries along the date line and round the South Pole, where there is no coast. */
function withoutSeams({ coordinates }: Lines): Lines {
  const isOnSeam = ([longitude, latitude]: number[]): boolean => Math.abs(longitude) > 179.99 || latitude < -89;
  const lines = coordinates.flatMap((line) => {
    const pieces = [[line[0]]];
    for (let at = 1; at < line.length; at++) {
      if (isOnSeam(line[at - 1]) && isOnSeam(line[at])) pieces.push([]);
      pieces[pieces.length - 1].push(line[at]);
    }
    return pieces.filter((piece) => piece.length > 1);
  });
  return { type: "MultiLineString", coordinates: lines };
}

export function coastlines(view: View, hasBorders: boolean): string {
  const { coasts, borders } = atlasFor(view);
  const line = (lines: Lines, width: number, opacity: number): string =>
    element("path", { d: pathOf(lines, view), "stroke-width": width, "stroke-opacity": opacity });
  const style = { fill: "none", stroke: "#111", "stroke-linejoin": "round" };
  return element("g", style, hasBorders ? line(borders, 0.5, 0.45) : "", line(coasts, 0.7, 0.9));
}

/** Leaves out vertices that are too close to show, which are most of them. */
function pathOf(lines: Lines, { projection }: View): string {
  const steps: string[] = [];
  let [lastX, lastY] = [0, 0];
  const step = (command: string, x: number, y: number): void => {
    steps.push(`${command}${Math.round(x * 10) / 10},${Math.round(y * 10) / 10}`);
    [lastX, lastY] = [x, y];
  };
  const ignore = (): void => {};
  geoPath(projection, {
    moveTo: (x, y) => step("M", x, y),
    lineTo: (x, y) => Math.hypot(x - lastX, y - lastY) > 0.7 && step("L", x, y),
    arc: ignore,
    beginPath: ignore,
    closePath: ignore,
  })(lines);
  return steps.join("");
}
