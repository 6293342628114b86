/**
 * The nearest-neighbour family: a selection picks source points, and a weighting shares the result among them.
 * Distances are straight lines through the earth, in metres.
 * @module
 */
import { type Layout, positionsOf } from "../geometry/layout.ts";
import { Mesh } from "../geometry/mesh.ts";
import { type NeighbourSearch, Neighbours } from "../geometry/neighbours.ts";
import { PointTree } from "../geometry/point-tree.ts";
import { rowSearch } from "../geometry/row-search.ts";
import { BESIDE_POLE, clamp, EARTH_RADIUS, type Positions, setVector, vectorsOf } from "../geometry/sphere.ts";
import type { Stencil, Terms } from "../matrix/terms.ts";
import type { DistanceWeighting, NearestMethod } from "../options/names.ts";

export interface NeighbourChoice {
  readonly nearestMethod: NearestMethod;
  readonly nclosest: number;
  readonly distance: number;
  readonly distanceTolerance: number;
  readonly distanceWeighting: DistanceWeighting;
  readonly shepardPower: number;
  readonly gaussianStddev: number;
  readonly climateFilterDelta: number;
}

/** Whether an input point is of the same type, land or sea, as an output point. */
export type SameSurface = (output: number, input: number) => boolean;

const ALL = Number.POSITIVE_INFINITY;

/** Runs a search around the current output point. */
type Find = (most: number, metres?: number) => Neighbours;

/** Keeps `size` of the points. The draw depends on the output point alone, so every run gives the same result. */
function drawSample(found: Neighbours, size: number, seed: number): void {
  let state = seed;
  for (let place = 0; place < size && found.length > size; place++) {
    state = (state + 0x9e3779b9) | 0;
    let random = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    random = Math.imul(random ^ (random >>> 13), 0xc2b2ae35);
    found.swap(place, place + (((random ^ (random >>> 16)) >>> 0) % (found.length - place)));
  }
  found.length = Math.min(size, found.length);
}

function selection(choice: NeighbourChoice, find: Find): (point: number) => void {
  const { nclosest, distance, distanceTolerance } = choice;
  switch (choice.nearestMethod) {
    case "nearest-neighbour-with-lowest-index":
      return () => find(1);
    case "nclosest":
      return () => find(nclosest);
    case "distance":
      return () => find(ALL, distance);
    case "distance-and-nclosest":
      return () => find(nclosest, distance);
    case "distance-or-nclosest":
      return () => find(ALL, distance).length >= nclosest || find(nclosest);
    case "nclosest-or-nearest":
      return () => {
        const found = find(Math.max(2, nclosest));
        const [nearest, farthest] = [found.squares[0], found.squares[found.length - 1]];
        const allAsNear = (farthest - nearest) * EARTH_RADIUS ** 2 <= distanceTolerance ** 2;
        if (allAsNear) find(ALL, Math.sqrt(farthest) * EARTH_RADIUS * (1 + 1e-9) + distanceTolerance);
        else found.length = Math.min(nclosest, found.length);
      };
    case "sample":
    case "sorted-sample":
      return (point) => drawSample(find(ALL, distance), nclosest, point);
  }
}

/** A weight from the squares of a point's distance and of the least distance. */
function falloff(choice: NeighbourChoice): (square: number, least: number) => number {
  const { distance, shepardPower, gaussianStddev, climateFilterDelta: delta } = choice;
  const inversePower = (power: number) => (square: number, least: number) =>
    least < 1e-12 ? Number(square === least) : (least / square) ** (power / 2);
  switch (choice.distanceWeighting) {
    case "inverse-distance-weighting":
      return inversePower(1);
    case "reciprocal":
      return inversePower(2);
    case "shepard":
      return inversePower(shepardPower);
    case "inverse-distance-weighting-squared":
      return (square) => 1 / (1 + square);
    case "gaussian":
      // Measured from the nearest point, so that not all weights can underflow.
      return (square, least) => Math.exp((least - square) / (2 * gaussianStddev ** 2));
    case "climate-filter":
      return (square) => 1 + Math.cos((Math.PI / 2) * clamp((Math.sqrt(square) - distance / 2) / delta + 1, 0, 2));
    default:
      return () => 1;
  }
}

type Weighting = (found: Neighbours, point: number, terms: Terms) => void;

function weighting(choice: NeighbourChoice, sameSurface: SameSurface | undefined): Weighting {
  if (sameSurface) {
    return (found, point, terms) => {
      const alike = found.nearest((input) => sameSurface(point, input));
      terms.add(found.points[alike < 0 ? found.nearest() : alike], 1);
    };
  }
  if (choice.distanceWeighting === "nearest-neighbour") {
    const unsorted = choice.nearestMethod === "sample";
    return (found, _point, terms) => terms.add(found.points[unsorted || found.length === 1 ? 0 : found.nearest()], 1);
  }
  const weigh = falloff(choice);
  return (found, _point, terms) => {
    const least = found.squares[found.nearest()] * EARTH_RADIUS ** 2;
    for (let place = 0; place < found.length; place++) {
      terms.add(found.points[place], weigh(found.squares[place] * EARTH_RADIUS ** 2, least));
    }
  };
}

/** Whether the points lie within 80 degrees of their centre. */
function isRegional(vectors: Float64Array): boolean {
  const centre = [0, 0, 0];
  for (let place = 0; place < vectors.length; place++) centre[place % 3] += vectors[place];
  const least = 0.17 * Math.hypot(...centre);
  for (let at = 0; at < vectors.length; at += 3) {
    if (vectors[at] * centre[0] + vectors[at + 1] * centre[1] + vectors[at + 2] * centre[2] <= least) return false;
  }
  return true;
}

/** A search that finds nothing for a position outside the source. */
function searchWithin(source: Layout, highest: number): NeighbourSearch {
  if (source.kind === "rows") {
    const search = rowSearch(source.rows, highest);
    return (latitude, longitude, found) => {
      const within = source.rows.longitudeWithin(latitude, longitude);
      if (!Number.isNaN(within)) search(clamp(latitude, -highest, highest), within, found);
    };
  }
  const positions = positionsOf(source);
  const vectors = vectorsOf(positions);
  const tree = new PointTree(vectors);
  const outline = source.kind === "points" && isRegional(vectors) ? new Mesh(positions) : undefined;
  const [vector, corners, weights] = [new Float64Array(3), new Int32Array(3), new Float64Array(3)];
  return (latitude, longitude, found) => {
    if (source.kind === "map" && !source.locate(latitude, longitude)) return;
    setVector(vector, 0, latitude, longitude);
    if (!outline || outline.locate(vector, corners, weights)) tree.search(vector, found);
  };
}

export interface NeighbourContext {
  readonly isVector: boolean;
  readonly sameSurface?: SameSurface;
  /** Hears how many points each search found, and may throw to refuse the work. */
  readonly onFound: (count: number) => void;
}

export function nearestStencil(
  source: Layout,
  targets: Positions,
  choice: NeighbourChoice,
  context: NeighbourContext,
): Stencil {
  const search = searchWithin(source, context.isVector ? BESIDE_POLE : 90);
  const found = new Neighbours();
  let current = 0;
  const select = selection(choice, (most, metres = ALL) => {
    search(targets.latitudes[current], targets.longitudes[current], found.start(most, metres / EARTH_RADIUS));
    context.onFound(found.length);
    return found;
  });
  const weigh = weighting(choice, context.sameSurface);
  return (point, terms) => {
    current = point;
    select(point);
    if (found.length > 0) weigh(found, point, terms);
  };
}
