import { fieldOf, hills, RADIUS, spiralGrid, variantOf, vectorAt } from "@qubeflow/dev/analytic-fields";
import fc from "fast-check";
import { type Field, Grid } from "qubeflow";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { expect, test } from "vitest";

interface Neighbour {
  readonly value: number;
  readonly metres: number;
}

/** Every point of the field, nearest first. */
function byDistance({ grid, values }: Field, latitude: number, longitude: number): Neighbour[] {
  const centre = vectorAt(latitude, longitude);
  return Array.from(values, (value, point) => {
    const vector = vectorAt(grid.latitudes()[point], grid.longitudes()[point]);
    return { value, metres: RADIUS * Math.hypot(...vector.map((part, axis) => part - centre[axis])) };
  }).sort((a, b) => a.metres - b.metres);
}

function weighted(neighbours: Neighbour[], weigh: (metres: number) => number): number {
  const total = neighbours.reduce((sum, { metres }) => sum + weigh(metres), 0);
  return neighbours.reduce(
    (sum, { value, metres }) => sum + (value * weigh(metres)) / total,
    neighbours.length ? 0 : Number.NaN,
  );
}

async function at(field: Field, latitude: number, longitude: number, options: RegridOptions): Promise<number> {
  const grid = Grid.fromPoints([latitude], [longitude]);
  return (await regridField(field, { grid, interpolation: "k-nearest", ...options })).values[0];
}

const rotated = variantOf("F6", { rotation: { southPoleLatitude: 10, southPoleLongitude: 70 } });
const FIELDS = [Grid.named("O8"), rotated, spiralGrid(400)].map((grid) => fieldOf(grid, hills));

test("each selection picks the points that a search through all of them picks", async () => {
  // The odd fractions keep clear of ties.
  const latitudes = fc.integer({ min: -90, max: 89 }).map((degrees) => degrees + 0.3719);
  const longitudes = fc.integer({ min: -360, max: 360 }).map((degrees) => degrees + 0.1307);
  const inputs = [
    fc.constantFrom(...FIELDS),
    latitudes,
    longitudes,
    fc.integer({ min: 1, max: 30 }),
    fc.integer({ min: 2, max: 130 }),
  ] as const;
  const property = fc.asyncProperty(...inputs, async (field, latitude, longitude, nclosest, hundredsOfKilometres) => {
    const distance = hundredsOfKilometres * 1e5;
    const all = byDistance(field, latitude, longitude);
    const within = all.filter(({ metres }) => metres <= distance).length;
    const selections: [RegridOptions, number][] = [
      [{ nearestMethod: "nearest-neighbour-with-lowest-index" }, 1],
      [{ nearestMethod: "nclosest", nclosest }, nclosest],
      [{ nearestMethod: "nclosest-or-nearest", nclosest }, nclosest],
      [{ nearestMethod: "distance", distance }, within],
      [{ nearestMethod: "distance-and-nclosest", distance, nclosest }, Math.min(within, nclosest)],
      [{ nearestMethod: "distance-or-nclosest", distance, nclosest }, Math.max(within, nclosest)],
      [{ nearestMethod: "sorted-sample", distance, nclosest: 1000 }, within],
    ];
    for (const [options, count] of selections) {
      const found = await at(field, latitude, longitude, { ...options, distanceWeighting: "no" });
      if (count === 0) expect(found).toBeNaN();
      else
        expect(found, JSON.stringify(options)).toBeCloseTo(
          weighted(all.slice(0, count), () => 1),
          6,
        );
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 15 });
});

test.each<[RegridOptions, (metres: number) => number]>([
  [{ distanceWeighting: "inverse-distance-weighting" }, (metres) => 1 / metres],
  [{}, (metres) => 1 / (1 + metres ** 2)],
  [{ distanceWeighting: "reciprocal" }, (metres) => metres ** -2],
  [{ distanceWeighting: "shepard", distanceWeightingShepardPower: 3.5 }, (metres) => metres ** -3.5],
  [
    { distanceWeighting: "gaussian", distanceWeightingGaussianStddev: 8e5 },
    (metres) => Math.exp(-((metres / 8e5) ** 2) / 2),
  ],
  [
    { distanceWeighting: "climate-filter", climateFilterDelta: 6e5 },
    (metres) => (metres < 9e5 ? 1 : metres > 21e5 ? 0 : 0.5 + 0.5 * Math.cos((Math.PI * (metres - 9e5)) / 12e5)),
  ],
])("the weighting %j follows its formula", async (options, weigh) => {
  const within = byDistance(FIELDS[0], 33, 44).filter(({ metres }) => metres <= 3e6);
  const found = await at(FIELDS[0], 33, 44, { nearestMethod: "distance", distance: 3e6, ...options });
  expect(found).toBeCloseTo(weighted(within, weigh), 6);
});

test("a point on a source point takes that value, and a narrow Gaussian the nearest", async () => {
  const field = fieldOf("10/10", hills);
  expect(await at(field, 20, 30, { nearestMethod: "nclosest", distanceWeighting: "shepard" })).toBe(hills(20, 30));
  const narrow = { nearestMethod: "nclosest", distanceWeighting: "gaussian", distanceWeightingGaussianStddev: 1 };
  expect(await at(field, 21, 32, narrow)).toBe(hills(20, 30));
});

test("of points equally near, the northern and then the western wins; nclosest-or-nearest takes them all", async () => {
  expect(await at(fieldOf("10/10", hills), 20, 35, {})).toBe(hills(20, 30));
  const ring = byDistance(FIELDS[0], 90, 0).slice(0, 20);
  expect(await at(FIELDS[0], 90, 0, { nearestMethod: "nclosest-or-nearest" })).toBeCloseTo(
    weighted(ring, () => 1),
    6,
  );
});

test("a sample is drawn from within the radius, and sorting it brings its nearest to the front", async () => {
  const latitudes = fieldOf("2/2", (latitude) => latitude);
  const options = {
    grid: "5/5",
    area: [0, 0, 0, 360],
    interpolation: "k-nearest",
    distanceWeighting: "nearest-neighbour",
    distance: 1e6,
  };
  const spreads: number[] = [];
  for (const nearestMethod of ["sample", "sorted-sample"]) {
    const { values } = await regridField(latitudes, { ...options, nearestMethod, nclosest: 8 });
    expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(8);
    expect(new Set(values).size).toBeGreaterThan(2);
    spreads.push(Math.hypot(...values));
  }
  expect(spreads[1]).toBeLessThan(0.7 * spreads[0]);
});

test("filter mode smooths on the input's own grid", async () => {
  const filter = {
    filter: true,
    interpolation: "k-nearest",
    nearestMethod: "distance",
    distance: 3e6,
    distanceWeighting: "no",
  };
  const { grid, values } = await regridField(FIELDS[0], filter);
  expect(grid).toBe(FIELDS[0].grid);
  const within = byDistance(FIELDS[0], grid.latitudes()[99], grid.longitudes()[99]).filter(
    ({ metres }) => metres <= 3e6,
  );
  expect(values[99]).toBeCloseTo(
    weighted(within, () => 1),
    6,
  );
});
