/**
 * Searches `parameters.tsv` where it lies. Its lines are sorted, so a look-up is a binary search and loading
 * builds nothing. A line is a key and its members, separated by tabs:
 *
 * - `id 167`: short name, units, name, and the keys of the lines that hold its codes. `id 167~1` is the same id as
 *   another of ecCodes' files describes it; `\N` is a member that this file leaves out.
 * - `name 2t`: the ids with that short name in lower case, the usual one first.
 * - `grib1 128.167`, `grib2 0.0.0`: for each folder (`wmo`, a centre or a data set), `folder eras rule|rule`. A rule is
 *   an id and its further conditions, `167,6=103,11=2`, where 6 and 11 count along the line `keys`.
 * - `dataset`, `era <folder>`, `eraByVersion <folder>`: the rules that choose folder and era, in the same form.
 * - `centres 1`, `centres 2`, `classes`: the numbers of centres and of MARS classes.
 * @module
 */
import { readAsset } from "../assets.ts";

const NEWLINE = 0x0a;

let loaded: Buffer | undefined;

/** Left as bytes: making text of them all would take longer than the look-ups. */
function table(): Buffer {
  loaded ??= readAsset("parameters.tsv");
  return loaded;
}

/** The members of the line with this key; none if there is no such line. */
export function record(key: string): string[] {
  const bytes = table();
  const wanted = `${key}\t`;
  let low = 0;
  let high = bytes.length;
  while (low < high) {
    let start = (low + high) >>> 1;
    while (start > low && bytes[start - 1] !== NEWLINE) start--;
    let same = 0;
    while (same < wanted.length && bytes[start + same] === wanted.charCodeAt(same)) same++;
    if (same === wanted.length)
      return bytes.toString("latin1", start + same, bytes.indexOf(NEWLINE, start)).split("\t");
    if (bytes[start + same] < wanted.charCodeAt(same)) low = bytes.indexOf(NEWLINE, start) + 1;
    else high = start;
  }
  return [];
}

/** A line whose members are `name=value`. */
export function recordAsMap(key: string): Map<string, string> {
  return new Map(record(key).map((member) => member.split("=") as [string, string]));
}

/** Every short name, in lower case. This reads the whole table, so it is for error messages. */
export function allShortNames(): string[] {
  return (
    table()
      .toString("latin1")
      .match(/(?<=^name )[^\t]+/gm) ?? []
  );
}

/** Keeps the results of a look-up. Misses are not kept, so that no input can fill the memory. */
export function remembered<T>(lookUp: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = lookUp(key);
      if (result !== undefined) results.set(key, result);
    }
    return result;
  };
}
