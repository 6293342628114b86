/**
 * `fdb list`, with or without `--porcelain`: a line for each field, `{class=od,...}{type=fc,...}{step=0,param=167}`.
 *
 * Lines mostly differ from the one before in their last value alone. Such a run is recognised by its common stem and
 * goes into the Qube as one datacube, so most lines are never parsed.
 * @module
 */
import type { Input } from "@qubeflow/files";
import type { Label, Metadata } from "@qubeflow/qubed-ts";
import { FdbFrame } from "./fdb-frame.ts";
import { detached, type Listing } from "./listing.ts";

const GROUP = /\s*\{([^{}]*)\}/y;
const PAIR = /^\s*([A-Za-z][\w.-]*)\s*=([^=]*)$/;
const LAST_VALUE = /[\w.:+-]+\}$/y;
const AFTER_KEYS = /^\s*(,\s*(\w+Location\[|length=|timestamp=|host=)|$)/;
const LOCATION = /,name=(.{0,4096}?)\],offset=(\d+),length=(\d+)/;
const LONGEST_RUN = 10_000;

interface Entry {
  readonly pairs: readonly (readonly [key: string, value: string])[];
  readonly levels: number;
  readonly rest: string;
}

export async function readFdbPorcelain(input: Input, listing: Listing): Promise<void> {
  const frame = new FdbFrame();
  let levels: number | undefined;
  let run: { stem: string; key: string; labels: Label[]; identifier: Record<string, Label> } | undefined;
  const endRun = (): void => {
    if (run) listing.add({ ...run.identifier, [run.key]: run.labels });
    run = undefined;
  };

  await listing.readLines(input, (text, line) => {
    if (run && run.labels.length < LONGEST_RUN && text.slice(0, run.stem.length) === run.stem) {
      LAST_VALUE.lastIndex = run.stem.length;
      if (LAST_VALUE.test(text)) return void run.labels.push(listing.label(run.key, text.slice(run.stem.length, -1)));
    }
    endRun();
    const entry = parseEntry(text);
    if (entry === undefined) {
      if (!frame.includes(text.trimStart())) listing.skip(line, text, "this is no entry of an FDB listing");
      return;
    }
    levels ??= entry.levels;
    if (entry.levels !== levels) {
      return listing.skip(line, text, `this has ${entry.levels} groups of keys where the first entry has ${levels}`);
    }
    // A key may come at several levels, ever finer, as `date` does by year, month and day.
    const identifier: Record<string, Label> = {};
    for (const [key, value] of entry.pairs) if (value !== "") identifier[key] = listing.label(key, value);
    const [key, value] = entry.pairs[entry.pairs.length - 1];
    if (entry.rest !== "" || value === "") return listing.add(identifier, locationIn(entry.rest));
    run = { stem: text.slice(0, text.lastIndexOf("=") + 1), key, labels: [identifier[key]], identifier };
  });
  endRun();
}

function parseEntry(text: string): Entry | undefined {
  const pairs: [string, string][] = [];
  let levels = 0;
  let end = 0;
  GROUP.lastIndex = 0;
  for (let group = GROUP.exec(text); group !== null; group = GROUP.exec(text)) {
    levels++;
    end = GROUP.lastIndex;
    for (const member of group[1] === "" ? [] : group[1].split(",")) {
      const pair = PAIR.exec(member);
      if (pair === null) return undefined;
      pairs.push([pair[1], pair[2].trim()]);
    }
  }
  const rest = text.slice(end);
  const isEntry = levels <= 3 && pairs.some(([, value]) => value !== "") && AFTER_KEYS.test(rest);
  return isEntry ? { pairs, levels, rest } : undefined;
}

/** From `fdb list --location`. */
function locationIn(rest: string): Metadata | undefined {
  const [, path, offset, length] = LOCATION.exec(rest.slice(0, 8192)) ?? [];
  return path === undefined ? undefined : { path: detached(path), offset: Number(offset), length: Number(length) };
}
