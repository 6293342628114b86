/**
 * Listings as streams: time must grow in proportion to the lines, and memory must not grow with them. The listings are
 * made here, as `fdb list --porcelain` prints a climate run, and read from gzipped files.
 * @module
 */
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { withScratchFolder } from "../../src/repository.ts";
import { type Figure, formatSeconds, type Measurement, measureOurs, medianOf } from "../measure.ts";

const [HOURS, LEVELS, PARAMETERS] = [20, 25, 10];
const LINES_A_DAY = HOURS * LEVELS * PARAMETERS;
const RUN =
  "class=d1,dataset=climate-dt,activity=scenariomip,experiment=ssp3-7.0,generation=1,model=icon,realization=1,expver=0001,stream=clte";

/** With `scatter`, no line follows on from the one before, so each is parsed whole. */
function* listing(lines: number, scatter: boolean): Generator<string> {
  const PRIME_STRIDE = 2687;
  for (let day = 0; day < lines / LINES_A_DAY; day++) {
    const date = new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10).replaceAll("-", "");
    let text = "";
    for (let line = 0; line < LINES_A_DAY; line++) {
      const field = scatter ? (line * PRIME_STRIDE) % LINES_A_DAY : line;
      const time = String(Math.floor(field / (LEVELS * PARAMETERS)) * 100).padStart(4, "0");
      const datum = `time=${time},levelist=${1 + (Math.floor(field / PARAMETERS) % LEVELS)},param=${129 + (field % PARAMETERS)}`;
      text += `{${RUN},date=${date}}{resolution=high,type=fc,levtype=ml}{${datum}}\n`;
    }
    yield text;
  }
}

async function measureListing(folder: string, lines: number, scatter: boolean): Promise<Measurement<number>> {
  const path = join(folder, "listing.gz");
  await pipeline(listing(lines, scatter), createGzip({ level: 1 }), createWriteStream(path));
  const measurement = await measureOurs<number>("listings", "read", [path]);
  if (measurement.result !== lines) throw new Error(`${lines} lines gave ${measurement.result} identifiers.`);
  return measurement;
}

async function scaling(folder: string, order: string, scatter: boolean): Promise<Figure[]> {
  const small = await measureListing(folder, 1_000_000, scatter);
  const large = await measureListing(folder, 5_000_000, scatter);
  const [time, memory] = [large.seconds / small.seconds, large.peakMiB / small.peakMiB];
  return [
    {
      work: `Time for 5 million lines (1 GB) ${order}, against 1 million`,
      measured: `${formatSeconds(large.seconds)} against ${formatSeconds(small.seconds)}: ${time.toFixed(1)} times`,
      target: "at most 6 times",
      met: time <= 6,
    },
    {
      work: "Peak memory for the same",
      measured: `${large.peakMiB.toFixed(0)} MiB against ${small.peakMiB.toFixed(0)} MiB: ${memory.toFixed(2)} times`,
      target: "at most 1.5 times",
      met: memory <= 1.5,
    },
  ];
}

export default function listingsSuite(): Promise<Figure[]> {
  return withScratchFolder(async (folder) => {
    const first = await medianOf(5, () => measureOurs<number>("listings", "firstParameter"));
    if (first.result !== 130) throw new Error(`Temperature has the id ${first.result}.`);
    return [
      ...(await scaling(folder, "in the FDB's order", false)),
      ...(await scaling(folder, "in scattered order", true)),
      {
        work: "First look-up in the parameter table, in a cold process",
        measured: formatSeconds(first.seconds),
        target: "at most 5 ms",
        met: first.seconds <= 0.005,
      },
    ];
  });
}
