import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { gzipSync } from "node:zlib";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { Grid } from "qubeflow";
import { type Checkpoint, type ReadCheckpointOptions, readCheckpoint } from "qubeflow/anemoi";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { checkpointEntries, version1, version2, zip } from "./samples.ts";

function read(content: string | Uint8Array, options?: ReadCheckpointOptions, name = "model"): Promise<Checkpoint> {
  return withScratchFolder((folder) => {
    writeFileSync(join(folder, name), content);
    return readCheckpoint(join(folder, name), options);
  });
}

const pointsOf = (grid: Grid) => ({ latitudes: grid.latitudes().slice(), longitudes: grid.longitudes().slice() });
const namesOf = ({ metadata }: Checkpoint): string[] => metadata.datasets[0].variables.map(({ name }) => name);
const NAMES = ["2t", "t_500", "t_850", "tp", "lsm", "cos_latitude"];

describe("a .ckpt", () => {
  test.each(["anemoi.json", "ai-models.json"])("is read from its %s, under any top folder", async (name) => {
    const checkpoint = await read(zip(checkpointEntries(version1(), pointsOf(Grid.named("90/90")), "renamed", name)));
    expect(namesOf(checkpoint)).toEqual(NAMES);
    expect(checkpoint.grid?.equals(Grid.named("90/90"))).toBe(true);
    expect(checkpoint.weights).toMatch(/^\/.*model$/);
  });

  test("is read past 4 GiB without touching the weights", () =>
    withScratchFolder(async (folder) => {
      const [path, gap] = [join(folder, "large.ckpt"), 5 * 2 ** 30];
      const file = openSync(path, "w");
      writeSync(file, "PK\x03\x04");
      writeSync(file, zip(checkpointEntries(version1()), gap), 0, undefined, gap);
      closeSync(file);
      expect(namesOf(await readCheckpoint(path))).toEqual(NAMES);
    }));

  test.each(["O8", "N32", "F4", "30/10"])("recognises its points as the grid %s", async (name) => {
    const { grid } = await read(zip(checkpointEntries(version1(), pointsOf(Grid.named(name)))));
    expect(grid?.name).toBe(name);
  });

  test("keeps scattered points as they are, and only those that grid_indices names", async () => {
    const arrays = {
      latitudes: Float64Array.of(50, 51, 47, 60),
      longitudes: Float64Array.of(1, 7, 3, 4),
      grid_indices: BigInt64Array.of(0n, 1n, 2n),
      "lam_0/cutout_mask": Uint8Array.of(1, 0),
    };
    const checkpoint = await read(zip(checkpointEntries(version1(), arrays)));
    expect(checkpoint.grid?.toJSON()).toEqual({ kind: "points", latitudes: [50, 51, 47], longitudes: [1, 7, 3] });
    expect(checkpoint.arrays.get("lam_0/cutout_mask")).toEqual(Uint8Array.of(1, 0));
  });

  test("has a grid for each dataset", async () => {
    const { latitudes, longitudes } = pointsOf(Grid.named("O8"));
    const arrays = { "era5/latitudes": latitudes, "era5/longitudes": longitudes };
    const { grid, grids } = await read(zip(checkpointEntries(version2({ era5: {}, cerra: {} }), arrays)));
    expect(grid).toBeUndefined();
    expect([...grids].map(([name, { size }]) => [name, size])).toEqual([["era5", 544]]);
  });

  test("that is cut short, or lacks what it lists, says so", async () => {
    const entries = checkpointEntries(version1(), { latitudes: Float64Array.of(1, 2) });
    const array = "last/anemoi-metadata/latitudes.numpy";
    await expect(read(zip(entries).subarray(0, 300))).rejects.toThrow(/model: the zip archive is cut short or damaged/);
    await expect(read(zip({ ...entries, [array]: "short" }))).rejects.toThrow("has 5 bytes, but float64[2] takes 16");
    delete entries[array];
    await expect(read(zip(entries))).rejects.toThrow(`lists ${array}, which the archive lacks`);
  });

  test("whose metadata fails its checksum is refused", async () => {
    const bytes = zip({ "last/anemoi.json": JSON.stringify(version1()) });
    bytes[bytes.indexOf("PK\x01\x02") + 16] ^= 1;
    await expect(read(bytes)).rejects.toThrow("wrong checksum of last/anemoi.json");
  });

  test.each(["C:model", "..", "/absolute", "modèle"])(
    "is read under the top folder %s, though none could extract it",
    async (top) => {
      const checkpoint = await read(zip(checkpointEntries(version1(), pointsOf(Grid.named("90/90")), top)));
      expect([namesOf(checkpoint), checkpoint.grid?.name]).toEqual([NAMES, "90/90"]);
    },
  );

  test("with its metadata twice under one name is refused, as Anemoi refuses it", async () => {
    const text = JSON.stringify(version1());
    const bytes = zip({ "last/anemoi.json": text, "lost/anemoi.json": text }).toString("latin1");
    await expect(read(Buffer.from(bytes.replaceAll("lost/", "last/"), "latin1"))).rejects.toThrow(
      "should hold only one",
    );
  });

  test("whose entry inflates to more than it states is refused", async () => {
    const bytes = zip({ "last/anemoi.json": JSON.stringify(version1()) });
    bytes.writeUInt32LE(10, bytes.indexOf("PK\x01\x02") + 24);
    await expect(read(bytes)).rejects.toThrow(/damaged.*too many bytes/);
  });

  test("has one limit for all that is read of it", async () => {
    const arrays = { a: new Uint8Array(6000), b: new Uint8Array(6000) };
    await expect(read(zip(checkpointEntries(version1(), arrays)), { maxBytes: 10_000 })).rejects.toThrow(
      /b.numpy.*maxBytes = 10000/,
    );
  });

  test("past a limit is refused by the limit's name", async () => {
    const bytes = zip(checkpointEntries(version1()));
    await expect(read(bytes, { maxBytes: 100 })).rejects.toThrow("maxBytes = 100");
    await expect(read(bytes, { maxEntries: 1 })).rejects.toThrow("maxEntries = 1");
    await expect(read(bytes, { maxDepth: 2 })).rejects.toThrow("maxDepth = 2");
  });
});

describe("metadata as text", () => {
  const savings: Record<string, (text: string) => string | Uint8Array> = {
    plain: (text) => text,
    "with a byte-order mark": (text) => `\ufeff${text}`,
    "in UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "in big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
    "with CR": (text) => text.replaceAll("\n", "\r"),
    gzipped: (text) => gzipSync(text),
  };

  test.each(Object.keys(savings))("gives the same from JSON and YAML saved %s", async (saving) => {
    const { metadata } = await read(zip(checkpointEntries(version1())));
    for (const text of [JSON.stringify(version1(), null, 1), stringify(version1())]) {
      expect(await read(savings[saving](text))).toMatchObject({ metadata, grid: undefined, weights: undefined });
    }
  });

  test("may hold the NaN that Python writes", async () => {
    expect(namesOf(await read(JSON.stringify(version1()).replace("{", '{"loss": NaN, ')))).toEqual(NAMES);
  });

  test("takes a patch", async () => {
    const { metadata } = await read(JSON.stringify(version1()), { patch: { config: { data: { timestep: "1h" } } } });
    expect(metadata.datasets[0].inputOffsetSeconds).toEqual([-3600, 0]);
  });

  test.each([
    [{ config: { data: {} } }, "config.data.timestep is missing"],
    [{ config: { data: { timestep: "soon" } } }, '"soon" is no valid timestep'],
    [{ config: { data: { timestep: "0h" } } }, "the timestep is 0h, but must be above zero"],
    [{ dataset: { variables: ["2t", 5] } }, "dataset.variables[1]: expected string (found 5)"],
    [{ dataset: { variables: ["2t"] } }, "holds the index 3, but there are only 1 variables"],
    [{ dataset: { variables: ["a", "b", "c", "d", "a", "e"] } }, "the variable a is listed twice"],
    [{ data_indices: { data: { input: { prognostic: [0], forcing: [0] } } } }, "2t is both prognostic and forcing"],
    [{ metadata_inference: { dataset_names: ["era5"] } }, "dataset.era5 is missing"],
  ])("names the fault in %j", async (change, message) => {
    await expect(read(JSON.stringify({ ...version1(), ...change }))).rejects.toMatchObject({
      code: "INVALID_CHECKPOINT",
      message: expect.stringContaining(message),
    });
  });
});

test.each([
  ["a catalogue", '{"artifacts": {}}', "It is a catalogue of checkpoints"],
  ["a run file", "checkpoint: a.ckpt", "It is a run file"],
  ["other JSON", '{"a": 1}', "Found the keys a, where"],
  ["an empty file", "", "It is empty"],
  ["an LFS pointer", "version https://git-lfs.github.com/spec/v1\nsize 1", "git lfs pull"],
  ["a web page", "<!doctype html>", "as a failed download leaves"],
  ["a pickle", Uint8Array.of(0x80, 2, 0, 0), "bare pickle"],
  ["a training checkpoint", zip({ "last/data.pkl": "" }), 'starts with "inference-"'],
])("%s is no checkpoint, and the error says what it is", async (_, content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    code: "INVALID_CHECKPOINT",
    message: expect.stringContaining(message),
  });
});

test("a checkpoint prints as a summary", async () => {
  expect(inspect(await read(JSON.stringify(version1())))).toBe(
    "Checkpoint model: forecaster with a step of 6h, metadata only\n" +
      "  data: 3 prognostic, 1 diagnostic and 2 forcing variables on 90/90 (12 points)",
  );
});

test("an absent file is named", async () => {
  await expect(readCheckpoint("absent.ckpt")).rejects.toThrow("absent.ckpt: there is no such file");
});

test("a misspelt option is refused", async () => {
  await expect(readCheckpoint("model.ckpt", { maxbyte: 1 } as object)).rejects.toThrow("Closest is maxBytes");
});
