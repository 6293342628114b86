import { mkdtemp, readdir, readFile, readlink, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { decodeText, parseJson, parseYaml, readLines, readText, validate, writeAtomically } from "../src/index.ts";

const folder = await mkdtemp(join(tmpdir(), "qubeflow-files-"));
afterAll(() => rm(folder, { recursive: true }));

async function* byteByByte(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (const byte of bytes) yield Uint8Array.of(byte);
}

describe("text", () => {
  const text = "a=1\n\nb=é€\n";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["Windows line ends", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["old Mac line ends", Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["gzip", gzipSync(text)],
  ])("reads the same with %s, wherever a stream is cut", async (_name, bytes) => {
    expect(await readText(bytes)).toBe(text);
    const lines: string[] = [];
    for await (const line of readLines(byteByByte(bytes))) lines.push(line);
    expect(lines).toEqual(["a=1", "", "b=é€"]);
  });

  test("a legacy code page is refused with its line", () => {
    expect(() => decodeText(Buffer.from("a\nMétéo", "latin1"), "x")).toThrow(/^x, line 2: .*save it as UTF-8/);
  });

  test("gzip files may be joined or padded, but nothing after padding is dropped", async () => {
    const [member, padding] = [gzipSync("a\n"), Buffer.alloc(100)];
    expect(await readText(Buffer.concat([member, member, padding]))).toBe("a\na\n");
    expect(await readText(byteByByte(Buffer.concat([member, member, padding])))).toBe("a\na\n");
    const withGap = Buffer.concat([member, padding, member]);
    for (const input of [withGap, byteByByte(withGap)])
      await expect(readText(input)).rejects.toThrow("more follows a gap at byte 22");
  });

  test("damaged, oversized and absent files are named", async () => {
    await expect(readText(gzipSync(text).subarray(0, 15))).rejects.toMatchObject({ code: "GZIP_DAMAGED" });
    await expect(readText(gzipSync("x".repeat(2000)), { maxBytes: 1000 })).rejects.toThrow("maxBytes = 1000");
    await expect(readLines(Buffer.from("ab\nabcd"), { maxLineLength: 3 }).next()).rejects.toThrow("line 2");
    await expect(readText(join(folder, "absent"))).rejects.toMatchObject({ code: "FILE_NOT_FOUND" });
    await expect(readText(folder)).rejects.toMatchObject({ code: "FILE_IS_FOLDER" });
  });
});

describe("JSON and YAML", () => {
  test("a fault has its line and column", () => {
    expect(() => parseJson('{\n "a": 1\n "b": 2}', "x")).toThrow("x, line 3, column 2: not valid JSON: comma expected");
    expect(() => parseJson('{"a": {"b": 1,\n"b": 2}}', "x")).toThrow('line 2, column 1: the key "b" is given twice');
    expect(() => parseYaml("a: 1\nb: [1,\nc: 2", "x")).toThrow(/^x, line 3, column 1: not valid YAML/);
    expect(() => parseYaml("a: 1\na: 2", "x")).toThrow('line 2, column 1: the key "a" is given twice');
  });

  test("colons, brackets and quotes inside strings are text", () => {
    expect(parseJson('{"a:[": "\\":{", "__proto__": 1}', "x", { maxDepth: 1 })).toHaveProperty(["a:["], '":{');
  });

  test("Python's NaN is read on request", () => {
    expect(parseJson('[NaN, -Infinity, "NaN"]', "x", { nonFinite: true })).toEqual([Number.NaN, -Infinity, "NaN"]);
    expect(() => parseJson("[NaN]", "x")).toThrow("column 2");
  });

  test("deep, circular and explosive input meets a limit", () => {
    expect(() => parseJson("[".repeat(1e6), "x")).toThrow("maxDepth");
    expect(() => parseYaml("[".repeat(1e5), "x")).toThrow("maxDepth");
    expect(() => parseYaml("&a [*a]", "x")).toThrow("maxDepth");
    const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`);
    expect(() => parseYaml(["k0: &k0 x", ...levels].join("\n"), "x")).toThrow(/alias/);
  });

  test("YAML keeps spellings on request", () => {
    expect(parseYaml("expver: 0001", "x", { scalarsAsText: true })).toEqual({ expver: "0001" });
  });

  test("validation names the member", () => {
    const schema = z.strictObject({ steps: z.array(z.number()), name: z.string() });
    expect(() => validate(schema, { steps: [1, "a"], nam: "" }, "x")).toThrow(
      'x: steps[1]: expected number (found "a"). name is missing. unknown key "nam". Closest is name.',
    );
  });
});

describe("writeAtomically", () => {
  test("a failure leaves the earlier file and nothing else", async () => {
    const path = join(folder, "new", "out.txt");
    await writeAtomically(path, ["a", Buffer.from("b")]);
    function* failing(): Generator<string> {
      yield "c";
      throw new RangeError("stop");
    }
    await expect(writeAtomically(path, failing())).rejects.toThrow(RangeError);
    expect(await readFile(path, "utf8")).toBe("ab");
    expect(await readdir(join(folder, "new"))).toEqual(["out.txt"]);
  });

  test("a symbolic link stays a link", async () => {
    await writeFile(join(folder, "real"), "old");
    await symlink("real", join(folder, "link"));
    await writeAtomically(join(folder, "link"), "new");
    expect([await readlink(join(folder, "link")), await readFile(join(folder, "real"), "utf8")]).toEqual([
      "real",
      "new",
    ]);
  });
});

test("unquoted yes and no are booleans only on request", () => {
  const text = "a: no\nb: 'no'\nc: On\nd: true\ne: nope";
  expect(parseYaml(text, "run.yaml")).toMatchObject({ a: "no", c: "On" });
  expect(parseYaml(text, "run.yaml", { wordsAsBooleans: true })).toEqual({
    a: false,
    b: "no",
    c: true,
    d: true,
    e: "nope",
  });
});
