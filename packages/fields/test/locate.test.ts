import { Grid, type GridDefinition, pointFinder, type Region } from "@qubeflow/fields";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const RADIAN = Math.PI / 180;
const EUROPE = { kind: "regular_ll", nx: 21, ny: 16, north: 65, south: 35, west: -10, east: 30 } as const;
const ON_A_MAP = { nx: 30, ny: 24, dx: 150_000, dy: 150_000, scanning: { northwards: true } };
const DEFINITIONS: Record<string, GridDefinition> = {
  global: Grid.named("10/10").toJSON(),
  octahedral: Grid.named("O8").toJSON(),
  regional: EUROPE,
  "stored backwards": { ...EUROPE, scanning: { westwards: true, northwards: true } },
  "in alternating columns": { ...EUROPE, scanning: { columnsFirst: true, alternating: true } },
  "across the date line": { ...EUROPE, west: 160, east: 200 },
  "a reduced area": { kind: "reduced_gg", n: 32, counts: "octahedral", firstRow: 4, ny: 14, west: -30, east: 40 },
  rotated: { ...EUROPE, north: 15, south: -15, rotation: { southPoleLatitude: -10, southPoleLongitude: 170 } },
  lambert: {
    kind: "lambert",
    ...ON_A_MAP,
    firstLatitude: 30,
    firstLongitude: -20,
    centralLongitude: 5,
    standardParallels: [40, 60],
  },
  polar: {
    kind: "polar_stereographic",
    ...ON_A_MAP,
    firstLatitude: 64,
    firstLongitude: 310,
    centralLongitude: 0,
    pole: "north",
    trueScaleLatitude: 60,
  },
  mercator: { kind: "mercator", ...ON_A_MAP, firstLatitude: -10, firstLongitude: 160, trueScaleLatitude: 20 },
  scattered: { kind: "points", latitudes: Grid.named("O8").latitudes(), longitudes: Grid.named("O8").longitudes() },
};
const share = fc.integer({ min: -1000, max: 1000 }).map((thousandths) => thousandths / 1001);

describe.each(Object.entries(DEFINITIONS))("on a grid: %s", (_, definition) => {
  const grid = Grid.fromJSON(definition);
  const [latitudes, longitudes] = [grid.latitudes(), grid.longitudes()];
  const finder = pointFinder(grid);
  const anyIndex = fc.nat(grid.size - 1);
  const closeness = (latitude: number, longitude: number, index: number): number =>
    Math.sin(latitude * RADIAN) * Math.sin(latitudes[index] * RADIAN) +
    Math.cos(latitude * RADIAN) *
      Math.cos(latitudes[index] * RADIAN) *
      Math.cos((longitude - longitudes[index]) * RADIAN);

  test("no point is nearer than the nearest, which has the grid's own position", () => {
    const property = fc.property(anyIndex, share, share, fc.constantFrom(-360, 0, 360), (index, north, east, turn) => {
      const latitude = Math.max(-90, Math.min(90, latitudes[index] + 6 * north));
      const longitude = longitudes[index] + 9 * east + turn;
      const point = finder.nearest(latitude, longitude);
      fc.pre(point !== undefined);
      const best = Math.max(...Array.from(latitudes, (_, other) => closeness(latitude, longitude, other)));
      expect(closeness(latitude, longitude, point.index)).toBeCloseTo(best, 12);
      expect([point.latitude, point.longitude]).toEqual([latitudes[point.index], longitudes[point.index]]);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test("a grid point is on the grid, and has all the weight there", () => {
    const stencil = { indices: new Int32Array(4), weights: new Float64Array(4) };
    const weights = Array.from(latitudes, (latitude, index) =>
      finder.surround(latitude, longitudes[index], stencil)
        ? stencil.weights.reduce((sum, weight, at) => sum + (stencil.indices[at] === index ? weight : 0), 0)
        : 0,
    );
    expect(Math.min(...weights)).toBeCloseTo(1, 6);
  });

  test("a box holds the points that a look at all of them finds", () => {
    const property = fc.property(anyIndex, share, share, (index, height, width) => {
      const [south, north] = [-1, 1].map((side) => latitudes[index] + side * (0.01 + 30 * height ** 2));
      const [west, east] = [-1, 1].map((side) => longitudes[index] + side * (0.01 + 170 * width ** 4));
      const box: Region = {
        south,
        north,
        west,
        east,
        spansAt: (at) => (at >= south && at <= north ? [[west, east]] : []),
      };
      const found: number[] = [];
      finder.within(box, (point) => found.push(point.index));
      const isInside = (at: number): boolean =>
        latitudes[at] >= south && latitudes[at] <= north && (longitudes[at] - west + 720) % 360 <= east - west;
      expect(found.sort((a, b) => a - b)).toEqual([...latitudes.keys()].filter(isInside));
    });
    fc.assert(property, { seed: 2, numRuns: 15 });
  });
});

test("a regional grid reaches half a cell beyond its outermost points", () => {
  const finder = pointFinder(Grid.fromJSON(EUROPE));
  expect(finder.nearest(65.9, -10.9)).toEqual({ index: 0, latitude: 65, longitude: -10 });
  for (const [latitude, longitude] of [
    [66.1, 0],
    [33.9, 0],
    [50, -11.1],
    [50, 31.1],
    [50, 190],
  ]) {
    expect(finder.nearest(latitude, longitude)).toBeUndefined();
  }
});

test("of two points that are equally near, the southern or western one is taken", () => {
  const finder = pointFinder(Grid.fromJSON(EUROPE));
  expect([finder.nearest(50, 10), finder.nearest(49, 11)]).toMatchObject(
    Array(2).fill({ latitude: 49, longitude: 10 }),
  );
});

test("a global grid reaches the poles, where it has no row", () => {
  const finder = pointFinder(Grid.named("O8"));
  expect([finder.nearest(90, 0)?.latitude, finder.nearest(-90, 0)?.latitude].map((at) => at?.toFixed(1))).toEqual([
    "81.7",
    "-81.7",
  ]);
});

test("scattered points do not reach far beyond their own spacing", () => {
  const europe = Grid.fromJSON(EUROPE);
  const finder = pointFinder(Grid.fromPoints(europe.latitudes(), europe.longitudes()));
  expect([finder.nearest(66, -10)?.index, finder.nearest(75, -10)]).toEqual([0, undefined]);
});
