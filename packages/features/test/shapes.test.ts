import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withScratchFolder } from "@qubeflow/dev/repository";
import fc from "fast-check";
import { Grid } from "qubeflow";
import { extract } from "qubeflow/features";
import { describe, expect, test } from "vitest";
import { fieldsOf, GRID, pointsIn, valuesOf } from "./samples.ts";

const box = (south: number, west: number, north: number, east: number): number[][] => [
  [south, west],
  [south, east],
  [north, east],
  [north, west],
  [south, west],
];
const lonLat = (ring: number[][]): number[][] => ring.map(([latitude, longitude]) => [longitude, latitude]);
const polygon = (shape: unknown, grid?: Grid): Promise<string[]> => pointsIn({ type: "polygon", shape }, grid);
const [FIELD] = fieldsOf("param=2t, date=20250101");

describe("a polygon", () => {
  test("holds the points inside it and on its outline, closed or not, in either winding order", async () => {
    const triangle = [
      [0, 0],
      [0, 20],
      [20, 0],
    ];
    const points = ["20/0", "10/0", "10/10", "0/0", "0/10", "0/20"];
    for (const shape of [triangle, triangle.toReversed(), [...triangle, triangle[0]]])
      expect(await polygon(shape)).toEqual(points);
  });

  test.each([
    ["the zero meridian, from -180", box(-1, -15, 1, 15), ["0/0", "0/10", "0/350"]],
    ["the zero meridian, from 0", box(-1, 345, 1, 15), ["0/0", "0/10", "0/350"]],
    ["the date line, from -180", box(-1, 165, 1, -165), ["0/170", "0/180", "0/190"]],
    ["the date line, from 0", box(-1, 165, 1, 195), ["0/170", "0/180", "0/190"]],
    [
      "the date line, with vertices on both sides of it",
      [
        [-1, 165],
        [-1, 180],
        [-1, -180],
        [-1, -165],
        [1, -165],
        [1, 165],
      ],
      ["0/170", "0/180", "0/190"],
    ],
  ])("crosses %s", async (_, shape, points) => {
    expect(await polygon(shape)).toEqual(points);
  });

  test("round the globe holds each point once, also where the grid repeats a meridian", async () => {
    const repeating = Grid.fromJSON({
      kind: "regular_ll",
      nx: 37,
      ny: 3,
      north: 10,
      south: -10,
      west: -180,
      east: 180,
    });
    for (const grid of [GRID, repeating]) expect(await polygon(box(-1, -180, 1, 180), grid)).toHaveLength(36);
  });

  test("that circles a pole encloses it, and a hole may do so too", async () => {
    const circle = (latitude: number): number[][] => [0, 90, 180, 270, 360].map((longitude) => [latitude, longitude]);
    const latitudesIn = async (shape: unknown): Promise<string> =>
      (await polygon(shape)).map((point) => point.split("/")[0]).join();
    const rows = (...latitudes: number[]): string => latitudes.flatMap((latitude) => Array(36).fill(latitude)).join();
    expect(await latitudesIn(circle(75))).toBe(rows(90, 80));
    expect(await latitudesIn(circle(-80).toReversed())).toBe(rows(-80, -90));
    expect(await latitudesIn([[circle(55), circle(70)]])).toBe(rows(70, 60));
    expect(await latitudesIn([[circle(-89), circle(-65)]])).toBe(rows(-70, -80));
  });

  test("loses the inside of a hole, and keeps its outline", async () => {
    expect(await polygon([[box(-1, -20, 1, 20), box(-0.5, 350, 0.5, 15)]])).toEqual(["0/20", "0/340", "0/350"]);
  });

  test("several give their union", async () => {
    expect(await polygon([box(-1, 5, 1, 25), box(-1, 15, 1, 35), box(9, 9, 11, 11)])).toEqual([
      "10/10",
      "0/10",
      "0/20",
      "0/30",
    ]);
  });

  test("that is concave holds the points that a ray count finds", async () => {
    const radii = fc.array(fc.integer({ min: 8, max: 40 }), { minLength: 5, maxLength: 14 });
    const property = fc.asyncProperty(radii, fc.integer({ min: -180, max: 300 }), async (lengths, middle) => {
      const star = lengths.map((length, at) => {
        const angle = 0.1 + (2 * Math.PI * at) / lengths.length;
        return [length * Math.sin(angle), middle + length * Math.cos(angle)];
      });
      const isInside = (y: number, x: number): boolean =>
        star.filter(([y1, x1], at) => {
          const [y2, x2] = star[(at + 1) % star.length];
          return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
        }).length %
          2 ===
        1;
      const all = Array.from(GRID.latitudes(), (latitude, index) => [latitude, GRID.longitudes()[index]]);
      const inside = all.filter(([y, x]) => [-360, 0, 360].some((turn) => isInside(y, x + turn)));
      const wrapped = star.map(([latitude, longitude]) => [latitude, ((longitude + 540) % 360) - 180]);
      expect(await polygon(wrapped)).toEqual(inside.map((point) => point.join("/")));
    });
    await fc.assert(property, { seed: 3, numRuns: 8 });
  });

  test.each([
    [
      [
        [0, 0],
        [20, 20],
        [0, 20],
        [20, 0],
      ],
      "crosses itself at 10°N 10°E",
    ],
    [
      [
        [0, 0],
        [10, 10],
        [20, 20],
        [0, 20],
        [10, 10],
        [20, 0],
      ],
      "crosses itself at 10°N 10°E",
    ],
    [
      [
        [0, 0],
        [10, 10],
        [20, 20],
        [0, 20],
        [20, 0],
      ],
      "crosses itself at 10°N 10°E",
    ],
    [
      [
        [0, 170],
        [20, -170],
        [0, -170],
        [20, 170],
      ],
      "crosses itself at 10°N 180°E",
    ],
    [
      [
        [0, 0],
        [5, 5],
        [0, 0],
      ],
      "fewer than 3 different vertices",
    ],
    [[[box(0, 0, 20, 20), box(30, 30, 40, 40)]], "feature.shape[0][1] is a hole that starts outside its polygon"],
    [box(1, 1, 9, 9), "The polygon holds no grid point of 10/10"],
    [
      [
        [0, 0],
        [0, 10],
        [100, 5],
      ],
      "feature.shape[2] has the latitude 100",
    ],
    [box(-90, -180, 10, 180), "km² is past the limit maxArea"],
    [Array.from({ length: 20_001 }, () => [0, 0]), "20,001 vertices is past the limit maxVertices"],
    [{ type: "Point", coordinates: [0, 0] }, 'has the type "Point"'],
    [{ type: "Polygon", crs: { properties: { name: "EPSG:3857" } } }, "Export it in WGS 84"],
    [{ type: "Polygon", coordinates: [box(0, 0, 10, 100)] }, "Write it as [longitude, latitude]"],
  ])("error %#", async (shape, message) => {
    await expect(polygon(shape)).rejects.toThrow(message);
  });

  test("may touch itself", async () => {
    expect(
      await polygon([
        [-1, -1],
        [-1, 21],
        [9, 21],
        [-1, 5],
        [9, -1],
      ]),
    ).toEqual(["0/0", "0/10", "0/20"]);
  });

  test("shapes that overlap many times meet a limit", async () => {
    const feature = { type: "polygon", shape: Array(50).fill(box(0, 0, 20, 20)) };
    await expect(extract(FIELD, { feature }, { maxPointTests: 500 })).rejects.toThrow("maxPointTests = 500");
  });

  test("comes from GeoJSON, with longitude first and edges as written", async () => {
    const geometry = {
      type: "MultiPolygon",
      coordinates: [[lonLat(box(9, 15, 11, 45)), lonLat(box(9.5, 25, 10.5, 35))]],
    };
    expect(await polygon({ type: "FeatureCollection", features: [{ type: "Feature", geometry }] })).toEqual([
      "10/20",
      "10/40",
    ]);
    expect(await polygon({ type: "Polygon", coordinates: [lonLat(box(-1, -100, 1, 100))] })).toHaveLength(21);
    expect(await polygon({ type: " POLYGON", coordinates: [lonLat(box(-1, 170, 1, -170))] })).toHaveLength(3);
  });

  test("comes from a file only where the caller allows it", () =>
    withScratchFolder(async (folder) => {
      const shape = join(folder, "area.geojson");
      writeFileSync(
        shape,
        `\ufeff${JSON.stringify({ type: "Polygon", coordinates: [lonLat(box(9, 15, 11, 35))] })}`,
        "utf16le",
      );
      const feature = { type: "polygon", shape };
      expect(valuesOf(await extract(FIELD, { feature }, { allowFiles: true }))).toEqual([[0, 0]]);
      await expect(extract(FIELD, { feature })).rejects.toThrow("may not name a file");
      await expect(extract(FIELD, { feature, allowFiles: true })).rejects.toThrow("may not name a file");
    }));
});

describe("a bounding box", () => {
  test.each([
    [
      [
        [10, -10],
        [0, 0],
      ],
      ["10/0", "10/350", "0/0", "0/350"],
    ],
    [
      [
        [0, 170],
        [5, -170],
      ],
      ["0/170", "0/180", "0/190"],
    ],
    [
      [
        [0, 350],
        [0, 10],
      ],
      ["0/0", "0/10", "0/350"],
    ],
  ])("runs east from its first corner: %j", async (points, expected) => {
    expect(await pointsIn({ type: "boundingbox", points })).toEqual(expected);
  });

  test("takes the levels between its corners", async () => {
    const feature = {
      type: "boundingbox",
      axes: ["lat", "long", "level"],
      points: [
        [0, 0, 900],
        [5, 5, 500],
      ],
    };
    const { coverages } = await extract(fieldsOf("param=t, level=300/500/850/1000"), { feature });
    expect(coverages.map(({ domain }) => domain.axes.composite.values)).toEqual([
      [
        [0, 0, 500],
        [0, 0, 850],
      ],
    ]);
  });
});

describe("a trajectory", () => {
  const flat = (points: number[][], more = {}): Promise<string[]> =>
    pointsIn({ type: "trajectory", axes: ["lat", "lon"], points, ...more });
  const CUBE = fieldsOf("date=20250101, time=0, param=t, level=500/700/900, step=0/6/12");

  test("takes the points within its padding, once each and in the order of travel", async () => {
    expect(
      await flat([
        [0, 20],
        [0, -10],
        [10, -10],
        [0, -10],
      ]),
    ).toEqual(["0/20", "0/10", "0/0", "0/350", "10/350"]);
    expect(
      await flat(
        [
          [0, -170],
          [0, 170],
        ],
        { padding: 0 },
      ),
    ).toEqual(["0/190", "0/180", "0/170"]);
    expect(
      await flat(
        [
          [0, 0],
          [0, 0],
        ],
        { inflation: 10 },
      ),
    ).toHaveLength(5);
    expect(
      await flat(
        [
          [0, 0],
          [0, 0],
        ],
        { inflation: [10, 20], inflate: "box" },
      ),
    ).toHaveLength(15);
    await expect(
      flat([
        [5, 0],
        [5, 90],
      ]),
    ).rejects.toThrow("passes no grid point of 10/10");
  });

  test("runs through levels and steps", async () => {
    const feature = {
      type: "trajectory",
      points: [
        [0, 0, 900, 0],
        [20, 20, 500, 12],
      ],
    };
    const answer = await extract(CUBE, { feature });
    expect(valuesOf(answer, "t")).toEqual([[900, 706, 512]]);
    expect(answer.coverages[0].domain.axes.composite.values[1]).toEqual(["2025-01-01T06:00:00Z", 10, 10, 700]);
  });

  test("without a time axis has a coverage for each step", async () => {
    const feature = {
      type: "trajectory",
      axis: ["lat", "long", "level"],
      points: [
        [0, 0, 900],
        [0, 20, 500],
      ],
    };
    expect(valuesOf(await extract(CUBE, { step: "0/6", feature }), "t")).toEqual([
      [900, 700, 500],
      [906, 706, 506],
    ]);
  });

  test("runs through dates", async () => {
    const feature = {
      type: "trajectory",
      axes: ["lat", "lon", "datetime"],
      points: [
        [0, 0, "2025-01-01T12:00"],
        [0, 10, "2025-01-02"],
      ],
    };
    const { coverages } = await extract(fieldsOf("param=2t, date=20250101/20250102, time=0/1200"), { feature });
    expect(coverages[0].domain.axes.composite.values).toEqual([
      ["2025-01-01T12:00:00Z", 0, 0, 0],
      ["2025-01-02T00:00:00Z", 0, 10, 0],
    ]);
  });

  test("may not leave the data", async () => {
    const feature = {
      type: "trajectory",
      points: [
        [0, 0, 900, 0],
        [20, 20, 500, 24],
      ],
    };
    await expect(extract(CUBE, { feature })).rejects.toThrow("which has step 0 to 12. Missing:\nstep=24");
  });

  test("takes what a brush covers when it is moved in small steps", async () => {
    const between = (min: number, max: number) => fc.integer({ min, max });
    const point = fc.tuple(between(-30, 30), between(40, 100), between(500, 900));
    const radii = fc.tuple(between(8, 25), between(8, 25), between(150, 300));
    const fields = CUBE.filter(({ keys }) => keys.step === 0);
    const property = fc.asyncProperty(point, point, radii, fc.boolean(), async (from, to, padding, isRound) => {
      const feature = {
        type: "trajectory",
        axes: ["lat", "lon", "level"],
        points: [from, to],
        padding,
        inflate: isRound ? "round" : "box",
      };
      const tuples = (await extract(fields, { feature })).coverages[0].domain.axes.composite.values as number[][];
      const taken = new Set(tuples.map((tuple) => tuple.slice(1).join()));
      for (let cell = 0; cell < 13 * 13 * 3; cell++) {
        const place = [
          -60 + 10 * (cell % 13),
          10 + 10 * (Math.floor(cell / 13) % 13),
          500 + 200 * Math.floor(cell / 169),
        ];
        let least = Number.POSITIVE_INFINITY;
        for (let t = 0; t <= 100; t++) {
          const gaps = place.map(
            (at, axis) => Math.abs(at - from[axis] - ((to[axis] - from[axis]) * t) / 100) / padding[axis],
          );
          least = Math.min(least, isRound ? Math.hypot(...gaps) : Math.max(...gaps));
        }
        if (least <= 1 || least > 1.05) expect(taken.has(place.join()), place.join()).toBe(least <= 1);
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 4 });
  });
});
