/**
 * Reads the `range` of a time series or a profile: a list, or `start` and `end` with or without an `interval`.
 * @module
 */
import { count, LimitError } from "@qubeflow/errors";
import { parseDateTime, parseDuration } from "@qubeflow/mars";
import { coordinateOn, dateTimeLabel, type FieldAxis } from "./axes.ts";
import type { Window } from "./feature.ts";
import { checkMembers, invalidRequest, labelAt, listAt, numberAt, objectAt } from "./values.ts";

type Value = string | number;

/** The values in MARS's syntax, all of which must exist, or a window. */
export function rangeOf(range: unknown, axis: FieldAxis, maxLabels: number): Value[] | Window {
  if (Array.isArray(range)) {
    const values = listAt(range, "feature.range", "[0, 6, 12]").map((value, at) =>
      labelAt(value, `feature.range[${at}]`),
    );
    return axis === "datetime" ? values.map((value) => dateTimeLabel(parseDateTime(value))) : values;
  }
  const members = objectAt(range, "feature.range", '{ "start": 0, "end": 24 }, or a list');
  checkMembers(members, "feature.range", ["start", "end", "interval"]);
  const [start, end] = ["start", "end"].map((name) => labelAt(members[name], `feature.range.${name}`));
  const window = windowOf(axis, start, end);
  if (members.interval === undefined) return window;
  const interval = labelAt(members.interval, "feature.range.interval");
  const isTime = ["step", "datetime", "date", "hdate"].includes(axis);
  const stride = isTime ? parseDuration(interval, "interval") : numberAt(interval, "feature.range.interval");
  if (stride <= 0) throw invalidRequest(`feature.range.interval must be above 0, but is ${interval}.`);
  if (axis !== "datetime") return [start, "to", end, "by", interval];
  if (stride % 60 !== 0) throw invalidRequest(`feature.range.interval must be whole minutes, but is ${interval}.`);
  const length = Math.floor(Math.round((window.to - window.from) * 3600) / stride) + 1;
  if (length > maxLabels) throw new LimitError(`A range of ${count(length, "time")}`, "maxLabels", maxLabels);
  const first = parseDateTime(start).getTime();
  return Array.from({ length }, (_, at) => dateTimeLabel(new Date(first + at * stride * 1000)));
}

/** Levels may be counted either way. On the axis `datetime`, an end without a time of day includes all of that day. */
export function windowOf(axis: FieldAxis, start: Value, end: Value): Window {
  const [from, to] = [start, end].map((value) => coordinateOn(axis, value, `The ${axis} in a range`));
  const restOfDay =
    axis === "datetime" && /^(\d{8}|\d{4}[-/.]\d+[-/.]\d+|0|-\d+)$/.test(String(end).trim()) ? 24 - 1 / 60 : 0;
  if (from > to + restOfDay && axis !== "level") {
    throw invalidRequest(`The range of ${axis} starts at ${start}, after its end at ${end}.`);
  }
  const written = `${start} to ${end}`;
  return axis === "level" && from > to
    ? { axis, from: to, to: from, written }
    : { axis, from, to: to + restOfDay, written };
}
