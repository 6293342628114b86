import { fieldOf, hills, lambertGrid, spiralGrid } from "@qubeflow/dev/analytic-fields";
import fc from "fast-check";
import { QubeflowError } from "qubeflow";
import { type RegridOptions, regrid, regridField } from "qubeflow/regrid";
import { expect, test } from "vitest";
import { checkRegridOptions, describeOptions } from "../src/index.ts";

const grid = "10/10";
const kNearest = { grid, interpolation: "k-nearest" };

test("names and values may be spelled as MIR or Metview spells them", () => {
  const canonical = {
    grid,
    interpolation: "k-nearest",
    nearestMethod: "sorted-sample",
    distance: 5e4,
    area: [1, 2, 3, 4],
  };
  const metview = {
    grid: [10, 10],
    interpolation: "K_Nearest_Neighbours",
    nearest_method: "sorted_sample",
    distance: 5e4,
    area: [1, 2, 3, 4],
    nabla: "off",
    edition: "As Input",
    packing: "as_input",
  };
  const mir = {
    GRID: " 10/10",
    interpolation: "k-nearest",
    "nearest-method": "Sorted sample",
    distance: "5e4",
    area: "1/2/3/4",
    uv2uv: "off",
  };
  for (const options of [canonical, metview, mir]) expect(checkRegridOptions(options)).toEqual(canonical);
});

test.each<[object, string, RegExp]>([
  [{ grids: grid }, "grids", /is not an option. Closest is grid/],
  [JSON.parse('{ "__proto__": 1 }'), "__proto__", /is not an option/],
  [{ grid: "Q96" }, "grid", /Unknown grid name "Q96"/],
  [{ grid: "N33" }, "grid", /no classic grid N33/],
  [{ grid: "T63" }, "grid", /Give truncation/],
  [{ grid: "0/1" }, "grid", /must be a number/],
  [{ grid, template: "a.grib" }, "template", /does not go with grid/],
  [{ grid, gridDefinitionMode: "filter" }, "grid", /does not go with gridDefinitionMode filter/],
  [{ grid, nx: 4 }, "nx", /does not go with grid/],
  [{ gridDefinitionMode: "template" }, "template", /must be given/],
  [{ gridDefinitionMode: "lambert_conformal", firstPoint: [50, 0] }, "dxInMetres", /must be given/],
  [
    {
      firstPoint: [0, 0],
      dxInMetres: 1e6,
      dyInMetres: 1e6,
      nx: 30,
      ny: 2,
      standardParallelInDegrees: 0,
      centralLongitudeInDegrees: 0,
    },
    "firstPoint",
    /off the map/,
  ],
  [{ grid, area: [95, 0, 0, 10] }, "area", /latitudes from -90 to 90, not "95\/0\/0\/10"/],
  [{ grid, area: "60/0/40" }, "area", /north\/west\/south\/east/],
  [{ grid: "O8", area: [1, 1, 0, 2] }, "area", /holds no point/],
  [{ grid: lambertGrid(3), rotation: [0, 0] }, "rotation", /needs a latitude-longitude or Gaussian grid/],
  [{ grid, interpolation: "liner" }, "interpolation", /Closest is linear/],
  [{ interpolation: "linear" }, "interpolation", /no effect without an output grid/],
  [{ grid, nclosest: 3 }, "nclosest", /applies to the nearest methods/],
  [{ grid, interpolation: "nn", distanceWeighting: "no" }, "distanceWeighting", /applies to interpolation k-nearest/],
  [{ ...kNearest, nclosest: 8 }, "nclosest", /Give nearestMethod/],
  [{ ...kNearest, nearestMethod: "distance" }, "distance", /must be given/],
  [{ ...kNearest, nearestMethod: "nclosest", distance: 5 }, "distance", /is not used/],
  [
    { ...kNearest, nearestMethod: "nclosest", distanceWeightingShepardPower: 1 },
    "distanceWeightingShepardPower",
    /needs/,
  ],
  [{ ...kNearest, nearestMethod: "nclosest", "nearest-method": "sample" }, "nearest-method", /set the same thing/],
  [{ grid, simulatedMissingValue: 0 }, "simulatedMissingValue", /needs nonLinear/],
  [{ grid, interpolation: "nearest-lsm" }, "lsmFolder", /must be given/],
  [{ grid, lsm: false, lsmFile: "a" }, "lsmFile", /mask is off/],
  [{ grid, lsmFile: "a", lsmNamed: "1km" }, "lsmNamed", /does not go with lsmFile/],
  [{ grid, lsmFolder: "a", lsmNamed: "../b" }, "lsmNamed", /must be a name/],
  [{ grid, conservativeFiniteElementMethodInput: "linear" }, "conservativeFiniteElementMethodInput", /needs/],
  [{ nablaPolesMissingValues: "on" }, "nablaPolesMissingValues", /needs nabla/],
  [{ nabla: "scalar-gradient", vod2uv: true }, "nabla", /does not go with windProcessing/],
  [{ uv2uv: true, vod2uv: true }, "vod2uv", /set the same thing/],
  [{ packing: "second_order" }, "packing", /second-order can be read but not written/],
  [{ packing: "jpeg" }, "packing", /jpeg can be read but not written/],
  [{ packing: "ieee", accuracy: 16 }, "accuracy", /32 or 64/],
  [{ packing: "ccsds", edition: 1 }, "packing", /edition 1/],
])("%j is refused at once, by the name %s", (options, option, message) => {
  expect(() => regrid(options)).toThrow(message);
  const code = message.source.includes("is not an option") ? "UNKNOWN_OPTION" : "INVALID_ARGUMENT";
  expect(() => regrid(options)).toThrow(expect.objectContaining({ code, details: { option } }));
});

test.each<[RegridOptions, RegExp]>([
  [{ grid, truncation: 21 }, /truncation applies to spectral input/],
  [{ area: [10, 0, 0, 10] }, /area needs a latitude-longitude or Gaussian grid/],
  [{ grid, interpolation: "structured-bicubic" }, /interpolation cannot be a structured method/],
  [{ frame: 1 }, /frame needs a grid with rows/],
  [{ nabla: "scalar-gradient" }, /nabla takes or gives more than one field. Use regridFields/],
])("%j does not apply to one field on loose points", async (options, message) => {
  await expect(regridField(fieldOf(spiralGrid(50), hills), options)).rejects.toThrow(message);
});

test("sizes past a limit are refused before the work, by the name of the limit", async () => {
  expect(() => regrid({ grid: "0.001/0.001" })).toThrow(
    /grid 0.001\/0.001, with 64,800,360,000 points, .* maxPoints = 100000000/,
  );
  expect(() => regrid({ grid: "O8000" })).toThrow(/maxPoints/);
  expect(() => regrid({ grid, intgrid: "F9000" })).toThrow(/intgrid F9000.*maxPoints/);
  expect(() => regrid({ grid: "O8000", maxPoints: 1e9 })).not.toThrow();
  for (const nearestMethod of ["distance", "sample"]) {
    const everything = { ...kNearest, grid: "1/1", nearestMethod, distance: 2e7, maxWeights: 1e6 };
    await expect(regridField(fieldOf("O16", hills), everything)).rejects.toThrow(
      /weights is past the limit maxWeights/,
    );
  }
});

test("a policy keeps a stranger's options from files and from raising limits", () => {
  const policy = { allowFiles: false, maxPoints: 1000 };
  for (const name of [
    "template",
    "template_source",
    "same",
    "lsmFile",
    "lsm-file-output",
    "lsmFolder",
    "lsmNamed",
    "caching",
  ]) {
    expect(() => checkRegridOptions({ [name]: "off" }, policy), name).toThrow(/refers to files/);
  }
  expect(() => checkRegridOptions({ template: ["a.grib"] }, policy)).toThrow(/must be a path/);
  expect(() => checkRegridOptions({ grid: "1/1" }, policy)).toThrow(/maxPoints = 1000/);
  expect(() => checkRegridOptions({ grid: "1/1", max_points: 1e9 }, policy)).toThrow(/maxPoints = 1000/);
  expect(checkRegridOptions({ grid }, policy)).toEqual({ grid, maxPoints: 1000 });
});

test("any JSON gives checked options, which pass again unchanged, or an error of ours", () => {
  const described = describeOptions();
  const words = fc.constantFrom(
    "1/1",
    "O8",
    "10/0/0/10",
    "-40/10",
    "on",
    ...described.flatMap(({ choices = [] }) => choices),
  );
  const value = fc.oneof(words, fc.integer({ min: -2, max: 70 }), fc.jsonValue({ maxDepth: 2 }));
  const options = fc.dictionary(fc.constantFrom(...described.map(({ name }) => name)), value, { maxKeys: 3 });
  const property = fc.property(options, (given) => {
    let checked: unknown;
    try {
      checked = checkRegridOptions(given);
    } catch (error) {
      expect(error).toBeInstanceOf(QubeflowError);
      return;
    }
    expect(checkRegridOptions(JSON.parse(JSON.stringify(checked)))).toEqual(checked);
  });
  fc.assert(property, {
    seed: 8,
    numRuns: 300,
    examples: [[{ grid: [{ toString: 1 }] }], [{ intgrid: { toString: 1 } }], [{ area: [{ toString: 1 }] }]],
  });
});
