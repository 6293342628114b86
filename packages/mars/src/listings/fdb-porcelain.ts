/**
 * `fdb list`, with or without `--porcelain`: a line for each field, `{class=od,...}{type=fc,...}{step=0,param=167}`.
 *
 * Lines mostly differ from the one before in their last value alone. Such a run is recognised by its common stem and
 * goes into the Qube as one datacube, so most lines are never parsed.
 * @module
 */
import type { Input } from "@qubeflow/files";
import type { Datacube, Label, Metadata } from "@qubeflow/qubed-ts";
import { FdbFrame } from "./fdb-frame.ts";
import { detached, type Listing } from "./listing.ts";

const GROUP = /\s*\{([^{}]*)\}/y;
const PAIR = /^\s*([A-Za-z][\w.-]*)\s*=([^=]*)$/;
const LAST_VALUE = /[\w.:+-]+\}$/y;
const AFTER_KEYS = /^\s*(,\s*(\w+Location\[|length=|timestamp=|host=)|$)/;
const LOCATION = /,name=(.{0,4096}?)\],offset=(\d+),length=(\d+)/;
const MOST_LEVELS = 3;
const LONGEST_RUN = 10_000;

/** Some groups of keys, and the text after them. */
interface Groups {
  readonly pairs: readonly (readonly [key: string, value: string])[];
  readonly count: number;
  readonly rest: string;
}

interface Run {
  readonly stem: string;
  readonly key: string;
  readonly labels: Label[];
}

export async function readFdbPorcelain(input: Input, listing: Listing): Promise<void> {
  const reader = new PorcelainReader(listing);
  await listing.readLines(input, (text, line) => reader.read(text, line));
  reader.endRun();
}

class PorcelainReader {
  readonly #listing: Listing;
  readonly #frame = new FdbFrame();
  #levels: number | undefined;
  /** All groups of the last line but its final one, which thousands of lines share. */
  #head: { text: string; groups?: Groups; keys?: Datacube } = { text: "", groups: parseGroups("") };
  #run: Run | undefined;
  #datacube: Datacube = {};

  constructor(listing: Listing) {
    this.#listing = listing;
  }

  read(text: string, line: number): void {
    if (this.#extendsRun(text)) return;
    this.endRun();
    const cut = text.lastIndexOf("}{") + 1;
    const headText = text.slice(0, cut);
    if (headText !== this.#head.text) this.#head = { text: headText, groups: parseGroups(headText) };
    const [head, tail] = [this.#head.groups, parseGroups(text.slice(cut))];
    if (head?.rest !== "" || !tail?.count || !AFTER_KEYS.test(tail.rest) || !(hasValues(head) || hasValues(tail))) {
      if (!this.#frame.includes(text.trimStart())) this.#listing.skip(line, text, "this is no entry of an FDB listing");
      return;
    }
    const levels = head.count + tail.count;
    this.#levels ??= Math.min(levels, MOST_LEVELS);
    if (levels === this.#levels) this.#add(text, head, tail);
    else this.#listing.skip(line, text, `this has ${levels} groups of keys where the entries have ${this.#levels}`);
  }

  endRun(): void {
    if (this.#run) this.#listing.add(this.#datacube);
    this.#run = undefined;
  }

  #extendsRun(text: string): boolean {
    const run = this.#run;
    if (run === undefined || run.labels.length >= LONGEST_RUN || text.slice(0, run.stem.length) !== run.stem)
      return false;
    LAST_VALUE.lastIndex = run.stem.length;
    if (!LAST_VALUE.test(text)) return false;
    run.labels.push(this.#listing.label(run.key, text.slice(run.stem.length, -1)));
    return true;
  }

  #add(text: string, head: Groups, tail: Groups): void {
    this.#head.keys ??= this.#withKeys({}, head);
    this.#datacube = this.#withKeys(Object.assign({}, this.#head.keys), tail);
    const [key, value] = tail.pairs.at(-1) ?? ["", ""];
    if (tail.rest !== "" || value === "") {
      this.#listing.add(this.#datacube, locationIn(tail.rest));
      return;
    }
    this.#run = { stem: text.slice(0, text.lastIndexOf("=") + 1), key, labels: [this.#datacube[key] as Label] };
    this.#datacube[key] = this.#run.labels;
  }

  /** A key may come at several levels, ever finer, as `date` does by year, month and day: the last counts. */
  #withKeys(datacube: Datacube, { pairs }: Groups): Datacube {
    for (const [key, value] of pairs) if (value !== "") datacube[key] = this.#listing.label(key, value);
    return datacube;
  }
}

function parseGroups(text: string): Groups | undefined {
  const pairs: [string, string][] = [];
  let count = 0;
  let end = 0;
  GROUP.lastIndex = 0;
  for (let group = GROUP.exec(text); group !== null; group = GROUP.exec(text)) {
    count++;
    end = GROUP.lastIndex;
    for (const member of group[1] === "" ? [] : group[1].split(",")) {
      const pair = PAIR.exec(member);
      if (pair === null) return undefined;
      pairs.push([pair[1].toLowerCase(), pair[2].trim()]);
    }
  }
  return { pairs, count, rest: text.slice(end) };
}

function hasValues({ pairs }: Groups): boolean {
  return pairs.some(([, value]) => value !== "");
}

/** From `fdb list --location`. */
function locationIn(rest: string): Metadata | undefined {
  const [, path, offset, length] = LOCATION.exec(rest.slice(0, 8192)) ?? [];
  return path === undefined ? undefined : { path: detached(path), offset: Number(offset), length: Number(length) };
}
