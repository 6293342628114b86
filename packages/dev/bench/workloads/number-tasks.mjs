import { defineTask } from "qubeflow";

export const product = defineTask(
  import.meta.url,
  "product",
  () =>
    (/** @type {{ a: number, b: number }} */ { a, b }) =>
      a * b,
);
