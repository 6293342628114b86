/**
 * The metadata and inputs of the toy models in `peers/anemoi_toy.py`, on the 12 points of the grid 90/90.
 * @module
 */
import { toyMetadata } from "@qubeflow/dev/anemoi-toy";
import { Field, FieldList, Grid, type Identifier } from "qubeflow";

export const [FAILS, DIES] = [-1, -2];

const GRID = Grid.named("90/90");

export const TOYS = {
  /** Carries on the trend and adds sst. In the dataset lam, point 0 is boundary. */
  forecaster: {
    weights: [[-1, 2]],
    metadata: toyMetadata({ datasets: ["global", "lam"] }),
    masks: { lam: Array.from({ length: 12 }, (_, at) => at > 0) },
  },
  /** Gives the middle and the end of a window of 12 hours, plus sst. */
  interpolator: {
    weights: [
      [0.5, 0.5],
      [0, 1],
    ],
    metadata: toyMetadata({ task: "time-interpolator", inputs: [0, 2], outputs: [1, 2] }),
  },
};

/** Uniform fields of one parameter, by the hour from the start of 2025. */
export function series(param: string, byHour: Record<number, number>, keys: Identifier = {}): Field[] {
  return Object.entries(byHour).map(([hour, value]) => {
    const when = { date: 20241231, time: 0, step: 24 + Number(hour) };
    return new Field({
      keys: { ...when, levtype: "sfc", param, ...keys },
      grid: GRID,
      values: new Float64Array(12).fill(value),
    });
  });
}

/** Inputs of the forecaster for 18 hours. Its 2t starts at `now`, after 10 six hours before. */
export function forecasterInputs(now: number): FieldList {
  return new FieldList([
    ...series("sst", { [-6]: 0, 0: 0, 6: 100, 12: 1000 }),
    ...series("2t", { [-6]: 10, 0: now }, { dataset: "global" }),
    ...series("2t", { [-6]: 10, 0: now, 6: 50, 12: 60 }, { dataset: "lam" }),
  ]);
}
