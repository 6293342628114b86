import { defineTask } from "qubeflow";
import { churn } from "./churn.mjs";

export const churnTask = defineTask(
  import.meta.url,
  "churn",
  () =>
    (/** @type {{ seed: number }} */ { seed }) =>
      churn(seed),
);
