import { checkOptions, count, LimitError, preview, QubeflowError, suggestion } from "@qubeflow/errors";
import type { Grid } from "@qubeflow/fields";
import type { Label } from "@qubeflow/qubed-ts";
import { type GribEntry, locatorOf } from "../entry.ts";
import { allocatorFor, type Precision } from "../read.ts";
import { type Axis, type Coordinate, combinations } from "./axes.ts";
import type { Layout } from "./layout.ts";
import {
  type LabelSelector,
  type PositionSelector,
  positionsOf,
  type Slice,
  selectLabels,
  selectPositions,
  sizeOf,
} from "./slicing.ts";

/** Values over named dimensions, flat, with the last dimension changing fastest. */
export interface GribArray<Values> {
  /** The names of the dimensions. One that was cut to a single label is left out. */
  readonly dims: readonly string[];
  /** The length of each of `dims`. */
  readonly shape: readonly number[];
  /** As many as the product of `shape`. */
  readonly values: Values;
}

/** How a variable is decoded. */
export interface GribVariableReadOptions {
  /** Default: as the file was opened. */
  readonly precision?: Precision;
  /** The most values to read. Default 500 million, which is 2 GB of float32. */
  readonly maxValues?: number;
}

const MAX_VALUES = 500_000_000;
/** Up to this share of a field's points, picking them is cheaper than decoding it whole. */
const FEW_POINTS = 1 / 16;

function dimensionsOf(slices: readonly Slice[]): Pick<GribArray<never>, "dims" | "shape"> {
  const kept = slices.filter(({ scalar }) => !scalar);
  return { dims: kept.map(({ axis }) => axis.name), shape: kept.map(sizeOf) };
}

/** One parameter on one type of level, over named dimensions. Slicing reads nothing; `read` decodes only what is left. */
export class GribVariable {
  /** Its name in the dataset: the parameter's, with a suffix where the file has several. */
  readonly name: string;
  /** The names of the dimensions that slicing has left. */
  readonly dims: readonly string[];
  /** The length of each of `dims`. */
  readonly shape: readonly number[];
  /** The keys and facts that all its fields share: `param`, `name`, `units`, `typeOfLevel`, `class` and so on. */
  readonly attributes: Readonly<Record<string, Label>>;
  readonly #layout: Layout;
  readonly #slices: readonly Slice[];

  /** @internal */
  constructor(layout: Layout, slices?: readonly Slice[]) {
    this.#layout = layout;
    this.#slices = slices ?? [...layout.axes, ...layout.horizontal.axes].map((axis) => ({ axis }));
    this.name = layout.name;
    this.attributes = layout.attributes;
    ({ dims: this.dims, shape: this.shape } = dimensionsOf(this.#slices));
  }

  /** The whole grid of its fields. */
  get grid(): Grid {
    return this.#anyEntry().grid;
  }

  /** The names that `coordinate` takes: each dimension, and those computed from them, such as `valid_time`. */
  get coordinates(): string[] {
    return this.#allCoordinates().map(({ name }) => name);
  }

  /** The labels of a coordinate over what is left of its dimensions. Times are ISO 8601 texts in UTC. */
  coordinate(name: string): GribArray<(Label | undefined)[]> {
    const { axes, labelAt } = this.#find(this.#allCoordinates(), name, "coordinate");
    const slices = axes.map((axis) => this.#slices.find((slice) => slice.axis === axis) as Slice);
    return {
      ...dimensionsOf(slices),
      values: Array.from(combinations(slices.map(positionsOf)), (positions) => labelAt(positions)),
    };
  }

  /**
   * Slices by label. `level` also names a dimension that the dataset calls `level_2`.
   * @example t.select({ level: 500, time: "2025-01-01T12:00", latitude: (degrees) => Number(degrees) > 30 })
   */
  select(selectors: Readonly<Record<string, LabelSelector>>): GribVariable {
    return this.#slice(selectors, selectLabels);
  }

  /**
   * Slices by position.
   * @example t.iselect({ number: 0, step: [0, -1], longitude: { start: 10, end: 50, step: 2 } })
   */
  iselect(selectors: Readonly<Record<string, PositionSelector>>): GribVariable {
    return this.#slice(selectors, selectPositions);
  }

  /** Decodes the slice. Missing points, and combinations for which the file has no field, are NaN. */
  async read(options: GribVariableReadOptions = {}): Promise<GribArray<Float32Array | Float64Array>> {
    checkOptions("read", options, ["precision", "maxValues"]);
    const { precision = locatorOf(this.#anyEntry()).options.precision, maxValues = MAX_VALUES } = options;
    const { grid, dims, shape } = this;
    const size = shape.reduce((product, length) => product * length, 1);
    if (!(size <= maxValues))
      throw new LimitError(`Reading ${count(size, "value")} of ${this.name}`, "maxValues", maxValues);
    const allocate = allocatorFor(precision);
    const values = allocate(size);
    if (size === 0) return { dims, shape, values };

    const { axes, entries } = this.#layout;
    const points = this.#points();
    const length = points?.length ?? grid.size;
    const whole = points && length > FEW_POINTS * grid.size ? allocate(grid.size) : undefined;
    let offset = 0;
    for (const positions of combinations(this.#slices.slice(0, axes.length).map(positionsOf))) {
      const entry = entries.get(positions.join());
      const part = values.subarray(offset, offset + length);
      offset += length;
      if (!entry) part.fill(Number.NaN);
      else if (!points) await entry.read({ into: part });
      else if (!whole) part.set(await entry.readPoints(points, { precision }));
      else {
        await entry.read({ into: whole });
        for (let at = 0; at < length; at++) part[at] = whole[points[at]];
      }
    }
    return { dims, shape, values };
  }

  /** Its name, dimensions and units on one line. */
  toString(): string {
    const dims = this.dims.map((dim, at) => `${dim}: ${this.shape[at]}`).join(", ");
    const { name, units } = this.attributes;
    return `${this.name} (${dims})${name === undefined ? "" : ` ${name} [${units}]`}`;
  }

  /** Where each wanted point is stored, or undefined if all are wanted in the order of the file. */
  #points(): Uint32Array | undefined {
    const { axes, horizontal } = this.#layout;
    const slices = this.#slices.slice(axes.length);
    const inFileOrder = !this.grid.shape || Object.keys(this.grid.scanning).length === 0;
    if (inFileOrder && slices.every(({ positions }) => !positions)) return undefined;
    const points = new Uint32Array(slices.reduce((product, slice) => product * sizeOf(slice), 1));
    let at = 0;
    for (const positions of combinations(slices.map(positionsOf))) points[at++] = horizontal.pointAt(positions);
    return points;
  }

  #anyEntry(): GribEntry {
    return this.#layout.entries.values().next().value as GribEntry;
  }

  #allCoordinates(): Coordinate[] {
    const own = this.#slices.map(
      ({ axis }): Coordinate => ({ ...axis, axes: [axis], labelAt: ([at]) => axis.labelAt(at) }),
    );
    return [...own, ...this.#layout.coordinates];
  }

  #find<T extends Axis | Coordinate>(candidates: readonly T[], name: string, noun: string): T {
    const found = candidates.find((each) => each.name === name) ?? candidates.find(({ family }) => family === name);
    if (found) return found;
    const names = candidates.map((each) => each.name);
    const message = `${this.name} has no ${noun} ${name}. It has ${preview(names, noun)}.${suggestion(name, names)}`;
    throw new QubeflowError("UNKNOWN_DIMENSION", message, { variable: this.name, dim: name });
  }

  #slice<Selector>(
    selectors: Readonly<Record<string, Selector>>,
    choose: (slice: Slice, selector: Selector, variable: string) => Slice,
  ): GribVariable {
    const slices = [...this.#slices];
    for (const [name, selector] of Object.entries(selectors)) {
      const axis = this.#find(
        slices.flatMap((slice) => (slice.scalar ? [] : slice.axis)),
        name,
        "dimension",
      );
      const at = slices.findIndex((slice) => slice.axis === axis);
      slices[at] = choose(slices[at], selector, this.name);
    }
    return new GribVariable(this.#layout, slices);
  }
}

Object.defineProperty(GribVariable.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: GribVariable.prototype.toString,
});
