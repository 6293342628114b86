import { openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import {
  field,
  grib1,
  identification,
  integer,
  interval,
  join,
  latLon,
  MISSING,
  message,
  type Octets,
  product,
  section,
  simple,
} from "./messages.ts";

/** For each field, the keys on which the fields do not all agree. */
async function differences(...messages: Uint8Array[]): Promise<string[]> {
  const { entries, qube, duplicates } = await openGrib(join(messages));
  expect([qube.size, duplicates]).toEqual([messages.length, []]);
  const varying = qube.keys.filter((key) => entries.some(({ keys }) => keys[key] !== entries[0].keys[key]));
  return entries.map(({ keys }) => varying.flatMap((key) => (key in keys ? `${key}=${keys[key]}` : [])).join(" "));
}

const ecmwf = (type: number, stream: number, ...rest: Octets[]): Octets => [
  1,
  type,
  integer(stream, 2),
  Buffer.from("0001"),
  rest,
];

test("a field has MARS keys, a name, units and a valid time", async () => {
  const [entry] = (await openGrib(field())).entries;
  expect(entry.keys).toEqual({ levtype: "pl", level: 500, param: "t", date: 20250101, time: 1200, step: 6 });
  expect([entry.name, entry.units, entry.paramId, entry.origin]).toEqual(["Temperature", "K", 130, "ecmf"]);
  expect(entry.validTime).toEqual(new Date("2025-01-01T18:00Z"));
});

describe("fields are told apart by", () => {
  test("steps, ranges, minutes and calendar months", async () => {
    const over = (start: number, length: number, unit = 1): Buffer =>
      field({ template: 8, parameter: [1, 8], time: [start, unit], after: interval(1, length, unit) });
    expect(
      await differences(
        field({ time: [90, 0] }),
        field({ time: [2, 2] }),
        field({ time: [-3] }),
        field({ time: [45, 13] }),
      ),
    ).toEqual(["step=90m", "step=48", "step=-3", "step=45s"]);
    expect(await differences(over(0, 6), over(3, 3), over(15, 30, 0), over(1, 1, 3))).toEqual([
      "step=0-6",
      "step=3-6",
      "step=15m-45m",
      "step=744-1416",
    ]);
    const times = [
      [1, 0, 6, 4],
      [1, 1, 44, 10],
      [13, 3, 0, 0],
      [254, 30, 0, 0],
    ];
    expect(await differences(...times.map((time) => grib1({ time })))).toEqual([
      "step=0-6",
      "step=300",
      "step=45m",
      "step=30s",
    ]);
  });

  test("levels in Pa, layers and level types", async () => {
    const levels = [
      [100, 0, 40],
      [100, 0, 4000],
      [100, 0, 50000, 100, 0, 100000],
      [106, 0, 0, 106, 1, 1],
      [106, 1, 1, 106, 1, 4],
      [1],
      [7],
      [6],
      [103, 0, 80],
      [104, 3, 995],
      [105, 0, 40],
      [151, 0, 1, 151, 0, 2],
      [109, 6, -2],
      [250, 0, 3],
    ];
    expect(await differences(...levels.map((level) => field({ level, parameter: [250, 1] })))).toEqual([
      "levtype=pl level=0.4",
      "levtype=pl level=40",
      "levtype=pl level=500-1000",
      "levtype=sfc typeOfLevel=depthBelowLandLayer level=0-0.1",
      "levtype=sfc typeOfLevel=depthBelowLandLayer level=0.1-0.4",
      "levtype=sfc",
      "levtype=sfc typeOfLevel=tropopause",
      "levtype=maxWind",
      "levtype=sfc typeOfLevel=heightAboveGround level=80",
      "levtype=sigma level=0.995",
      "levtype=ml level=40",
      "levtype=sol level=2",
      "levtype=pv level=-2000",
      "levtype=levelType250 level=3",
    ]);
    expect(await differences(grib1({ level: [210, 0, 40] }), grib1({ level: [100, 0, 40] }))).toEqual([
      "level=0.4",
      "level=40",
    ]);
  });

  test("a parameter that implies its height, which then is no key", async () => {
    expect(await differences(field({ level: [103, 0, 2] }), field({ level: [1] }))).toEqual(["param=2t", "param=t"]);
  });

  test("wave directions and frequencies, in both editions", async () => {
    const spectrum = (direction: number, frequency: number): Buffer =>
      field({ template: 99, before: [direction, 36, frequency, 29].map((value) => integer(value, 2)) });
    const wanted = ["direction=1 frequency=1", "direction=2 frequency=1", "direction=1 frequency=2"];
    expect(await differences(spectrum(1, 1), spectrum(2, 1), spectrum(1, 2))).toEqual(wanted);
    const older = (direction: number, frequency: number): Buffer =>
      grib1({ local: [13, ecmwf(2, 1045, 0, 0, direction, frequency)] });
    expect(await differences(older(1, 1), older(2, 1), older(1, 2))).toEqual(wanted);
  });

  test("centres, grids, editions and processes", async () => {
    const from = (centre: number, grid = latLon(3)): Buffer =>
      message(identification(centre), grid, product(), simple([1, 2, 3]));
    expect(await differences(from(98), from(7), from(999))).toEqual(["origin=ecmf", "origin=kwbc", "origin=999"]);
    const grids = [latLon(3), latLon(3, 1, { step: 20_000 }), latLon(3, 1, { template: 32769 })];
    const labels = await differences(...grids.map((grid) => from(98, grid)));
    expect(labels).toEqual([expect.stringMatching(/^grid=0.01/), expect.stringMatching(/^grid=0.02/), "grid=unknown"]);
    expect(await differences(field({ process: 81 }), field({ process: 96 }))).toEqual(["process=81", "process=96"]);
    expect(
      await differences(message(identification(), latLon(3, 1, { step: 1e6 }), product(), simple([1, 2, 3])), grib1()),
    ).toEqual(["edition=2", "edition=1"]);
  });

  test("areas of grids with one name", async () => {
    const area = (nx: number): Buffer =>
      message(identification(), latLon(nx, 2), product(), simple(Array(2 * nx).fill(1)));
    expect(await differences(area(2), area(3))).toEqual(["grid=0.01/0.01", "grid=0.01/0.01#2"]);
  });

  test("the numbers of unknown parameters, and the statistic where a name does not say it", async () => {
    expect(await differences(field({ parameter: [250, 1] }), field({ parameter: [250, 2] }))).toEqual([
      "param=0.250.1",
      "param=0.250.2",
    ]);
    const statistic = (code: number): Buffer => field({ template: 8, parameter: [250, 1], after: interval(code, 6) });
    expect(await differences(statistic(0), statistic(2))).toEqual(["stepType=avg", "stepType=max"]);
  });

  test("members, statistics, thresholds and percentiles of an ensemble", async () => {
    const limit = (type: number): Octets => [0, 1, type, 2, integer(27315, 4), 255, MISSING];
    const products: [number, Octets][] = [
      [1, [3, 7, 50]],
      [117, [3, integer(700, 4), integer(1000, 4)]],
      [2, [0, 50]],
      [2, [4, 50]],
      [2, [8, 50]],
      [5, limit(0)],
      [5, limit(3)],
      [6, 90],
    ];
    expect(await differences(...products.map(([template, after]) => field({ template, after })))).toEqual([
      "number=7",
      "number=700",
      "type=em",
      "type=es",
      "statistic=min",
      "threshold=<273.15",
      "threshold=>273.15",
      "quantile=90:100",
    ]);
  });

  test("chemical constituents, and seconds", async () => {
    const gas = (code: number): Buffer => field({ template: 40, parameter: [20, 250], before: integer(code, 2) });
    expect(await differences(gas(5), gas(8))).toEqual(["constituent=5", "constituent=8"]);
    const at = (second: number): Buffer =>
      message(identification(161, second), latLon(3), product(), simple([1, 2, 3]));
    expect(await differences(at(0), at(38))).toEqual(["second=0", "second=38"]);
    expect((await openGrib(at(38))).entries[0].validTime).toEqual(new Date("2025-01-01T18:00:38Z"));
  });

  test("anything else in a product definition, also of an unknown template", async () => {
    const unknown = (octet: number): Buffer => field({ template: 40033, after: octet });
    expect(await differences(unknown(1), unknown(2))).toEqual(["variant=1", "variant=2"]);
    expect((await openGrib(unknown(1))).entries[0].keys).toEqual({
      param: "t",
      template: 40033,
      date: 20250101,
      time: 1200,
    });
  });
});

test("true duplicates are reported, and each stays reachable", async () => {
  const file = await openGrib(join(field({}, [1]), field({ time: [12] }, [2]), field({}, [3])));
  expect(file.qube.size).toBe(3);
  expect(file.duplicates).toEqual([[file.entries[0], file.entries[2]]]);
  expect([...(await file.pick({ step: 6, copy: 2 })).values]).toEqual([3]);
  await expect(file.pick({ step: 6 })).rejects.toThrow("2 fields match. They differ in copy (1, 2).");
});

describe("ECMWF's local sections", () => {
  const keysOf = async (bytes: Buffer): Promise<unknown> => (await openGrib(bytes)).entries[0].keys;

  test("name the archive, and a number only in an ensemble", async () => {
    const archive = { class: "od", expver: "0001", domain: "g" };
    expect(await keysOf(grib1({ local: [1, ecmwf(11, 1035, 7, 51, 0)] }))).toMatchObject({
      ...archive,
      stream: "enfo",
      type: "pf",
      number: 7,
    });
    expect(await keysOf(grib1({ local: [1, ecmwf(9, 1025, 0, 0, 0)] }))).not.toHaveProperty("number");
    const local = section(2, 0, 1, 0, 1, 0, 10, integer(1035, 2), Buffer.from("0001"));
    const control = message(identification(), local, latLon(3), product(), simple([1, 2, 3]));
    expect(await keysOf(control)).toMatchObject({ ...archive, stream: "enfo", type: "cf", number: 0 });
  });

  test("file a hindcast under the date of its model, and keep its valid time", async () => {
    const [entry] = (await openGrib(grib1({ local: [26, ecmwf(11, 1033, 3, 11, integer(20300101, 4))] }))).entries;
    expect(entry.keys).toMatchObject({ date: 20300101, hdate: 20250101, number: 3 });
    expect(entry.validTime).toEqual(new Date("2025-01-01T18:00Z"));
  });
});

describe("an opened file", async () => {
  const file = await openGrib(
    join(
      [6, 12].flatMap((step) =>
        [500, 850].map((level) => field({ time: [step], level: [100, -2, level] }, [step + level / 50])),
      ),
    ),
  );

  test("prints as a tree, and selects by labels, lists and tests", () => {
    expect(String(file)).toBe(
      "GribFile of 4 fields\nlevtype=pl, param=t, level=500/850, date=20250101, time=1200, step=6/12",
    );
    expect(file.select({ step: ["12"], level: (level) => Number(level) > 600 }).entries).toEqual([file.entries[3]]);
    expect(file.select({ number: 1 }).entries).toEqual([]);
  });

  test("picks one field, or says what there is", async () => {
    expect([...(await file.pick({ step: 12, level: 850 })).values]).toEqual([29]);
    expect(() => file.entry({ level: 500, step: 7 })).toThrow("step has 6, 12. Closest is 6.");
    expect(() => file.entry({ levle: 500 })).toThrow("no field has the key levle. Closest is level.");
    expect(() => file.entry(JSON.parse('{"__proto__": 1}'))).toThrow("no field has the key __proto__");
  });
});
