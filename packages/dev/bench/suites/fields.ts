/**
 * Encoding against ecCodes, quantiles against NumPy, and the memory that writing takes.
 * @module
 */
import { join } from "node:path";
import { askPeer } from "../../src/peers.ts";
import { sharedPath, withScratchFolder } from "../../src/repository.ts";
import { type Figure, type Measurement, measureOurs, speedUp } from "../measure.ts";

const source = sharedPath("data", "grib", "aifs-single-t500.grib2");
const ECCODES_NAMES = { simple: "grid_simple", ccsds: "grid_ccsds" };

function peer(count: number, work: string): Promise<Measurement<number>> {
  return askPeer("main", "fields_speed.py", [source, String(count), work]);
}

async function encodingFigure(packing: keyof typeof ECCODES_NAMES, count: number): Promise<Figure> {
  const ours = await measureOurs<number>("fields", "encode", [source, String(count), packing]);
  const theirs = await peer(count, ECCODES_NAMES[packing]);
  const sizes = `${ours.result} bytes each against ${theirs.result}`;
  return speedUp(`Encode ${count} fields, ${packing} (${sizes}), against ecCodes`, ours.seconds, theirs.seconds, 1);
}

async function quantilesFigure(): Promise<Figure> {
  const ours = await measureOurs<number>("fields", "quantiles", [source, "50"]);
  const theirs = await peer(50, "quantiles");
  if (Math.abs(ours.result - theirs.result) > 1e-4)
    throw new Error(`Our quantile ${ours.result} is not ${theirs.result}.`);
  return speedUp("Three quantiles of 50 members, against NumPy", ours.seconds, theirs.seconds, 1);
}

function memoryFigure(): Promise<Figure> {
  return withScratchFolder(async (folder) => {
    const write = (steps: number): Promise<Measurement> =>
      measureOurs("fields", "writeOutOfOrder", [source, String(steps), join(folder, "out.grib")]);
    const [few, many] = [await write(40), await write(200)];
    return {
      work: `Peak memory of writing fields that come out of order, ${many.result} against ${few.result}`,
      measured: `${many.peakMiB.toFixed(0)} MiB against ${few.peakMiB.toFixed(0)} MiB`,
      target: "within 20%",
      met: many.peakMiB <= 1.2 * few.peakMiB,
    };
  });
}

export default async function fieldsSuite(): Promise<Figure[]> {
  return [
    await encodingFigure("simple", 100),
    await encodingFigure("ccsds", 30),
    await quantilesFigure(),
    await memoryFigure(),
  ];
}
