import { errorOf, fieldOf, hills, lambertGrid, RADIANS, spiralGrid, variantOf } from "@qubeflow/dev/analytic-fields";
import { type Field, Grid } from "qubeflow";
import { type RegridOptions, regridField } from "qubeflow/regrid";
import { describe, expect, test } from "vitest";

const ROTATION = { rotation: { southPoleLatitude: -35, southPoleLongitude: 20 } };
const METHODS: Record<string, RegridOptions> = {
  ...Object.fromEntries(
    ["linear", "bilinear", "nearest-neighbour", "grid-box-average", "grid-box-maximum", "conservative"]
      .concat("structured-bilinear", "structured-bicubic", "structured-biquasicubic")
      .map((interpolation) => [interpolation, { interpolation }]),
  ),
  "k-nearest": { interpolation: "k-nearest", nearestMethod: "nclosest", distanceWeighting: "shepard" },
};

describe.each(Object.entries(METHODS))("%s", (name, method) => {
  test("keeps a constant exactly, from every kind of grid", async () => {
    const sources = [
      Grid.named("O8"),
      Grid.named("F6"),
      Grid.named("15/15"),
      variantOf("O8", ROTATION),
      lambertGrid(9),
    ];
    for (const grid of name.startsWith("structured") ? sources : [...sources, spiralGrid(300)]) {
      const field = fieldOf(grid, () => 0).with({ values: new Float32Array(grid.size).fill(273.15) });
      const area = grid.kind === "lambert" ? [55, 0, 43, 18] : undefined;
      const { values } = await regridField(field, { ...method, grid: area ? "6/6" : "20/18", area });
      expect(new Set(values), String(grid)).toEqual(new Set([Math.fround(273.15)]));
    }
  });

  test("gives the same whichever way the input and the output are scanned", async () => {
    const usual = await regridField(fieldOf("15/10", hills), { ...method, grid: Grid.named("20/18") });
    for (const scanning of [{ northwards: true }, { westwards: true, alternating: true, columnsFirst: true }]) {
      const grid = variantOf("20/18", { scanning });
      const { values } = await regridField(fieldOf(variantOf("15/10", { scanning }), hills), { ...method, grid });
      const reordered = Array.from(values, (_, point) => values[grid.indexOf(point % 18, Math.floor(point / 18))]);
      for (const [point, value] of reordered.entries()) expect(value).toBeCloseTo(usual.values[point], 12);
    }
  });

  test("has no seam at Greenwich or the date line", async () => {
    const options = { ...method, grid: "7.2/10", area: [60, -179, -60, 180] };
    const fromGreenwich = await regridField(fieldOf("15/10", hills), options);
    // The first of these starts at the date line, and the second repeats its first column.
    for (const bounds of [
      { west: -180, east: 165 },
      { nx: 25, east: 360 },
    ]) {
      const { values } = await regridField(fieldOf(variantOf("15/10", bounds), hills), options);
      expect(Math.max(...values.map((value, point) => Math.abs(value - fromGreenwich.values[point])))).toBeLessThan(
        1e-6,
      );
    }
  });
});

describe("the error falls at the method's order", () => {
  const globe = spiralGrid(1500);
  const sources: Record<string, (fineness: number) => Grid> = {
    octahedral: (fineness) => Grid.named(`O${24 * fineness}`),
    regular: (fineness) => Grid.named(`${6 / fineness}/${6 / fineness}`),
    Lambert: (fineness) => lambertGrid(16 * fineness),
    "loose points": (fineness) => spiralGrid(1000 * fineness ** 2),
    rotated: (fineness) => variantOf(`${6 / fineness}/${6 / fineness}`, ROTATION),
  };

  test.each([
    ["nearest-neighbour", "octahedral", 1],
    ["nearest-neighbour", "loose points", 1],
    ["linear", "octahedral", 2],
    ["linear", "regular", 2],
    ["linear", "rotated", 2],
    ["linear", "Lambert", 2],
    ["linear", "loose points", 2],
    ["bilinear", "regular", 2],
    ["bilinear", "Lambert", 2],
    ["structured-bilinear", "octahedral", 2],
    ["structured-bicubic", "regular", 4],
    ["structured-bicubic", "Lambert", 4],
    ["structured-biquasicubic", "regular", 2],
  ])("%s from %s: order %d", async (interpolation, kind, order) => {
    const target = kind === "Lambert" ? { grid: "0.7/0.7", area: [57, -3, 40, 22] } : { grid: globe };
    const errors: number[] = [];
    for (const fineness of [1, 2]) {
      errors.push(
        errorOf(await regridField(fieldOf(sources[kind](fineness), hills), { ...target, interpolation }), hills).rms,
      );
    }
    expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(order - 0.35);
    expect(errors[1]).toBeLessThan(0.02 ** Math.min(order, 3) * 10);
  });
});

describe("at the poles", () => {
  test.each(["linear", "bilinear", "nearest-neighbour"])("%s gives a scalar one value", async (interpolation) => {
    const { values } = await regridField(fieldOf("O24", hills), { grid: "10/10", interpolation });
    for (const [row, pole] of [
      [values.slice(0, 36), 90],
      [values.slice(-36), -90],
    ] as const) {
      expect(new Set(row).size).toBe(1);
      expect(Math.abs(row[0] - hills(pole, 0))).toBeLessThan(interpolation.startsWith("nearest") ? 0.2 : 0.01);
    }
  });

  test.each(["linear", "structured-bicubic"])("%s is as good beside them as elsewhere", async (interpolation) => {
    const cap = await regridField(fieldOf("3/3", hills), { grid: "7/0.25", area: [-85, 0, -90, 360], interpolation });
    expect(errorOf(cap, hills).most).toBeLessThan(interpolation === "linear" ? 4e-3 : 2e-5);
  });

  test.each(["linear", "nearest-neighbour", "structured-bicubic"])(
    "%s lets u turn with the meridian",
    async (interpolation) => {
      const crossing = (_latitude: number, longitude: number): number => Math.sin(longitude * RADIANS);
      for (const source of ["F18", "5/5"]) {
        const u = await regridField(fieldOf(source, crossing, "u"), {
          grid: "10/1",
          area: [90, 0, 86, 360],
          interpolation,
        });
        expect(errorOf(u, crossing).most).toBeLessThan(1e-3);
      }
    },
  );
});

describe("conservative methods keep the integral", () => {
  /** On a global latitude-longitude grid, whose boxes reach halfway to the next row. */
  function integral({ grid, values }: Field): number {
    const { nx = 0, ny = 0 } = grid.shape ?? {};
    const height = (row: number): number =>
      Math.sin(Math.max(-90, Math.min(90, 90 - (180 * row) / (ny - 1))) * RADIANS);
    const area = (point: number): number => height(Math.floor(point / nx) - 0.5) - height(Math.floor(point / nx) + 0.5);
    return Array.from(values).reduce((sum, value, point) => sum + (value * area(point)) / nx / 2, 0);
  }

  /** Single wet points, which a plain interpolation misses or spreads. */
  function showers(grid: Grid | string): Field {
    const field = fieldOf(grid, () => 0);
    return field.with({ values: field.values.map((_, point) => (point % 37 === 5 ? 1 + (point % 7) : 0)) });
  }

  test.each(["grid-box-average", "conservative"])("%s, to coarser and finer grids", async (interpolation) => {
    for (const grid of ["22.5/18", "4/3.6"]) {
      const result = await regridField(showers("9/7.5"), { grid, interpolation });
      expect(integral(result) / integral(showers("9/7.5"))).toBeCloseTo(1, 6);
      expect(Math.min(...result.values)).toBe(0);
    }
    const linear = await regridField(showers("9/7.5"), { grid: "22.5/18" });
    expect(Math.abs(integral(linear) / integral(showers("9/7.5")) - 1)).toBeGreaterThan(0.01);
  });

  test.each<[string, Grid, RegridOptions]>([
    ["a reduced Gaussian grid", Grid.named("O12"), {}],
    ["a rotated grid", variantOf("12/10", ROTATION), {}],
    ["loose points", spiralGrid(300), {}],
    ["the cells of linear elements", Grid.named("O8"), { conservativeFiniteElementMethodOutput: "linear" }],
  ])("there and back by way of %s", async (_name, grid, cells) => {
    const there = await regridField(showers("15/10"), { grid, interpolation: "conservative", ...cells });
    const back = await regridField(there, {
      grid: "15/10",
      interpolation: "conservative",
      conservativeFiniteElementMethodInput: cells.conservativeFiniteElementMethodOutput,
    });
    expect(integral(back) / integral(showers("15/10"))).toBeCloseTo(1, 3);
  });

  test("Gaussian boxes have the areas of the quadrature, which is exact for a polynomial", async () => {
    const result = await regridField(
      fieldOf("O8", (latitude) => Math.sin(latitude * RADIANS) ** 6),
      { grid: "30/30", interpolation: "conservative" },
    );
    expect(integral(result)).toBeCloseTo(1 / 7, 7);
  });

  test("grid-box-maximum loses no peak", async () => {
    const { values } = await regridField(showers("O12"), { grid: "30/30", interpolation: "grid-box-maximum" });
    expect(Math.max(...values)).toBe(7);
    expect(values.every(Number.isInteger)).toBe(true);
  });
});

test("automatic takes the nearest value of a category, and averages directions as angles", async () => {
  const stripes = (param: string): Field =>
    fieldOf("10/10", (_, longitude) => (longitude % 20 === 0 ? 350 : 10), param);
  const between = async (param: string): Promise<number> =>
    (await regridField(stripes(param), { grid: Grid.fromPoints([0], [4]) })).values[0];
  expect(await between("slt")).toBe(350);
  expect(await between("ptype")).toBe(350);
  expect(await between("t")).toBeCloseTo(214, 0);
  expect(await between("mwd")).toBeCloseTo(358, 0);
});

test("32-bit values, which take the SIMD kernel, agree with 64-bit ones", async () => {
  const field = fieldOf("O12", (...at) => (hills(...at) > 1.5 ? Number.NaN : hills(...at)));
  // The fine grid takes the kernel several runs, and its size is no multiple of four.
  const jobs = [...Object.values(METHODS).map((method) => ({ ...method, grid: "17/13" })), { grid: "2.19/1.3" }];
  for (const job of jobs) {
    const plain = await regridField(field, job);
    const { values } = await regridField(field.with({ values: new Float32Array(field.values) }), job);
    expect(values).toBeInstanceOf(Float32Array);
    expect(Array.from(values, Number.isNaN)).toEqual(Array.from(plain.values, Number.isNaN));
    expect(values.some((value, point) => Math.abs(value - plain.values[point]) > 1e-6)).toBe(false);
  }
});

test("loose points that are the points of a grid, poles repeated, interpolate like the grid", async () => {
  const { grid, values } = fieldOf("6/6", hills);
  const loose = fieldOf(grid, hills).with({ grid: Grid.fromPoints(grid.latitudes(), grid.longitudes()), values });
  expect(errorOf(await regridField(loose, { grid: "7/5" }), hills).most).toBeLessThan(0.01);
  expect(errorOf(await regridField(loose, { grid }), hills).most).toBeLessThan(1e-12);
});

test.each([1, 2, 3, 4])("a grid of %d loose points gives back its own values and nothing far away", async (size) => {
  const [latitudes, longitudes] = [[0, 10, 0, 10].slice(0, size), [0, 0, 10, 10].slice(0, size)];
  const field = fieldOf(Grid.fromPoints(latitudes, longitudes), hills);
  const grid = Grid.fromPoints([...latitudes, 50, 3], [...longitudes, 100, 3]);
  for (const interpolation of ["linear", "nearest-neighbour"]) {
    const { values } = await regridField(field, { grid, interpolation });
    expect([...values.slice(0, -1)]).toEqual([...field.values, Number.NaN]);
    expect(Number.isNaN(values[size + 1])).toBe(size < 3);
  }
});
