import { checkOptions, count, describeValue, QubeflowError } from "@qubeflow/errors";
import type { Identifier, Label } from "@qubeflow/qubed-ts";
import { Grid } from "./grid/grid.ts";

/** One reduction that a field has been through. */
export interface FieldStatistic {
  /** Which reduction. */
  readonly name: "sum" | "mean" | "std" | "variance" | "min" | "max" | "prod" | "probability" | "quantile";
  /** The dimension that was reduced, and the keys on which the inputs disagreed. */
  readonly over: readonly string[];
  /** The number of inputs. */
  readonly count: number;
  /** The earliest and the latest step among the inputs, where `over` holds `step`. */
  readonly steps?: readonly [Label, Label];
  /** The lower bound of a probability. */
  readonly above?: number;
  /** The upper bound of a probability. */
  readonly below?: number;
  /** Which quantile, from 0 to 1. */
  readonly quantile?: number;
}

/** What a Field is made of. */
export interface FieldParts {
  /** What the field is, in MARS keys: `param`, `levtype`, `level`, `date`, `time`, `step`, `number` and others. */
  readonly keys: Readonly<Identifier>;
  /** Where the values lie. */
  readonly grid: Grid;
  /** One for each point of the grid, NaN where missing. Not copied. */
  readonly values: Float32Array | Float64Array;
  /** What the values are in, best spelled as ecCodes does: `K`, `m s**-1`. */
  readonly units?: string | undefined;
  /** The reductions that made the field, in their order. Writers use them to label a mean or a spread as such. */
  readonly statistics?: readonly FieldStatistic[] | undefined;
  /** Plain data that follows the field and does not identify it. The members `grib` and `encoding` are qubeflow's own. */
  readonly attributes?: Readonly<Record<string, unknown>> | undefined;
}

const PARTS = ["keys", "grid", "values", "units", "statistics", "attributes"] as const;
const NO_STATISTICS: readonly FieldStatistic[] = Object.freeze([]);
const NO_ATTRIBUTES: Readonly<Record<string, unknown>> = Object.freeze({});

function invalid(reason: string): QubeflowError {
  return new QubeflowError("INVALID_FIELD", `Cannot make a Field: ${reason}.`);
}

function checkedKeys(keys: Readonly<Identifier>): Readonly<Identifier> {
  if (typeof keys !== "object" || keys === null || Symbol.iterator in keys) {
    throw invalid(`keys must be an object such as { param: "2t" }, not ${describeValue(keys)}`);
  }
  for (const [key, label] of Object.entries(keys)) {
    if (typeof label !== "string" && !Number.isFinite(label)) {
      throw invalid(`the key ${key} must be a text or a finite number, not ${describeValue(label)}`);
    }
  }
  return Object.isFrozen(keys) ? keys : Object.freeze({ ...keys });
}

/** `param=2t, step=6` */
export function describeKeys(keys: Readonly<Record<string, unknown>>): string {
  const pairs = Object.entries(keys).map(([key, label]) => `${key}=${Array.isArray(label) ? label.join("/") : label}`);
  return pairs.join(", ") || "no keys";
}

/**
 * One quantity on one grid at one level and time. Nothing in qubeflow changes a Field or its values.
 * @example new Field({ keys: { param: "2t", step: 6 }, grid, values: new Float32Array(grid.size), units: "K" })
 */
export class Field implements FieldParts {
  /** What the field is, in MARS keys such as `param`, `level` and `step`. */
  readonly keys: Readonly<Identifier>;
  /** Where the values lie. */
  readonly grid: Grid;
  /** One for each point of the grid, NaN where missing. */
  readonly values: Float32Array | Float64Array;
  /** Undefined where they are not known, as after arithmetic with a bare number. */
  readonly units: string | undefined;
  /** The reductions that made the field, in their order. */
  readonly statistics: readonly FieldStatistic[];
  /** Plain data that follows the field and does not identify it. */
  readonly attributes: Readonly<Record<string, unknown>>;

  /**
   * Copies the keys, and shares the other parts.
   * @throws {QubeflowError} `INVALID_FIELD`, as where there is not one value for each point of the grid.
   */
  constructor(parts: FieldParts) {
    checkOptions("A Field", parts, PARTS);
    const { keys, grid, values, units, statistics = NO_STATISTICS, attributes = NO_ATTRIBUTES } = parts;
    this.keys = checkedKeys(keys);
    if (!(grid instanceof Grid)) {
      throw invalid(`grid must be a Grid, such as Grid.named("O96"), not ${describeValue(grid)}`);
    }
    if (!isFloatArray(values)) {
      throw invalid(`values must be a Float32Array or a Float64Array, not ${describeValue(values)}`);
    }
    if (values.length !== grid.size) {
      throw invalid(`${describeKeys(keys)} has ${count(values.length, "value")} for the grid ${grid}`);
    }
    if (units !== undefined && typeof units !== "string") {
      throw invalid(`units must be a text, not ${describeValue(units)}`);
    }
    this.grid = grid;
    this.values = values;
    this.units = units;
    this.statistics = statistics;
    this.attributes = attributes;
  }

  /**
   * A Field with some parts replaced and the others shared. `keys` replaces all keys.
   * @example field.with({ values: field.values.map((kelvin) => kelvin - 273.15), units: "degC" })
   */
  with(changes: Partial<FieldParts>): Field {
    checkOptions("with", changes, PARTS);
    return new Field({ ...this, ...changes });
  }

  /** Its keys, units and grid on one line, without the values. */
  toString(): string {
    const made = this.statistics.map(({ name, over }) => `${name}${over.length > 0 ? ` over ${over.join("/")}` : ""}`);
    const units = this.units === undefined ? "" : ` [${this.units}]`;
    return `Field ${[describeKeys(this.keys), ...made].join(", ")}${units} on ${this.grid}`;
  }
}

/** By tag, since arrays made in a notebook cell belong to another realm and fail `instanceof`. */
export function isSingle(values: unknown): values is Float32Array {
  return (values as Float32Array | undefined)?.[Symbol.toStringTag] === "Float32Array";
}

function isFloatArray(values: unknown): values is Float32Array | Float64Array {
  return isSingle(values) || (values as Float64Array | undefined)?.[Symbol.toStringTag] === "Float64Array";
}

Object.defineProperty(Field.prototype, Symbol.for("nodejs.util.inspect.custom"), { value: Field.prototype.toString });
