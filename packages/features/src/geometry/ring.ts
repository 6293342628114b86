/**
 * One closed outline. Its edges are straight in latitude and longitude, as in GeoJSON and Polytope, and its winding
 * order does not matter. An outline that circles the globe encloses the nearer pole.
 * @module
 */
import { type Box, isOnSpan, type Place, type Span } from "@qubeflow/fields";
import { CHEAP_TESTS, type Meter, ON_THE_LINE, subtract, unite } from "./spans.ts";

const EARTH_RADIUS_KM = 6371.229;
const RADIAN = Math.PI / 180;
const MOST_BANDS = 256;

export class Ring implements Box {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
  /** In square kilometres. */
  readonly area: number;
  /** The last vertex repeats the first. */
  readonly vertices: readonly Place[];
  /** Edges from this one on only close a polar cap, and are no part of the outline. */
  readonly #drawnEdges: number;
  /** The edges that reach into each band of latitude, so that a parallel meets few of them. */
  readonly #bands: number[][];

  /** @param outline Unwrapped, and ending where it starts or a whole turn from there. */
  constructor(outline: readonly Place[]) {
    const turn = outline[outline.length - 1].longitude - outline[0].longitude;
    this.vertices = Math.abs(turn) > 180 ? closeOverThePole(outline, turn) : outline;
    this.area = Math.abs(signedArea(this.vertices)) * EARTH_RADIUS_KM ** 2;
    this.#drawnEdges = outline.length - 1;
    [this.south, this.north] = extent(this.vertices.map((vertex) => vertex.latitude));
    [this.west, this.east] = extent(this.vertices.map((vertex) => vertex.longitude));
    this.#bands = Array.from({ length: Math.min(MOST_BANDS, outline.length) }, () => []);
    for (let edge = 0; edge < this.vertices.length - 1; edge++) {
      const [low, high] = extent([this.vertices[edge].latitude, this.vertices[edge + 1].latitude]);
      const last = this.#bandOf(high + ON_THE_LINE);
      for (let band = this.#bandOf(low - ON_THE_LINE); band <= last; band++) this.#bands[band].push(edge);
    }
  }

  covers({ latitude, longitude }: Place, meter?: Meter): boolean {
    return this.covered(latitude, meter).some((span) => isOnSpan(longitude, span));
  }

  reaches(latitude: number): boolean {
    return latitude >= this.south - ON_THE_LINE && latitude <= this.north + ON_THE_LINE;
  }

  /** The longitudes inside the ring or on it. */
  covered(latitude: number, meter?: Meter): Span[] {
    const { inside, outline } = this.#cut(latitude, meter);
    return unite([...inside, ...outline]);
  }

  /** The longitudes inside the ring and not on it. */
  enclosed(latitude: number, meter?: Meter): Span[] {
    const { inside, outline } = this.#cut(latitude, meter);
    return subtract(unite(inside), unite(outline));
  }

  #cut(latitude: number, meter?: Meter): { inside: Span[]; outline: Span[] } {
    const crossings: number[] = [];
    const outline: Span[] = [];
    const edges = this.reaches(latitude) ? this.#bands[this.#bandOf(latitude)] : [];
    for (const edge of edges) {
      const from = this.vertices[edge];
      const to = this.vertices[edge + 1];
      const touch = (a: number, b: number): void => {
        if (edge < this.#drawnEdges) outline.push([Math.min(a, b) - ON_THE_LINE, Math.max(a, b) + ON_THE_LINE]);
      };
      if (from.latitude > latitude !== to.latitude > latitude) {
        const share = (latitude - from.latitude) / (to.latitude - from.latitude);
        const crossing = from.longitude + share * (to.longitude - from.longitude);
        crossings.push(crossing);
        touch(crossing, crossing);
      }
      if (Math.abs(from.latitude - latitude) <= ON_THE_LINE) {
        touch(from.longitude, Math.abs(to.latitude - latitude) <= ON_THE_LINE ? to.longitude : from.longitude);
      }
    }
    meter?.(2 + edges.length / CHEAP_TESTS + 2 * outline.length);
    crossings.sort((a, b) => a - b);
    const inside: Span[] = [];
    for (let at = 0; at < crossings.length; at += 2) {
      inside.push([crossings[at] - ON_THE_LINE / 2, crossings[at + 1] + ON_THE_LINE / 2]);
    }
    return { inside, outline };
  }

  #bandOf(latitude: number): number {
    const band = Math.floor(((latitude - this.south) / (this.north - this.south || 1)) * this.#bands.length);
    return Math.max(0, Math.min(this.#bands.length - 1, band));
  }
}

/** Starts again at the vertex nearest the pole, from where a meridian reaches the pole without meeting the outline. */
function closeOverThePole(outline: readonly Place[], turn: number): Place[] {
  const hemisphere = signedArea(outline) * turn >= 0 ? 1 : -1;
  const heights = outline.map((vertex) => hemisphere * vertex.latitude);
  const top = heights.indexOf(extent(heights)[1]);
  const turned = outline.slice(1, top + 1).map((vertex) => ({ ...vertex, longitude: vertex.longitude + turn }));
  const line = [...outline.slice(top), ...turned];
  // Past the pole, so that the pole itself is inside and not on the outline.
  const latitude = hemisphere * 91;
  return [
    ...line,
    { latitude, longitude: line[0].longitude + turn },
    { latitude, longitude: line[0].longitude },
    line[0],
  ];
}

/** The area between a line and the equator on the unit sphere: the integral of sin(latitude) over longitude. */
function signedArea(line: readonly Place[]): number {
  let area = 0;
  for (let at = 1; at < line.length; at++) {
    const [a, b] = [line[at - 1], line[at]].map(({ latitude }) => Math.max(-90, Math.min(90, latitude)) * RADIAN);
    const meanSine = Math.abs(a - b) < 1e-6 ? Math.sin(a) : (Math.cos(a) - Math.cos(b)) / (b - a);
    area += meanSine * (line[at].longitude - line[at - 1].longitude) * RADIAN;
  }
  return area;
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
