/**
 * Extraction from real files against ecCodes' nearest point, shapely's polygons, the JSON Schema and covjsonkit.
 * @module
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import { Ajv } from "ajv";
import { type CoverageCollection, extract } from "qubeflow/features";
import { type GribEntry, openGrib } from "qubeflow/grib";
import { beforeAll, describe, expect, test } from "vitest";

type Found = [latitude: number, longitude: number, value: number | null];
type Rings = number[][][];

const pathOf = (name: string): string => sharedPath("data", "grib", name);
const firstOf = async (name: string): Promise<GribEntry> => (await openGrib(pathOf(name))).entries[0];
const askReference = <T>(job: string, cases: object[]): Promise<T[]> =>
  askPeer("main", "feature_reference.py", [job], { input: JSON.stringify(cases) });
const from180 = (longitude: number): number => ((longitude + 540) % 360) - 180;
const from0 = (longitude: number): number => (longitude + 360) % 360;

/** GRIB 1 holds thousandths of a degree, and ecCodes unrotates in single precision. */
function expectSame(ours: Found[], theirs: Found[], what: string): void {
  expect(ours.length, what).toBe(theirs.length);
  const differing = ours.findIndex(([latitude, longitude, value], at) => {
    const [otherLatitude, otherLongitude, other] = theirs[at];
    const isSameValue =
      value === null || other === null ? value === other : Math.abs(value - other) <= 1e-12 * Math.abs(other);
    return !(
      isSameValue &&
      Math.abs(latitude - otherLatitude) < 1e-3 &&
      Math.abs(from180(longitude - otherLongitude)) * Math.cos((latitude * Math.PI) / 180) < 1e-3
    );
  });
  expect(ours[differing], `${what}, point ${differing}`).toEqual(theirs[differing]);
}

const GLOBAL_PLACES = [
  [51.45, -0.97],
  [38.78, -9.1],
  [-33.93, 18.42],
  [0.3, -0.02],
  [-17.2, 179.98],
  [65.3, -179.96],
  [89.7, 33.3],
  [-89.6, -101.1],
  [90, 0],
  [-90, 0],
];
const PLACES: Record<string, number[][]> = {
  "aifs-single-t500.grib2": GLOBAL_PLACES,
  "era5-levels-members.grib": GLOBAL_PLACES,
  "scanning_mode_64.grib": GLOBAL_PLACES,
  "fields_with_missing_values.grib": GLOBAL_PLACES,
  "regular_gg_ml.grib": GLOBAL_PLACES,
  "reduced_gg.grib": GLOBAL_PLACES,
  "t2m_O160.grib": GLOBAL_PLACES,
  "o96.grib2": GLOBAL_PLACES,
  "rotated_ll.grib1": [
    [55.68, 12.57],
    [51.45, -0.97],
    [60.01, 0.003],
    [63.4, 10.4],
    [53.35, -6.26],
  ],
  "lambert_grid.grib": [
    [51.45, -0.97],
    [52.37, 4.9],
    [55.003, 0.001],
  ],
  "nam.t00z.awp21100.tm00.grib2": [
    [40.7, -74],
    [34.05, -118.24],
    [49.28, -123.12],
    [25.76, -80.19],
  ],
  "cmc-wind-polar.grib": [
    [45.5, -73.6],
    [61.2, -149.9],
    [74.7, -94.8],
  ],
};

const box = (south: number, west: number, north: number, east: number): number[][] => [
  [south, west],
  [south, east],
  [north, east],
  [north, west],
];
const star = (latitude: number, longitude: number, radius: number): number[][] =>
  Array.from({ length: 14 }, (_, at) => {
    const [angle, length] = [0.2 + (at * Math.PI) / 7, radius * (at % 2 === 0 ? 1 : 0.45)];
    return [latitude + length * Math.sin(angle), longitude + length * Math.cos(angle)];
  });
const holed = (latitude: number, longitude: number, radius: number): Rings => [
  star(latitude, longitude, radius),
  star(latitude, longitude, radius / 3),
];
const cap = (latitude: number, pole: number): Rings => [
  box(Math.min(latitude, pole), -180, Math.max(latitude, pole), 180),
];
const GLOBAL_POLYGONS = [
  holed(48, 1, 17),
  holed(-20, 179, 19),
  [box(30, -15, 45, 15)],
  cap(80.2, 90),
  cap(-81.3, -90),
  [box(70.1, 150.1, 90, 215.1)],
];
const POLYGONS: Record<string, Rings[]> = {
  "aifs-single-t500.grib2": [holed(48, 1, 7), holed(-20, 179, 6), [box(30, -1.5, 32, 1.25)], cap(89.5, 90)],
  "era5-levels-members.grib": GLOBAL_POLYGONS,
  "fields_with_missing_values.grib": GLOBAL_POLYGONS,
  "reduced_gg.grib": GLOBAL_POLYGONS,
  "t2m_O160.grib": GLOBAL_POLYGONS,
  "subreducedgaussian.grib": [holed(48, 1, 4), [box(85.03, -50.03, 90, 50.03)]],
  "rotated_ll.grib1": [holed(56, 0.5, 1.5), [box(40.1, -20.1, 50.1, 1.1)]],
  "rotated_wind_20x20.grib": [holed(20, 171, 60), cap(55, 90), cap(-55, -90)],
  "lambert_grid.grib": [holed(53, 0.3, 1), [box(58.1, -20.1, 70.1, -3.1)]],
  "nam.t00z.awp21100.tm00.grib2": [holed(40, -100, 14), [box(50.1, 170.1, 90, 230.1)]],
  "cmc-wind-polar.grib": [holed(55, -100, 14), [box(55.1, 160.1, 90, 215.1)]],
};

describe.skipIf(sharedIsAbsent)("values equal ecCodes' nearest point", () => {
  let expected: Found[][];
  beforeAll(async () => {
    expected = await askReference(
      "nearest",
      Object.entries(PLACES).map(([name, places]) => ({ path: pathOf(name), places })),
    );
  });

  test.each(Object.keys(PLACES).map((name, at) => [name, at] as const))("%s", async (name, at) => {
    const entry = await firstOf(name);
    for (const convention of [from180, from0]) {
      const points = PLACES[name].map(([latitude, longitude]) => [latitude, convention(longitude)]);
      const { coverages } = await extract([entry], { step: "all", feature: { type: "timeseries", points } });
      const ours = coverages.map(({ domain: { axes }, ranges }) => [
        axes.latitude.values[0],
        axes.longitude.values[0],
        Object.values(ranges)[0].values[0],
      ]);
      expectSame(ours as Found[], expected[at], convention.name);
    }
  });
});

describe.skipIf(sharedIsAbsent)("polygons hold the points that shapely finds", () => {
  let expected: Found[][][];
  beforeAll(async () => {
    expected = await askReference(
      "inside",
      Object.entries(POLYGONS).map(([name, polygons]) => ({ path: pathOf(name), polygons })),
    );
  });

  test.each(Object.keys(POLYGONS).map((name, at) => [name, at] as const))("%s", async (name, at) => {
    const entry = await firstOf(name);
    for (const [number, rings] of POLYGONS[name].entries()) {
      const isCap = rings[0][0][1] === -180;
      const spellings = [
        rings.map((ring) => ring.map(([latitude, longitude]) => [latitude, isCap ? longitude : from180(longitude)])),
        rings.map((ring) =>
          ring.map(([latitude, longitude]) => [latitude, isCap ? longitude + 180 : from0(longitude)]).reverse(),
        ),
        // A cap may also be written as just the circle round its pole.
        ...(isCap
          ? [
              [
                [0, 120, 240].map((longitude) => [
                  rings[0].find(([latitude]) => Math.abs(latitude) < 90)?.[0],
                  longitude,
                ]),
              ],
            ]
          : []),
      ];
      for (const [spelling, polygon] of spellings.entries()) {
        const [{ domain, ranges }] = (await extract([entry], { feature: { type: "polygon", shape: [polygon] } }))
          .coverages;
        const { values } = Object.values(ranges)[0];
        const ours = (domain.axes.composite.values as number[][]).map(
          ([latitude, longitude], index): Found => [latitude, longitude, values[index]],
        );
        expectSame(ours, expected[at][number], `polygon ${number}, spelling ${spelling}`);
        expect(new Set(ours.map(([latitude, longitude]) => `${latitude} ${from0(longitude)}`)).size).toBe(ours.length);
      }
    }
  });
});

describe.skipIf(sharedIsAbsent)("CoverageJSON", () => {
  const [ERA5, STORM, LEVELS] = ["era5-levels-members.grib", "ens_storm.grib", "pl_regular_ll.grib"];
  const points = [[51.45, -0.97]];
  const run = { date: 20240603, time: 0 };
  const CASES = {
    plume: [
      STORM,
      {
        param: "10fg3",
        type: "cf/pf",
        number: "1/to/50",
        feature: { type: "timeseries", points, range: { start: 0, end: 240 } },
      },
    ],
    dates: [
      ERA5,
      {
        param: "t/z",
        levelist: 850,
        number: "0/1",
        feature: { type: "timeseries", points, axis: "datetime", range: { start: 20170101, end: 20170102 } },
      },
    ],
    profile: [
      LEVELS,
      {
        param: "t/r",
        ...run,
        step: "0/6",
        feature: { type: "verticalprofile", points, range: { start: 300, end: 1000 } },
      },
    ],
    trajectory: [
      LEVELS,
      {
        param: "t",
        ...run,
        feature: {
          type: "trajectory",
          points: [
            [50, 0, 1000, 0],
            [60, 10, 500, 6],
          ],
          padding: [10, 10, 200, 1],
        },
      },
    ],
    polygon: [
      STORM,
      {
        param: "z",
        levelist: 850,
        type: "pf",
        number: "1/to/3",
        step: "all",
        feature: { type: "polygon", shape: star(52, 0, 2) },
      },
    ],
    box: [
      ERA5,
      {
        param: "t",
        levelist: "500/850",
        number: 4,
        date: "all",
        time: 12,
        feature: {
          type: "boundingbox",
          points: [
            [51, -3],
            [54, 0],
          ],
        },
      },
    ],
    gaps: [
      "fields_with_missing_values.grib",
      {
        time: 0,
        feature: {
          type: "boundingbox",
          points: [
            [40, -12],
            [42, 4],
          ],
        },
      },
    ],
  } as const;
  const answers = async (dialect: "ecmwf" | "standard"): Promise<CoverageCollection[]> =>
    Promise.all(
      Object.values(CASES).map(async ([name, request]) =>
        JSON.parse(JSON.stringify(await extract(pathOf(name), request, { dialect }))),
      ),
    );

  test.each(["ecmwf", "standard"] as const)("validates against the schema in the form %s", async (dialect) => {
    const schema = JSON.parse(readFileSync(sharedPath("data", "covjson", "coveragejson.schema.json"), "utf8"));
    const { $schema: _, ...rules } = schema;
    const validate = new Ajv({ strict: false }).compile(rules);
    const all = await answers(dialect);
    for (const answer of all) expect(validate(answer) || validate.errors).toBe(true);
    all[0].coverages[0].ranges["10fg3"].values[0] = "text" as never;
    expect(validate(all[0])).toBe(false);
  });

  test("covjsonkit turns it into xarray, with every value at its coordinates", () =>
    withScratchFolder(async (folder) => {
      interface Dataset {
        dims: Record<string, number>;
        coords: Record<string, { data: unknown[] }>;
        data_vars: Record<string, { data: unknown[]; attrs: { units: string } }>;
      }
      const all = await answers("ecmwf");
      const cases = all.map((answer, at) => {
        writeFileSync(join(folder, `${at}.json`), JSON.stringify(answer));
        return { path: join(folder, `${at}.json`) };
      });
      const datasets = (await askReference<Dataset[]>("datasets", cases)).flat();
      expect(datasets.map(({ dims }) => dims)).toEqual([
        { latitude: 1, longitude: 1, levelist: 1, number: 51, datetime: 1, t: 3 },
        { latitude: 1, longitude: 1, levelist: 1, number: 2, datetime: 1, t: 4 },
        { latitude: 1, longitude: 1, number: 1, datetime: 1, time: 2, levelist: 6 },
        { datetimes: 1, number: 1, steps: 1, points: expect.any(Number) },
        { datetimes: 1, number: 3, steps: 1, points: expect.any(Number) },
        { datetimes: 2, number: 1, steps: 1, points: 8 },
        { datetimes: 1, number: 1, steps: 1, points: 18 },
      ]);
      expect([datasets[0].coords.latitude.data, datasets[0].coords.longitude.data]).toEqual([[51.75], [-0.75]]);
      expect(datasets[5].coords.latitude.data).toEqual([54, 54, 51, 51, 54, 54, 51, 51]);
      expect(datasets[6].data_vars["2t"].data.flat(9)).toContain(null);
      datasets.forEach(({ data_vars }, at) => {
        for (const [name, { data, attrs }] of Object.entries(data_vars)) {
          // In a time series, covjsonkit renames t to keep it apart from the time axis.
          const param = name === "T" ? "t" : name;
          expect(data.flat(9)).toEqual(all[at].coverages.flatMap(({ ranges }) => ranges[param].values));
          expect(attrs.units).toBe(all[at].parameters[param].unit.symbol);
        }
      });
    }));
});
