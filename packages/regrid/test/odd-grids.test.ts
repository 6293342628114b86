import { fieldOf, hills } from "@qubeflow/dev/analytic-fields";
import fc from "fast-check";
import { Grid, type GridDefinition } from "qubeflow";
import { regridField } from "qubeflow/regrid";
import { expect, test } from "vitest";

const whole = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });
const ordering = fc.record({
  scanning: fc.record({ northwards: fc.boolean(), westwards: fc.boolean() }),
  rotation: fc.option(fc.record({ southPoleLatitude: whole(-90, 90), southPoleLongitude: whole(-180, 360) }), {
    nil: undefined,
    freq: 2,
  }),
});

/** From single points to the whole globe, with bounds on the poles and across any meridian. */
const regular = fc
  .tuple(whole(1, 9), whole(1, 9), whole(-6, 6), whole(1, 45), whole(-360, 360), whole(1, 40))
  .map(([nx, rows, top, dy, west, dx]) => {
    const ny = Math.min(rows, 1 + Math.floor((15 * top + 90) / dy));
    return {
      kind: "regular_ll",
      nx,
      ny,
      north: 15 * top,
      south: 15 * top - (ny - 1) * dy,
      west,
      east: west + (nx - 1) * dx,
    };
  });

const reduced = fc
  .tuple(whole(2, 6), whole(0, 3), whole(1, 9), fc.option(fc.tuple(whole(-180, 180), whole(20, 300))))
  .map(([n, firstRow, rows, bounds]) => ({
    ...{ kind: "reduced_gg", counts: "octahedral", n, firstRow, ny: Math.min(rows, 2 * n - firstRow) },
    ...(bounds && { west: bounds[0], east: bounds[0] + bounds[1] }),
  }));

const grids = fc
  .tuple(fc.oneof(regular, reduced), ordering)
  .map(([shape, order]) => Grid.fromJSON({ ...shape, ...order } as GridDefinition));
const methods = fc.constantFrom("linear", "bilinear", "nearest-neighbour", "structured-bilinear", "structured-bicubic");

test("from any grid of rows, a method gives back the values at the grid's own points, and stays within them", async () => {
  const globe = Grid.named("24/15");
  const property = fc.asyncProperty(grids, methods, async (grid, interpolation) => {
    const field = fieldOf(grid, hills);
    const own = await regridField(field, { grid: Grid.fromPoints(grid.latitudes(), grid.longitudes()), interpolation });
    // A position on the grid's pole does not tell which meridian it is on, and a regional grid lacks some.
    const isOnOwnPole = (point: number): boolean =>
      Math.abs(grid.rotation?.forward(grid.latitudes()[point], grid.longitudes()[point])[0] ?? 0) > 89.99;
    expect(
      own.values.findIndex((value, point) => !isOnOwnPole(point) && !(Math.abs(value - field.values[point]) < 1e-6)),
    ).toBe(-1);

    const slack = interpolation.startsWith("structured") ? 10 : 1e-6;
    const [least, most] = [Math.min(...field.values) - slack, Math.max(...field.values) + slack];
    const { values } = await regridField(field, { grid: globe, interpolation });
    expect(values.filter((value) => value < least || value > most)).toHaveLength(0);
    const nearest = await regridField(field, { grid: globe, interpolation: "nearest-neighbour" });
    expect(Array.from(values, Number.isNaN)).toEqual(Array.from(nearest.values, Number.isNaN));
  });
  await fc.assert(property, { seed: 8, numRuns: 60 });
});
