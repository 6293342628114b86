import { Qube } from "qubeflow";
import {
  formatRequests,
  parseRequest,
  requestToQube,
  selectByRequest,
  toFieldKeys,
  toMarsKeys,
  toRequests,
} from "qubeflow/mars";
import { describe, expect, test } from "vitest";
import { queryAgainst, requestQuery } from "../src/index.ts";

const now = new Date("2024-03-01T05:00Z");
const valuesOf = (entry: string): string =>
  Object.values(parseRequest(`retrieve, ${entry}`, { now })[0].keys)[0].join("/");

describe("reading requests", () => {
  const expected = [
    {
      verb: "retrieve",
      keys: { levelist: ["500"], param: ["130", "210130"], time: ["0000", "0600"], expver: ["0001"] },
    },
  ];

  test.each([
    ["MARS", "retrieve, levelist=500, param=130/210130, time=0000/0600, expver=0001"],
    [
      "loose MARS",
      '\ufeff# note\r\n* old\r\nRET,\r\n LEVEL = 500.0 , ! hPa\r\n PARAM = T / 130.210,\tTIME=0/\r\n"06:00", EXPVER=1.',
    ],
    ["MARS without a verb", "levelist=500, param=t/130.210, time=0/6, expver=1,"],
    ["JSON", '{"levelist": 500, "param": ["t", 130.210], "time": "00:00:00/to/6", "expver": 1}'],
    ["YAML", "verb: retrieve\nlevelist: 500\nparam: [t, 130.210]\ntime:\n - 00:00\n - 0600\nexpver: 0001"],
    ["YAML in flow style", "{ retrieve: { level: 500, param: t/130.210, time: 0/6, expver: 1 } }"],
    ["an object", { level: 500, param: "t/210130", time: [0, 600], expver: 1, step: undefined }],
    ["its own result", expected],
  ])("%s gives the standard spelling", (_name, input) => {
    expect(parseRequest(input)).toEqual(expected);
  });

  test.each([
    ["step=0/to/36", "0/12/24/36"],
    ["step=0/to/7/by/3/12/to/24/by/12", "0/3/6/12/24"],
    ["step=24/TO/12/BY/-6", "24/18/12"],
    ["step=0/to/90m/by/30M", "0/30m/1/90m"],
    ["step=0-6/to/12-18/by/6", "0-6/6-12/12-18"],
    ["number=3/to/1", "3/2/1"],
    ["levelist=0.1/to/0.3/by/0.1", "0.1/0.2/0.3"],
    ["date=2024-02-28/to/0", "20240228/20240229/20240301"],
    ["date=-1/to/-15/by/7", "20240229/20240222/20240215"],
    ["date=2024/02/28/to/2024/2/29", "20240228/20240229"],
    ["date=JAN/feb-03", "jan/feb-3"],
    ["time=0/to/18", "0000/0600/1200/1800"],
    ["time=0/to/0130/by/0045", "0000/0045/0130"],
    ["month=nov/to/dec", "11/12"],
    ["quantile=1:4/to/3:4", "1:4/2:4/3:4"],
    ["type=First Guess", "fg"],
    ["area=europe", "73.5/-27/33/45"],
    ["grid=.25/0.250", "0.25/0.25"],
    ["grid=o96", "O96"],
    ['target="/Data/A b#1.grib"', "/Data/A b#1.grib"],
    ["param=2t/167/sstk", "167/34"],
    ["step=ALL", "all"],
  ])("%s is %s", (entry, values) => {
    expect(valuesOf(entry)).toBe(values);
  });

  test.each([
    ["retrieve,\n  stepp=6", 'line 2, column 3: "stepp" is no MARS key. Closest is step.'],
    ["retrieve, constructor=1", '"constructor" is no MARS key'],
    ["retreive, step=6", '"retreive" is no MARS verb. Closest is retrieve.'],
    ["retrieve, step=0/to/6/by/0", "in step, 0/to/6/by/0 is no valid range. The step after by must not be 0."],
    ["retrieve, step=0/to/6/by/-1", "It counts up"],
    ["retrieve, step=0/to", "Write first/to/last"],
    ["retrieve, step=0/to/6-12", "same form"],
    ["retrieve, number=1/to/999999999999", "maxLabels = 1000000"],
    ["retrieve, number=1/to/2/by/1e-30", "maxLabels"],
    ["retrieve, param=1/to/5", "there are no ranges"],
    ["retrieve, param=2tt", '"2tt" is no known parameter. Closest is 2t'],
    ["retrieve, date=2023-02-29", 'in date, "2023-02-29" is no valid date'],
    ["retrieve, date=junk", '"junk" is no valid date'],
    ["retrieve, stream=opr", '"opr" is no known stream. Closest is oper.'],
    ["retrieve, time=25", "no valid time"],
    ["retrieve, number=one", '"one" is no number'],
    ["retrieve, step=6\n  param=t", 'line 2, column 3: a comma is missing before the key "param"'],
    ["retrieve, step=, param=t", "column 16: expected a value of step"],
    ["retrieve, target=/tmp/x", "Put a path in quotes"],
    ['retrieve, target="x', "column 18: this quote is never closed"],
    ["retrieve, step=6, STEP=12", "step is given twice"],
    ['{"step": 6,\n "param" "t"}', "line 2, column 10"],
    ['{"step": {"a": 1}}', "step holds an object"],
    ["# nothing", "is empty"],
  ])("%j is refused", (text, message) => {
    expect(() => parseRequest(text)).toThrow(message);
  });

  test("later requests inherit only on request, and off takes a key away", () => {
    const text = "retrieve, param=t, levelist=500\nretrieve, param=msl, levelist=off, step=6\nretrieve, step=12";
    expect(parseRequest(text)[2].keys).toEqual({ step: ["12"] });
    expect(parseRequest(text, { inherit: true })[2].keys).toEqual({ step: ["12"], param: ["151"] });
  });

  test("defaults are added only on request, and depend on the other keys", () => {
    const keysOf = (text: string) => parseRequest(text, { defaults: true, now })[0].keys;
    expect(keysOf("retrieve")).toMatchObject({ class: ["od"], date: ["20240229"], levtype: ["pl"], time: ["1200"] });
    expect(keysOf("retrieve, levtype=ml").levelist).toEqual(["1"]);
    expect(keysOf("retrieve, levtype=sfc, levelist=1")).not.toHaveProperty("levelist");
  });

  test("a short name means the parameter of its class", () => {
    const idIn = (marsClass: string) => parseRequest({ class: marsClass, param: "tp" })[0].keys.param;
    expect([idIn("od"), idIn("ai")]).toEqual([["228"], ["228228"]]);
  });
});

describe("requests and Qubes", () => {
  const fields = Qube.fromDatacubes([
    { levtype: "sfc", time: [15, 1500], param: ["2t", "tp"] },
    { levtype: "pl", time: [15, 1500], param: "t", level: [500, 850] },
  ]);

  test("a request becomes a Qube of its data keys, without levels at the surface", () => {
    expect([...requestToQube("retrieve, levtype=sfc/pl, levelist=500, grid=1/1, target=x").identifiers()]).toEqual([
      { levtype: "pl", levelist: 500 },
      { levtype: "sfc" },
    ]);
    expect(() => requestToQube("retrieve, step=all")).toThrow("step=all names no values");
  });

  test("a request selects from either vocabulary", () => {
    const request = "retrieve, levtype=surface/pl, levelist=500, param=167.128/T, time=15, step=all, grid=1/1";
    const selected = selectByRequest(fields, request);
    expect([...selected.identifiers()]).toEqual([
      { levtype: "pl", time: 1500, param: "t", level: 500 },
      { levtype: "sfc", time: 1500, param: "2t" },
    ]);
    expect(selectByRequest(toMarsKeys(fields), request).equals(toMarsKeys(selected))).toBe(true);
    expect(selectByRequest(fields, { time: "00:15" }).axes().time).toEqual([15]);
  });

  test("a name finds the id that the Qube holds, but an id finds no namesake", () => {
    const qube = Qube.fromDatacube({ param: [167, 228228], flavour: ["Plain", "rich"] });
    expect(String(selectByRequest(qube, { param: "tp", FLAVOUR: "Plain" }))).toBe("param=228228, flavour=Plain");
    expect(selectByRequest(qube, { param: 228 }).size).toBe(0);
  });

  test("a query keeps the labels that the Qube lacks", () => {
    const [request] = parseRequest("retrieve, param=167/151, levelist=all, time=6");
    expect(requestQuery(request, fields)).toEqual({ param: ["2t", "msl"], level: [500, 850], time: [600] });
    expect(queryAgainst({ param: "167/151", level: "all", time: 6 }, fields.axes(), {})).toEqual({
      request,
      query: requestQuery(request, fields),
    });
  });

  test("the vocabularies convert both ways, with metadata", () => {
    const mars = Qube.fromDatacube({
      date: "2025-01-31",
      time: ["00:00", "0015"],
      step: "1h30m",
      levelist: "500",
      param: "130.128",
    });
    const converted = toFieldKeys(mars.addMetadata({ offset: 7 }));
    expect(String(converted.withoutMetadata())).toBe("date=20250131, time=0/15, step=90m, level=500, param=t");
    expect(converted.metadataOf({ date: 20250131, time: 15, step: "90m", level: 500, param: "t" })).toEqual({
      offset: 7,
    });
    expect(toFieldKeys(converted).equals(converted)).toBe(true);
    expect(String(toMarsKeys(converted.withoutMetadata()))).toBe(
      "date=20250131, time=0000/0015, step=90m, levelist=500, param=130",
    );
  });

  test("parameters of one short name never fall together", () => {
    const both = Qube.fromDatacube({ class: "ai", param: [228, 228228] });
    expect(toFieldKeys(both).axes().param).toEqual([228228, "tp"]);
    expect(toMarsKeys(toFieldKeys(both)).equals(both)).toBe(true);
  });

  test("a Qube becomes few requests, with runs as ranges", () => {
    const steps = [0, 3, 6, 9, 12, 15, 24];
    const qube = Qube.fromDatacubes([
      { time: [0, 1200], param: "2t", step: steps },
      { time: 0, param: "msl", step: 0 },
      { time: 1200, param: "tp", step: 6 },
    ]);
    const text = formatRequests(toRequests(qube));
    expect(toRequests(qube)).toHaveLength(3);
    expect(text).toContain("retrieve,\n  time=0000/1200,\n  param=2t,\n  step=0/to/15/by/3/24\n");
    expect(toFieldKeys(requestToQube(text)).equals(qube)).toBe(true);
  });

  test("each request has one class, type and level type, and keeps a level at the surface", () => {
    const qube = Qube.fromDatacube({ type: ["cf", "pf"], levtype: ["pl", "sfc"], levelist: 2, param: [129, 130] });
    expect(toRequests(qube).map(({ keys }) => `${keys.type} ${keys.levtype}`)).toEqual([
      "cf pl",
      "cf sfc",
      "pf pl",
      "pf sfc",
    ]);
    expect(requestToQube(toRequests(qube)).equals(qube)).toBe(true);
  });

  test("a Qube whose key means something else in a request is refused", () => {
    expect(() => toRequests(Qube.fromDatacube({ param: "t", format: ["grib", "netcdf"] }))).toThrow("removeByKey");
  });
});
