import { Qube } from "qubeflow";
import { Schema } from "qubeflow/mars";
import { describe, expect, test } from "vitest";
import { SCHEMA } from "./samples.ts";

const schema = Schema.parse(SCHEMA);
const run = { class: "OD", expver: 1, stream: "enfo", date: "2025-01-31", time: 6 };
const database = { class: "od", expver: "0001", stream: "enfo", date: "20250131", time: "0600" };

describe("archiving", () => {
  test("takes the first rule, applies the types and drops removed keys", () => {
    const field = {
      ...run,
      type: "pf",
      levtype: "pl",
      grid: "O96",
      step: "90m",
      number: 3,
      levelist: "500.0",
      param: "130.128",
    };
    expect(schema.matchArchive(field)).toEqual({
      line: 5,
      levels: [database, { type: "pf", levtype: "pl" }, { step: "1h30m", number: "3", levelist: "500", param: "130" }],
      defaults: { domain: "g" },
    });
  });

  test("goes on to a later rule of the group, and leaves optional keys out", () => {
    const { levels, defaults } = schema.matchArchive({
      ...run,
      domain: "m",
      type: "an",
      levtype: "surface",
      param: 167,
    });
    expect([levels[1], levels[2], defaults]).toEqual([{ type: "an", levtype: "sur" }, { param: "167" }, { step: "0" }]);
  });

  test("a type in a rule outranks the global one", () => {
    const levelsOf = (keys: object) => schema.matchArchive({ date: 20100401, param: 1, ...keys }).levels;
    expect(levelsOf({ class: "d1", type: "fc" })).toEqual([
      { class: "d1", year: "2010" },
      { month: "4", type: "fc" },
      { date: "20100401", param: "1" },
    ]);
    expect(levelsOf({ class: "e4", stream: "moda", type: "cl" })[1]).toEqual({ type: "cl", date: "apr" });
  });

  test.each([
    [{ ...run, type: "an", param: 1 }, "The closest rule, at line 6, needs levtype: [class=od/rd, expver,"],
    [
      { ...run, type: "an", levtype: "sfc", param: 1, number: 1 },
      "The first rule that matches, at line 6, has no place for number",
    ],
    [{ ...run, stream: "mnth", type: "an", levtype: "sfc", param: 1 }, "does not take stream=mnth"],
    [{ ...run, time: 99, type: "an", levtype: "sfc", param: 1 }, '"99" is no valid time'],
  ])("a failed match says why", (field, message) => {
    expect(() => schema.matchArchive(field)).toThrow(message);
  });
});

describe("retrieving", () => {
  test("takes every rule with its own values, and ignores other keys", () => {
    const matches = schema.matchRetrieve({
      ...run,
      type: ["cf", "pf"],
      levtype: "sfc",
      step: [0, "06"],
      number: 1,
      param: "2t",
      target: "x",
    });
    expect(matches.map(({ line, levels }) => [line, levels[1].type, levels[2]])).toEqual([
      [5, ["pf"], { step: ["0", "6"], number: ["1"], param: ["167"] }],
      [6, ["cf", "pf"], { step: ["0", "6"], param: ["167"] }],
    ]);
  });

  test("no match names what is missing", () => {
    expect(() => schema.matchRetrieve({ ...run, type: "an", levtype: "sfc" })).toThrow("needs param");
  });
});

test("a Qube takes the key order of its rules", () => {
  const qube = Qube.fromDatacube({
    other: 1,
    param: "t",
    level: 500,
    number: 1,
    step: 0,
    levtype: "pl",
    type: "pf",
    ...run,
  });
  expect(schema.order(qube).keys.join()).toBe(
    "class,expver,stream,date,time,type,levtype,step,number,level,param,other",
  );
  expect(schema.order(qube).equals(qube)).toBe(true);
});

test.each([
  ["step: Stepp;\n[a]", 'line 1, column 7: "Stepp" is no type. Closest is Step.'],
  ["[a\n  [b [c]]", 'line 2, column 10: expected "," or the "]" of the rule at line 1, but found the end'],
  ["[a [b [c [d]]]]", "at most 3 levels"],
  ["[a b]", "column 4"],
  ["[a=]", "expected a value of a"],
  ["[a, a]", "has a twice"],
  ["[a]\nstep: Step;", "Types come before the first rule"],
  ["# nothing", "expected a rule"],
])("the schema %j is refused", (text, message) => {
  expect(() => Schema.parse(text)).toThrow(message);
});
