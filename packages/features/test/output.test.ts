import { extract } from "qubeflow/features";
import { encodeGrib } from "qubeflow/grib";
import { expect, test } from "vitest";
import { fieldsOf, valuesOf } from "./samples.ts";

const FIELDS = fieldsOf("class=od, date=20250101, time=1200, levtype=pl, level=850, param=t, number=1, step=0/6").map(
  (field) => field.with({ values: field.values.map((_, index) => (field.keys.step === 6 ? Number.NaN : index)) }),
);
const REQUEST = { step: "0/6", feature: { type: "timeseries", points: [[79, -12]] } };
const TIMES = { values: ["2025-01-01T12:00:00Z", "2025-01-01T18:00:00Z"] };

test("CoverageJSON has the grid point that was used, units, MARS keys and null for what is missing", async () => {
  const answer = await extract(FIELDS, REQUEST);
  expect(answer).toMatchObject({ type: "CoverageCollection", domainType: "PointSeries" });
  expect(answer.parameters).toEqual({
    t: { type: "Parameter", observedProperty: { id: "t", label: { en: "Temperature" } }, unit: { symbol: "K" } },
  });
  expect(answer.coverages).toEqual([
    {
      type: "Coverage",
      "mars:metadata": {
        "Forecast date": "2025-01-01T12:00:00Z",
        class: "od",
        levtype: "pl",
        levelist: 850,
        number: 1,
      },
      "qubeflow:keys": { step: [0, 6] },
      domain: {
        type: "Domain",
        axes: { latitude: { values: [80] }, longitude: { values: [350] }, levelist: { values: [850] }, t: TIMES },
      },
      ranges: { t: { type: "NdArray", dataType: "float", axisNames: ["t"], shape: [2], values: [71, null] } },
    },
  ]);
});

test("the standard's form has longitude as x, from -180", async () => {
  const { coverages } = await extract(FIELDS, REQUEST, { dialect: "standard" });
  const axes = { x: { values: [-10] }, y: { values: [80] }, z: { values: [850] }, t: TIMES };
  expect(coverages[0].domain).toEqual({ type: "Domain", domainType: "PointSeries", axes });
});

test("an area has a coverage for each date, member and step, in that order whatever the order of the fields", async () => {
  const fields = fieldsOf("param=2t/msl, step=6/12, number=1/2, date=20250101/20250102").reverse();
  const request = {
    param: "msl/2t",
    step: "all",
    number: "all",
    date: "all",
    feature: {
      type: "boundingbox",
      points: [
        [0, 0],
        [1, 1],
      ],
    },
  };
  const answer = await extract(fields, request);
  expect(valuesOf(answer).flat()).toEqual([1006, 1012, 2006, 2012, 1006, 1012, 2006, 2012]);
  expect(answer.coverages[4].domain.axes.t.values).toEqual(["2025-01-02T00:00:00Z"]);
  expect(Object.keys(answer.parameters)).toEqual(["msl", "2t"]);
  const standard = await extract(fields, request, { dialect: "standard" });
  expect(standard.coverages[4].domain.axes.t.values).toEqual(["2025-01-02T06:00:00Z"]);
});

test("CSV has a line for each value", async () => {
  expect((await extract(FIELDS, { ...REQUEST, format: "csv" })).split("\r\n")).toEqual([
    "date,time,step,number,levtype,level,valid_time,latitude,longitude,param,value,units",
    "20250101,1200,0,1,pl,850,2025-01-01T12:00:00Z,80,350,t,71,K",
    "20250101,1200,6,1,pl,850,2025-01-01T18:00:00Z,80,350,t,,K",
    "",
  ]);
});

test.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-x", "'-x"],
  ["@SUM(A1)", "'@SUM(A1)"],
  [" =1", "' =1"],
  ["\t=1", `"'\t'=1"`],
  ['a;=1,"b"', `"a;'=1,""b"""`],
  ["m s**-1", "m s**-1"],
])("in CSV the text %j is no formula, and a negative number stays a number", async (text, cell) => {
  const field = FIELDS[0].with({ keys: { param: text }, units: text, values: FIELDS[0].values.map(() => -1.5) });
  const csv = await extract(field, {
    format: "csv",
    feature: {
      type: "boundingbox",
      points: [
        [-10, 0],
        [-9, 1],
      ],
    },
  });
  expect(csv.split("\r\n")[1]).toBe(`,-10,0,${cell},-1.5,${cell}`);
});

test("__proto__ is just a label and just a key", async () => {
  const field = FIELDS[0].with({ keys: JSON.parse('{ "param": "__proto__", "__proto__": "x" }') });
  const { parameters, coverages } = await extract(field, {
    feature: {
      type: "boundingbox",
      points: [
        [90, 0],
        [89, 1],
      ],
    },
  });
  expect([Object.keys(parameters), Object.keys(coverages[0].ranges)]).toEqual([["__proto__"], ["__proto__"]]);
  expect(Object.entries(coverages[0]["mars:metadata"])).toContainEqual(["__proto__", "x"]);
});

test("GRIB gives what its Fields give, missing points included", async () => {
  const fields = FIELDS.map((field) =>
    field.with({ values: field.values.map((_, index) => (index % 3 ? index : Number.NaN)) }),
  );
  const bytes = Buffer.concat(await Promise.all(fields.map((field) => encodeGrib(field))));
  const request = {
    step: "0/6",
    feature: {
      type: "boundingbox",
      points: [
        [80, 0],
        [80, 40],
      ],
    },
  };
  expect(valuesOf(await extract(bytes, request), "t")).toEqual(Array(2).fill([null, 37, 38, null, 40]));
});
