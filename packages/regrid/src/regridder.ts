/**
 * The steps of regridding, in their order: spectral transform, interpolation, turning of the wind, derivative, frame.
 * @module
 */
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Field, type Grid } from "@qubeflow/fields";
import { firstEntryOf } from "./grib-files.ts";
import { type Allocate, interpolate } from "./interpolate.ts";
import type { Values } from "./matrix/matrix.ts";
import { applyNabla } from "./nabla/operators.ts";
import type { CheckedOptions, OptionName } from "./options/checked.ts";
import { onlyIf } from "./options/consistency.ts";
import { gridWithPoints } from "./options/table.ts";
import { optionError } from "./options/values.ts";
import { componentsOf, traitsOf } from "./parameters.ts";
import { keepFrame } from "./target/frame.ts";
import { definedGrid, targetGrid, windsFollow, withWinds } from "./target/target-grid.ts";
import { sameAxes, turnWinds } from "./wind/axes.ts";
import { pairingOption, resultKeys } from "./wind/pairs.ts";

const NEED_POINTS: readonly OptionName[] = ["area", "rotation", "frame", "nabla", "intgrid", "gridDefinitionMode"];

export function requireField(value: unknown): Field {
  if (value instanceof Field) return value;
  throw new QubeflowError("INVALID_ARGUMENT", `Cannot regrid ${describeValue(value)}: it is not a Field.`);
}

/** Throws if the options are about spectral input and there is none. */
export function requireSpectral(grids: readonly Grid[], options: CheckedOptions): void {
  const applies = grids.length === 0 || grids.some((grid) => grid.kind === "sh");
  onlyIf(options, applies, ["truncation", "intgrid"], `applies to spectral input, and this is on the grid ${grids[0]}`);
}

function withEncoding(field: Field, { accuracy, packing, edition }: CheckedOptions): Field {
  const asked = Object.entries({ bitsPerValue: accuracy, packing, edition }).filter(([, value]) => value !== undefined);
  if (asked.length === 0) return field;
  const encoding = { ...(field.attributes.encoding as object | undefined), ...Object.fromEntries(asked) };
  return field.with({ attributes: { ...field.attributes, encoding } });
}

/** Units in ecCodes' spelling, divided by metres once or twice. */
function perMetre(units: string | undefined, power: number): string | undefined {
  if (units === undefined) return undefined;
  return units === "m s**-1" && power === 1 ? "s**-1" : `${units} m**-${power}`;
}

export class Regridder {
  readonly #options: CheckedOptions;
  #defined: Promise<Grid | undefined> | undefined;
  readonly #targets = new WeakMap<Grid, Grid>();

  constructor(options: CheckedOptions) {
    this.#options = options;
  }

  /**
   * Regrids one field, or a pair as a vector. The results have the keys of `resultKeys`, and arrays of their own.
   * @param allocate Gives the arrays for interpolated values.
   */
  async regrid(inputs: readonly Field[], allocate?: Allocate): Promise<Field[]> {
    const options = this.#options;
    this.#defined ??= this.#defineGrid();
    const defined = await this.#defined;
    const [{ grid: source, keys }] = inputs;
    if (inputs.some(({ grid }) => !grid.equals(source) || windsFollow(grid) !== windsFollow(source))) {
      throw new QubeflowError("GRID_MISMATCH", `Cannot regrid ${inputs.join(" and ")} as wind: their grids differ.`);
    }
    const toWind = inputs.length === 2 && keys.param === "vo";
    let fields = inputs;
    if (source.kind === "sh") {
      onlyIf(
        options,
        defined !== undefined,
        NEED_POINTS,
        `needs an output grid for the spectral ${inputs[0]}. Give grid`,
      );
      const { transformSpectral } = await import("./spectral/transform.ts");
      fields = transformSpectral(inputs, toWind, defined, options);
    } else {
      if (toWind) throw optionError("windProcessing", `vod-to-uv needs spectral input, not ${inputs[0]}.`);
      if (!defined) requireSpectral([source], options);
    }
    if (fields[0].grid.kind !== "sh") {
      fields = await this.#onPoints(
        fields,
        defined && source.kind === "sh" ? defined : this.#targetOf(source, defined),
        allocate,
      );
    }
    return fields.map((field) => withEncoding(field, options));
  }

  async #defineGrid(): Promise<Grid | undefined> {
    const { template } = this.#options;
    if (typeof template !== "string") return definedGrid(this.#options);
    const { grid } = await firstEntryOf(template);
    return definedGrid(
      this.#options,
      gridWithPoints("template", () => grid),
    );
  }

  #targetOf(source: Grid, defined: Grid | undefined): Grid {
    const target = this.#targets.get(source) ?? targetGrid(source, this.#options, defined);
    this.#targets.set(source, target);
    return target;
  }

  async #onPoints(fields: readonly Field[], target: Grid, allocate?: Allocate): Promise<Field[]> {
    const options = this.#options;
    const grid = withWinds(target, this.#windsWillFollow(fields, target));
    let values: Values[] = [];
    for (const field of fields) {
      const traits = traitsOf(field.keys.param);
      values.push(await interpolate(field, grid, traits, options, allocate));
    }
    const source = fields[0].grid;
    const keepsAxes = windsFollow(source) === windsFollow(grid) && sameAxes(source, grid);
    if (fields.length === 2 && !keepsAxes) {
      if (windsFollow(source)) turnWinds(values, grid, source, "compass");
      if (windsFollow(grid)) turnWinds(values, grid, grid, "frame");
    }
    if (options.nabla) values = await applyNabla(values, grid, options);
    for (const each of values) if (options.frame) keepFrame(each, grid, options.frame);
    if (!options.nabla) return fields.map((field, place) => field.with({ grid, values: values[place] }));

    const params = fields.map(({ keys }) => keys.param);
    return resultKeys(params, options).map(({ param, derivative }, place) => {
      const field = fields[place >> 1];
      const units = perMetre(field.units, derivative === "laplacian" ? 2 : 1);
      const keys = { ...field.keys, ...(param !== undefined && { param }), derivative };
      return field.with({ keys, grid, values: values[place], units });
    });
  }

  /** Whether components in the result follow the axes of the target rather than east and north. */
  #windsWillFollow([field]: readonly Field[], target: Grid): boolean {
    const options = this.#options;
    const { grid: source, keys } = field;
    if (pairingOption(options)) return target.rotation !== undefined || (windsFollow(target) && !options.nabla);
    if (sameAxes(source, target)) return windsFollow(source);
    if (windsFollow(source) && options.windProcessing === undefined && componentsOf(keys.param)) {
      throw optionError(
        "windProcessing",
        `must be given for ${keys.param}, which follows the axes of the grid ${source}. ` +
          "Give uv-to-uv to turn the wind, or off to keep the components as they are.",
      );
    }
    return false;
  }
}
