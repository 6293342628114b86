import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join as joinPath } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { QubeflowError } from "@qubeflow/errors";
import fc from "fast-check";
import { openGrib } from "qubeflow/grib";
import { describe, expect, test } from "vitest";
import { entryAt, entryChunks, locatorOf } from "../src/index.ts";
import {
  field,
  grib1,
  identification,
  integer,
  join,
  latLon,
  message,
  NO_BITMAP,
  packBits,
  packed,
  product,
  representation,
  section,
  simple,
  valuesIn,
} from "./messages.ts";
import { RARE_PACKINGS } from "./rare-packings.ts";
import { FIXTURES } from "./samples.ts";

const at = (step: number): Buffer => field({ time: [step] }, [step, step]);
const [first, second, third] = [at(1), at(2), at(3)];

function changed(bytes: Buffer, position: number, ...octets: number[]): Buffer {
  const copy = Buffer.from(bytes);
  copy.set(octets, position);
  return copy;
}

describe("indexing", () => {
  test("passes bulletin headers, record marks and padding, in files of both editions", async () => {
    const bulletin = Buffer.from("****0000007777****\n\x01\r\r\n123\r\r\nHTXA50 ECMF GRIB 011200\r\r\n");
    const bytes = join(
      bulletin,
      first,
      Buffer.from("\r\r\n\x03"),
      Buffer.alloc(5000),
      integer(90, 4),
      grib1(),
      Buffer.alloc(7),
    );
    expect(await valuesIn(bytes)).toEqual([
      [1, 1],
      [1, 2, 3],
    ]);
    expect((await openGrib(bytes)).entries.map(({ offset }) => offset)).toEqual([
      bulletin.length,
      bulletin.length + first.length + 5008,
    ]);
  });

  test("finds each field of a message, with the grid and the bitmap that it reuses", async () => {
    const reusing = [representation(0, 2, 8), section(6, 254), section(7, 8, 9)];
    const bytes = message(
      identification(),
      [latLon(3), product({ time: [1] }), simple([1, null, 3])],
      [product({ time: [2] }), simple([4, 5, 6])],
      [product({ time: [3] }), reusing],
      [latLon(2), product({ time: [4] }), simple([7, 7])],
    );
    const wanted = [
      [1, null, 3],
      [4, 5, 6],
      [8, null, 9],
      [7, 7],
    ];
    expect(await valuesIn(bytes)).toEqual(wanted);

    const { entries } = await openGrib(bytes);
    const alone = await Promise.all(entries.map((entry) => entry.bytes()));
    expect(alone[2]).toEqual(field({ time: [3] }, wanted[2]));
    expect(alone.map(({ length }) => length)).toEqual(entries.map(({ length }) => length));
    expect(await valuesIn(join(entries.flatMap((entry) => [...entryChunks(entry)])))).toEqual(wanted);
  });

  test("reads the length of a large GRIB 1 message in units of 120 octets", async () => {
    const bytes = grib1();
    const units = Math.ceil((bytes.length - 4) / 120);
    const large = changed(changed(bytes, 4, 0x80, 0, units), bytes.length - 18, 0, 0, units * 120 - (bytes.length - 4));
    expect(await valuesIn(join(large, first))).toEqual([
      [1, 2, 3],
      [1, 1],
    ]);
  });

  test("reaches past 4 GiB, and writes nothing beside the file", () =>
    withScratchFolder(async (folder) => {
      const path = joinPath(folder, "sparse.grib");
      const file = openSync(path, "w");
      const length = 2 ** 30 - 1;
      for (let step = 0; step < 5; step++) {
        const bytes = at(step);
        const start = changed(
          changed(bytes, 8, ...integer(length, 8)),
          bytes.length - 11,
          ...integer(7 + length - bytes.length, 4),
        );
        writeSync(file, start, 0, start.length - 4, step * length);
        writeSync(file, "7777", (step + 1) * length - 4);
      }
      writeSync(file, at(9), 0, first.length, 5 * length);
      closeSync(file);
      const entry = (await openGrib(pathToFileURL(path))).entry({ step: 9 });
      expect(entry.offset).toBe(5 * length);
      const elsewhere = entryAt(JSON.parse(JSON.stringify(locatorOf(entry))));
      expect([elsewhere.grid.size, ...(await elsewhere.read()).values]).toEqual([2, 9, 9]);
      expect(readdirSync(folder)).toEqual(["sparse.grib"]);
    }));

  test("goes on past its pauses, and stops when cancelled", async () => {
    const bytes = Buffer.concat(Array(1100).fill(first));
    expect((await openGrib(bytes)).entries).toHaveLength(1100);
    const controller = new AbortController();
    const opening = openGrib(bytes, { signal: controller.signal });
    controller.abort();
    await expect(opening).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("what cannot be decoded is listed, and reading it names", () => {
  test.each([
    ["data representation template 5.53", packed(3, representation(53, 3, 8), NO_BITMAP, section(7, 1, 2, 3))],
    ["template 3.32769", message(identification(), latLon(3, 1, { template: 32769 }), product(), simple([1, 2, 3]))],
    ["the predefined bitmap 7", packed(3, representation(0, 3, 8), section(6, 7), section(7, 1, 2, 3))],
  ])("%s", async (what, bytes) => {
    const file = await openGrib(join(first, bytes));
    const error = {
      code: "GRIB_UNSUPPORTED",
      message: expect.stringContaining(what),
      details: { offset: first.length },
    };
    await expect(file.pick({ step: 6 })).rejects.toMatchObject(error);
    expect(await file.entries[1].bytes()).toEqual(bytes);
  });
});

describe("damage", () => {
  test("a file cut anywhere inside a message is truncated, and the messages before it can be kept", async () => {
    for (const last of [second, grib1()]) {
      for (let length = 1; length < last.length; length++) {
        const bytes = join(first, last.subarray(0, length));
        await expect(openGrib(bytes)).rejects.toMatchObject({
          code: "GRIB_TRUNCATED",
          details: { offset: first.length },
        });
        expect(await valuesIn(bytes, { skipDamaged: true })).toEqual([[1, 1]]);
      }
    }
    await expect(openGrib(join(first, second.subarray(0, 50)))).rejects.toThrow(
      "(memory), byte 181: The message claims 181 bytes, but the file ends after 50 bytes. Is it truncated? To keep the good messages, set skipDamaged (--skip-damaged).",
    );
  });

  test.each([
    ["its mark", changed(second, 1, 0)],
    ["its edition", changed(second, 7, 9)],
    ["its length", changed(second, 15, 100)],
    ["the length of a section", changed(second, 19, 22)],
    ["its end", changed(second, second.length - 1, 0)],
    ["its first half", second.subarray(90)],
    ["its second half", second.subarray(0, 90)],
  ])("a message that lost %s is an error with its offset, or is left out and reported", async (_, broken) => {
    const bytes = join(first, broken, third);
    const error = { code: "GRIB_DAMAGED", details: { offset: first.length } };
    await expect(openGrib(bytes)).rejects.toMatchObject(error);
    const file = await openGrib(bytes, { skipDamaged: true });
    expect(file.skipped).toMatchObject([error]);
    expect(await valuesIn(file)).toEqual([
      [1, 1],
      [3, 3],
    ]);
  });

  test("the remnant of an overwritten file is reported, but a last message with a broken mark is an error", async () => {
    expect((await openGrib(join(first, second.subarray(90)))).skipped).toMatchObject([
      { details: { offset: first.length } },
    ]);
    await expect(openGrib(join(first, changed(second, 1, 0)))).rejects.toMatchObject({ code: "GRIB_DAMAGED" });
  });

  test.each([
    ["holds 2 values for 3 points", packed(3, simple([1, 2]))],
    ["3 values need 3 bytes, but it has 2", packed(3, representation(0, 3, 8), NO_BITMAP, section(7, 1, 2))],
    [
      "holds 3 values for 2 points",
      packed(3, representation(0, 3, 8), section(6, 0, packBits([1, 0, 1], 1)), section(7, 1, 2, 3)),
    ],
    ["earlier bitmap, and there is none", packed(3, representation(0, 3, 8), section(6, 254), section(7, 1, 2, 3))],
    [
      "CCSDS stream breaks off",
      packed(99, representation(42, 99, 8, {}, 8, 8, 0, 1), NO_BITMAP, section(7, 0x20, 0x55)),
    ],
    ["holds 3 values for 6 points", grib1({ shape: [3, 2] })],
  ])("sections that disagree give no values: %s", async (problem, bytes) => {
    await expect(valuesIn(bytes)).rejects.toMatchObject({
      code: "GRIB_DAMAGED",
      message: expect.stringContaining(problem),
    });
  });

  test.each([
    ["is empty", Buffer.alloc(0)],
    ["gunzip", gzipSync(first)],
    ["NetCDF", Buffer.from("CDF\x01 and more")],
    ["Did a download fail", Buffer.from("<!DOCTYPE html>")],
    ["holds no GRIB message", Buffer.from("date,value\n")],
  ])("another kind of file is named: %s", async (advice, bytes) => {
    await expect(openGrib(bytes)).rejects.toMatchObject({
      code: "INVALID_GRIB",
      message: expect.stringContaining(advice),
    });
  });

  test("a missing file, a folder and a wrong argument each get their own words", async () => {
    await expect(openGrib(joinPath(FIXTURES, "absent.grib"))).rejects.toThrow("absent.grib");
    await expect(openGrib(FIXTURES)).rejects.toThrow("folder");
    await expect(openGrib([])).rejects.toThrow("is empty");
    await expect(openGrib(7 as never)).rejects.toThrow("not 7");
  });

  test("a file that changes after indexing is noticed, even with its size and time kept", () =>
    withScratchFolder(async (folder) => {
      const path = joinPath(folder, "moving.grib");
      const write = (bytes: Buffer, seconds: number): void => {
        writeFileSync(path, bytes);
        utimesSync(path, seconds, seconds);
      };
      write(join(first, second), 1000);
      const [entry] = (await openGrib(path)).entries;
      for (const [bytes, seconds] of [
        [join(first, second), 2000],
        [join(first, second, third), 1000],
        [join(second, first), 1000],
      ] as const) {
        write(bytes, seconds);
        expect(statSync(path).mtimeMs).toBe(seconds * 1000);
        for (const read of [() => entry.read(), () => entry.readPoints([0]), () => entry.bytes()]) {
          await expect(read()).rejects.toMatchObject({ code: "GRIB_CHANGED" });
        }
      }
    }));
});

describe("limits", () => {
  test("an absurd size is refused before anything is allocated", async () => {
    await expect(openGrib(changed(first, 8, 0x7f))).rejects.toMatchObject({ code: "GRIB_TRUNCATED" });
    const points = 60_000 * 60_000;
    const constant = [representation(0, points, 0), NO_BITMAP, section(7)];
    const file = await openGrib(message(identification(), latLon(60_000, 60_000, { step: 100 }), product(), constant));
    await expect(file.pick({})).rejects.toThrow("byte 0: a grid of 3,600,000,000 points is past the limit maxPoints");
  });

  test.each([
    ["maxFields", 1],
    ["maxPoints", 1],
    ["maxMessageBytes", first.length - 1],
    ["maxGapBytes", 99],
  ])("%s refuses one more than it allows", async (limit, most) => {
    const bytes = join(first, Buffer.alloc(100), second);
    await expect(valuesIn(bytes, { [limit]: most })).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
      details: { limit },
    });
    expect(await valuesIn(bytes, { [limit]: most + 1 })).toHaveLength(2);
  });
});

test("mutated messages give values or one of our errors, and never a crash or a hang", async () => {
  const fixtures = await openGrib(
    ["packings.grib", "grids.grib"].map((name) => readFileSync(joinPath(FIXTURES, name))),
  );
  const originals = [
    ...(await Promise.all(fixtures.entries.map((entry) => entry.bytes()))),
    ...RARE_PACKINGS.map(({ bytes }) => bytes),
  ];
  const octet = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), octet), { minLength: 1, maxLength: 4 });
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(fc.constantFrom(...originals), edits, async (original, changes) => {
    const bytes = Buffer.from(original);
    // Mostly in the headers, which is where sizes are.
    for (const [place, value] of changes) bytes[place % Math.min(bytes.length, place % 5 ? 300 : 9999)] = value;
    try {
      const file = await openGrib(bytes, { maxPoints: 100_000 });
      expect(file.qube.size).toBe(file.entries.length);
      for (const entry of file.entries) {
        expect(entry.validTime?.getTime()).not.toBeNaN();
        await entry.readPoints([0]);
        expect((await entry.read()).values).toHaveLength(entry.grid.size);
      }
      outcomes.add("read");
    } catch (error) {
      if (!(error instanceof QubeflowError)) throw error;
      expect(error.message).toMatch(/^\(memory\), byte \d+: /);
      outcomes.add(error.code);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 1000 });
  expect([...outcomes]).toEqual(expect.arrayContaining(["read", "GRIB_DAMAGED", "GRIB_TRUNCATED", "GRIB_UNSUPPORTED"]));
});
