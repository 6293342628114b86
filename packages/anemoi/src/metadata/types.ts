/**
 * What a checkpoint says about its model, in one form for every layout. It is plain JSON, so tasks can carry it.
 * All lengths of time are whole seconds.
 * @module
 */

/** The keys by which a variable's Fields are known. */
export type VariableKeys = {
  readonly levtype: string;
  readonly param: string;
  readonly level?: number | string;
};

export interface Variable {
  /** The model's own name, such as `t_850`. */
  readonly name: string;
  readonly keys: VariableKeys;
  /** A prognostic variable is read and predicted, a diagnostic one only predicted, a forcing only read. */
  readonly role: "prognostic" | "diagnostic" | "forcing";
  /** The same at all times, as the land-sea mask is. */
  readonly constant: boolean;
  /** Worked out from the date and the place, and so never read. */
  readonly computed: boolean;
  /** Accumulated, averaged or otherwise processed over a period, as precipitation is. */
  readonly overPeriod: boolean;
  /** The seconds of that period, where the checkpoint states them. */
  readonly period?: number;
  /** The MARS keys of the training data. */
  readonly mars: Readonly<Record<string, string>>;
  readonly units?: string;
}

export interface DatasetMetadata {
  /** `data` in checkpoints that name none. */
  readonly name: string;
  readonly variables: readonly Variable[];
  /** The times that one call of the model reads, from the start of the call: `[-21600, 0]`. */
  readonly inputOffsets: readonly number[];
  /** A limited-area model, which reads its prognostic variables at every step for their values at the boundary. */
  readonly readsBoundary: boolean;
  /** The number of grid points. */
  readonly points?: number;
  /** The grid as MARS names it: `N320`, `0.25/0.25`. */
  readonly grid?: string;
  /** North, west, south and east. */
  readonly area?: readonly number[];
}

export interface CheckpointMetadata {
  /** An interpolator fills in the times between two given states. */
  readonly task: "forecaster" | "interpolator";
  /** The model's step, in seconds. */
  readonly timestep: number;
  /** The times that one call of the model predicts, in seconds from the start of the call. */
  readonly outputOffsets: readonly number[];
  /** The seconds from the start of one call to the start of the next. */
  readonly callInterval: number;
  readonly datasets: readonly DatasetMetadata[];
  /** Versions of the Python packages that the weights depend on, as used in training. */
  readonly packages: Readonly<Record<string, string>>;
  /** What had to be guessed. */
  readonly warnings: readonly string[];
}
