import fc from "fast-check";
import { Qube } from "qubeflow";
import { findMissing, formatRequests, readQube, readRequest, selectByRequest, toRequests } from "qubeflow/mars";
import { describe, expect, test } from "vitest";
import { matchRequest } from "../src/index.ts";

describe("a step and the ranges that end then", () => {
  const qube = Qube.parse(`
    param=167, step=6/12
    param=228, step=0-6/0-12 {offset=1}
    param=121, step=0-6/6`);

  test("a step names a range, unless the same field exists at that step", () => {
    expect(String(selectByRequest(qube, { step: 6 }))).toBe(
      "root\n├── param=121/167, step=6\n└── param=228, step=0-6 {offset=1}",
    );
  });

  test("a range names only itself, also beside its end", () => {
    expect(String(selectByRequest(qube, { step: "0-6" }).withoutMetadata())).toBe("param=121/228, step=0-6");
    expect(String(selectByRequest(qube, { step: "0-6/6", param: 121 }))).toBe("param=121, step=0-6/6");
  });

  test("a match can be told in the request's steps", () => {
    const { asAsked } = matchRequest(qube, { verb: "retrieve", keys: { step: ["6"] } });
    expect(String(asAsked)).toBe("param=121/167/228, step=6");
  });
});

describe("what is missing", () => {
  test.each([
    ["further keys of the data", "domain=g, number=1, step=0", "step=0/6", "step=6"],
    ["short names", "levelist=500, param=t", "levelist=500/850, param=130", "levelist=850, param=t"],
    [
      "the keys of Fields",
      "time=0, level=500, param=t",
      "time=0/6, levelist=500, param=130",
      "time=600, level=500, param=t",
    ],
    ["ranges of steps", "param=228, step=0-6", "param=tp, step=6/12", "param=228, step=12"],
    ["two spellings of a label", "step=06/6", "step=6", "(empty)"],
    [
      "levels at the surface",
      "levtype=sfc, param=167",
      "levtype=sfc, levelist=1, param=167/151",
      "levtype=sfc, param=151",
    ],
    ["data without a domain", "param=167", "domain=g/m, param=167", "param=167, domain=m"],
    ["all", "param=167, step=6", "param=167/151, step=all, expver=all", "param=151, step=all, expver=all"],
    ["namesakes in other classes", "class=od, param=228\nclass=ai, param=228228", "class=ai, param=tp", "(empty)"],
    ["a key that the data lacks", "param=167", "param=167, number=1", "param=167, number=1"],
    ["no data at all", "(empty)", "time=6, level=500, param=t, grid=1/1", "time=0600, levelist=500, param=130"],
  ])("with %s", (_name, held, request, missing) => {
    expect(String(findMissing(Qube.parse(held), `retrieve, ${request}`))).toBe(missing);
  });

  test("a field without a key answers to each of its values on request", () => {
    const control = Qube.parse("type=cf, step=0");
    expect(String(findMissing(control, "type=cf, number=1/2, step=0/6", { missing: "keep" }))).toBe(
      "type=cf, step=6, number=1/2",
    );
  });

  test("it can be written as requests again", async () => {
    const requests = await readRequest(Buffer.from("\ufeffretrieve, param=2t/msl, expver=all\r\n", "utf16le"));
    const missing = findMissing(Qube.parse("param=167, expver=0001"), requests);
    expect(formatRequests(toRequests(missing))).toBe("retrieve,\n  param=151,\n  expver=all\n");
  });

  test("it is what a search for each combination does not find", () => {
    const some = <T>(...labels: T[]) => fc.subarray(labels, { minLength: 1 });
    const field = fc.record(
      {
        param: fc.constantFrom(130, 228),
        step: fc.constantFrom(6, 12, "0-6", "6-12"),
        number: fc.constantFrom(1, 2),
        levelist: fc.constantFrom(500, 850),
      },
      { requiredKeys: ["param", "step", "levelist"], noNullPrototype: true },
    );
    const request = fc.record(
      { param: some(130, 228), step: some<number | string>(6, 12, 18, "0-6"), number: some(1, 2) },
      { requiredKeys: ["param"], noNullPrototype: true },
    );
    const property = fc.property(fc.array(field, { minLength: 1 }), request, (fields, asked) => {
      // A range that is asked for by name does not stand in for its end as well.
      const answers = (label: unknown, wanted: unknown): boolean =>
        label === wanted || (String(label).endsWith(`-${wanted}`) && !asked.step?.includes(label as string));
      const absent = [...Qube.fromDatacube(asked).identifiers()].filter(
        (wanted) => !fields.some((held) => Object.keys(wanted).every((key) => answers(held[key], wanted[key]))),
      );
      expect(findMissing(Qube.fromDatacubes(fields), asked).equals(Qube.fromDatacubes(absent))).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test("a fault in a file of requests names the file", async () => {
  const reading = readRequest(Buffer.from("retrieve,\n stepp=6"), { source: "wanted.req" });
  await expect(reading).rejects.toThrow('wanted.req, line 2, column 2: "stepp" is no MARS key');
});

test("a listing and YAML datacubes have the labels of a request", async () => {
  expect(String(await readQube(Buffer.from("{expver=1}{time=6}\n")))).toBe("expver=0001, time=0600");
  const yaml = "datacubes:\n- expver: 0001\n  time: [0600]\n  step: 6\n";
  expect((await readQube(Buffer.from(yaml))).axes()).toEqual({ expver: ["0001"], time: ["0600"], step: [6] });
});
