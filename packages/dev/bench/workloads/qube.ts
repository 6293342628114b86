/**
 * The Qube's workloads. Each gives the size of its result.
 * @module
 */
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Datacube } from "qubeflow/qubed";
import { repositoryPath } from "../../src/repository.ts";

const { Qube }: typeof import("qubeflow/qubed") = await import(pathToFileURL(repositoryPath("dist", "qubed.js")).href);

type Work = () => number;

const PART = { levtype: "sfc", param: 167 };
const read = <T>(path: string): T => JSON.parse(readFileSync(path, "utf8"));

export function gather(path: string): Work {
  const datacubes = read<Datacube[]>(path);
  return () => Qube.fromDatacubes(datacubes).size;
}

export function gatherOneByOne(path: string): Work {
  const datacubes = read<Datacube[]>(path);
  return () => datacubes.reduce((all, datacube) => all.union(Qube.fromDatacube(datacube)), Qube.empty()).size;
}

export function select(path: string): Work {
  const catalogue = Qube.fromJSON(read(path));
  return () => catalogue.select(PART).size;
}

// The operands below come from separate readings of the file, so they share no node.

export function difference(path: string): Work {
  const [catalogue, part] = [Qube.fromJSON(read(path)), Qube.fromJSON(read(path)).select(PART)];
  return () => catalogue.difference(part).size;
}

export function union(path: string): Work {
  const part = Qube.fromJSON(read(path)).select(PART);
  const rest = Qube.fromJSON(read(path)).difference(part);
  return () => rest.union(part).size;
}
