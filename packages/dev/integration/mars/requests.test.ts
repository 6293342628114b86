import { readdirSync, readFileSync } from "node:fs";
import { askPeer } from "@qubeflow/dev/peers";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { Qube } from "qubeflow";
import { formatRequests, parseRequest, toMarsKeys, toRequests } from "qubeflow/mars";
import { describe, expect, test } from "vitest";

type Keys = Record<string, string[]>;

const expandWithMetkit = (texts: readonly string[]): Promise<(Keys[] | null)[]> =>
  askPeer("main", "metkit_requests.py", [], { input: JSON.stringify(texts), env: { TZ: "UTC" } });

/** What MARS adds about how data is delivered; our defaults concern only which data is meant. */
const DELIVERY_KEYS = "optimise padding process database duplicates resol intgrid truncation".split(" ");

/** Evens out spellings without our own reader: `.5` and `0.5`, `1h30m` and `90m`, and letter case. */
function comparable(keys: Keys, leftOut: readonly string[]): Keys {
  const plain = (key: string, value: string): string =>
    key === "step" && /\dh\d/.test(value)
      ? value.replace(/(\d+)h(\d+)m/g, (_, hours, minutes) => `${hours * 60 + Number(minutes)}m`)
      : value.toLowerCase().replace(/^(-?)\./, "$10.");
  const kept = Object.entries(keys).filter(([key]) => !leftOut.includes(key));
  return Object.fromEntries(kept.map(([key, values]) => [key, values.map((value) => plain(key, value))]));
}

async function expectSameAsMetkit(texts: readonly string[]): Promise<void> {
  const now = new Date();
  const answers = await expandWithMetkit(texts);
  // The peer has a clock of its own, so its relative dates are of no known day if midnight has passed.
  if (new Date().getUTCDate() !== now.getUTCDate()) return expectSameAsMetkit(texts);
  for (const [at, theirs] of answers.entries()) {
    const ours = parseRequest(texts[at], { defaults: true, inherit: true, now });
    expect
      .soft(
        ours.map(({ keys }) => comparable(keys, DELIVERY_KEYS)),
        texts[at],
      )
      .toEqual(theirs?.map((keys) => comparable(keys, DELIVERY_KEYS)));
  }
}

test("ranges, spellings and defaults agree with pymetkit", () => {
  const entries = [
    ..."24/to/0 24/to/0/by/-6 0/to/50 0-6/to/18-24/by/6 0-24/to/48-72 0/to/3/by/30m 1d 0.5 6-6 012"
      .split(" ")
      .map((step) => `step=${step}`),
    ..."0/to/18 0/to/1/by/30m 0/to/0100/by/0030 0/to/12/by/600 18/to/0/by/6 6:30 09:00:00"
      .split(" ")
      .map((time) => `time=${time}`),
    ..."20240301/to/20240227 2024-12-25/to/2025-01-20/by/7 2025-032 jan-01 -3/to/-1 0"
      .split(" ")
      .map((date) => `date=${date}`),
    ..."0.1/to/0.5/by/0.1 1/to/10/by/4/20/to/22 10/to/7 500.0".split(" ").map((level) => `levelist=${level}`),
    ..."grid=o96 grid=320 grid=0.250/.25 area=europe expver=12 accuracy=low class=research stream=da levtype=ml".split(
      " ",
    ),
    "type=pb, stream=enfo, quantile=1:5/to/4:5",
    "type=perturbed forecast, stream=enfo, number=50/to/1/by/7",
    "type=cf, stream=enfo, number=1",
    "type=fc, levtype=surface, levelist=1, param=TP/2T/tcc/sf/sd/cp/sstk/10fg/22.228",
    "class=ai, type=fc, levtype=sfc, param=tp/tcc/sf/cp/lcc",
    "stream=wave, type=fc, param=swh/mwd/mpww",
    "class=d1, dataset=climate-dt, experiment=SSP3-7.0, stream=clmn, year=2020, month=feb, levtype=sfc, param=167",
    "class=ti, type=cf",
    "class=ea, stream=moda",
    "type=ob",
    "param=t\nretrieve, step=6\nretrieve, levtype=sfc, levelist=off, param=msl",
  ];
  return expectSameAsMetkit(entries.map((entry) => `retrieve, ${entry}`));
});

test("what pymetkit refuses, we refuse", async () => {
  const texts = ["step=0/to/6/by/0", "nonsense=1", "date=20230229", "time=30", "param=nonsense", "number=1/to"].map(
    (entry) => `retrieve, ${entry}`,
  );
  expect(await expandWithMetkit(texts)).toEqual(texts.map(() => null));
  for (const text of texts) expect(() => parseRequest(text), text).toThrow(/line 1, column 11/);
});

test("pymetkit reads the requests that we write as the Qube that they came from", async () => {
  const run = { class: "od", stream: "enfo", expver: "0001", domain: "g", date: [20241231, 20250101], time: [0, 1200] };
  const qube = Qube.fromDatacube({
    ...run,
    type: "pf",
    number: [1, 2, 3, 4, 5, 6, 9],
    step: [0, 3, 6, 9, 12, 15, 24],
  }).product(
    Qube.fromDatacubes([
      { levtype: "sfc", param: ["2t", "tp"] },
      { levtype: ["pl", "ml"], param: "t", level: [1, 100] },
    ]),
  );
  const [theirs] = await expandWithMetkit([formatRequests(toRequests(qube))]);
  expect(
    Qube.fromDatacubes((theirs ?? []).map((keys) => comparable(keys, DELIVERY_KEYS))).equals(toMarsKeys(qube)),
  ).toBe(true);
});

describe.skipIf(sharedIsAbsent)("real requests", () => {
  const folder = sharedPath("data/listings/requests");
  const textOf = (file: string): string => readFileSync(`${folder}/${file}`, "utf8");
  const files = sharedIsAbsent
    ? []
    : (readdirSync(folder, { recursive: true }) as string[]).filter((file) => /\.(req|mars)$/.test(file));

  test("expand as in pymetkit", () => expectSameAsMetkit(files.map(textOf)));

  test.each(files.filter((file) => file.startsWith("expand")))("%s expands to its .expected file", (file) => {
    const lines = textOf(file.replace(".req", ".expected")).matchAll(/(\w+) *= *([^,\s]+)/g);
    const expected = Object.fromEntries(Array.from(lines, ([, key, values]) => [key.toLowerCase(), values.split("/")]));
    const [{ keys }] = parseRequest(textOf(file), { defaults: true });
    // The old client that wrote these files adds repres, which metkit no longer does.
    const added = [...DELIVERY_KEYS, "repres"].filter((key) => !Object.hasOwn(keys, key));
    // It also gives tropical cyclone tracks no level type, where metkit, and so we, fill in pl.
    const leftOut = String(keys.type) === "tf" ? ["levtype"] : [];
    expect(comparable(keys, leftOut)).toEqual(comparable(expected, added));
  });
});
