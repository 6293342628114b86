import {
  errorOf,
  fieldOf,
  harmonic,
  hills,
  lambertGrid,
  RADIANS,
  RADIUS,
  slopeOf,
  spiralGrid,
  variantOf,
  wind,
} from "@qubeflow/dev/analytic-fields";
import { type Field, fromSource, Grid, merge } from "qubeflow";
import { regrid, regridField, regridFields } from "qubeflow/regrid";
import { describe, expect, test } from "vitest";

const windProcessing = "uv-to-uv";
const windOn = (grid: Grid | string): Field[] => [fieldOf(grid, wind.u, "u"), fieldOf(grid, wind.v, "v")];
const globalWind = windOn("3/3");

describe("wind", () => {
  test("about the axis of a rotated grid blows along its rows", async () => {
    // The axis through 40 N, 180 E is that of the grid whose south pole lies at 40 S, 0 E.
    const [sine, cosine] = [Math.sin(40 * RADIANS), Math.cos(40 * RADIANS)];
    const u = fieldOf(
      "3/3",
      (lat, lon) => sine * Math.cos(lat * RADIANS) + cosine * Math.sin(lat * RADIANS) * Math.cos(lon * RADIANS),
      "u",
    );
    const v = fieldOf("3/3", (_, lon) => -cosine * Math.sin(lon * RADIANS), "v");
    const [along, across] = await regridFields([v, u], { grid: "10/10", rotation: [-40, 0], windProcessing });
    expect(along.grid.definition).toMatchObject({ windsFollowGrid: true });
    expect(
      errorOf({ grid: Grid.named("10/10"), values: along.values }, (lat) => Math.cos(lat * RADIANS)).most,
    ).toBeLessThan(2e-3);
    expect(Math.max(...across.values.map(Math.abs))).toBeLessThan(2e-3);
  });

  test("from the west is turned on a Lambert grid by the cone's constant times the longitude", async () => {
    const grid = lambertGrid(8, { standardParallels: [50, 50], windsFollowGrid: true });
    const westerly = [fieldOf("10/10", () => 1, "10u"), fieldOf("10/10", () => 0, "10v")];
    const [, v] = await regridFields(westerly, { grid, windProcessing });
    const turn = (_: number, longitude: number): number =>
      Math.sin(50 * RADIANS) * (((longitude + 180) % 360) - 190) * RADIANS;
    expect(errorOf(v, (...at) => Math.sin(turn(...at))).most).toBeLessThan(1e-6);
  });

  test.each([
    ["rotated", variantOf("3/3", { rotation: { southPoleLatitude: -20, southPoleLongitude: 70 } })],
    ["Lambert", lambertGrid(20, { windsFollowGrid: true })],
  ])("along a %s grid is turned back to east and north, and never taken for that unasked", async (_name, grid) => {
    const turned = await regridFields(globalWind, { grid, windProcessing });
    expect(errorOf(turned[0], wind.u).most).toBeGreaterThan(0.05);
    const back = { grid: "2/2", area: [56, 0, 42, 20] };
    const [u, v] = await regridFields(turned, { ...back, windProcessing });
    expect(Math.max(errorOf(u, wind.u).most, errorOf(v, wind.v).most)).toBeLessThan(0.01);
    await expect(regridField(turned[0], back)).rejects.toThrow(/windProcessing must be given for u/);
    expect((await regridField(turned[0], { ...back, windProcessing: "off" })).keys.param).toBe("u");
  });

  test("needs both components, on one grid, and vorticity as spherical harmonics", async () => {
    const options = { grid: "10/10", windProcessing };
    await expect(regridFields([globalWind[0]], options)).rejects.toThrow(/param=u.* there is no v with the same keys/);
    await expect(regridFields([globalWind[0], windOn("O8")[1]], options)).rejects.toThrow(/their grids differ/);
    await expect(regridFields([fieldOf("O8", hills)], options)).rejects.toThrow(/windProcessing needs wind components/);
    const gridded = [fieldOf("O8", hills, "vo"), fieldOf("O8", hills, "d")];
    await expect(regridFields(gridded, { windProcessing: "vod-to-uv" })).rejects.toThrow(/needs spectral input/);
  });
});

describe("nabla", () => {
  test.each<[string, Grid, number]>([
    ["a regular grid, poles included", Grid.named("4/4.5"), 0.02],
    ["rows from south to north", variantOf("4/4.5", { scanning: { northwards: true } }), 0.02],
    ["a reduced grid", Grid.named("O24"), 0.02],
    ["a regional grid", variantOf("1/1", { nx: 21, ny: 21, north: 60, south: 40, west: 170, east: 190 }), 0.02],
    ["a Lambert grid", lambertGrid(30), 0.12],
    ["loose points", spiralGrid(3000), 0.03],
  ])("is right on %s", async (_name, grid, tolerance) => {
    const [x, y] = await regridFields([fieldOf(grid, hills)], { nabla: "scalar-gradient" });
    const laplacian = await regridField(fieldOf(grid, harmonic), { nabla: "scalar-laplacian" });
    const winds = windOn(grid);
    const [divergence] = await regridFields(winds, { nabla: "uv-divergence" });
    const [vorticity] = await regridFields(winds, { nabla: "uv-vorticity" });
    expect(errorOf(x, slopeOf(hills, 90)).rms).toBeLessThan(tolerance / 2);
    expect(errorOf(y, slopeOf(hills, 0)).rms).toBeLessThan(tolerance / 2);
    expect(errorOf(laplacian, (...at) => (-6 * harmonic(...at)) / RADIUS ** 2).rms).toBeLessThan(tolerance);
    expect(errorOf(divergence, wind.divergence).most).toBeLessThan(2 * tolerance);
    expect(errorOf(vorticity, wind.vorticity).most).toBeLessThan(2 * tolerance);
  });

  test("is of second order, and a vorticity does not depend on the grid's rotation", async () => {
    const errors: number[] = [];
    for (const grid of ["6/6", "3/3"])
      errors.push(errorOf((await regridFields(windOn(grid), { nabla: "uv-vorticity" }))[0], wind.vorticity).most);
    expect(errors[0] / errors[1]).toBeGreaterThan(3.7);
    const rotated = variantOf("6/6", { rotation: { southPoleLatitude: -25, southPoleLongitude: 10 } });
    const [vorticity] = await regridFields(windOn(rotated), { nabla: "uv-vorticity" });
    expect(errorOf(vorticity, wind.vorticity).most).toBeLessThan(1.5 * errors[0]);
  });

  test("gives the four plain derivatives of wind, with keys and units that say so", async () => {
    const inputs = windOn("F18").map((field) => field.with({ units: "m s**-1" }));
    const results = await regridFields(inputs, { nabla: "uv-gradient" });
    expect(results.map(({ keys, units }) => `${keys.param} ${keys.derivative} ${units}`)).toEqual([
      "u x s**-1",
      "u y s**-1",
      "v x s**-1",
      "v y s**-1",
    ]);
    const truths = [slopeOf(wind.u, 90), slopeOf(wind.u, 0), slopeOf(wind.v, 90), slopeOf(wind.v, 0)];
    for (const [place, truth] of truths.entries()) expect(errorOf(results[place], truth).most).toBeLessThan(0.02);
  });

  test("leaves the poles missing on request, and the neighbours of a missing value", async () => {
    const field = fieldOf("30/30", (latitude, longitude) => (latitude === 0 && longitude === 90 ? Number.NaN : 1));
    const missing = async (nablaPolesMissingValues: boolean): Promise<number[]> =>
      (await regridFields([field], { nabla: "scalar-gradient", nablaPolesMissingValues })).map(
        ({ values }) => values.filter(Number.isNaN).length,
      );
    expect(await missing(false)).toEqual([3, 3]);
    expect(await missing(true)).toEqual([27, 27]);
  });
});

describe("in an Action", () => {
  const load = ({ param, level }: { param: string; level: number }): Field =>
    fieldOf("O8", (...at) => level * (param === "u" ? wind.u : param === "v" ? wind.v : hills)(...at), param);
  const options = { grid: "30/30", rotation: [-40, 10], windProcessing };

  test("components are paired by their coordinates, once, and the layout stays", async () => {
    const action = fromSource(load, { param: ["v", "t", "u"], level: [1, 2] });
    const regridded = action.pipe(regrid(options));
    expect(regridded.nodes.get("/")).toEqual(action.nodes.get("/"));
    // Six loads, two scalars, two pairs and their four results.
    expect(regridded.graph().size).toBe(14);
    const results = await regridded.run();
    for (const expected of await regridFields(
      ["t", "u", "v"].map((param) => load({ param, level: 2 })),
      options,
    )) {
      expect(results.get({ param: expected.keys.param, level: 2 }).values).toEqual(expected.values);
    }
  });

  test("partners are found in other branches, however those are cut", async () => {
    const part = (param: string, level: number[]): ReturnType<typeof fromSource<Field>> =>
      fromSource(load, { param, level });
    const results = await merge({ a: part("u", [1, 2, 3]), b: part("v", [3, 1]), c: part("v", [2]) })
      .pipe(regrid(options))
      .run();
    for (const level of [1, 2, 3]) {
      for (const expected of await regridFields(
        ["u", "v"].map((param) => load({ param, level })),
        options,
      )) {
        expect(results.get({ param: expected.keys.param, level }).values).toEqual(expected.values);
      }
    }
    const lone = merge({ a: part("u", [1, 2]), b: part("v", [1]) });
    expect(() => lone.pipe(regrid(options))).toThrow(/param=u, level=2 as wind: there is no v with the same keys/);
  });

  test("derivatives get a coordinate, and those of wind refuse other parameters", async () => {
    const action = fromSource(load, { param: ["t", "u", "v"], level: [1, 2] });
    const gradients = action.pipe(regrid({ nabla: "scalar-gradient" }));
    const [, y] = await regridFields([load({ param: "t", level: 2 })], { nabla: "scalar-gradient" });
    expect((await gradients.run()).get({ param: "t", level: 2, derivative: "y" })).toEqual(y);
    const vorticity = action.select({ param: ["u", "v"] }).pipe(regrid({ nabla: "uv-vorticity" }));
    expect(vorticity.nodes.get("/").coords).toEqual({ param: ["vo"], level: [1, 2], derivative: "vorticity" });
    expect(() => action.pipe(regrid({ nabla: "uv-vorticity" }))).toThrow(/t is none. Select u and v first/);
  });

  test("a mean of regridded fields, which reuses their arrays, is the regridded mean", async () => {
    const action = fromSource(load, { param: "t", level: Array.from({ length: 20 }, (_, level) => level) });
    const mean = await action
      .pipe(regrid({ grid: Grid.named("F4") }))
      .mean("level")
      .run();
    const { values } = await regridField(load({ param: "t", level: 9.5 }), { grid: "F4" });
    for (const [point, value] of mean.get({}).values.entries()) expect(value).toBeCloseTo(values[point], 10);
    await expect(
      fromSource(() => 5 as unknown as Field)
        .pipe(regrid({ grid: "F4" }))
        .run(),
    ).rejects.toThrow(/Cannot regrid 5: it is not a Field/);
  });
});
