/**
 * One field in an open source: checks that its sections agree with each other, then decodes all of it or some points.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import type { Grid } from "@qubeflow/fields";
import { damaged, unsupported } from "./errors.ts";
import { type GribLocator, loadHeaders } from "./locator.ts";
import type { Headers } from "./messages/layout.ts";
import { unsigned } from "./messages/section.ts";
import { countPresent, isPresent, spread } from "./packing/bitmap.ts";
import { grib1Packing, grib1Snakes, grib1StoredCount } from "./packing/grib1.ts";
import { grib2Packing, grib2Snakes } from "./packing/grib2.ts";
import type { PackedData, Packing, Values } from "./packing/packing.ts";
import type { SharedGrid } from "./shared-grid.ts";
import { bytesAt, type Read } from "./source.ts";

/** In both editions. */
const BITMAP_HEAD = 6;
const GRIB2_DATA_HEAD = 5;
/** Producers round a GRIB 1 data section up to a few octets. More than that is data for another grid. */
const MOST_SPARE_BITS = 128;

/** The grid, once it is known to be of a sensible size. */
export function checkedGrid({ source, layout, options }: GribLocator, shared: SharedGrid): Grid {
  const { maxPoints } = options;
  const { statedPoints } = shared;
  const points = statedPoints !== undefined && statedPoints > maxPoints ? statedPoints : shared.grid.size;
  if (points > maxPoints) {
    const found = `${source.path}, byte ${layout.offset}: a grid of ${count(points, "point")}`;
    throw new LimitError(found, "maxPoints", maxPoints);
  }
  return shared.grid;
}

export class StoredField {
  readonly headers: Headers;
  readonly grid: Grid;
  readonly #locator: GribLocator;
  readonly #read: Read;
  readonly #shared: SharedGrid;
  readonly #packing: Packing;
  readonly #snakes: boolean;

  constructor(locator: GribLocator, read: Read) {
    const { headers, grid } = loadHeaders(read, locator);
    const { product, representation } = headers;
    const isGrib1 = locator.layout.edition === 1;
    this.headers = headers;
    this.#locator = locator;
    this.#read = read;
    this.#shared = grid;
    this.#packing = isGrib1
      ? grib1Packing(representation, product, () => this.#valuesInLines())
      : grib2Packing(representation);
    this.#snakes = isGrib1 ? grib1Snakes(representation) : grib2Snakes(representation);
    this.grid = checkedGrid(locator, grid);
  }

  /** `allocate` is called only when the headers have been found to agree. */
  decode(allocate: (points: number) => Values): Values {
    const points = this.grid.size;
    const bitmap = this.#bitmap(points);
    const data = this.#data(bitmap ? countPresent(bitmap, 0, points) : points);
    const values = allocate(points);
    if (data.count > 0) this.#packing.unpack(data, values.subarray(points - data.count));
    if (bitmap) spread(bitmap, values, data.count);
    if (this.#snakes) {
      let start = 0;
      for (const [line, length] of this.#shared.lineLengths.entries()) {
        if (line % 2 === 1) values.subarray(start, start + length).reverse();
        start += length;
      }
    }
    return values;
  }

  /** The values at `points`, which ascend and lie on the grid. */
  pick(points: readonly number[]): Float64Array {
    if (points.length === 0) return new Float64Array(0);
    const { pick } = this.#packing;
    if (!pick || this.#snakes) {
      const all = this.decode((size) => new Float64Array(size));
      return Float64Array.from(points, (point) => all[point]);
    }
    const bitmap = this.#bitmap(points[points.length - 1] + 1);
    const values = new Float64Array(points.length);
    if (!bitmap) {
      pick(this.#data(this.grid.size), points, values);
      return values;
    }
    // A value's place among those stored is the number of ones before its bit.
    const positions: number[] = [];
    let before = 0;
    for (const [index, point] of points.entries()) {
      before += countPresent(bitmap, index === 0 ? 0 : points[index - 1], point);
      if (isPresent(bitmap, point)) positions.push(before);
    }
    if (positions.length > 0) pick(this.#data(positions[positions.length - 1] + 1, true), positions, values);
    let next = 0;
    return Float64Array.from(points, (point) => (isPresent(bitmap, point) ? values[next++] : Number.NaN));
  }

  /** The bits of the first `points` points, or undefined if the field has no bitmap. */
  #bitmap(points: number): Uint8Array | undefined {
    const { offset, bitmap, edition } = this.#locator.layout;
    if (!bitmap) return undefined;
    const head = bytesAt(this.#read, offset + bitmap[0], BITMAP_HEAD);
    const predefined = edition === 1 ? unsigned(head, 5, 2) : head[5];
    if (edition === 2 && predefined === 254) throw damaged("it refers to an earlier bitmap, and there is none");
    if (predefined !== 0) throw unsupported(`the predefined bitmap ${predefined}, which the message only names`);
    const bits = (bitmap[1] - BITMAP_HEAD) * 8;
    if (bits < this.grid.size) throw damaged(`its bitmap has ${count(bits, "bit")} for ${this.grid.size} points`);
    return bytesAt(this.#read, offset + bitmap[0] + BITMAP_HEAD, Math.ceil(points / 8));
  }

  /** `present` is the number of points with a value, or with `atLeast` a lower bound. */
  #data(present: number, atLeast = false): PackedData {
    const { offset, data, edition } = this.#locator.layout;
    const { representation } = this.headers;
    let stored = present;
    let spare = 0;
    if (edition === 1) {
      spare = Math.floor(MOST_SPARE_BITS / this.#locator.bitsPerValue);
      stored = grib1StoredCount(representation, data[1]) ?? present;
    } else if (this.#locator.packing !== "spectral_simple") {
      // For that template producers disagree on whether the mean is counted.
      stored = unsigned(representation, 6, 4);
    }
    const isConstant = this.#locator.bitsPerValue === 0 && data[1] === GRIB2_DATA_HEAD;
    if (!isConstant && (stored < present || stored > (atLeast ? this.grid.size : present) + spare)) {
      throw damaged(`it holds ${count(stored, "value")} for ${count(present, "point")} that should have one`);
    }
    const head = edition === 1 ? 0 : GRIB2_DATA_HEAD;
    const read: Read = (into, position) => this.#read(into, offset + data[0] + head + position);
    return { length: data[1] - head, count: atLeast && edition === 2 && !isConstant ? stored : present, read };
  }

  #valuesInLines(): number[] {
    const lengths = this.#shared.lineLengths;
    const bitmap = this.#bitmap(this.grid.size);
    if (!bitmap) return lengths;
    let end = 0;
    return lengths.map((length) => {
      end += length;
      return countPresent(bitmap, end - length, end);
    });
  }
}
