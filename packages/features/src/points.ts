/**
 * Works out which points of a grid a feature takes. That is done once for each grid, and for a trajectory through
 * levels or times once for each of those.
 * @module
 */
import { LimitError, QubeflowError } from "@qubeflow/errors";
import { type Grid, type GridPoint, pointFinder, pointNearest } from "@qubeflow/fields";
import type { Identifier } from "@qubeflow/qubed-ts";
import { type Meter, type MeteredRegion, meterUpTo } from "./geometry/spans.ts";
import { Sweep } from "./geometry/sweep.ts";
import type { Settings } from "./options.ts";
import { coordinateOn } from "./request/axes.ts";
import type { Area, Feature, Trajectory } from "./request/feature.ts";
import { labelOf } from "./select/labels.ts";

export interface Points {
  readonly list: readonly GridPoint[];
  readonly indices: readonly number[];
  /** On a trajectory, how far along each point lies, in legs. */
  readonly progress?: readonly number[];
}

const TESTS_PER_APPROACH = 4;

export class PointCache {
  readonly #feature: Feature;
  readonly #settings: Settings;
  readonly #known = new Map<string, Points>();
  readonly #meter: Meter;

  constructor(feature: Feature, settings: Settings) {
    this.#feature = feature;
    this.#settings = settings;
    this.#meter = meterUpTo(settings.maxPointTests);
  }

  /** Only a trajectory may give none, for a field that it does not pass. */
  pointsOf(grid: Grid, keys: Readonly<Identifier>): Points {
    const feature = this.#feature;
    const windows = feature.type === "trajectory" ? feature.windows : [];
    const levelAndTime = windows.map(({ axis }) =>
      coordinateOn(axis, labelOf(keys, axis) ?? "", `The ${axis} of a field`),
    );
    const name = `${grid.id} ${levelAndTime}`;
    let points = this.#known.get(name);
    if (!points) {
      if ("places" in feature) points = listed(feature.places.map((place) => pointNearest(grid, place)));
      else points = "regions" in feature ? this.#inside(feature, grid) : this.#along(feature, grid, levelAndTime);
      this.#known.set(name, points);
    }
    return points;
  }

  #inside({ type, regions }: Area, grid: Grid): Points {
    const found = new Map<number, GridPoint>();
    for (const region of regions) this.#search(grid, region, found, (point) => found.set(point.index, point));
    if (found.size > 0) return listed([...found.values()].sort((a, b) => a.index - b.index));
    const [{ south, north, west, east }] = regions;
    const isOnGrid = pointFinder(grid).nearest((south + north) / 2, (west + east) / 2) !== undefined;
    const advice = isOnGrid
      ? "Widen it, or ask for a timeseries, which takes the nearest point."
      : "It lies outside that regional grid. Are latitude and longitude swapped?";
    throw new QubeflowError("NO_MATCH", `The ${type} holds no grid point of ${grid}. ${advice}`);
  }

  #along({ points, radii, brush }: Trajectory, grid: Grid, levelAndTime: readonly number[]): Points {
    if (!this.#known.has(grid.id)) this.#known.set(grid.id, listed(points.map((point) => pointNearest(grid, point))));
    const positions = points.map(({ longitude, latitude, others }) => [longitude, latitude, ...others]);
    // A point that several legs cover belongs to the one that comes nearest.
    const found = new Map<number, { point: GridPoint; progress: number; distance: number }>();
    for (let leg = 0; leg < positions.length - 1; leg++) {
      this.#meter(1);
      const sweep = new Sweep(positions[leg], positions[leg + 1], radii, brush);
      const region = sweep.regionAt(levelAndTime);
      if (!region) continue;
      this.#search(grid, region, found, (point) => {
        this.#meter(TESTS_PER_APPROACH);
        const { t, distance } = sweep.approach([point.longitude, point.latitude, ...levelAndTime]);
        const earlier = found.get(point.index);
        if (!earlier || distance < earlier.distance - 1e-9)
          found.set(point.index, { point, progress: leg + t, distance });
      });
    }
    const ordered = [...found.values()].sort((a, b) => a.progress - b.progress || a.point.index - b.point.index);
    return { ...listed(ordered.map(({ point }) => point)), progress: ordered.map(({ progress }) => progress) };
  }

  #search(
    grid: Grid,
    region: MeteredRegion,
    found: { readonly size: number },
    visit: (point: GridPoint) => void,
  ): void {
    const { maxValues } = this.#settings;
    const meter = this.#meter;
    const spansAt: MeteredRegion["spansAt"] = (latitude) => {
      meter(1);
      return region.spansAt(latitude, meter);
    };
    pointFinder(grid).within({ ...region, spansAt }, (point) => {
      this.#meter(1);
      visit(point);
      if (found.size > maxValues)
        throw new LimitError(`The number of points of ${grid} in the feature`, "maxValues", maxValues);
    });
  }
}

function listed(list: readonly GridPoint[]): Points {
  return { list, indices: list.map((point) => point.index) };
}
