import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { Qube, type QubeflowError } from "qubeflow";
import { type ReadQubeOptions, readQube, toConstraints } from "qubeflow/mars";
import { encodeQube, qubeFormats } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";
import { FIELDS, SAMPLES } from "./samples.ts";

const read = (text: string, options?: ReadQubeOptions): Promise<Qube> => readQube(Buffer.from(text), options);

async function readWithWarnings(text: string): Promise<{ qube: Qube; lines: unknown[] }> {
  const warnings: QubeflowError[] = [];
  const qube = await read(text, { onWarning: (warning) => warnings.push(warning) });
  return { qube, lines: warnings.map(({ code, details }) => details.line ?? code) };
}

describe.each(Object.entries(SAMPLES))("%s", (_name, text) => {
  test.each<[string, (text: string) => Uint8Array]>([
    ["as it is", (same) => Buffer.from(same)],
    ["gzipped", (same) => gzipSync(same)],
    ["in UTF-16 with Windows line ends", (same) => Buffer.from(`\ufeff${same.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["with blank lines and stray spaces", (same) => Buffer.from(`\n${same.replaceAll("\n", " \t\n\n")}`)],
  ])("is recognised and read %s", async (_variant, save) => {
    const bytes = save(text);
    const inPieces = Readable.from(
      Array.from({ length: Math.ceil(bytes.length / 7) }, (_, at) => bytes.subarray(at * 7, at * 7 + 7)),
    );
    const qube = await readQube(inPieces, { strict: true });
    expect([...qube.symmetricDifference(FIELDS).identifiers()]).toEqual([]);
  });
});

test.each(qubeFormats)("a Qube written as %s is recognised, and its labels are not respelled", async (format) => {
  const qube = FIELDS.union(Qube.fromDatacube({ class: "rd", date: "2025-01-31", time: "00:00" }));
  expect((await readQube(Buffer.from(await encodeQube(qube, format)))).equals(qube)).toBe(true);
});

describe("a line that is no entry", () => {
  const entry = (param: number): string => `{class=od}{type=fc}{step=0,param=${param}}`;

  test("is reported with its number and adds nothing", async () => {
    const lines = [
      "ERROR [port=0,a=b]",
      entry(1),
      "{class=od}{type=fc}{step=0,param=2",
      "{class=od}{type=fc}",
      `${entry(3)}ERROR`,
      entry(4),
    ];
    const { qube, lines: reported } = await readWithWarnings(lines.join("\n"));
    expect([String(qube), reported]).toEqual(["class=od, type=fc, step=0, param=1/4", [1, 3, 4, 5]]);
  });

  test("in a tree takes the lines beneath it along, and makes no field of the line above", async () => {
    const text =
      "class=od,type=fc\n step=0/\n  param=1\nclass=rd,type=an\n date=2025-01-0\n param=2\nclass=ea,type=an\nmars - ERROR\n param=3";
    const { qube, lines } = await readWithWarnings(text);
    expect([String(qube), lines]).toEqual(["class=rd, type=an, param=2", [2, 3, 5, 8, 9]]);
  });

  test("stops a strict reading, and too many stop any", async () => {
    await expect(read(`${entry(1)}\noops`, { strict: true })).rejects.toThrow(
      'line 2: this is no entry of an FDB listing: "oops"',
    );
    await expect(read(`${entry(1)}${"\noops".repeat(1001)}`)).rejects.toThrow("maxBadLines = 1000");
    await expect(read("oops", { format: "index" })).rejects.toThrow("holds no entry of the format index");
  });
});

describe("locations", () => {
  test("offsets and lengths of an index become metadata, and a repeat is reported", async () => {
    const line = (offset: number): string => `{"param": "2t", "_path": "a.grib", "_offset": ${offset}, "_length": 5}`;
    const { qube, lines } = await readWithWarnings(`${line(0)}\n${line(5)}\n{"param": "tp", "_offset": 1`);
    expect(qube.metadataOf({ param: "2t" })).toEqual({ path: "a.grib", offset: 0, length: 5 });
    expect(lines).toEqual([3, "DUPLICATE_ENTRY"]);
  });

  test("a key of an index may be in capitals, but may not come twice or lose digits", async () => {
    const members = ['"STEP": "06"', '"step": 1, "step": 2', '"step": 1, "Step": 2', '"number": 12345678901234567890'];
    const { qube, lines } = await readWithWarnings(
      members.map((keys) => `{${keys}, "_offset": 0, "_length": 5}`).join("\n"),
    );
    expect([String(qube), lines]).toEqual(["step=6 {offset=0, length=5}", [2, 3, 4]]);
  });

  test("the locations of fdb list --location become metadata", async () => {
    const qube = await read(
      "{a=1}{b=2}{c=3}, TocFieldLocation[uri=URI[scheme=file,name=/x/a:1.data],offset=8,length=4,remapKey={}], length=4",
    );
    expect(qube.metadataOf({ a: 1, b: 2, c: 3 })).toEqual({ path: "/x/a:1.data", offset: 8, length: 4 });
  });
});

describe("CDS constraints", () => {
  test("ranges are spread, empty lists dropped, and both written back", async () => {
    const qube = await read(
      '[{"variable": ["a"], "date": ["2024-02-28/2024-03-01", "2024-03-05"], "time": ["00:00"], "year": []}]',
    );
    expect(qube.axes()).toEqual({ variable: ["a"], date: [20240228, 20240229, 20240301, 20240305], time: ["00:00"] });
    expect(toConstraints(qube)).toEqual([
      { variable: ["a"], date: ["2024-02-28/2024-03-01", "2024-03-05"], time: ["00:00"] },
    ]);
  });

  test("a day is read with its year first, and otherwise refused", async () => {
    const withDate = (date: string): Promise<Qube> => read(JSON.stringify([{ variable: ["a"], date: [date] }]));
    expect((await withDate("2025/1/31/2025.02.01")).axes().date).toEqual([20250131, 20250201]);
    for (const date of ["31/01/2025", "31.01.2025", "Jan 31, 2025", "2025-01-31/current"]) {
      await expect(withDate(date)).rejects.toThrow(`entry 1: "${date}" is no day such as 2025-01-31`);
    }
  });

  test("a fault far into a streamed file has its true line and column", async () => {
    const text = `[\n${'{"variable": ["a"]},\n'.repeat(30_000)}  {"variable": ["a"]} {}]`;
    await expect(read(text)).rejects.toThrow("line 30002, column 23");
    await expect(read(text.replaceAll("\n", ""))).rejects.toThrow("line 1, column 600024");
  });
});

test.each<[string, string | Uint8Array, string]>([
  ["nothing", "", "is empty"],
  ["prose", "Dear colleague", "shows no format"],
  ["other JSON", '{"name": "x"}', "holds an object with name, which is no Qube"],
  ["GRIB", Buffer.from("GRIB\0\0\0\x02"), "Use (await openGrib(path)).qube"],
  ["binary data", Buffer.from([80, 75, 3, 4, 0, 0]), "binary data"],
  ["cut gzip", gzipSync(SAMPLES["fdb list"]).subarray(0, 60), "cut short"],
  ["cut JSON", SAMPLES["fdb list --json"].slice(0, -9), "not valid JSON"],
  ["an absurd request", "retrieve, step=1/to/999999999999", "maxLabels"],
  ["an absurd range of days", '[{"date": ["0001-01-01/9999-12-31"]}]', "maxRangeDays"],
  ["deep JSON", "[".repeat(100_000), "maxDepth"],
  ["a deep tree", Array.from({ length: 300 }, (_, at) => `${" ".repeat(at)}k${at}=1`).join("\n"), "maxKeys"],
  ["an endless line", gzipSync(`{class=${"x".repeat(2 ** 24)}`), "maxLineLength"],
])("%s is refused with its cause", async (_name, input, message) => {
  await expect(readQube(Buffer.from(input))).rejects.toThrow(message);
});
