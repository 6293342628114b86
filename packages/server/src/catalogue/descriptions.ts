/**
 * Words for keys and labels, for people who do not know MARS by heart.
 * @module
 */
import type { Label } from "@qubeflow/qubed-ts";
import type { Holdings } from "./holdings.ts";

/** A key with the labels that can be chosen, each as a request would spell it. */
export interface Dimension {
  readonly key: string;
  readonly title: string;
  readonly description: string;
  readonly values: readonly string[];
  /** One for each value; empty where the value speaks for itself. */
  readonly valueDescriptions: readonly string[];
}

const KEYS = new Map<string, readonly [title: string, description: string]>([
  ["class", ["Class", "The project or activity that made the data."]],
  ["dataset", ["Dataset", "The dataset within the class."]],
  ["expver", ["Experiment version", "0001 is the operational or official version."]],
  ["stream", ["Stream", "The forecasting system."]],
  ["domain", ["Domain", "The region that the model covers."]],
  ["origin", ["Origin", "The centre that made the data."]],
  ["model", ["Model", "The model that made the data."]],
  ["type", ["Type", "What the fields are: analyses, forecasts or products of them."]],
  ["levtype", ["Level type", "The vertical coordinate."]],
  ["typeOfLevel", ["Kind of level", "The surface that a single-level field lies on."]],
  ["param", ["Parameter", "The physical quantity."]],
  ["levelist", ["Level", "In hPa on pressure levels; otherwise in the level type's own unit."]],
  ["date", ["Date", "The day on which the forecast starts, in UTC."]],
  ["hdate", ["Hindcast date", "The past day on which the re-forecast starts."]],
  ["time", ["Time", "The time of day at which the forecast starts, in UTC."]],
  ["step", ["Step", "Hours since the start. A range is an accumulation, a mean or an extreme."]],
  ["fcmonth", ["Forecast month", "Months since the start, counted from 1."]],
  ["number", ["Member", "The ensemble member. 0 is the control."]],
  ["quantile", ["Quantile", "The rank among equal parts of the distribution."]],
  ["threshold", ["Threshold", "The event whose probability is given."]],
  ["stepType", ["Statistic", "What was done over the step's range."]],
  ["sourceGrid", ["Grid", "The grid that the field is stored on."]],
  ["edition", ["Edition", "The edition of GRIB."]],
  ["copy", ["Copy", "Counts fields whose headers are the same."]],
]);

const LABELS = new Map([
  ["class=od", "Operational"],
  ["class=ai", "Operational, machine-learned"],
  ["class=ea", "ERA5"],
  ["class=rd", "Research"],
  ["class=d1", "Destination Earth"],
  ["expver=0001", "Operational or official"],
  ["stream=oper", "Deterministic atmosphere"],
  ["stream=enfo", "Ensemble forecast"],
  ["stream=enda", "Ensemble of data assimilations"],
  ["stream=wave", "Ocean waves"],
  ["domain=g", "Global"],
  ["type=an", "Analysis"],
  ["type=fc", "Forecast"],
  ["type=cf", "Control forecast"],
  ["type=pf", "Perturbed forecast"],
  ["type=em", "Ensemble mean"],
  ["type=es", "Ensemble spread"],
  ["type=ep", "Event probability"],
  ["levtype=sfc", "Surface and single levels"],
  ["levtype=pl", "Pressure levels"],
  ["levtype=ml", "Model levels"],
  ["levtype=pt", "Potential temperature levels"],
  ["levtype=pv", "Potential vorticity levels"],
  ["levtype=hl", "Heights above the ground"],
  ["levtype=sol", "Soil and snow layers"],
]);

function describeLabel(key: string, value: string, holdings: Holdings): string {
  if (key !== "param") return LABELS.get(`${key}=${value}`) ?? "";
  const { name = "", units } = holdings.parameters.get(value) ?? {};
  return units ? `${name} (${units})` : name;
}

export function dimensionOf(key: string, labels: readonly Label[], holdings: Holdings): Dimension {
  const [title, description] = KEYS.get(key) ?? [key, `The key ${key}.`];
  const values = labels.map(String);
  // Some files have dozens of rare level types, which would bury the usual ones.
  const isUsual = (value: string): number => Number(LABELS.has(`levtype=${value}`));
  if (key === "levtype") values.sort((a, b) => isUsual(b) - isUsual(a));
  return {
    key,
    title,
    description,
    values,
    valueDescriptions: values.map((each) => describeLabel(key, each, holdings)),
  };
}
