import type { QubeflowError } from "@qubeflow/errors";

/** The options of every function that works out a forecast's steps and variables from a checkpoint. */
export interface PlanningOptions {
  /** The most steps of a forecast. Default 100,000. */
  readonly maxSteps?: number;
  /** Receives each warning, such as that of a level guessed from a name. By default Node prints it. */
  readonly onWarning?: (warning: QubeflowError) => void;
}

export const PLANNING_OPTIONS = ["maxSteps", "onWarning"] as const;
