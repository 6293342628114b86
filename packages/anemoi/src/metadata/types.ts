/**
 * What a checkpoint says about its model, in one form for every layout. It is plain JSON, so tasks can carry it.
 * @module
 */

/** The keys by which a variable's Fields are known. */
export type VariableKeys = {
  /** `sfc`, `pl`, `ml`, or any other type that the checkpoint states. */
  readonly levtype: string;
  /** The short name, such as `2t`. */
  readonly param: string;
  /** In hPa for a pressure level. Absent at the surface. */
  readonly level?: number | string;
};

/** One parameter on one level that a model reads or predicts. */
export interface Variable {
  /** The model's own name, such as `t_850`. */
  readonly name: string;
  /** The keys of its Fields. No two variables of a dataset have the same. */
  readonly keys: VariableKeys;
  /** A prognostic variable is read and predicted, a diagnostic one only predicted, a forcing only read. */
  readonly role: "prognostic" | "diagnostic" | "forcing";
  /** The same at all times, as the land-sea mask is. */
  readonly constant: boolean;
  /** Worked out from the date and the place, and so never read. */
  readonly computed: boolean;
  /** Accumulated, averaged or otherwise processed over a period, as precipitation is. */
  readonly overPeriod: boolean;
  /** The length of that period, where the checkpoint states it. */
  readonly periodSeconds?: number;
  /** The MARS keys of the training data. */
  readonly mars: Readonly<Record<string, string>>;
  /** Those of the training data, where the checkpoint states them. */
  readonly units?: string;
}

/** A set of variables on one grid. Most models have one; a nested or downscaling model has several. */
export interface DatasetMetadata {
  /** `data` in checkpoints that name none. */
  readonly name: string;
  /** In the order of the training data, without those that the model does not use. */
  readonly variables: readonly Variable[];
  /** The times that one call of the model reads, from the start of the call: `[-21600, 0]`. */
  readonly inputOffsetSeconds: readonly number[];
  /** A limited-area model, which reads its prognostic variables at every step for their values at the boundary. */
  readonly readsBoundary: boolean;
  /** The number of grid points. */
  readonly points?: number;
  /** The grid as MARS names it: `N320`, `0.25/0.25`. */
  readonly grid?: string;
  /** North, west, south and east. */
  readonly area?: readonly number[];
}

/** What a checkpoint says about its model, in one form for every layout of Anemoi's metadata. It is plain JSON. */
export interface CheckpointMetadata {
  /** An interpolator fills in the times between two given states. */
  readonly task: "forecaster" | "interpolator";
  /** The model's step. */
  readonly timestepSeconds: number;
  /** The times that one call of the model predicts, from the start of the call. */
  readonly outputOffsetSeconds: readonly number[];
  /** From the start of one call to the start of the next. */
  readonly callIntervalSeconds: number;
  /** At least one. */
  readonly datasets: readonly DatasetMetadata[];
  /** Versions of the Python packages that the weights depend on, as used in training. */
  readonly packages: Readonly<Record<string, string>>;
  /** What had to be guessed. */
  readonly warnings: readonly string[];
}
