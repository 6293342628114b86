/**
 * Spectral fields on their way to the output: truncated, made into wind, and transformed to a grid.
 * @module
 */
import { QubeflowError } from "@qubeflow/errors";
import { type Field, Grid } from "@qubeflow/fields";
import { EARTH_RADIUS, isPole } from "../geometry/sphere.ts";
import { valuesLike } from "../matrix/matrix.ts";
import { type CheckedOptions, limitsOf } from "../options/checked.ts";
import { spacingOf } from "../target/area.ts";
import { checkSize } from "../target/target-grid.ts";
import { type Spectrum, truncate, windsOf } from "./coefficients.ts";
import { synthesise } from "./synthesis.ts";

/** The number of the Gaussian grid that is about as fine. Loose points do not tell, and lose no detail. */
function gaussianNumberOf(grid: Grid, { grid: name }: CheckedOptions): number {
  const { definition } = grid;
  if ("n" in definition) return definition.n;
  if ("dy" in definition) return Math.ceil((Math.PI * EARTH_RADIUS) / 2 / Math.min(definition.dx, definition.dy));
  const dy = typeof name === "string" ? Number(name.split("/")[1]) : spacingOf(grid)?.dy;
  if (dy) return Math.max(1, Math.floor(90 / dy + 1e-6));
  return grid.rows && grid.rows.length > 1 ? grid.rows.length >> 1 : Number.POSITIVE_INFINITY;
}

/** The grid of the transform, and the truncation that it resolves. */
function resolution(from: number, target: Grid, options: CheckedOptions): { grid: Grid; resolved: number } {
  const { intgrid = "automatic", truncation } = options;
  const n = Math.min(gaussianNumberOf(target, options), from + 1);
  if (intgrid === "none") return { grid: target, resolved: 2 * n - 1 };
  const source = `O${(typeof truncation === "number" ? truncation : from) + 1}`;
  const name = intgrid === "automatic" ? `F${n}` : intgrid === "source" ? source : intgrid;
  const grid = Grid.named(name);
  checkSize(grid.size, `intgrid ${name}`, limitsOf(options));
  return { grid, resolved: 2 * gaussianNumberOf(grid, {}) - 1 };
}

function spectrumOf(field: Field, truncation: number): Spectrum {
  if (field.values.some(Number.isNaN)) {
    throw new QubeflowError("INVALID_FIELD", `Cannot regrid ${field}: some of its coefficients are missing.`);
  }
  return truncate({ truncation: truncationOf(field), coefficients: new Float64Array(field.values) }, truncation);
}

function truncationOf({ grid: { definition } }: Field): number {
  return definition.kind === "sh" ? definition.truncation : 0;
}

/**
 * @param fields One field, a pair of U and V, or with `toWind` vorticity and divergence.
 * @param target Undefined for spectral output.
 * @returns Fields on the grid of the transform, from which the target may still be one interpolation away.
 */
export function transformSpectral(
  fields: readonly Field[],
  toWind: boolean,
  target: Grid | undefined,
  options: CheckedOptions,
): Field[] {
  const from = Math.max(...fields.map(truncationOf));
  const { truncation: asked = "automatic" } = options;
  const plan = target && resolution(from, target, options);
  const automatic = asked === "none" ? from : Math.min(from, plan?.resolved ?? from);
  // Zeros above the input's truncation add nothing to a transform.
  const truncation = typeof asked !== "number" ? automatic : plan ? Math.min(asked, from) : asked;
  checkSize((truncation + 1) * (truncation + 2), `truncation ${truncation}`, limitsOf(options));

  const given = fields.map((field) => spectrumOf(field, truncation));
  const spectra = toWind ? windsOf(given[0], given[1]) : given;
  return fields.map((input, place) => {
    const field = toWind ? input.with({ keys: { ...input.keys, param: "uv"[place] }, units: "m s**-1" }) : input;
    const grid = plan?.grid ?? Grid.named(`T${truncation}`);
    const values = valuesLike(field.values, grid.size);
    if (!plan) {
      values.set(truncate(spectra[place], truncation).coefficients);
      return field.with({ grid, values });
    }
    const isWind = field.keys.param === "u" || field.keys.param === "v";
    values.set(synthesise(spectra[place], grid, isWind, limitsOf(options).maxSpectralTerms));
    // Truncated U and V do not vanish at the poles as they should, so there u and v cannot be had from them.
    if (isWind && !toWind)
      for (const [point, at] of grid.latitudes().entries()) if (isPole(at)) values[point] = Number.NaN;
    return field.with({ grid, values });
  });
}
