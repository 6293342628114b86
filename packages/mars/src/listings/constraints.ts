/**
 * The `constraints.json` of the Climate Data Store: a list of the combinations that a form allows. Its words are the
 * Store's own and stay as they are. An empty list means that the key does not apply, and `first/last` is a run of days.
 * @module
 */
import { checkOptions, describeValue, isPlainObject, LimitError, QubeflowError } from "@qubeflow/errors";
import { type Input, readJsonArray } from "@qubeflow/files";
import { isLabel, type Label, labelFromText, type Qube } from "@qubeflow/qubed-ts";
import { checkQube } from "../requests/options.ts";
import { DATES } from "../requests/ranges.ts";
import { type DatacubeOptions, fewBoxes } from "../vocabulary/boxes.ts";
import { definitionOf } from "../vocabulary/language.ts";
import type { Listing, ListingOptions } from "./listing.ts";

const DAYS = /^(\d{4}[-/.]\d\d?[-/.]\d\d?)(?:\s*\/\s*(\d{4}[-/.]\d\d?[-/.]\d\d?))?$/;
/** Such as 31/01/2025 or "Jan 31, 2025". A month, or a date with its time, stays a label. */
const OTHER_DAY = /^\w+[-/. ]+\w+[-/., ]+\w+(\/.*)?$/;

const isDateKey = (key: string): boolean => definitionOf(key)?.kind === "date";

export async function readConstraints(
  input: Input,
  listing: Listing,
  options: ListingOptions & { readonly maxItems?: number },
): Promise<void> {
  const { maxRangeDays = 100_000, maxItems = 20_000_000 } = options;
  const { source } = listing;
  let position = 0;
  let allDays = 0;
  const refuse = (problem: string): never => {
    throw new QubeflowError("INVALID_LISTING", `${source}, entry ${position}: ${problem}.`, {
      source,
      entry: position,
    });
  };

  const labelsOf = (key: string, value: unknown): Label | Label[] => {
    if (!isLabel(value)) return refuse(`${key} holds ${describeValue(value)}, which is neither a text nor a number`);
    const [, first, last = first] = (isDateKey(key) && DAYS.exec(String(value).trim())) || [];
    if (first === undefined) {
      const text = String(value).trim();
      const isOtherDay = isDateKey(key) && OTHER_DAY.test(text);
      return isOtherDay
        ? refuse(`${describeValue(value)} is no day such as 2025-01-31, and no range of two`)
        : labelFromText(text);
    }
    const [start, end] = [first, last].map((day) =>
      DATES.position(day.replace(/[-/.](\d+)/g, (_, part) => part.padStart(2, "0"))),
    );
    if (!(start <= end)) return refuse(`${describeValue(value)} is no day and no range of days`);
    const length = end - start + 1;
    if (length > maxRangeDays) throw new LimitError(`${source}: the range ${value}`, "maxRangeDays", maxRangeDays);
    allDays += length;
    if (allDays > maxItems) throw new LimitError(`${source}: the number of days in its ranges`, "maxItems", maxItems);
    return Array.from({ length }, (_, day) => labelFromText(DATES.value(start + day, first)));
  };

  for await (const entries of readJsonArray(input, { ...options, source })) {
    for (const entry of entries) {
      listing.checkLines(++position);
      if (!isPlainObject(entry)) return refuse(`expected an object of lists, but found ${describeValue(entry)}`);
      const members = Object.entries(entry).map(([key, values]): [string, Label[]] => {
        listing.useKey(key);
        return [key, (Array.isArray(values) ? values : [values]).flatMap((value) => labelsOf(key, value))];
      });
      listing.add(Object.fromEntries(members.filter(([, labels]) => labels.length > 0)));
    }
  }
}

/** A Qube as the value of a CDS `constraints.json`, for `JSON.stringify`. Metadata is left out. */
export function toConstraints(qube: Qube, options: DatacubeOptions = {}): Record<string, string[]>[] {
  checkQube("toConstraints", qube);
  checkOptions("toConstraints", options, ["maxDatacubes"]);
  return fewBoxes(qube, options).map((box) =>
    Object.fromEntries(
      Object.entries(box).map(([key, labels]) => [key, isDateKey(key) ? asRanges(labels) : labels.map(String)]),
    ),
  );
}

function asRanges(dates: readonly Label[]): string[] {
  const days = dates.map((date) => DATES.position(String(date)));
  const dashed = (at: number): string => String(dates[at]).replace(/^(....)(..)/, "$1-$2-");
  const texts: string[] = [];
  for (let start = 0, end = 0; start < dates.length; start = ++end) {
    while (days[end + 1] === days[end] + 1) end++;
    if (Number.isNaN(days[start])) texts.push(String(dates[start]));
    else texts.push(start === end ? dashed(start) : `${dashed(start)}/${dashed(end)}`);
  }
  return texts;
}
