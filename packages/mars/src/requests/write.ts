import { checkOptions, describeValue, QubeflowError } from "@qubeflow/errors";
import type { Qube } from "@qubeflow/qubed-ts";
import { type DatacubeOptions, fewBoxes } from "../vocabulary/boxes.ts";
import { withMarsSpelling } from "../vocabulary/conversion.ts";
import { definitionOf } from "../vocabulary/language.ts";
import { isDecimal } from "../vocabulary/values.ts";
import { quotedIfNeeded } from "./mars-syntax.ts";
import { checkQube } from "./options.ts";
import { DATES } from "./ranges.ts";
import type { MarsRequest } from "./written.ts";

/** How a Qube is cut into requests. */
export interface ToRequestsOptions extends DatacubeOptions {
  /** The verb of every request. Default `"retrieve"`. */
  readonly verb?: string;
}

const SHORTEST_RANGE = 6;

/**
 * A short list of requests that name exactly the Qube's identifiers, each once. The Qube may have the keys of Fields or
 * of MARS. Keys such as `class` and `type` get one value a request, as MARS demands. Short names stay as they are; metadata is left out.
 * @throws {QubeflowError} `FORMAT_MISMATCH` for a key, such as `grid`, that names no data in a request.
 */
export function toRequests(qube: Qube, options: ToRequestsOptions = {}): MarsRequest[] {
  checkQube("toRequests", qube);
  checkOptions("toRequests", options, ["verb", "maxDatacubes"]);
  const key = qube.keys.find((each) => definitionOf(each)?.isData === false);
  if (key !== undefined) {
    const message = `Requests cannot hold this Qube: in a request, ${key} says what to make of data, not which data. Drop it with removeByKey.`;
    throw new QubeflowError("FORMAT_MISMATCH", message, { key });
  }
  const isSingle = (each: string): boolean => definitionOf(each)?.isSingle === true;
  return fewBoxes(withMarsSpelling(qube.withoutMetadata()), options, isSingle).map((box) => ({
    verb: options.verb ?? "retrieve",
    keys: Object.fromEntries(Object.entries(box).map(([key, labels]) => [key, labels.map(String)])),
  }));
}

/**
 * Requests in MARS's syntax, with long runs of dates, steps and numbers as ranges.
 * @example await writeFile("wanted.req", formatRequests(toRequests(qube)))
 */
export function formatRequests(requests: readonly MarsRequest[]): string {
  if (!Array.isArray(requests as unknown) || !requests.every((request) => request?.keys)) {
    const message = `formatRequests takes the list that toRequests or parseRequest gives, not ${describeValue(requests)}.`;
    throw new QubeflowError("INVALID_ARGUMENT", message);
  }
  const texts = requests.map(({ verb, keys }) => {
    const lines = Object.entries(keys).map(([key, values]) => `  ${quotedIfNeeded(key)}=${formatValues(key, values)}`);
    return `${[quotedIfNeeded(verb), ...lines].join(",\n")}\n`;
  });
  return texts.join("\n");
}

function formatValues(key: string, values: readonly string[]): string {
  const positions = values.map((value) => positionOf(key, value));
  const parts: string[] = [];
  for (let start = 0; start < values.length; ) {
    const stride = positions[start + 1] - positions[start];
    let end = start;
    while (stride > 0 && positions[end + 1] - positions[end] === stride) end++;
    if (end - start + 1 < SHORTEST_RANGE) end = start;
    // The step is always stated, since MARS would otherwise count steps in twelves.
    parts.push(end === start ? quotedIfNeeded(values[start]) : `${values[start]}/to/${values[end]}/by/${stride}`);
    start = end + 1;
  }
  return parts.join("/");
}

/** NaN for a value that is never written as part of a range. */
function positionOf(key: string, value: string): number {
  const definition = definitionOf(key);
  if (definition?.kind === "date") return DATES.position(value);
  const isCounted = definition?.isData && key !== "month" && ["step", "number"].includes(definition.kind);
  return isCounted && isDecimal(value) && String(Number.parseInt(value, 10)) === value ? Number(value) : Number.NaN;
}
