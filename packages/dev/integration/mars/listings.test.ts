import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { range } from "@qubeflow/dev/expectations";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { type Qube, QubeflowError } from "qubeflow";
import {
  formatRequests,
  readQube,
  requestToQube,
  selectByRequest,
  toConstraints,
  toFieldKeys,
  toRequests,
} from "qubeflow/mars";
import { encodeQube, qubeFormats } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";

const pathOf = (file: string): string => sharedPath("data/listings", file);
const filesIn = (...folders: string[]): string[] =>
  sharedIsAbsent ? [] : folders.flatMap((folder) => readdirSync(pathOf(folder)).map((file) => `${folder}/${file}`));
const read = (file: string): Promise<Qube> => readQube(pathOf(file), { onWarning: () => {} });

function textOf(file: string): string {
  const bytes = readFileSync(pathOf(file));
  return String(file.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

type Box = Record<string, string[]>;

/** The entries of a file, from its text alone. */
function plainBoxes(file: string): Box[] {
  const lines = textOf(file).trimEnd().split("\n");
  const boxOf = (line: string): Box =>
    Object.fromEntries(Array.from(line.matchAll(/(\w+)=([^,]+)/g), ([, key, values]) => [key, values.split("/")]));
  if (file.startsWith("cds")) {
    const days = (first: string, last = first): string[] =>
      range(1 + (Date.parse(last) - Date.parse(first)) / 86_400_000).map((day) =>
        String(Date.parse(first) + day * 86_400_000),
      );
    const entries: Box[] = JSON.parse(textOf(file));
    return entries.map((box) => ({
      ...box,
      date: (box.date ?? []).flatMap((text) => days(text.slice(0, 10), text.slice(-10))),
    }));
  }
  if (file.includes("compact")) return lines.filter((line) => line.startsWith("retrieve,class")).map(boxOf);
  // A line that names one field is that field.
  if (!file.startsWith("mars")) return [{ line: lines.filter((line) => line.startsWith("{")) }];
  const above: Box[] = [{}];
  const depths = lines.map((line) => line.search(/\S/));
  return lines.flatMap((line, at) => {
    above[depths[at] + 1] = { ...above[depths[at]], ...boxOf(line) };
    return depths[at + 1] > depths[at] ? [] : above[depths[at] + 1];
  });
}

/** The size of a union of boxes, which may overlap: values that lie in the same boxes are counted together. */
function plainCount(boxes: Box[], [key, ...rest]: string[] = [...new Set(boxes.flatMap(Object.keys))]): number {
  if (key === undefined) return 1;
  const holders = new Map<string, number[]>();
  for (const [at, box] of boxes.entries()) {
    for (const value of new Set(box[key]?.length ? box[key] : [""]))
      holders.set(value, [...(holders.get(value) ?? []), at]);
  }
  const alike = new Map<string, number>();
  for (const held of holders.values()) alike.set(String(held), (alike.get(String(held)) ?? 0) + 1);
  const sizes = [...alike].map(
    ([held, values]) =>
      values *
      plainCount(
        held.split(",").map((at) => boxes[Number(at)]),
        rest,
      ),
  );
  return sizes.reduce((sum, size) => sum + size, 0);
}

describe.skipIf(sharedIsAbsent)("real listings", () => {
  test.each(filesIn("fdb", "mars", "cds", "index"))(
    "%s is read whole and survives every format that can hold it",
    async (file) => {
      const qube = await read(file);
      expect(qube.size).toBe(plainCount(plainBoxes(file)));
      expect(toFieldKeys(qube.withoutMetadata()).size).toBe(qube.size);

      const held: string[] = [];
      for (const format of qubeFormats) {
        const written = await encodeQube(qube, format).catch((error: unknown) => {
          if (!(error instanceof QubeflowError && error.code === "FORMAT_MISMATCH")) throw error;
        });
        if (written === undefined) continue;
        const back = await readQube(
          Buffer.from(written),
          file.startsWith("cds") && format === "datacubes" ? { format } : {},
        );
        // A union throws where the two give an identifier different metadata.
        expect(back.equals(qube) && back.union(qube).size === qube.size, format).toBe(true);
        const [[, metadata]] = back.entries();
        expect(Object.keys(metadata).includes("offset"), format).toBe(file.startsWith("index"));
        held.push(format);
      }
      expect(held).toEqual(expect.arrayContaining(["text", "json", "protobuf"]));

      const constraints = Buffer.from(JSON.stringify(toConstraints(qube)));
      expect((await readQube(constraints, { format: "cds-constraints" })).equals(qube)).toBe(true);
      if (file.startsWith("cds")) return;
      const requested = requestToQube(formatRequests(toRequests(qube)), { extraKeys: ["decade"] });
      expect(toFieldKeys(requested).equals(toFieldKeys(qube.withoutMetadata()))).toBe(true);
    },
  );

  test("the two listings of one FDB agree, and the error messages are reported line by line", async () => {
    const lines: unknown[] = [];
    const porcelain = await readQube(pathOf("fdb/fdb_list_porcelain.gz"), {
      onWarning: ({ details }) => lines.push(details.line),
    });
    expect(porcelain.equals(await readQube(pathOf("fdb/fdb_list_compact.gz"), { strict: true }))).toBe(true);
    const blank = [56_965, 56_983];
    expect(lines).toEqual(
      range(34)
        .map((at) => 56_951 + at)
        .filter((line) => !blank.includes(line)),
    );
  });

  test.each(filesIn("index"))("each field of %s has its offset and length", async (file) => {
    const qube = await read(file);
    for (const line of textOf(file).trimEnd().split("\n")) {
      const { _offset, _length, _path, _short_name, ...identifier } = JSON.parse(line);
      expect(qube.metadataOf(identifier)).toEqual({
        offset: _offset,
        length: _length,
        path: _path,
        short_name: _short_name,
      });
    }
  });

  test("a request selects from a catalogue whose dates are spelled otherwise", async () => {
    const catalogue = await readQube(sharedPath("data/qubes/climate-dt.json"));
    const selected = selectByRequest(catalogue, "retrieve, param=2t, time=12, date=19950101/to/19950103");
    const wanted = { param: 167, time: "1200", date: ["1995-01-01", "1995-01-02", "1995-01-03"] };
    expect(selected.size).toBeGreaterThan(0);
    expect(selected.equals(catalogue.select(wanted))).toBe(true);
  });
});
