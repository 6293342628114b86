import { QubeflowError } from "@qubeflow/errors";
import { recognizeQubeFormat } from "@qubeflow/qubed-ts";
import fc from "fast-check";
import { type Datacube, decodeQube, encodeQube, Qube, type QubeFormat, qubeFormats } from "qubeflow/qubed";
import { describe, expect, test } from "vitest";
import { anyMetadata, anyParts, contentOf, type Part, partsFrom, qubeOf, seeded } from "./plain-sets.ts";

const WITH_METADATA: QubeFormat[] = ["text", "json", "tree", "arena", "arena-bare", "protobuf", "protobuf-0.3", "cbor"];

/** Identifiers that all end with one key, so that none is a prefix, and whose labels need no quotes. */
const tameParts = partsFrom(["a", "b", "c"], [1, "02", 2.5, 10, 2 ** 40, "x", "é💜", "2025-01-31"], anyMetadata).map(
  (parts) => parts.map(([datacube, metadata]): Part => [{ ...datacube, last: [9, 10] }, metadata]),
);

const enumOf = (values: unknown[], dtype = "str"): object => ({ type: "enum", dtype, values });
const nodeOf = (key: string, values: unknown, children: object[] = [], metadata = {}): object => ({
  key,
  values,
  metadata,
  children,
});
const rootOf = (...children: object[]): object => nodeOf("root", ["root"], children);
const arenaRoot = { dim: "root", coords: null, parent: null, children: [1] };

describe.each(qubeFormats)("%s", (format) => {
  test("gives back what it holds, and refuses the rest", async () => {
    const property = fc.asyncProperty(tameParts, anyParts, async (tame, wild) => {
      const built = qubeOf(tame);
      const ordered = built.reorder(built.keys.filter((key) => key !== "last"));
      const held = ordered.withoutMetadata(WITH_METADATA.includes(format) ? "__proto__" : undefined);
      expect(contentOf(await decodeQube(await encodeQube(held, format), format))).toEqual(contentOf(held));

      const qube = qubeOf(wild);
      const written = await encodeQube(qube, format).catch((error: QubeflowError) => error);
      if (!(written instanceof Error)) expect(contentOf(await decodeQube(written, format))).toEqual(contentOf(qube));
      else expect([written.code, ["text", "json", "protobuf"].includes(format)]).toEqual(["FORMAT_MISMATCH", false]);
    });
    await fc.assert(property, seeded(6));
  });

  const sample = Qube.parse(`class=od, date=20250101/20250102
    ├── levtype=pl, param=t/z, level=500/850 {name=pressure, offset=7}
    └── levtype=sfc, param=2t/msl {name=surface}`);
  const held = WITH_METADATA.includes(format) ? sample : sample.withoutMetadata();

  test("is recognised by its content", async () => {
    const written = await encodeQube(held, format);
    const content = typeof written === "string" && /^[[{]/.test(written) ? JSON.parse(written) : written;
    expect(recognizeQubeFormat(content)).toBe(format.startsWith("text") ? "text" : format);
  });

  test("gives a Qube or one of our errors when it is damaged", async () => {
    const written = await encodeQube(held, format);
    const units = typeof written === "string" ? (written.match(/"[^"]*"|\w+|./gsu) as string[]) : [...written];
    const junk: (string | number)[] =
      typeof written === "string"
        ? [...units, "null", "-1", "1e999", "1.5", "[]", "{}", '"__proto__"', '"*"', "/to/999999999999", "true"]
        : Array.from({ length: 256 }, (_, byte) => byte);
    const edit = fc.tuple(
      fc.nat(units.length - 1),
      fc.constantFrom(1, 1, 1, 0, 2, 999),
      fc.array(fc.constantFrom(...junk), { maxLength: 1 }),
    );
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      const damaged: (string | number)[] = [...units];
      for (const [at, removed, added] of edits) damaged.splice(at, removed, ...added);
      const input = typeof written === "string" ? damaged.join("") : Uint8Array.from(damaged as number[]);
      const outcome = await decodeQube(input, format).catch((error: unknown) => error);
      if (!(outcome instanceof Qube || outcome instanceof QubeflowError)) throw outcome;
    });
    await fc.assert(property, seeded(50));
  });
});

describe("what the qubeds write", () => {
  test("a metadata array has a value for each combination of the labels above it", () => {
    const offsets = { shape: [1, 2, 2], dtype: "uint16", base64: "AQACAAMAAAE=" };
    const path = { shape: [1, 2], dtype: "str", values: ["one", "two"] };
    const tree = rootOf(
      nodeOf("class", enumOf(["od", "rd"]), [nodeOf("step", enumOf([6, 0], "int64"), [], { offsets })], { path }),
    );
    expect(Qube.fromJSON(tree).metadataOf({ class: "od", step: 0 })).toEqual({ path: "one", offsets: 2 });
    expect(Qube.fromJSON(tree).metadataOf({ class: "rd", step: 0 })).toEqual({ path: "two", offsets: 256 });
  });

  test("an array of one value may have a shape from before a key was removed", () => {
    const name = { shape: [1, 1, 1], dtype: "str", values: ["surface"] };
    expect(String(Qube.fromJSON(rootOf(nodeOf("param", ["2t", "msl"], [], { name }))))).toBe(
      "param=2t/msl {name=surface}",
    );
  });

  test("an arena hands metadata down, label by label, and the lower node wins", () => {
    const metadata = { site: { per_coord_strings: [["lumi"], ["lumi", "mn5"]] }, rank: { ints: [2] } };
    const arena = [
      { ...arenaRoot, metadata: { rank: { ints: [1] } } },
      { dim: "a", coords: { ints: [1, 2] }, parent: 0, children: [], metadata },
    ];
    expect(String(Qube.fromJSON(arena))).toBe('root\n├── a=1 {rank=2, site=lumi}\n└── a=2 {rank=2, site="lumi/mn5"}');
  });

  test.each<[string, unknown, Datacube]>([
    [
      "spans of days",
      rootOf(nodeOf("date", { type: "ranges", dtype: "date", spans: [["2024-02-28", "2024-03-01"]] })),
      { date: ["2024-02-28", "2024-02-29"] },
    ],
    [
      "ranges in an arena",
      [arenaRoot, { dim: "a", coords: { ints_text: "0:6:12/15:1:15" }, parent: 0, children: [] }],
      { a: [0, 6, 12, 15] },
    ],
    [
      "commas in a dictionary",
      { "a=1,02": { "b=0:6:12": { "time=06:00:00": {} } } },
      { a: [1, "02"], b: [0, 6, 12], time: ["06:00:00"] },
    ],
    [
      "datetimes in an arena",
      [
        arenaRoot,
        {
          dim: "a",
          coords: { datetimes: ["20250102T0000"], datetimes_range: "2024-12-31T18:00:00:21600s:2025-01-01T00:00:00" },
          parent: 0,
          children: [],
        },
      ],
      { a: ["20250101", "20250102", "20241231T1800"] },
    ],
    [
      "typed labels in other spellings",
      rootOf(
        nodeOf("date", enumOf(["20200901", "2020-09-02T00:00:00"], "date"), [nodeOf("a", enumOf(["2.0"], "float64"))]),
      ),
      { date: ["2020-09-01", "2020-09-02"], a: [2] },
    ],
    ["datacubes in an envelope", { datacubes: [{ a: [1] }, { a: 2 }] }, { a: [1, 2] }],
  ])("%s", (_, value, datacube) => {
    expect([...Qube.fromJSON(value).datacubes()]).toEqual([datacube]);
  });

  test("branches that overlap or order their keys differently are merged", () => {
    const qube = Qube.fromJSON({ "a=1/2": { "b=x": {} }, "b=x": { "a=2/3": {} } });
    expect(String(qube)).toBe("a=1/2/3, b=x");
  });

  test("CBOR string references are followed", async () => {
    const bytes = (...parts: (string | number)[]): Uint8Array =>
      Uint8Array.from(
        parts.flatMap((part) => (typeof part === "number" ? part : [0x60 + part.length, ...Buffer.from(part)])),
      );
    const reference = (number: number): number[] => [0xd8, 25, number];
    const child = [0xa3, ...reference(0), "ab", ...reference(2), 0x82, "abc", ...reference(1), ...reference(3), 0x80];
    const cbor = bytes(0xd9, 1, 0, 0xa3, "key", "root", "values", 0x80, "children", 0x81, ...child);
    expect(String(await decodeQube(cbor, "cbor"))).toBe("ab=abc/root");
  });
});

describe("refusals", () => {
  test.each(["cbor", "protobuf", "protobuf-0.3"] as const)("a label of %s that is not UTF-8", async (format) => {
    const bytes = await encodeQube(Qube.parse("a=é/\ufffd"), format);
    expect((await decodeQube(Uint8Array.from(bytes).buffer, format)).size).toBe(2);
    await expect(decodeQube(bytes.with(bytes.indexOf(0xc3), 0xff), format)).rejects.toMatchObject({
      code: "INVALID_QUBE",
    });
  });

  test("protobuf files that were joined", async () => {
    const files = await Promise.all(["b=2, c=3", "a=1"].map((text) => encodeQube(Qube.parse(text), "protobuf")));
    await expect(decodeQube(Buffer.concat(files), "protobuf")).rejects.toThrow("2 files have been joined");
  });

  test("a number of a datacube that JSON has rounded", async () => {
    await expect(decodeQube('[{"a": 12345678901234567891}]', "datacubes")).rejects.toThrow("[0].a: a number past 2^53");
    expect(await encodeQube(Qube.fromDatacube({ a: 1e30 }), "datacubes")).toBe('[{"a":["1e+30"]}]\n');
  });

  const cyclic: Record<string, unknown> = { key: "root", values: ["x"] };
  cyclic.children = [cyclic];
  const chain = (depth: number): string =>
    `${Array.from({ length: depth }, (_, at) => `{"k${at}=1":`).join("")}{}${"}".repeat(depth)}`;
  const badShape = { path: { shape: [1, 3], dtype: "str", values: ["a", "b", "c"] } };

  test.each<[string, unknown, QubeFormat, RegExp]>([
    ["an absurd range", "step=1/to/999999999999", "text", /past the limit maxItems/],
    ["an absurd range in a dictionary", { "step=1:1:999999999999": {} }, "dict", /past the limit maxItems/],
    ["a cyclic tree", cyclic, "tree", /past the limit maxKeys/],
    ["a deep dictionary", chain(5000), "dict", /past the limit maxKeys/],
    ["deep CBOR", new Uint8Array(100_000).fill(0x81), "cbor", /past the limit maxKeys/],
    [
      "a cyclic arena",
      [arenaRoot, { dim: "a", coords: { ints: [1] }, parent: 1, children: [1] }],
      "arena",
      /\[1\].parent: expected the position of an earlier node, found 1/,
    ],
    ["an arena that is cut short", [arenaRoot], "arena", /\[0\].children: .* cut short/],
    ["a later version", { version: "2", qube: [] }, "arena", /has version 2 of its format/],
    [
      "a date that is not ISO",
      rootOf(nodeOf("date", enumOf(["01/09/2020"], "date"))),
      "tree",
      /values\[0\]: expected a date such as 2025-01-31/,
    ],
    [
      "an integer that JSON has rounded",
      rootOf(nodeOf("a", enumOf([2 ** 60], "int64"))),
      "tree",
      /expected a whole number below 2\^53/,
    ],
    ["a wildcard", rootOf(nodeOf("date", "*")), "tree", /children\[0\].values: the wildcard/],
    [
      "an array of the wrong shape",
      rootOf(nodeOf("a", [1, 2], [], badShape)),
      "tree",
      /metadata.path: found 3 values in the shape \(1, 3\), .* \(1, 2\)/,
    ],
    ["a key twice in a path", { "a=1": { "a=2": {} } }, "dict", /the key a comes twice/],
    ["an empty list", [{ a: [1], b: [] }], "datacubes", /\[0\].b: the list is empty/],
    [
      "a label that is none",
      [{ a: [1, null] }],
      "datacubes",
      /\[0\].a\[1\]: expected a text or a finite number, found null/,
    ],
    ["an unknown format", "", "arna" as QubeFormat, /no format of a Qube.*Closest is arena/],
  ])("%s", async (_, input, format, message) => {
    await expect(decodeQube(input, format)).rejects.toThrow(message);
  });

  test.each(["protobuf", "cbor"] as const)("%s that is cut short anywhere", async (format) => {
    const bytes = await encodeQube(Qube.parse("a=1, b=2\na=2, b=3/4"), format);
    for (let length = 0; length < bytes.length; length++) {
      await expect(decodeQube(bytes.subarray(0, length), format)).rejects.toMatchObject({ code: "INVALID_QUBE" });
    }
  });

  test("a few datacubes whose union has a vast tree", async () => {
    const keys = Array.from({ length: 60 }, (_, at) => at);
    const datacubes = keys
      .slice(0, 30)
      .map((own) => Object.fromEntries(keys.map((at) => [`k${at}`, at % 30 === own ? 1 : [0, 1]])));
    await expect(decodeQube(datacubes, "datacubes", { maxItems: 200_000 })).rejects.toThrow("past the limit maxItems");
  });

  test("limits can be raised", async () => {
    expect((await decodeQube(chain(300), "dict", { maxKeys: 300 })).keys).toHaveLength(300);
    await expect(decodeQube("a=1/2", "text", { maxBytes: 4, source: "a.txt" })).rejects.toThrow(
      /^a.txt: .* maxBytes = 4/,
    );
  });

  test("a Qube too large to write out as a tree is still small as a table of nodes", async () => {
    let qube = Qube.fromDatacube({});
    for (let at = 0; at < 40; at++) qube = qube.product(Qube.parse(`a${at}=1, b${at}=1\na${at}=2, b${at}=2`));
    await expect(encodeQube(qube, "tree")).rejects.toThrow(/past the limit maxItems/);
    expect((await decodeQube(await encodeQube(qube, "protobuf"), "protobuf")).size).toBe(2 ** 40);
  });

  test("what a format would lose is named", async () => {
    await expect(encodeQube(Qube.parse("param=z\nparam=z, level=500"), "tree")).rejects.toThrow(
      "cannot hold param=z beside longer identifiers",
    );
    await expect(encodeQube(Qube.parse("a=1 {name=x}"), "dict")).rejects.toThrow(
      "cannot hold metadata, and this Qube has name",
    );
    await expect(encodeQube(Qube.parse("a=1 {offset=5000000000}"), "arena")).rejects.toThrow("32-bit");
    await expect(encodeQube(Qube.fromDatacube({ a: "\ud800" }), "cbor")).rejects.toThrow("cannot hold the label");
  });
});

test("a key that JSON text repeats is an error, and no branch is lost", async () => {
  const text = '{ "param=t": { "level=500": {} }, "param=t": { "level=850": {} } }';
  await expect(decodeQube(text, "dict")).rejects.toThrow("an object has a key twice");
  expect((await decodeQube(text.replace("param=t", "param=a:b"), "dict")).size).toBe(2);
});
