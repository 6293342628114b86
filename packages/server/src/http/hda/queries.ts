/**
 * Turns the queries of both generations of HDA into the JSON of a request.
 * @module
 */
import { validate } from "@qubeflow/files";
import { z } from "zod";
import { Refusal } from "../../refusal.ts";

export interface Query {
  readonly dataset: string;
  readonly text: string;
}

type Member = readonly [name: string, value: unknown];

const label = z.union([z.string(), z.number()]);
const box = z.array(z.number()).length(4);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).nullish();
const single = z.object({ name: z.string(), value: label });

const dataRequest = z.strictObject({
  datasetId: z.string(),
  stringInputValues: listOf(single),
  stringChoiceValues: listOf(single),
  // The document says `values`, and WEkEO's own examples `value`.
  multiStringSelectValues: listOf(z.object({ name: z.string(), values: listOf(label), value: listOf(label) })),
  dateRangeSelectValues: listOf(z.object({ name: z.string(), start: label, end: label })),
  boundingBoxValues: listOf(z.object({ name: z.string(), bbox: box })),
});

/** Datasets of WEkEO differ in these names, and users bring them all. The last are what the hda client converts to. */
const START_NAMES = ["startdate", "dtstart", "start", "min_date", "date_start", "period_start"];
const END_NAMES = ["enddate", "dtend", "end", "max_date", "date_end", "period_end"];

function areaOf([west, south, east, north]: readonly number[]): Member {
  return ["area", [north, west, south, east < west ? east + 360 : east]];
}

function textOf(members: readonly Member[]): string {
  const names = members.map(([name]) => name);
  if (new Set(names).size === names.length) return JSON.stringify(Object.fromEntries(members));
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  throw new Refusal(400, `The query gives ${repeated} twice. Keep one.`);
}

/** The body of `POST /datarequest`. */
export function fromDataRequest(body: unknown): Query {
  const query = validate(dataRequest, body, "The query");
  const members = [
    [query.stringInputValues, query.stringChoiceValues]
      .flatMap((each) => each ?? [])
      .map(({ name, value }): Member => [name, value]),
    query.multiStringSelectValues?.map(({ name, values, value }): Member => [name, values ?? value ?? []]),
    query.dateRangeSelectValues?.map(({ start, end }): Member => ["period", [start, end]]),
    query.boundingBoxValues?.map(({ bbox }) => areaOf(bbox)),
  ];
  return { dataset: query.datasetId, text: textOf(members.flatMap((each) => each ?? [])) };
}

/** The body of `POST /dataaccess/search`: the dataset's own keys beside those of HDA. */
export function fromSearch(body: Readonly<Record<string, unknown>>): Query {
  const { dataset_id: dataset, bbox } = validate(
    z.object({ dataset_id: z.string(), bbox: box.nullish() }),
    body,
    "The query",
  );
  const [start, end] = [START_NAMES, END_NAMES].map((names) => {
    const [first, second] = names.filter((name) => Object.hasOwn(body, name));
    if (second) throw new Refusal(400, `The query has both ${first} and ${second}. Keep one.`);
    return body[first] ?? null;
  });
  const ofHda = ["dataset_id", "bbox", "startIndex", "itemsPerPage", ...START_NAMES, ...END_NAMES];
  const members: Member[] = Object.entries(body).filter(([name]) => !ofHda.includes(name));
  if (bbox) members.push(areaOf(bbox));
  if (start !== null || end !== null) members.push(["period", [start, end]]);
  return { dataset, text: textOf(members) };
}
