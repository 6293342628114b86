/**
 * The large GRIB files that several suites read. Each is made once, and kept outside the checkout.
 * @module
 */
import { existsSync } from "node:fs";
import { mkdir, open, rename } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { sharedPath } from "../src/repository.ts";
import { measurePeer } from "./measure.ts";

const folder = join(homedir(), ".cache", "qubeflow-dev", "ensembles");

async function cached(name: string, make: (path: string) => Promise<unknown>): Promise<string> {
  const path = join(folder, name);
  if (existsSync(path)) return path;
  console.error(`Making ${path}`);
  await mkdir(folder, { recursive: true });
  await make(`${path}.${process.pid}`);
  await rename(`${path}.${process.pid}`, path);
  return path;
}

/**
 * The path of temperature at 500 hPa for members 1 to 50 and steps 6, 12, 18 and 24, on the 0.25° grid at 16 bits,
 * as ecCodes writes it. The simple file has 415 MB.
 */
export function ensembleFile(packing: "simple" | "ccsds"): Promise<string> {
  const template = sharedPath("data", "grib", "aifs-single-t500.grib2");
  return cached(`ensemble-${packing}.grib2`, (path) =>
    measurePeer("main", "make_ensemble", [template, `grid_${packing}`, path]),
  );
}

/** Template 4.1 has one octet for a member's number, so its ensemble block is replaced by that of template 4.117. */
function asMember(message: Buffer, number: number, members: number): Buffer {
  let start = 16;
  while (message[start + 4] !== 4) start += message.readUInt32BE(start);
  const block = Buffer.alloc(8);
  block.writeUInt32BE(number, 0);
  block.writeUInt32BE(members, 4);
  const result = Buffer.concat([message.subarray(0, start + 35), block, message.subarray(start + 37)]);
  result.writeBigUInt64BE(BigInt(result.length), 8);
  result.writeUInt32BE(message.readUInt32BE(start) + 6, start);
  result.writeUInt16BE(117, start + 7);
  return result;
}

/** The path of step 6 of the simple file for any number of members, made by repeating its 50. */
export function membersFile(members: number): Promise<string> {
  return cached(`members-${members}.grib2`, async (path) => {
    const [source, target] = [await open(await ensembleFile("simple")), await open(path, "w")];
    const message = Buffer.alloc((await source.stat()).size / 200);
    for (let member = 0; member < members; member++) {
      await source.read(message, 0, message.length, (member % 50) * 4 * message.length);
      await target.writeFile(asMember(message, member + 1, members));
    }
    await Promise.all([source.close(), target.close()]);
  });
}
