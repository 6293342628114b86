/**
 * The Qube against the faster of qubed 0.3.1 (Python) and 0.4.13 (Rust).
 * @module
 */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { askPeer } from "../../src/peers.ts";
import { datacubesInTreeFile } from "../../src/qube-files.ts";
import { sharedPath, withScratchFolder } from "../../src/repository.ts";
import { type Figure, measureOurs, medianOf, speedUp } from "../measure.ts";

const CATALOGUE_SIZE = 510_805_102;
const LISTED = 56_950;

function listedIdentifiers(): Record<string, string>[] {
  const listing = gunzipSync(readFileSync(sharedPath("data/listings/fdb/fdb_list_porcelain.gz"))).toString();
  const entries = listing.split("\n").filter((line) => /^(\{[^{}]*\}){3}$/.test(line));
  return entries.map((line) =>
    Object.fromEntries([...line.matchAll(/(\w+)=([^,}]+)/g)].map(([, key, label]) => [key, label])),
  );
}

/** The Python one is stopped once it has taken longer than the Rust one. */
async function fasterPeer(workload: string, path: string): Promise<number> {
  const time = async (peer: "main" | "qubed", allowed: number): Promise<number> =>
    (await askPeer<{ seconds: number | null }>(peer, "qube_timing.py", [workload, path, String(allowed)])).seconds ??
    allowed;
  return time("main", await time("qubed", 600));
}

async function ours(workload: string, path: string): Promise<{ seconds: number; result: number }> {
  return medianOf(3, () => measureOurs<number>("qube", workload, [path]));
}

function checkSize(found: number, wanted: number): void {
  if (found !== wanted) throw new Error(`A result has ${found} identifiers, not ${wanted}.`);
}

export default function qubeSuite(): Promise<Figure[]> {
  return withScratchFolder(async (folder) => {
    const [datacubes, identifiers] = [join(folder, "datacubes.json"), join(folder, "identifiers.json")];
    const asText = (_: string, value: unknown): unknown => (typeof value === "number" ? String(value) : value);
    writeFileSync(datacubes, JSON.stringify(datacubesInTreeFile("climate-dt.json"), asText));
    writeFileSync(identifiers, JSON.stringify(listedIdentifiers()));
    const catalogue = sharedPath("data/qubes/climate-dt.json");

    const [atOnce, oneByOne] = [await ours("gather", datacubes), await ours("gatherOneByOne", datacubes)];
    const listed = await ours("gather", identifiers);
    const [part, rest] = [await ours("select", catalogue), await ours("difference", catalogue)];
    const whole = await ours("union", catalogue);
    for (const size of [atOnce.result, oneByOne.result, whole.result, part.result + rest.result])
      checkSize(size, CATALOGUE_SIZE);
    checkSize(listed.result, LISTED);

    const peerUnion = await fasterPeer("gather", datacubes);
    const peerListed = await fasterPeer("gather", identifiers);
    const [peerPart, peerRest] = [await fasterPeer("select", catalogue), await fasterPeer("difference", catalogue)];
    const peerWhole = await fasterPeer("union", catalogue);
    const allThree = part.seconds + rest.seconds + whole.seconds;
    return [
      speedUp("Union of the 531 datacubes of the Climate DT catalogue", atOnce.seconds, peerUnion, 10),
      speedUp("The same, with one call of `union` for each", oneByOne.seconds, peerUnion, 1),
      speedUp("Qube of 56,950 listed identifiers", listed.seconds, peerListed, 30),
      speedUp("Select, difference and union on that catalogue, together", allThree, peerPart + peerRest + peerWhole, 2),
      speedUp("Of these, select `levtype=sfc, param=167`", part.seconds, peerPart, 2),
      speedUp("Of these, the catalogue minus that part", rest.seconds, peerRest, 2),
      speedUp("Of these, the union of the two again", whole.seconds, peerWhole, 2),
    ];
  });
}
