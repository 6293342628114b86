import type { Context } from "@qubeflow/engine";
import type { Values } from "./matrix/matrix.ts";

const MOST_SPARE = 6;

/** Arrays that have served one field and can serve the next. A fresh one costs more than the kernel that fills it. */
export class SpareArrays {
  readonly #arrays: Values[] = [];

  /** Those of this run and thread. */
  static of(context: Context): SpareArrays {
    return context.once("spare arrays for regridding", () => ({ value: new SpareArrays() }));
  }

  take(bytesPerValue: number, length: number): Values {
    const place = this.#arrays.findIndex(
      (values) => values.length === length && values.BYTES_PER_ELEMENT === bytesPerValue,
    );
    if (place >= 0) return this.#arrays.splice(place, 1)[0];
    return bytesPerValue === 4 ? new Float32Array(length) : new Float64Array(length);
  }

  give(values: Values): void {
    if (this.#arrays.unshift(values) > MOST_SPARE) this.#arrays.pop();
  }
}
