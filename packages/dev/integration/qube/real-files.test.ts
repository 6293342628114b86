import { readdirSync, readFileSync } from "node:fs";
import { datacubesInTreeFile } from "@qubeflow/dev/qube-files";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { readQube } from "qubeflow/mars";
import { decodeQube, encodeQube, Qube, type QubeFormat, qubeFormats } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";
import { expand, nameOf } from "../../../qubed-ts/test/plain-sets.ts";

/** As qubed 0.3.1 counts them. */
const PEER_COUNTS: Record<string, number> = {
  "climate-dt.json": 510_805_102,
  "on-demand-extremes-dt.json": 31_344,
  "od.json": 1_107_249,
  "climate_dt_2025-02.json": 278_678_381,
  "climate_dt_with_metadata.json": 3_992,
  "test.json": 17,
};
const WITHOUT_METADATA: QubeFormat[] = ["text-0.3", "text-0.4", "tree-0.4", "dict", "datacubes"];
/** Their offsets pass the 32 bits of an arena's integers. */
const WITH_LARGE_OFFSETS = ["on-demand-extremes-dt.cbor", "climate_dt_with_metadata.json"];

const folder = sharedPath("data", "qubes");
const names = sharedIsAbsent
  ? []
  : readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.includes("."));

/** Throws if the two differ in an identifier or in a value of its metadata. */
function expectSameContent(copy: Qube, original: Qube, what: string): void {
  const metadataCount = (qube: Qube): number => {
    let count = 0;
    for (const [datacube, metadata] of qube.entries()) {
      count += Object.values(datacube).reduce((size, labels) => size * labels.length, Object.keys(metadata).length);
    }
    return count;
  };
  const both = copy.union(original);
  expect([both.size, copy.size, metadataCount(copy)], what).toEqual([
    original.size,
    original.size,
    metadataCount(original),
  ]);
}

describe.skipIf(sharedIsAbsent)("the shared Qubes", () => {
  test.each(names.filter((name) => !name.startsWith("pretty")))(
    "%s survives every format that can hold it",
    async (name) => {
      const qube = await readQube(sharedPath("data", "qubes", name));
      if (name in PEER_COUNTS) expect(qube.size).toBe(PEER_COUNTS[name]);
      else expect(qube.size > 0).toBe(!name.endsWith("empty.json"));
      for (const format of qubeFormats) {
        const drops =
          WITHOUT_METADATA.includes(format) || (WITH_LARGE_OFFSETS.includes(name) && format.startsWith("arena"));
        const held = drops ? qube.withoutMetadata() : qube;
        expectSameContent(await decodeQube(await encodeQube(held, format), format), held, format);
      }
    },
  );

  test("extremes-dt.json has overlapping branches, whose identifiers qubed counts twice and we once", async () => {
    const datacubes = datacubesInTreeFile("extremes-dt.json");
    const cubesByDate = new Map<unknown, number[]>();
    for (const [index, { date }] of datacubes.entries()) {
      for (const day of date) cubesByDate.set(day, [...(cubesByDate.get(day) ?? []), index]);
    }
    const withinDay = datacubes.map(({ date: _, ...rest }) => expand(rest).map(nameOf));
    const counts = new Map<string, { all: number; distinct: number }>();
    const days = [...cubesByDate.values()].map((indices) => {
      const names = (): string[] => indices.flatMap((index) => withinDay[index]);
      const day = counts.get(String(indices)) ?? { all: names().length, distinct: new Set(names()).size };
      counts.set(String(indices), day);
      return day;
    });
    expect(days.reduce((sum, { all }) => sum + all, 0)).toBe(11_513_029);
    const qube = await readQube(sharedPath("data", "qubes", "extremes-dt.json"));
    expect(qube.size).toBe(days.reduce((sum, { distinct }) => sum + distinct, 0));
  });

  test("the Qubes inside a catalogue of models are read with their names", () => {
    const { artifacts } = JSON.parse(readFileSync(sharedPath("data", "checkpoints", "fiab-artifacts.json"), "utf8"));
    const leaves = ({ values, children }): number =>
      values.values.length * (children.reduce((sum, child) => sum + leaves(child), 0) || 1);
    const trees = Object.values(artifacts).flatMap(({ specific }) => [specific.input_qube, specific.output_qube]);
    expect(trees).toHaveLength(22);
    for (const tree of trees) {
      const qube = Qube.fromJSON(tree);
      expect([qube.size, ...qube.partitionBy("name").keys()]).toEqual([leaves(tree), "pressure", "surface"]);
    }
  });

  test("the one-off dump is refused by name", async () => {
    await expect(readQube(sharedPath("data", "qubes", "pretty_compressed_cache.txt"))).rejects.toThrow(
      "dump with named lists",
    );
  });
});
