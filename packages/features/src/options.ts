import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";

/** Settings that belong to the caller. A request cannot change them. */
export interface ExtractOptions {
  /**
   * The form of the CoverageJSON. `"ecmwf"`, the default, has the axes `latitude`, `longitude` and `levelist`, as
   * covjsonkit expects. `"standard"` has `x` (longitude), `y` and `z`, as the OGC's domain types demand.
   */
  readonly dialect?: "ecmwf" | "standard";
  /** Lets `shape` be the path of a GeoJSON file. Leave it off for requests from others. Default false. */
  readonly allowFiles?: boolean;
  /** The most points in a feature, or vertices in all of its polygons. Default 20,000. */
  readonly maxVertices?: number;
  /** The greatest area of a request's polygons together, in km². Default 260,000,000: just over a hemisphere. */
  readonly maxArea?: number;
  /** The most values in the answer. Default 5,000,000. */
  readonly maxValues?: number;
  /** The most labels in a request, once its ranges are written out. Default 200,000. */
  readonly maxLabels?: number;
  /** The most coverages in the answer. Default 200,000. */
  readonly maxCoverages?: number;
  /** The most tests of grid points, rows and edges for shapes, which may overlap. Default 20,000,000. */
  readonly maxPointTests?: number;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export type Settings = Required<Omit<ExtractOptions, "signal">>;

const DEFAULTS: Settings = {
  dialect: "ecmwf",
  allowFiles: false,
  maxVertices: 20_000,
  maxArea: 260_000_000,
  maxValues: 5_000_000,
  maxLabels: 200_000,
  maxCoverages: 200_000,
  maxPointTests: 20_000_000,
};

/** The options with their defaults, as plain JSON. */
export function settingsOf(caller: "extract" | "extractFeature", options: ExtractOptions): Settings {
  const names = Object.keys(DEFAULTS) as (keyof Settings)[];
  // The operator is cancelled with its run.
  checkOptions(caller, options, caller === "extract" ? [...names, "signal"] : names);
  const settings: Record<string, unknown> = { ...DEFAULTS };
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name === "signal") continue;
    const problem = problemWith(name, value);
    if (problem) throw new QubeflowError("INVALID_ARGUMENT", problem, { option: name });
    settings[name] = value === Number.POSITIVE_INFINITY ? Number.MAX_SAFE_INTEGER : value;
  }
  return settings as Settings;
}

function problemWith(name: string, value: unknown): string | undefined {
  const [isValid, wanted] =
    name === "dialect"
      ? [value === "ecmwf" || value === "standard", '"ecmwf" or "standard"']
      : name === "allowFiles"
        ? [typeof value === "boolean", "true or false"]
        : [typeof value === "number" && value > 0, "a number above 0"];
  return isValid ? undefined : `The option ${name} must be ${wanted}, not ${describeValue(value)}.`;
}
