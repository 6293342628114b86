/**
 * Fields whose values and derivatives are known everywhere, for judging interpolation against the truth.
 * @module
 */
import { Field, Grid } from "qubeflow";

export const RADIANS: number = Math.PI / 180;
export const RADIUS = 6_371_229;

export type Formula = (latitude: number, longitude: number) => number;

export function vectorAt(latitude: number, longitude: number): [number, number, number] {
  const radius = Math.cos(latitude * RADIANS);
  return [radius * Math.cos(longitude * RADIANS), radius * Math.sin(longitude * RADIANS), Math.sin(latitude * RADIANS)];
}

/** Smooth on the whole sphere, with a slope across both poles and the date line. */
export function hills(latitude: number, longitude: number): number {
  const [x, y, z] = vectorAt(latitude, longitude);
  return Math.sin(2 * x + y) + Math.cos(3 * z - y) + x * z;
}

/** A sum of spherical harmonics of degree 2, so that its Laplacian is -6 / RADIUS² times itself. */
export function harmonic(latitude: number, longitude: number): number {
  const [x, y, z] = vectorAt(latitude, longitude);
  return x * z + 0.5 * x * y + 0.3 * (3 * z * z - 1);
}

/** The derivative per metre along a bearing (0 north, 90 east), from two points some metres apart. */
export function slopeOf(formula: Formula, bearing: 0 | 90): Formula {
  return (latitude, longitude) => {
    const step = 1e-5;
    const heading = bearing === 0 ? vectorAt(latitude + 90, longitude) : vectorAt(0, longitude + 90);
    const [ahead, behind] = [step, -step].map((way) => {
      const [x, y, z] = vectorAt(latitude, longitude).map((part, axis) => part + way * heading[axis]);
      return formula(Math.atan2(z, Math.hypot(x, y)) / RADIANS, Math.atan2(y, x) / RADIANS);
    });
    return (ahead - behind) / (2 * step * RADIUS);
  };
}

/** A wind across the poles, with `harmonic` as its stream function and half that as its velocity potential. */
export const wind: Readonly<Record<"u" | "v" | "vorticity" | "divergence", Formula>> = {
  u: (...at) => RADIUS * (0.5 * slopeOf(harmonic, 90)(...at) - slopeOf(harmonic, 0)(...at)),
  v: (...at) => RADIUS * (0.5 * slopeOf(harmonic, 0)(...at) + slopeOf(harmonic, 90)(...at)),
  vorticity: (...at) => (-6 * harmonic(...at)) / RADIUS,
  divergence: (...at) => (-3 * harmonic(...at)) / RADIUS,
};

export function fieldOf(on: Grid | string, formula: Formula, param = "t"): Field {
  const grid = typeof on === "string" ? Grid.named(on) : on;
  const longitudes = grid.longitudes();
  const values = grid.latitudes().map((latitude, point) => formula(latitude, longitudes[point]));
  return new Field({ keys: { param, levtype: "pl", level: 500, date: 20250101, time: 0, step: 0 }, grid, values });
}

/** The greatest and the RMS error, as shares of the truth's greatest size. Both are NaN if a value is missing. */
export function errorOf(
  { grid, values }: Pick<Field, "grid" | "values">,
  truth: Formula,
): { most: number; rms: number } {
  const expected = fieldOf(grid, truth).values;
  let [most, squares, size] = [0, 0, 0];
  for (let point = 0; point < values.length; point++) {
    const error = Math.abs(values[point] - expected[point]);
    [most, squares, size] = [Math.max(most, error), squares + error ** 2, Math.max(size, Math.abs(expected[point]))];
  }
  return { most: most / size, rms: Math.sqrt(squares / values.length) / size };
}

/** Evenly spread points with no rows or columns. */
export function spiralGrid(size: number): Grid {
  const latitudes = Array.from({ length: size }, (_, point) => Math.asin(1 - (2 * point + 1) / size) / RADIANS);
  return Grid.fromPoints(
    latitudes,
    latitudes.map((_, point) => (point * 137.50776405) % 360),
  );
}

/** A map of Europe, 3,000 km square, in `steps` steps each way. */
export function lambertGrid(steps: number, more: object = {}): Grid {
  const [points, metres] = [steps + 1, 3e6 / steps];
  const shape = { nx: points, ny: points, dx: metres, dy: metres, firstLatitude: 35, firstLongitude: -7 };
  return Grid.fromJSON({
    kind: "lambert",
    ...shape,
    centralLongitude: 10,
    standardParallels: [40, 60],
    scanning: { northwards: true },
    ...more,
  });
}

/** A named grid with some members of its definition changed. */
export function variantOf(name: string, changes: object): Grid {
  return Grid.fromJSON({ ...Grid.named(name).toJSON(), ...changes });
}
