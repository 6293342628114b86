/**
 * The JSON forms of grids that the first release wrote, one of each kind. The file is never made again.
 * @module
 */
import { readFileSync } from "node:fs";
import { Grid } from "qubeflow";
import { expect, test } from "vitest";

const lines = readFileSync(new URL("released/grids.jsonl", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/);

/** For each line its kind, its size, and the latitude and longitude of its first and of its last point. */
const WANTED = [
  ["regular_ll", 6, [50, 10, 60, -10]],
  ["regular_ll", 4, [59.6727, 19.7869, 47.7265, 32.6291]],
  ["reduced_ll", 5, [20, 0, 10, 30]],
  ["regular_gg", 8, [19.8757, 0, -19.8757, 270]],
  ["reduced_gg", 88, [59.4444, 0, -59.4444, 342]],
  ["reduced_gg", 6114, [87.8638, 0, -87.8638, 342]],
  ["reduced_gg", 7, [35.2644, 45, -35.2644, 120]],
  ["lambert", 6, [50, 5, 49.6012, 6.432]],
  ["lambert_azimuthal_equal_area", 6, [50, 5, 49.6037, 6.4312]],
  ["polar_stereographic", 6, [50, 5, 49.6401, 6.3635]],
  ["mercator", 6, [50, 5, 49.6914, 5.957]],
  ["points", 2, [51.5, -0.1, -33.9, 151.2]],
  ["unstructured_grid", 20],
  ["sh", 4160],
];

function ends(grid: Grid): number[][] {
  if (grid.kind === "sh" || grid.kind === "unstructured_grid") return [];
  const angles = [0, grid.size - 1].flatMap((point) => [grid.latitudes()[point], grid.longitudes()[point]]);
  return [angles.map((angle) => Number(angle.toFixed(4)))];
}

test("grids of the first release keep all their members and their points", () => {
  const definitions = lines.map((line) => JSON.parse(line));
  const grids = definitions.map((definition) => Grid.fromJSON(definition));
  expect(grids.map((grid) => grid.toJSON())).toEqual(definitions);
  expect(grids.map((grid) => [grid.kind, grid.size, ...ends(grid)])).toEqual(WANTED);
});

test("a kind or a member that a later release adds is refused, and not ignored", () => {
  expect(() => Grid.fromJSON({ kind: "healpix" } as never)).toThrow("kind must be one of");
  expect(() => Grid.fromJSON({ ...JSON.parse(lines[0]), stretching: 2 })).toThrow("has no member stretching");
});
