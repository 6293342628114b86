import { Field, Grid, type Identifier, Qube } from "qubeflow";
import { type CoverageCollection, extract } from "qubeflow/features";

/** Points 10 degrees apart. */
export const GRID: Grid = Grid.named("10/10");

/** A field for each identifier of a Qube in text. A value is 1000 × number + step + level + a millionth of its index. */
export function fieldsOf(text: string, grid: Grid = GRID): Field[] {
  return Array.from(Qube.parse(text).identifiers(), (keys: Identifier) => {
    const { number = 0, step = 0, level = 0 } = keys;
    const base = 1000 * Number(number) + (Number(String(step).split("-").at(-1)) || 0) + (Number(level) || 0);
    return new Field({
      keys,
      grid,
      units: "K",
      values: Float64Array.from({ length: grid.size }, (_, index) => base + index / 1e6),
    });
  });
}

/** The whole parts of the values of each coverage. */
export function valuesOf({ coverages }: CoverageCollection, param = "2t"): (number | null)[][] {
  return coverages.map(({ ranges }) =>
    ranges[param].values.map((value) => (value === null ? null : Math.floor(value))),
  );
}

/** The points that a feature takes from one field, each as `latitude/longitude`. */
export async function pointsIn(
  feature: { type: string; [member: string]: unknown },
  grid: Grid = GRID,
): Promise<string[]> {
  const { coverages } = await extract(fieldsOf("param=2t, date=20250101", grid), { feature });
  return (coverages[0].domain.axes.composite.values as number[][]).map((tuple) => tuple.slice(-3, -1).join("/"));
}
