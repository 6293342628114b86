// A demonstration model, and a made-up state to start it from. Worker threads import this module, which is why the
// tasks are not in the main script.
import { type Coords, defineTask, Field, FieldList, Grid, type Identifier } from "qubeflow";
import type { Model } from "qubeflow/anemoi";
import { parseStep } from "qubeflow/mars";

const COLUMNS = 180;
const grid = Grid.named("2/2");
const RADIANS = Math.PI / 180;

/** A winter's day in kelvin: a warm equator, cold poles, and waves whose size and place depend on the member. */
function madeUpTemperatures(member: number): Float32Array {
  const longitudes = grid.longitudes();
  return Float32Array.from(grid.latitudes(), (latitude, point) => {
    const phase = 5 * longitudes[point] * RADIANS + latitude / 15 + 0.1 * Math.sin(7 * member);
    const waves = (8 + Math.cos(3 * member)) * Math.sin(2 * latitude * RADIANS) ** 2 * Math.sin(phase);
    return 301 - 45 * Math.sin(latitude * RADIANS) ** 2 + waves;
  });
}

/** One member's initial conditions. Every variable gets the same made-up pattern. */
export const madeUpState: (variables: Identifier[]) => (coords: Coords) => FieldList = defineTask(
  import.meta.url,
  "madeUpState",
  (variables: Identifier[]) =>
    ({ number }: Coords) => {
      const values = madeUpTemperatures(Number(number));
      return new FieldList(variables.map((keys) => new Field({ keys, grid, values })));
    },
);

/** Moves each row of the grid east, fastest in the middle latitudes. */
function blownEast(values: ArrayLike<number>, degrees: number): Float32Array {
  const moved = new Float32Array(values.length);
  for (let rowStart = 0; rowStart < values.length; rowStart += COLUMNS) {
    const jet = 0.5 + 0.5 * Math.sin(2 * grid.latitudes()[rowStart] * RADIANS) ** 2;
    const shift = (jet * degrees * COLUMNS) / 360;
    const [upwind, fraction] = [COLUMNS - (Math.floor(shift) % COLUMNS), shift % 1];
    for (let column = 0; column < COLUMNS; column++) {
      const near = values[rowStart + ((column + upwind) % COLUMNS)];
      const far = values[rowStart + ((column + upwind - 1) % COLUMNS)];
      moved[rowStart + column] = near + fraction * (far - near);
    }
  }
  return moved;
}

/** The wind carries every field along. Each member has a slightly different wind, so the ensemble spreads. */
export const advection: (options: { degreesPerDay: number }) => Model = defineTask(
  import.meta.url,
  "advection",
  ({ degreesPerDay }: { degreesPerDay: number }): Model =>
    function* (state, _coords, context) {
      const speed = degreesPerDay * (1 + 0.15 * Math.sin(5 * Number(state.number)));
      for (const [index, step] of state.steps.entries()) {
        // The graph says which fields of this step are used, and the others are not made.
        const wanted = context.demand?.(index) ?? state.outputs;
        const days = parseStep(step).end / 86_400;
        const moved = wanted.map((keys) => state.output(keys, step, blownEast(state.pick(keys).values, speed * days)));
        yield new FieldList(moved);
      }
    },
  { demand: true },
);
