/**
 * Reads some points of one field, or of many.
 * @module
 */
import { setImmediate as breathe } from "node:timers/promises";
import { count, describeValue, QubeflowError } from "@qubeflow/errors";
import { located } from "./errors.ts";
import type { GribLocator } from "./locator.ts";
import { loadDecoder } from "./packing/grib2.ts";
import { withSource } from "./source.ts";
import { StoredField } from "./stored-field.ts";

export interface PointRead {
  readonly locator: GribLocator;
  readonly indices: ArrayLike<number>;
}

/** After this long, other work on the thread gets a turn. */
const MILLISECONDS_AT_A_TIME = 50;

/** Indices into a grid, in the ascending order in which a packing finds them. */
class Points {
  readonly indices: ArrayLike<number>;
  readonly #ascending: readonly number[];
  /** Where each of those is among `indices`. Absent if they ascend already. */
  readonly #places: readonly number[] | undefined;

  constructor(indices: ArrayLike<number>) {
    const wanted = Array.from(indices);
    const ascend = wanted.every((index, at) => at === 0 || index >= wanted[at - 1]);
    const stray = wanted.findIndex((index) => !Number.isInteger(index) || index < 0);
    if (stray !== -1) {
      const message = `Cannot read point ${describeValue(wanted[stray])}: points are whole numbers, counted from 0.`;
      throw new QubeflowError("INVALID_ARGUMENT", message, { index: wanted[stray] });
    }
    this.indices = indices;
    this.#places = ascend ? undefined : wanted.map((_, at) => at).sort((a, b) => wanted[a] - wanted[b]);
    this.#ascending = this.#places?.map((at) => wanted[at]) ?? wanted;
  }

  valuesIn(field: StoredField, path: string): Float64Array {
    const index = this.#ascending[this.#ascending.length - 1];
    if (index >= field.grid.size) {
      const message = `Cannot read point ${index} of a grid of ${count(field.grid.size, "point")}, counted from 0.`;
      throw new QubeflowError("INVALID_ARGUMENT", message, { index, path });
    }
    const picked = field.pick(this.#ascending);
    const places = this.#places;
    if (!places) return picked;
    const values = new Float64Array(picked.length);
    for (let rank = 0; rank < places.length; rank++) values[places[rank]] = picked[rank];
    return values;
  }
}

/** Reads in a row share one opening of their file, and one sorting of their indices if those are the same object. */
export async function readManyPoints(reads: readonly PointRead[], signal?: AbortSignal): Promise<Float64Array[]> {
  for (const packing of new Set(reads.map(({ locator }) => locator.packing))) await loadDecoder(packing);
  const results: Float64Array[] = [];
  let points: Points | undefined;
  let deadline = Date.now() + MILLISECONDS_AT_A_TIME;
  while (results.length < reads.length) {
    if (Date.now() > deadline) {
      await breathe();
      deadline = Date.now() + MILLISECONDS_AT_A_TIME;
    }
    signal?.throwIfAborted();
    const { source, layout } = reads[results.length].locator;
    withSource(source, layout.offset, (read) => {
      do {
        const { locator, indices } = reads[results.length];
        if (points?.indices !== indices) points = new Points(indices);
        try {
          results.push(points.valuesIn(new StoredField(locator, read), source.path));
        } catch (error) {
          throw located(error, source.path, locator.layout.offset);
        }
      } while (reads[results.length]?.locator.source === source && Date.now() <= deadline);
    });
  }
  return results;
}
