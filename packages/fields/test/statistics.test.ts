import { packValue, unpackValue } from "@qubeflow/engine";
import fc from "fast-check";
import { Field, FieldList, Grid } from "qubeflow";
import { describe, expect, test } from "vitest";
import {
  lendArray,
  type Numeric,
  quantilesOf,
  type StatisticName,
  type StatisticOptions,
  statisticFold,
} from "../src/index.ts";
import { Workspace } from "../src/numeric/workspace.ts";

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The plain version of the kernels: one point, in two passes, straight from the definitions. */
function plain(name: StatisticName, all: number[], { skipMissing, ddof = 0, above, below }: StatisticOptions): number {
  const values = all.filter((value) => !Number.isNaN(value));
  if (values.length <= ddof || (!skipMissing && values.length < all.length)) return Number.NaN;
  const mean = total(values) / values.length;
  const variance = total(values.map((value) => (value - mean) ** 2)) / (values.length - ddof);
  const hits = values.filter((value) => value > (above ?? -Infinity) && value < (below ?? Infinity));
  return {
    sum: total(values),
    mean,
    variance,
    std: Math.sqrt(variance),
    min: Math.min(...values),
    max: Math.max(...values),
    prod: values.reduce((product, value) => product * value, 1),
    probability: hits.length / values.length,
  }[name];
}

/** Folds the values before `split` and those from it apart, and merges the two. */
function reduce(name: StatisticName, values: readonly unknown[], options: StatisticOptions = {}, split = 0): Numeric {
  const fold = statisticFold(name, options);
  const [left, right] = [values.slice(0, split), values.slice(split)].map((part) =>
    part.reduce<ReturnType<typeof fold.start>>((state, value) => fold.add(state, value as Numeric), fold.start()),
  );
  return fold.finish(fold.merge(left, right));
}

function expectNear(found: number, wanted: number, tolerance: number): void {
  if (!Object.is(found, wanted) && !(Math.abs(found - wanted) <= tolerance * (1 + Math.abs(wanted)))) {
    expect(found).toBe(wanted);
  }
}

const CASES: [StatisticName, StatisticOptions][] = [
  ["sum", {}],
  ["mean", {}],
  ["std", {}],
  ["std", { ddof: 1 }],
  ["variance", { ddof: 2 }],
  ["min", {}],
  ["max", {}],
  ["prod", {}],
  ["probability", { above: 1 }],
  ["probability", { below: 0 }],
  ["probability", { above: -2, below: 3 }],
];

const cell = fc.oneof(
  { weight: 8, arbitrary: fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4) },
  { weight: 1, arbitrary: fc.constant(Number.NaN) },
);
const table = fc
  .integer({ min: 1, max: 9 })
  .chain((length) =>
    fc.array(fc.array(cell, { minLength: length, maxLength: length }), { minLength: 1, size: "+1", maxLength: 23 }),
  );

const grid = Grid.fromPoints([0, 10], [0, 10]);
const member = (keys: Field["keys"], values: number[], units = "m s**-1"): Field =>
  new Field({ keys: { param: "u", ...keys }, grid, values: Float32Array.from(values), units });
const members = [member({ type: "cf", number: 0 }, [1, 2]), member({ type: "pf", number: 1 }, [3, 8])];

describe("the kernels agree with the plain version", () => {
  test.each(CASES)("%s %j, however the inputs are split", (name, given) => {
    const property = fc.property(table, fc.nat(23), fc.boolean(), fc.boolean(), (rows, split, skipMissing, single) => {
      const options = { ...given, skipMissing };
      const arrays = rows.map((row) => (single ? Float32Array : Float64Array).from(row));
      const result = reduce(name, arrays, options, split) as Float64Array;
      expect(result).toBeInstanceOf(single ? Float32Array : Float64Array);
      const columns = rows[0].map((_, point) => rows.map((row) => row[point]));
      for (const [point, column] of columns.entries()) {
        expectNear(result[point], plain(name, column, options), single ? 1e-6 : 1e-12);
      }
      expectNear(reduce(name, columns[0], options, split) as number, plain(name, columns[0], options), 1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each(CASES)("%s %j on arrays of many blocks, in memory that earlier states used", (name, given) => {
    const length = 2 ** 17 + 3;
    const at = (row: number, point: number): number => ((point * (row + 3) + row) % 23) - 9 || Number.NaN;
    const arrays = [0, 1, 2, 3].map((row) => new Float32Array(length).map((_, point) => at(row, point)));
    for (const skipMissing of [false, true]) {
      const options = { ...given, skipMissing };
      const result = reduce(name, arrays, options, 2) as Float32Array;
      const period = Array.from({ length: 23 }, (_, point) => [0, 1, 2, 3].map((row) => at(row, point)));
      for (const [point, column] of period.entries()) expectNear(result[point], plain(name, column, options), 1e-6);
      expect(result.findIndex((value, point) => !Object.is(value, result[point % 23]))).toBe(-1);
    }
  });

  test("quantiles interpolate between the sorted values", () => {
    const probabilities = [0, 0.1, 0.5, 0.75, 1];
    const property = fc.property(table, fc.boolean(), (rows, skipMissing) => {
      const arrays = rows.map((row) => Float64Array.from(row));
      const results = quantilesOf(arrays, probabilities, { skipMissing }) as Float64Array[];
      for (const point of rows[0].keys()) {
        const sorted = rows.flatMap((row) => (Number.isNaN(row[point]) ? [] : row[point])).sort((a, b) => a - b);
        const missing = sorted.length === 0 || (!skipMissing && sorted.length < rows.length);
        for (const [index, probability] of probabilities.entries()) {
          const rank = probability * (sorted.length - 1);
          const wanted = sorted[Math.floor(rank)] * (1 - (rank % 1)) + sorted[Math.ceil(rank)] * (rank % 1);
          expectNear(results[index][point], missing ? Number.NaN : wanted, 1e-12);
        }
      }
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });

  test("quantiles of 51 members cover every point of a long array", () => {
    const arrays = Array.from({ length: 51 }, (_, row) =>
      new Int32Array(999).map((_, at) => at + ((row * 7 + at) % 51)),
    );
    expect(quantilesOf(arrays, [0.5])).toEqual([new Float64Array(999).map((_, at) => at + 25)]);
    expect(quantilesOf([4, 1, 3, 2], [0.25, 0.5])).toEqual([1.75, 2.5]);
  });
});

describe("lent arrays, which are added several at a time", () => {
  const length = 2 ** 17 + 5;
  const base = new Float32Array(length + 40).map((_, point) => (point % 97 === 0 ? Number.NaN : Math.sin(point) + 2));
  const arrays = Array.from({ length: 21 }, (_, member) => base.subarray(member, member + length));
  const bytesOf = (result: Numeric): Buffer => Buffer.from((result as Float32Array).map((value) => value || 0).buffer);

  test.each([false, true])("give the same bits as plain ones, with skipMissing %s", async (skipMissing) => {
    // Other test files share this thread's workspace, and may have left it too full for this test to stay within it.
    const used = Workspace.room(64)?.workspace;
    while (Workspace.room(2 ** 24)?.workspace === used);
    const names = ["mean", "std", "max"] as const;
    const folds = names.map((name) => statisticFold(name, { skipMissing }));
    const [left, right] = [0, 1].map(() => folds.map((fold) => fold.start()));
    const places = new Set<number>();
    for (const [member, array] of arrays.entries()) {
      const loan = lendArray(length) as NonNullable<ReturnType<typeof lendArray>>;
      loan.values.set(array);
      places.add(loan.values.byteOffset);
      // One plain array among them must take its turn too.
      for (const [at, fold] of folds.entries())
        fold.add((member < 17 ? left : right)[at], member === 11 ? array : loan.values);
      loan.release();
    }
    for (const [at, fold] of folds.entries()) {
      const sent = (await unpackValue(structuredClone(packValue(right[at])))) as (typeof right)[0];
      const wanted = reduce(names[at], arrays, { skipMissing }, 17);
      expect(bytesOf(fold.finish(fold.merge(left[at], sent))).equals(bytesOf(wanted))).toBe(true);
    }
    expect(places.size).toBeGreaterThan(1);
    expect(places.size).toBeLessThanOrEqual(9);
  });

  test("one array may be added many times", () => {
    const loan = lendArray(length) as NonNullable<ReturnType<typeof lendArray>>;
    loan.values.fill(0.5);
    expect(new Set(reduce("sum", new Array(50).fill(loan.values)) as Float32Array)).toEqual(new Set([25]));
    loan.release();
  });
});

describe("accuracy", () => {
  test("a small spread about a large mean survives", () => {
    expect(
      reduce(
        "variance",
        [4, 7, 13, 16].map((value) => 1e9 + value),
        { ddof: 1 },
        2,
      ),
    ).toBe(30);
  });

  test("float32 inputs are summed in float64", () => {
    expect(
      reduce(
        "sum",
        [2 ** 24, 1, 1].map((value) => Float32Array.of(value)),
      ),
    ).toEqual(Float32Array.of(2 ** 24 + 2));
  });

  test("equal members have no spread at all", () => {
    expect(reduce("std", new Array(7).fill(0.1), {}, 3)).toBe(0);
  });

  test("a float32 value is not above the threshold that it was stored as", () => {
    expect(reduce("probability", [Float32Array.of(0.1, 0.2)], { above: 0.1 })).toEqual(Float32Array.of(0, 1));
  });

  test("integers and mixed precisions give float64", () => {
    expect(reduce("mean", [Uint8Array.of(255), Float32Array.of(254)])).toEqual(Float64Array.of(254.5));
  });
});

describe("Fields", () => {
  test("a mean keeps the keys and units that its inputs share, and says what it is", () => {
    const mean = reduce("mean", members, { dim: "number" }) as Field;
    expect(mean.values).toEqual(Float32Array.of(2, 5));
    expect(mean.keys).toEqual({ param: "u" });
    expect(mean.units).toBe("m s**-1");
    expect(mean.statistics).toEqual([{ name: "mean", over: ["number", "type"], count: 2 }]);
  });

  test("one member loses the reduced key too", () => {
    expect((reduce("std", [members[1]], { dim: "number" }) as Field).keys).toEqual({ param: "u", type: "pf" });
  });

  test("a key that comes back after a disagreement stays dropped", () => {
    const fields = [1, 2, 1, 1].map((level) => member({ level }, [0, 0]));
    for (const split of [0, 1, 2, 3]) expect((reduce("sum", fields, {}, split) as Field).keys).toEqual({ param: "u" });
  });

  test("a statistic over steps remembers their span", () => {
    const fields = [12, "90m", 6].map((step) => member({ step }, [0, 0]));
    expect((reduce("max", fields, { dim: "step" }) as Field).statistics[0].steps).toEqual(["90m", 12]);
  });

  test("units follow the statistic", () => {
    const unitsOf = (name: StatisticName, options = {}): unknown => (reduce(name, members, options) as Field).units;
    expect(unitsOf("std")).toBe("m s**-1");
    expect(unitsOf("variance")).toBe("m**2 s**-2");
    expect(unitsOf("probability", { above: 2 })).toBe("1");
    expect((reduce("sum", [members[0], member({}, [1, 1], "K")]) as Field).units).toBeUndefined();
  });

  test("a value is only borrowed", () => {
    const fold = statisticFold("min");
    const values = Float32Array.of(5, 6);
    const state = fold.add(fold.start(), members[0].with({ values }));
    values.fill(0);
    expect((fold.finish(state) as Field).values).toEqual(Float32Array.of(5, 6));
  });

  test("a state that crossed threads gives the same bits", async () => {
    const large = Grid.named("0.5/0.5");
    const fields = [1, 2, 3, 4].map(
      (number) => new Field({ keys: { number }, grid: large, values: new Float64Array(large.size).fill(1 / number) }),
    );
    const fold = statisticFold("std");
    const cross = async (first: Field, second: Field): Promise<ReturnType<typeof fold.start>> =>
      (await unpackValue(structuredClone(packValue(fold.add(fold.add(fold.start(), first), second))))) as never;
    const crossed = fold.finish(fold.merge(await cross(fields[0], fields[1]), await cross(fields[2], fields[3])));
    const direct = reduce("std", fields, {}, 2) as Field;
    expect(Buffer.from((crossed as Field).values.buffer).equals(Buffer.from(direct.values.buffer))).toBe(true);
    expect((crossed as Field).statistics).toEqual(direct.statistics);
  });
});

describe("errors", () => {
  test("different grids", () => {
    const elsewhere = members[1].with({ grid: Grid.fromPoints([0, 11], [0, 10]) });
    for (const split of [0, 1]) {
      expect(() => reduce("mean", [members[0], elsewhere], { dim: "number" }, split)).toThrow(
        /Cannot take the mean over number: the fields are on different grids.*number=0.*number=1/,
      );
    }
  });

  test("a spread of spherical harmonics", () => {
    const spectral = new Field({ keys: {}, grid: Grid.named("T0"), values: Float32Array.of(1, 0) });
    expect((reduce("mean", [spectral, spectral]) as Field).values).toEqual(spectral.values);
    expect(() => reduce("std", [spectral])).toThrow(/Regrid to grid points first/);
    expect(() => quantilesOf([spectral], [0.5])).toThrow(/Regrid to grid points first/);
  });

  test.each([
    [[1, "2"], 'a value is "2", not a number'],
    [[[1, 2]], "Float64Array.from"],
    [[new FieldList(members)], "Expand it"],
    [[BigInt64Array.of(1n)], "a BigInt64Array"],
    [[1, Float32Array.of(1)], "one value is a number and another an array of 1 value"],
    [[Float32Array.of(1, 2), members[0]], "an array of 2 values and another a Field"],
    [[], "there are no values"],
  ])("values that do not go together: %#", (values, message) => {
    expect(() => reduce("sum", values)).toThrow(message);
  });

  test("options are checked before any value is seen", () => {
    expect(() => statisticFold("probability")).toThrow("needs a finite number as above or below");
    expect(() => statisticFold("probability", { above: 3, below: 1 })).toThrow("both above 3 and below 1");
    expect(() => statisticFold("std", { ddof: -1 })).toThrow("ddof must be a number from 0 up");
    expect(() => statisticFold("mean", { ddof: 1 })).toThrow("ddof does not apply to mean");
    expect(() => quantilesOf([1], [10, 90])).toThrow("from 0 to 1, such as [0.1, 0.9], but got 10");
  });
});
