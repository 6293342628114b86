import { defineTask } from "qubeflow";

export const product = defineTask(
  import.meta.url,
  "product",
  () =>
    (/** @type {{ a: number, b: number }} */ { a, b }) =>
      a * b,
);

const N320_POINTS = 542_080;

/** A model that costs nothing, so that only the moving and folding of its fields is timed. */
export const freeModel = defineTask(
  import.meta.url,
  "freeModel",
  (/** @type {number} */ steps) =>
    function* (/** @type {number} */ start) {
      const values = new Float32Array(N320_POINTS).fill(start);
      for (let step = 0; step < steps; step++) yield values;
    },
);
