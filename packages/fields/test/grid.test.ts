import { COMMON_GRIDS, EDITION_2_GRIDS } from "@qubeflow/dev/encoding-cases";
import fc from "fast-check";
import { Grid, type GridDefinition, type Scanning } from "qubeflow";
import { describe, expect, test } from "vitest";
import { gaussianLatitude, nearestGaussianRow } from "../src/index.ts";

const RADIANS = Math.PI / 180;
const box = { kind: "regular_ll", nx: 3, ny: 2, north: 1, south: 0, west: 0, east: 2 } as const;
const positions = (grid: Grid): string[] =>
  Array.from(grid.latitudes(), (latitude, at) => `${latitude}/${grid.longitudes()[at]}`);

describe("names", () => {
  test.each([
    ["O96", 40_320],
    ["O1280", 6_599_680],
    ["N64", 23_112],
    ["N320", 542_080],
    ["N640", 2_140_702],
    ["F80", 51_200],
    ["0.25/0.25", 1_038_240],
    ["0.1/0.1", 6_483_600],
    ["7/7", 52 * 25],
    ["T63", 4160],
  ])("%s has %i values", (name, size) => {
    expect(Grid.named(name)).toMatchObject({ name, size });
  });

  test("case and spaces do not matter", () => {
    expect(Grid.named(" o96 ")).toBe(Grid.named("O96"));
    expect(Grid.named(".5 x .5").equals(Grid.named("0.5/0.5"))).toBe(true);
  });

  test.each([
    ["H128", "Unknown grid name"],
    ["0/1", "Unknown grid name"],
    ["N33", "there is no classic grid N33"],
    ["O0", "n must be a number from 1 to 16000"],
    ["0.001/0.001", "must have from 1 to 4,294,967,295 points"],
  ])("%s is refused", (name, message) => {
    expect(() => Grid.named(name)).toThrow(message);
  });
});

describe("Gaussian latitudes", () => {
  test("are the roots of the Legendre polynomials, known in closed form for 2 and 4 rows", () => {
    expect(Math.sin(gaussianLatitude(1, 0) * RADIANS)).toBeCloseTo(Math.sqrt(1 / 3), 14);
    const roots = [1, -1].map((sign) => Math.sqrt(3 / 7 + ((sign * 2) / 7) * Math.sqrt(6 / 5)));
    for (const [row, root] of [...roots, -roots[1], -roots[0]].entries()) {
      expect(Math.sin(gaussianLatitude(2, row) * RADIANS)).toBeCloseTo(root, 14);
    }
  });

  test("are found again from the thousandths of a degree that GRIB 1 keeps", () => {
    const property = fc.property(fc.integer({ min: 1, max: 8000 }), fc.nat(), (n, index) => {
      const row = index % (2 * n);
      expect(nearestGaussianRow(n, Math.trunc(1000 * gaussianLatitude(n, row)) / 1000)).toBe(row);
    });
    fc.assert(property, { seed: 4 });
  });
});

describe("the order of the values", () => {
  test.each<[Scanning, string]>([
    [{}, "1/0 1/1 1/2 0/0 0/1 0/2"],
    [{ westwards: true }, "1/2 1/1 1/0 0/2 0/1 0/0"],
    [{ northwards: true }, "0/0 0/1 0/2 1/0 1/1 1/2"],
    [{ columnsFirst: true }, "1/0 0/0 1/1 0/1 1/2 0/2"],
    [{ alternating: true }, "1/0 1/1 1/2 0/2 0/1 0/0"],
    [{ alternating: true, northwards: true, westwards: true }, "0/2 0/1 0/0 1/0 1/1 1/2"],
    [{ alternating: true, columnsFirst: true, westwards: true }, "1/2 0/2 0/1 1/1 1/0 0/0"],
  ])("%j", (scanning, expected) => {
    expect(positions(Grid.fromJSON({ ...box, scanning })).join(" ")).toBe(expected);
  });

  test("of a reduced grid", () => {
    const reduced = { kind: "reduced_ll", counts: [2, 0, 3], north: 10, south: -10, west: 0 } as const;
    const grid = Grid.fromJSON({ ...reduced, scanning: { northwards: true, westwards: true } });
    expect(positions(grid).join(" ")).toBe("-10/240 -10/120 -10/0 10/180 10/0");
  });

  test("in any mode, a column and row are at one place, and a projected grid starts at its first point", () => {
    for (let mode = 0; mode < 16; mode++) {
      const [westwards, northwards, columnsFirst, alternating] = [1, 2, 4, 8].map((bit) => (mode & bit) !== 0);
      const scanning = { westwards, northwards, columnsFirst, alternating };
      const grid = Grid.fromJSON({ ...box, scanning });
      expect(positions(grid)[grid.indexOf(2, 1)]).toBe("0/2");
      const lambert = Grid.fromJSON({ ...COMMON_GRIDS.Lambert, scanning } as GridDefinition);
      expect(lambert.latitudes()[0]).toBeCloseTo(45, 9);
      expect(lambert.longitudes()[0]).toBeCloseTo(355, 9);
      expect(lambert.latitudes()[lambert.indexOf(0, 0)]).toBeGreaterThan(lambert.latitudes()[lambert.indexOf(0, 1)]);
    }
    expect(() => Grid.fromJSON(box).indexOf(3, 0)).toThrow("has no point in column 3 of row 0");
  });
});

describe("sub-areas of reduced Gaussian grids", () => {
  const row = { kind: "reduced_gg", n: 8, counts: "octahedral", ny: 1 } as const;
  const longitudes = (bounds: object): number[] => [...Grid.fromJSON({ ...row, ...bounds }).longitudes()];

  test("keep the points of the circle that lie between the bounds", () => {
    expect(longitudes({ west: -18, east: 35 })).toEqual([-18, 0, 18]);
    expect(longitudes({ west: 10, east: 50 })).toEqual([18, 36]);
    expect(longitudes({ west: 10, east: 50, overshoots: true })).toEqual([18, 36, 54]);
  });

  test("go round the globe if they keep every point", () => {
    expect(Grid.fromJSON({ ...row, west: -180, east: 179 }).isPeriodic).toBe(true);
    expect(Grid.fromJSON({ ...row, west: -180, east: 160 }).isPeriodic).toBe(false);
  });
});

describe("rotations and projections", () => {
  test("the origin of a rotated frame lies 90 degrees north of its south pole, and turns east with the angle", () => {
    const frame = (angle: number): NonNullable<Grid["rotation"]> =>
      Grid.fromJSON({ ...box, rotation: { southPoleLatitude: -40, southPoleLongitude: 10, angle } }).rotation as never;
    expect(frame(0).inverse(0, 0)).toEqual([expect.closeTo(50, 9), expect.closeTo(10, 9)]);
    expect(frame(90).inverse(0, 0)).toEqual([expect.closeTo(0, 9), expect.closeTo(100, 9)]);
    expect(frame(25).forward(...frame(25).inverse(-12, 34))).toEqual([expect.closeTo(-12, 9), expect.closeTo(34, 9)]);
  });

  test.each<[string, number]>([
    ["Lambert", 40],
    ["southern Lambert", -45],
    ["polar", 60],
    ["south polar", -60],
    ["Mercator", 20],
  ])("%s is true to scale at latitude %i", (name, latitude) => {
    const { forward } = Grid.fromJSON(COMMON_GRIDS[name]).projection as NonNullable<Grid["projection"]>;
    const [[x, y], [otherX, otherY]] = [forward(latitude - 0.001, 100), forward(latitude + 0.001, 100)];
    expect(Math.hypot(x - otherX, y - otherY)).toBeCloseTo(0.002 * RADIANS * 6_367_470, 4);
  });
});

describe("identity", () => {
  test("every grid comes back from its JSON, and differs from every other", () => {
    const grids = [
      ...Object.values({ ...COMMON_GRIDS, ...EDITION_2_GRIDS }).map(Grid.fromJSON),
      Grid.fromPoints([1], [2]),
    ];
    for (const grid of grids) expect(Grid.fromJSON(JSON.parse(JSON.stringify(grid))).equals(grid)).toBe(true);
    expect(new Set(grids.map(({ id }) => id)).size).toBe(grids.length);
  });

  test("whole turns of longitude and the wind flag make no difference", () => {
    expect(Grid.fromJSON(box).equals(Grid.fromJSON({ ...box, west: -360, east: -358, windsFollowGrid: true }))).toBe(
      true,
    );
  });

  test("listed counts are recognised, so that the JSON stays small", () => {
    expect(Grid.fromJSON({ kind: "reduced_gg", n: 2, counts: [20, 24, 24, 20] }).toJSON()).toEqual({
      kind: "reduced_gg",
      n: 2,
      counts: "octahedral",
    });
  });

  test.each([
    [{ ...box, kind: "latlon" }, "kind must be one of regular_ll"],
    [{ ...box, nx: 2.5 }, "nx must be a whole number"],
    [{ ...box, north: 91 }, "north must be a number from -90 to 90, not 91"],
    [{ ...box, north: -1 }, "2 rows cannot run from north = -1 to south = 0"],
    [{ ...box, west: 350 }, "add 360 to east"],
    [{ ...box, scanning: { northward: true } }, "scanning has no member northward. Closest is northwards."],
    [{ kind: "points", latitudes: [0, Number.NaN], longitudes: [0, 0] }, "latitudes[1] must be a number"],
    [{ kind: "points", latitudes: [0], longitudes: [] }, "1 latitudes but 0 longitudes"],
    [null, "must be an object"],
  ])("a wrong definition is refused: %#", (definition, message) => {
    expect(() => Grid.fromJSON(definition as never)).toThrow(message);
  });

  test("grids without positions say what to do", () => {
    expect(() => Grid.named("T21").latitudes()).toThrow("regrid the field");
    expect(() => Grid.fromJSON(EDITION_2_GRIDS.unstructured).longitudes()).toThrow("Grid.fromPoints");
  });
});

test.each([
  [0, 40],
  [-40, 0],
])("a cone through the latitudes %i and %i is true to scale on both", (...standardParallels) => {
  const area = { nx: 2, ny: 1, dx: 100, dy: 100, firstLongitude: 0, centralLongitude: 0, standardParallels };
  for (const firstLatitude of standardParallels) {
    const [, longitude] = Grid.fromJSON({ kind: "lambert", ...area, firstLatitude }).longitudes();
    const metres = 6_371_229 * Math.cos((firstLatitude * Math.PI) / 180) * ((longitude * Math.PI) / 180);
    expect(metres).toBeCloseTo(100, 4);
  }
});
