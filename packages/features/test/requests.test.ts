import { Grid, Qube } from "qubeflow";
import { extract } from "qubeflow/features";
import { describe, expect, test } from "vitest";
import { fieldsOf, valuesOf } from "./samples.ts";

const ENSEMBLE = fieldsOf("class=od, date=20250101, time=0, levtype=sfc, param=2t/msl, number=1/2, step=0/3/6/12");
const LEVELS = fieldsOf("date=20250101, time=0, step=0/6, levtype=pl, param=t, level=300/500/850/1000");
const ANALYSES = fieldsOf("param=2t, step=0, date=20250101/20250102/20250103, time=0/1200");
const series = (more = {}) => ({ type: "timeseries", points: [[50, 10]], ...more });
const profile = (more = {}) => ({ type: "verticalprofile", points: [[50, 10]], ...more });

describe("the steps of a time series", () => {
  test.each([
    ["an interval", { feature: series({ range: { start: 0, end: 12, interval: 6 } }) }, [0, 6, 12]],
    ["all between two ends", { feature: series({ range: { start: 1, end: 360 } }) }, [3, 6, 12]],
    ["a list", { feature: series({ range: [12, "180m"] }) }, [3, 12]],
    ["the body", { step: "0/to/12/by/6", feature: series() }, [0, 6, 12]],
    ["the body without by", { step: "0/to/360", feature: series() }, [0, 3, 6, 12]],
    ["all", { step: "all", feature: series() }, [0, 3, 6, 12]],
    ["axis", { feature: series({ axis: "step", range: [6] }) }, [6]],
    ["axes", { feature: series({ axes: "step", range: [6] }) }, [6]],
    ["time_axis", { feature: series({ time_axis: "step", axes: ["latitude", "longitude"], range: [6] }) }, [6]],
    [
      "other spellings",
      { STEP: "6", Format: "application/json+covjson", feature: series({ type: "Time_Series" }) },
      [6],
    ],
  ])("by %s", async (_, request, steps) => {
    const answer = await extract(ENSEMBLE, { param: "167.128", number: 1, domain: "g", ...request });
    expect(valuesOf(answer as never)).toEqual([steps.map((step) => 1000 + step)]);
  });

  test("a step also means the accumulation that ends there", async () => {
    const fields = [
      ...fieldsOf("date=20250101, param=2t, step=6/12"),
      ...fieldsOf("date=20250101, param=tp, step=0-6/0-12"),
    ];
    const answer = await extract(fields, { param: "2t/tp", step: [6, 12], feature: series() });
    expect([valuesOf(answer), valuesOf(answer, "tp")]).toEqual([[[6, 12]], [[6, 12]]]);
  });

  test("two accumulations that end together must be told apart", async () => {
    const fields = fieldsOf("date=20250101, param=tp, step=0-6/3-6");
    await expect(extract(fields, { step: 6, feature: series() })).rejects.toThrow("which step (0-6, 3-6)");
    const { coverages } = await extract(fields, { step: "3-6", feature: series() });
    expect(coverages[0]["mars:metadata"]).toMatchObject({ step: 6, stepRange: "3-6" });
  });
});

describe("a time series over dates", () => {
  const timesOf = async (request: Parameters<typeof extract>[1], fields = ANALYSES): Promise<string[]> => {
    const { coverages } = await extract(fields, { ...request, format: "covjson" });
    return coverages.map(({ domain }) => domain.axes.t.values.map((time) => String(time).slice(8, 13)).join(" "));
  };

  test.each([
    [
      { feature: series({ axis: "datetime", range: { start: "20250101T120000", end: "20250102T120000" } }) },
      "01T12 02T00 02T12",
    ],
    [{ feature: series({ axis: "datetime", range: { start: 20250102, end: "2025-01-02" } }) }, "02T00 02T12"],
    [
      { feature: series({ axis: "datetime", range: { start: 20250101, end: 20250103, interval: "1d" } }) },
      "01T00 02T00 03T00",
    ],
    [{ feature: series({ axis: "datetime", range: ["2025-01-03T12:00Z"] }) }, "03T12"],
    [{ date: "20250101/to/20250102", time: "12", feature: series({ axis: "datetime" }) }, "01T12 02T12"],
    [
      { time: "00/12", feature: series({ time_axis: "date", range: { start: 20250103, end: 20251231 } }) },
      "03T00 03T12",
    ],
    [{ date: "20250101/20250103", time: 0, step: 0, feature: series() }, "01T00 03T00"],
  ])("is one coverage: %j", async (request, times) => {
    expect(await timesOf(request)).toEqual([times]);
  });

  test("runs along months", async () => {
    const months = fieldsOf("param=2t, date=20250101/20250201/20250301");
    const { coverages } = await extract(months, {
      feature: series({ time_axis: "month", range: { start: 2, end: 12 } }),
    });
    expect(coverages.map(({ domain }) => domain.axes.t.values)).toEqual([
      ["2025-02-01T00:00:00Z", "2025-03-01T00:00:00Z"],
    ]);
  });

  test("a reforecast is valid from its hdate", async () => {
    const fields = fieldsOf("param=2t, date=20250101, hdate=20230105/20240105, step=24");
    expect(await timesOf({ feature: series({ axis: "hdate", range: [20230105, 20240105] }) }, fields)).toEqual([
      "06T00 06T00",
    ]);
  });

  test("forecasts that overlap keep a coverage each", async () => {
    const fields = fieldsOf("param=2t, date=20250101/20250102, step=0/24");
    expect(await timesOf({ date: "all", step: "0/24", feature: series() }, fields)).toEqual([
      "01T00 02T00",
      "02T00 03T00",
    ]);
  });
});

test("a profile takes its levels from the body or from a range, and has a coverage for each step", async () => {
  expect(valuesOf(await extract(LEVELS, { step: "0/6", levelist: "850/500", feature: profile() }), "t")).toEqual([
    [500, 850],
    [506, 856],
  ]);
  const range = { start: 1000, end: 400 };
  expect(valuesOf(await extract(LEVELS, { step: 0, feature: profile({ axes: "levelist", range }) }), "t")).toEqual([
    [500, 850, 1000],
  ]);
});

test("the control forecast stands beside the members, whatever their numbers", async () => {
  const fields = ["type=cf, number=0", "type=pf, number=1/2/3"].flatMap((part) =>
    fieldsOf(`date=20250101, param=2t, step=6, ${part}`),
  );
  for (const number of ["1/2", "0/to/2"]) {
    expect(valuesOf(await extract(fields, { type: "cf/pf", number, step: 6, feature: series() }))).toEqual([
      [6],
      [1006],
      [2006],
    ]);
  }
});

describe("a request gets all of its data or none", () => {
  test("the error holds what is missing as a Qube", async () => {
    const fields = ENSEMBLE.filter(({ keys }) => !(keys.number === 2 && keys.step === 6));
    const error = await extract(fields, { param: "2t", number: "1/to/3", feature: series({ range: [0, 6] }) }).catch(
      (thrown) => thrown,
    );
    expect(error.code).toBe("MISSING_DATA");
    expect(error.details.missing.equals(Qube.parse("param=2t\n├── number=2, step=6\n└── number=3, step=0/6"))).toBe(
      true,
    );
    expect(error.message).toBe(
      `The data lacks 3 fields of the request. Missing:\n${error.details.missing}\nThe data has number 1, 2. Closest is 2.`,
    );
  });

  test("a step that only some members have is missing for the others, also in an open range", async () => {
    const fields = ENSEMBLE.filter(({ keys }) => !(keys.number === 2 && keys.step === 6));
    await expect(extract(fields, { param: "2t", number: "1/2", step: "0/to/24", feature: series() })).rejects.toThrow(
      "number=2, step=6",
    );
  });

  test("a vast request is refused without listing its fields", async () => {
    const request = {
      param: "2t",
      date: "20240102/to/20250101",
      number: "1/to/2000",
      step: "0/to/999/by/1",
      feature: series(),
    };
    await expect(extract(ENSEMBLE, request)).rejects.toThrow("lacks 731,999,992 fields");
  });
});

describe("errors", () => {
  const asked = { param: "2t", number: 1 };
  const track = (more: object) => ({
    type: "trajectory",
    points: [
      [0, 0, 500, 0],
      [10, 10, 500, 6],
    ],
    ...more,
  });
  test.each([
    [
      { ...asked, step: 6, feature: series({ range: [6] }) },
      "over-specified: step is given both in its body and by feature.range",
    ],
    [{ ...asked, feature: series() }, "under-specified: a timeseries needs step in its body, or feature.range"],
    [{ level: 500, feature: profile({ range: [500] }) }, "over-specified: level"],
    [{ feature: profile() }, "under-specified: a verticalprofile needs levelist"],
    [{ levtype: "SFC", levelist: 0, feature: profile() }, "levtype=sfc has none"],
    [{ step: 0, feature: track({}) }, "over-specified: step is given both in its body and by feature.points"],
    [{ date: 20250101, feature: series({ axis: "datetime", range: [20250101] }) }, "over-specified: date"],
    [{ param: "2t", step: 6, feature: series() }, "does not say which number (1, 2) it means"],
    [{ ...asked, step: 6, stream: "enfo", feature: series() }, "No field has the key stream"],
    [{ ...asked, feature: series({ range: { start: 13, end: 24 } }) }, "None of the requested data exists"],
    [{ ...asked, feature: series({ range: { start: 12, end: 0 } }) }, "starts at 12, after its end at 0"],
    [{ ...asked, feature: series({ range: { start: 0, end: 6, interval: 0 } }) }, "interval must be above 0"],
    [{ ...asked, feature: series({ range: { start: 0, stop: 6 } }) }, 'cannot have the member "stop"'],
    [{ ...asked, step: 6, grid: "1/1", feature: series() }, 'The key "grid" selects no data'],
    [{ ...asked, step: 6, levtpye: "sfc", feature: series() }, "Closest is levtype"],
    [{ ...asked, step: 6, format: "netcdf", feature: series() }, "format must be one of covjson, csv"],
    [{ ...asked, step: 6 }, "feature must be an object"],
    [{ feature: { type: "poylgon" } }, "Closest is polygon"],
    [{ feature: series({ radius: 3 }) }, 'cannot have the member "radius"'],
    [
      { feature: series({ points: [[120, 30]] }) },
      "latitude 120, which is not within 90 degrees. Is the pair swapped?",
    ],
    [{ feature: series({ points: [[null, 30]] }) }, "The latitude of feature.points[0] must be a number, but is null"],
    [{ feature: series({ points: [] }) }, "feature.points must be a list"],
    [{ feature: profile({ axes: "step" }) }, "cannot have the axis step"],
    [{ feature: track({ axis: ["lat", "step"] }) }, "must hold both latitude and longitude"],
    [
      {
        feature: track({
          points: [
            [0, 0],
            [1, 1],
          ],
        }),
      },
      "has 2 coordinates, but the axes are [latitude, longitude, level, step]",
    ],
    [{ feature: track({ points: [[0, 0, 500, 0]] }) }, "at least 2 points"],
    [{ feature: track({ padding: [1, 1] }) }, "feature.padding has 2 values"],
    [{ feature: track({ padding: -1 }) }, "must not be negative"],
  ])("%j", async (request, message) => {
    await expect(extract(ENSEMBLE, request as never)).rejects.toThrow(message);
  });

  test("a point outside a regional grid", async () => {
    const grid = Grid.fromJSON({ kind: "regular_ll", nx: 5, ny: 4, north: 65, south: 35, west: -10, east: 30 });
    const request = { step: 0, feature: series({ points: [[10, 50]] }) };
    await expect(extract(fieldsOf("date=20250101, param=2t, step=0", grid), request)).rejects.toMatchObject({
      code: "POINT_OUTSIDE_GRID",
      message: expect.stringMatching(
        /^The point \[10, 50\] is outside the regional grid .* \[50, 10\] is inside: is the pair swapped/,
      ),
    });
  });

  test("fields that cannot share a coverage", async () => {
    const [first, second] = fieldsOf("date=20250101, param=2t, step=0/6");
    const [moved] = fieldsOf("date=20250101, param=2t, step=6", Grid.named("O8"));
    const request = { step: "0/6", feature: series() };
    await expect(extract([first, moved], request)).rejects.toThrow("step=0 and step=6 lie on different grids");
    await expect(extract([first, second.with({ units: "degC" })], request)).rejects.toThrow("in both K and degC");
    await expect(extract([first, second, second], request)).rejects.toThrow("2 fields with the same keys");
    await expect(extract(fieldsOf("param=2t, step=0/6"), request)).rejects.toMatchObject({ code: "INVALID_FIELD" });
  });

  test("limits and options", async () => {
    const request = {
      param: "2t",
      number: "1/2",
      step: "all",
      feature: series({
        points: [
          [0, 0],
          [10, 10],
        ],
      }),
    };
    await expect(extract(ENSEMBLE, request, { maxValues: 15 })).rejects.toThrow(
      "An answer of 16 values is past the limit maxValues = 15",
    );
    await expect(extract(ENSEMBLE, request, { maxCoverages: 3 })).rejects.toThrow("An answer of 4 coverages");
    await expect(extract(ENSEMBLE, { ...request, number: "1/to/999999" })).rejects.toThrow("maxLabels = 200000");
    await expect(extract(ENSEMBLE, request, { maxVertices: 1 })).rejects.toThrow("maxVertices = 1");
    await expect(extract(ENSEMBLE, request, { maxValue: 1 } as never)).rejects.toThrow("Closest is maxValues");
    await expect(extract(ENSEMBLE, request, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: "AbortError",
    });
  });
});
