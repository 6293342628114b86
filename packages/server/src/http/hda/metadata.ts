/**
 * What can be asked of a dataset, derived from its Qube, in the forms of both generations of HDA.
 * @module
 */
import type { Overview } from "../../catalogue/browse.ts";
import type { Dimension } from "../../catalogue/descriptions.ts";

const GRID = "Regrids the fields: increments such as 0.25/0.25, or a Gaussian grid such as O96.";
const GRID_PATTERN = String.raw`^([\d.]+(/[\d.]+)?|[FNOfno]\d+)$`;
const PERIOD = "Keeps the forecasts that start within it, ends included.";
const BOX = "Cuts the fields to west, south, east, north.";

function labelsOf({ values, valueDescriptions }: Dimension): Record<string, string> {
  return Object.fromEntries(values.map((value, place) => [value, valueDescriptions[place] || value]));
}

function parameter(name: string, label: string, comment: string, details: object): object {
  return { name, label, comment, isRequired: false, details };
}

function multipleChoice(dimension: Dimension): object {
  const { key, title, description } = dimension;
  // The document spells it one way here and the other way beside it, and WEkEO's replies as beside it.
  const group = { name: key, label: title, values_labels: labelsOf(dimension), valuesLabels: labelsOf(dimension) };
  return parameter(key, title, description, { groupedValueLabels: [group], defaultValues: [] });
}

/** The members of `querymetadata` that come from the data. A key with one label is a choice, and any other a list. */
export function queryMetadata({ dimensions, runs, bbox, fields }: Overview): object {
  const [start, end] = runs ?? [];
  const isDense = dimensions.reduce((product, { values }) => product * values.length, 1) === fields;
  const sparse = {
    name: "combinations",
    comment: "Not every combination of values exists. The STAC catalogue says which do.",
    constraintType: "sparse",
  };
  return {
    parameters: {
      stringInputs: [parameter("grid", "Grid", GRID, { maxLength: 40, pattern: GRID_PATTERN })],
      stringChoices: dimensions
        .filter(({ values }) => values.length === 1)
        .map((each) => parameter(each.key, each.title, each.description, { valuesLabels: labelsOf(each) })),
      multiStringSelects: dimensions.filter(({ values }) => values.length > 1).map(multipleChoice),
      dateRangeSelects: runs
        ? [parameter("period", "Period", PERIOD, { start, end, defaultStart: start, defaultEnd: end })]
        : [],
      boundingBoxes: [parameter("bbox", "Area", BOX, { extent: bbox, crs: "EPSG:4326" })],
    },
    constraints: isDense || fields === 0 ? [] : [sparse],
    rendering: [],
  };
}

/** The JSON Schema of a search. */
export function queryable(dataset: string, { dimensions, runs }: Overview): object {
  const choices = dimensions.map((dimension) => {
    const oneOf = dimension.values.map((value, place) => ({
      const: value,
      title: dimension.valueDescriptions[place] || value,
    }));
    const { key, title, description } = dimension;
    return [key, { title, description, type: "array", items: { type: "string", oneOf } }];
  });
  const moment = (title: string, usual?: string): object => ({
    title,
    description: PERIOD,
    type: "string",
    format: "date-time",
    default: usual,
  });
  return {
    type: "object",
    title: "Queryable",
    properties: {
      dataset_id: { title: "Dataset", type: "string", const: dataset },
      ...Object.fromEntries(choices),
      startdate: moment("Start", runs?.[0]),
      enddate: moment("End", runs?.[1]),
      bbox: { title: "Area", description: BOX, type: "array", items: { type: "number" }, minItems: 4, maxItems: 4 },
      grid: { title: "Grid", description: GRID, type: "string", pattern: GRID_PATTERN },
    },
    required: ["dataset_id"],
  };
}
