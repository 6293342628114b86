// The files in released/ were written by the first release. Every later one must read them, so they are never made anew.
import { readFileSync } from "node:fs";
import { decodeQube, Qube, type QubeFormat, qubeFormats } from "qubeflow/qubed";
import { expect, test } from "vitest";

const bytesOf = (name: string): Buffer => readFileSync(new URL(`released/${name}`, import.meta.url));

const RUN = { expver: ["0001"], date: [20250101, 20250102] };
const PRESSURE = { ...RUN, param: ["t", "z"], level: [0.5, 500] };
const SURFACE = { ...RUN, param: ["2t", "é"] };

/** With what only our own formats hold: a prefix, a label in quotes, and metadata of every kind. */
const WHOLE = [
  [
    { ...RUN, param: ["2t", "é"] },
    { name: "surface", offset: 7 },
  ],
  [
    { ...RUN, param: ['a/b, "c"'] },
    { offset: 2 ** 40, scale: -0.25, code: "12" },
  ],
  [{ ...RUN, param: ['a/b, "c"'], level: [-1, "90m"] }, {}],
  [PRESSURE, { name: "pressure" }],
];
const WITH_METADATA = [
  [SURFACE, { name: "surface", offset: 7 }],
  [PRESSURE, { name: "pressure" }],
];
const BARE = [
  [SURFACE, {}],
  [PRESSURE, {}],
];
const ALL_TEXTS = WITH_METADATA.map(([datacube, metadata]) => [
  Object.fromEntries(Object.entries(datacube).map(([key, labels]) => [key, labels.map(String)])),
  metadata,
]);

const FILES: Record<QubeFormat, [name: string, entries: unknown]> = {
  text: ["text.txt", WHOLE],
  json: ["json.json", WHOLE],
  protobuf: ["protobuf.pb", WHOLE],
  tree: ["tree.json", WITH_METADATA],
  cbor: ["cbor.cbor", WITH_METADATA],
  "protobuf-0.3": ["protobuf-0.3.pb", ALL_TEXTS],
  arena: ["arena.json", WITH_METADATA],
  "arena-bare": ["arena-bare.json", WITH_METADATA],
  "tree-0.4": ["tree-0.4.json", BARE],
  "text-0.3": ["text-0.3.txt", BARE],
  "text-0.4": ["text-0.4.txt", BARE],
  dict: ["dict.json", BARE],
  datacubes: ["datacubes.json", BARE],
};

test.each(qubeFormats)("a released file of the format %s is read", async (format) => {
  const [name, entries] = FILES[format];
  const qube = await decodeQube(bytesOf(name), format);
  expect([...qube.entries()]).toEqual(entries);
  expect(qube.keys).toEqual(["expver", "date", "param", "level"]);
});

test.each(["json.json", "arena.json", "tree-0.4.json"])("a later version of %s is refused as such", (name) => {
  const later = { ...JSON.parse(String(bytesOf(name))), version: 2 };
  expect(() => Qube.fromJSON(later)).toThrow(expect.objectContaining({ code: "UNSUPPORTED_VERSION" }));
});

test("a later version of protobuf is refused as such", async () => {
  await expect(decodeQube(bytesOf("protobuf.pb").with(-1, 2), "protobuf")).rejects.toMatchObject({
    code: "UNSUPPORTED_VERSION",
  });
});
