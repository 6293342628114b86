import type { Entry } from "@qubeflow/engine";
import { describeValue, QubeflowError } from "@qubeflow/errors";
import { Field } from "@qubeflow/fields";
import { type GribEntry, GribFile, type GribInput, openGrib, readPointsOf } from "@qubeflow/grib";
import { Action } from "@qubeflow/workflows";
import { Extraction, type Read, type Source, sourceOf } from "./extraction.ts";
import { type ExtractOptions, settingsOf } from "./options.ts";
import type { CoverageCollection } from "./output/covjson.ts";
import { type FeatureRequest, readRequest } from "./request/request.ts";

/** An opened GRIB file, GRIB to open, or any Fields, entries of a file, or Results that hold Fields. */
export type FeatureInput =
  GribFile | GribInput | readonly GribInput[] | Field | Iterable<Field | GribEntry | Entry<Field>>;

/** The answer to a request: text for `format: "csv"`, and either where the type of the request does not tell. */
export type FeatureAnswer<Request> = "format" extends keyof Request
  ? string extends Request["format"]
    ? CoverageCollection | string
    : Lowercase<Request["format"] & string> extends "covjson"
      ? CoverageCollection
      : Lowercase<Request["format"] & string> extends "csv" | "text/csv"
        ? string
        : CoverageCollection | string
  : CoverageCollection;

const MEDIA_TYPES = { covjson: "application/prs.coverage+json", csv: "text/csv" };

/**
 * Cuts a time series, a profile, a trajectory, polygons or a box out of fields. From GRIB it reads only the bytes that
 * it needs. A request gets all of its data or none.
 * @throws {QubeflowError} `INVALID_REQUEST`, `MISSING_DATA` (with the Qube `details.missing`), `SEVERAL_MATCHES`,
 * `INVALID_POSITION`, `POINT_OUTSIDE_GRID`, `INVALID_POLYGON`, `NO_MATCH` (a shape with no grid point) or `LIMIT_EXCEEDED`.
 * @example await extract(file, { param: "2t", step: "0/to/48", feature: { type: "timeseries", points: [[51.5, -0.1]] } })
 */
export async function extract<const Request extends FeatureRequest>(
  input: FeatureInput,
  request: Request,
  options: ExtractOptions = {},
): Promise<FeatureAnswer<Request>> {
  const extraction = new Extraction(request, settingsOf("extract", options));
  const fields = await fieldsOf(input, options.signal);
  return (await extraction.answer(fields, (reads) => readAll(reads, options.signal))) as FeatureAnswer<Request>;
}

/** Throws what `extract` would for a request that no data could satisfy. */
export function checkFeatureRequest(
  request: unknown,
  options: ExtractOptions = {},
): { format: "covjson" | "csv"; mediaType: string } {
  const { format } = readRequest(request, settingsOf("extract", options));
  return { format, mediaType: MEDIA_TYPES[format] };
}

type Readable = GribEntry | (Source & Pick<Field, "values">);

async function readAll(
  reads: readonly Read<Readable>[],
  signal: AbortSignal | undefined,
): Promise<ArrayLike<number>[]> {
  signal?.throwIfAborted();
  const inFiles = reads
    .filter(({ field }) => !("values" in field))
    .map(({ field, points }) => ({ entry: field as GribEntry, indices: points.indices }));
  const stored = await readPointsOf(inFiles, { signal });
  let next = 0;
  return reads.map(({ field, points }) =>
    "values" in field ? points.indices.map((index) => field.values[index]) : stored[next++],
  );
}

function isGrib(item: unknown): item is GribInput {
  return typeof item === "string" || item instanceof URL || ArrayBuffer.isView(item);
}

async function fieldsOf(input: FeatureInput, signal?: AbortSignal): Promise<readonly Readable[]> {
  if (input instanceof GribFile) return input.entries;
  const isOne = isGrib(input) || !(Symbol.iterator in Object(input));
  const items: unknown[] = isOne ? [input] : [...(input as Iterable<unknown>)];
  if (items.length > 0 && items.every(isGrib)) return fieldsOf(await openGrib(items, { signal }));
  return items.map(readable);
}

function readable(item: unknown): Readable {
  const { value = item, coords } = Object(item) as Partial<Entry<unknown>>;
  if (value instanceof Field) return { ...sourceOf(value, coords), values: value.values };
  if (typeof (item as GribEntry | null)?.readPoints === "function") return item as GribEntry;
  const hint =
    item instanceof Promise
      ? " Await it first."
      : item instanceof Action
        ? " Use action.pipe(extractFeature(request)), or run it first."
        : "";
  throw new QubeflowError(
    "INVALID_ARGUMENT",
    `extract takes a GRIB file or Fields, not ${describeValue(value)}.${hint}`,
  );
}
