// A workflow for the command line: `qubeflow plan examples/workflow.ts`, then `qubeflow run examples/workflow.ts`.
import { type Action, defineTask, fromSource, merge } from "qubeflow";

/** A made-up temperature in kelvin, which the members disagree on more with every step. */
const temperature = defineTask(
  import.meta.url,
  "temperature",
  () =>
    ({ number, step }: { number: number; step: number }) =>
      275 - step / 24 + (step / 24) * Math.sin(number),
);

const forecast = fromSource(temperature(), { number: [1, 2, 3, 4, 5, 6, 7, 8], step: [0, 24, 48, 72] });

const statistics: Action<number> = merge({
  mean: forecast.mean("number"),
  frost: forecast.probability("number", { below: 273.15 }),
});
export default statistics;
