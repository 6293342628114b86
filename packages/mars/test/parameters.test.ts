import { describe, expect, test } from "vitest";
import { type GribKeys, loadParameters } from "../src/index.ts";

const table = loadParameters();
const height = (metres: number): GribKeys => ({
  typeOfFirstFixedSurface: 103,
  scaleFactorOfFirstFixedSurface: 0,
  scaledValueOfFirstFixedSurface: metres,
  typeOfSecondFixedSurface: 255,
});
const code = (discipline: number, parameterCategory: number, parameterNumber: number): GribKeys => ({
  discipline,
  parameterCategory,
  parameterNumber,
});

describe("the parameter table", () => {
  test.each(["2t", "2T", 167, "167", "167.128", "128167"])("%j is 2 metre temperature", (spelling) => {
    expect(table.find(spelling)).toEqual({ id: 167, shortName: "2t", name: "2 metre temperature", units: "K" });
  });

  test.each(["", "nonsense", "__proto__", "2t\t167", "167.999", 0, 1e21, "\uffff"])("%j is nothing", (spelling) => {
    expect(table.find(spelling)).toBeUndefined();
  });

  test("units choose among parameters of one name", () => {
    expect([table.find("tp")?.id, table.find("tp", { units: "kg m**-2" })?.id]).toEqual([228, 228228]);
  });

  test("the level is part of a GRIB 2 parameter", () => {
    const at = (metres: number) => table.fromGrib(2, { centre: 7, ...code(0, 0, 0), ...height(metres) })?.shortName;
    expect([at(2), at(80)]).toEqual(["2t", "t"]);
  });

  test("a local code depends on the centre", () => {
    const of = (centre: number) => table.fromGrib(2, { centre, tablesVersion: 2, ...code(0, 1, 192) })?.shortName;
    expect([of(7), of(250)]).toEqual(["crain", undefined]);
  });

  test("encoding gives the codes and what they imply", () => {
    expect(table.toGrib(1, 167, { centre: 98 })[0]).toEqual({ table2Version: 128, indicatorOfParameter: 167 });
    expect(table.toGrib(2, 167, { centre: 98, tablesVersion: 30 })[0]).toMatchObject({
      ...code(0, 0, 0),
      typeOfFirstFixedSurface: 103,
      scaledValueOfFirstFixedSurface: 2,
    });
  });
});
