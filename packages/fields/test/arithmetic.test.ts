import { Field, FieldList, Grid } from "qubeflow";
import { describe, expect, test } from "vitest";
import { type ArithmeticOperation, arithmetic, concatenateValues, stackValues } from "../src/index.ts";

const grid = Grid.fromPoints([0, 10], [0, 10]);
const field = (keys: Field["keys"], values: number[], units?: string): Field =>
  new Field({ keys, grid, values: Float32Array.from(values), units });
const u = field({ param: "u", level: 500, number: 1 }, [3, Number.NaN], "m s**-1");
const v = field({ param: "v", level: "500" }, [4, 1], "m/s");

describe("arithmetic", () => {
  test.each<[ArithmeticOperation, number]>([
    ["add", 10],
    ["subtract", 6],
    ["multiply", 16],
    ["divide", 4],
    ["power", 64],
  ])("%s works on every pairing of numbers and arrays", (operation, result) => {
    expect(arithmetic(operation, 8, 2)).toBe(result);
    expect(arithmetic(operation, Float32Array.of(8), 2)).toEqual(Float32Array.of(result));
    expect(arithmetic(operation, 8, Int8Array.of(2))).toEqual(Float64Array.of(result));
    expect(arithmetic(operation, Float32Array.of(8), Float64Array.of(2))).toEqual(Float64Array.of(result));
  });

  test("wind speed keeps the keys that do not disagree, the units and the gaps", () => {
    const squares = arithmetic("add", arithmetic("power", u, 2), arithmetic("power", v, 2));
    const speed = arithmetic("power", squares, 0.5) as Field;
    expect(speed.values).toEqual(Float32Array.of(5, Number.NaN));
    expect(speed.keys).toEqual({ level: 500, number: 1 });
    expect(speed.units).toBe("m s**-1");
  });

  test("a missing value stays missing to the power of 0", () => {
    expect((arithmetic("power", u, 0) as Field).values).toEqual(Float32Array.of(1, Number.NaN));
  });

  test.each<[ArithmeticOperation, string, string | number, string | undefined]>([
    ["subtract", "K", "K", "K"],
    ["add", "K", "Pa", undefined],
    ["multiply", "kg m**-2 s**-1", "s", "kg m**-2"],
    ["divide", "m**2 s**-2", "m s-2", "m"],
    ["divide", "K", "K", "1"],
    ["multiply", "K", "(0 - 1)", "K"],
    ["multiply", "m of water equivalent", "m", undefined],
    ["power", "K", 0.5, undefined],
    ["subtract", "K", 273.15, undefined],
    ["multiply", "K", -1, "K"],
  ])("%s of %s and %s gives %s", (operation, left, right, units) => {
    const other = typeof right === "number" ? right : field({}, [1, 1], right);
    expect((arithmetic(operation, field({}, [1, 1], left), other) as Field).units).toBe(units);
  });

  test("a mean less a number is still a mean, and a member less the mean is not", () => {
    const mean = v.with({ statistics: [{ name: "mean", over: ["number"], count: 5 }] });
    expect((arithmetic("subtract", mean, 1) as Field).statistics).toEqual(mean.statistics);
    expect((arithmetic("subtract", u, mean) as Field).statistics).toEqual([]);
  });

  test("a constant added to spherical harmonics changes only their mean", () => {
    const spectral = new Field({ keys: {}, grid: Grid.named("T1"), values: Float32Array.of(1, 0, 2, 0, 3, 4) });
    expect((arithmetic("add", spectral, 10) as Field).values).toEqual(Float32Array.of(11, 0, 2, 0, 3, 4));
    expect((arithmetic("multiply", 2, spectral) as Field).values).toEqual(Float32Array.of(2, 0, 4, 0, 6, 8));
    expect(() => arithmetic("multiply", spectral, spectral)).toThrow(/spherical harmonics/);
    expect(() => arithmetic("divide", 1, spectral)).toThrow(/spherical harmonics/);
  });

  test("other grids, other lengths and other things are errors", () => {
    expect(() => arithmetic("add", u, v.with({ grid: Grid.fromPoints([1, 2], [3, 4]) }))).toThrow(/different grids/);
    expect(() => arithmetic("add", u, new Float32Array(3))).toThrow("an array of 2 values and another an array of 3");
    expect(() => arithmetic("add", 1, "2" as never)).toThrow('Cannot add: a value is "2"');
  });
});

describe("gathering", () => {
  test("stack keeps one item for each value", () => {
    expect(stackValues([1, 2])).toEqual(Float64Array.of(1, 2));
    expect(stackValues([u.values, v.values])).toEqual([u.values, v.values]);
    expect([...stackValues([u, v])]).toEqual([u, v]);
  });

  test("concatenate joins values end to end", () => {
    expect(concatenateValues([v.values, v.values])).toEqual(Float32Array.of(4, 1, 4, 1));
    expect(concatenateValues([0.1, Int8Array.of(2)])).toEqual(Float64Array.of(0.1, 2));
    expect([...concatenateValues([new FieldList([u, v]), u])]).toEqual([u, v, u]);
    expect(concatenateValues([["a"], [["b"]]])).toEqual(["a", ["b"]]);
    expect(() => concatenateValues([1, u])).toThrow("Cannot concatenate a number and a Field");
  });
});
