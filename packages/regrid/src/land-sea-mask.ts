/**
 * Land-sea masks: from a GRIB file, or from ECMWF's bit maps, which hold one bit for each box of a regular grid, row
 * by row from the north pole and from Greenwich, each row filled up to whole 32-bit words.
 * @module
 */
import { readdirSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { preview } from "@qubeflow/errors";
import type { Field } from "@qubeflow/fields";
import { fileError } from "@qubeflow/files";
import { type Layout, positionsOf } from "./geometry/layout.ts";
import { eastOf } from "./geometry/sphere.ts";
import { firstEntryOf } from "./grib-files.ts";
import type { Values } from "./matrix/matrix.ts";
import { type CheckedOptions, maskSourceOf, usesMask } from "./options/checked.ts";
import type { Interpolation } from "./options/names.ts";
import { optionError } from "./options/values.ts";

export interface Mask {
  readonly option: string;
  readonly path: string;
  /** The file's size and time, so that weights are made anew when it changes. */
  readonly version: string;
  readonly isBitMap: boolean;
  readonly interpolation: Interpolation;
  readonly threshold: number;
}

function pathOfNamed(folder: string, named: string): string {
  let files: string[];
  try {
    files = readdirSync(folder);
  } catch (cause) {
    throw optionError("lsmFolder", `cannot be listed. ${fileError(folder, cause).message}`, cause);
  }
  const masks = files.sort().flatMap((file) => {
    const name = /^(?:lsm\.)?(.+)\.(?:grib[12]?|grb2?|mask)$/i.exec(file)?.[1];
    return name === undefined ? [] : [{ file, name: name.toLowerCase() }];
  });
  const wanted = named.toLowerCase();
  // `1km` stands for the latest of `1km.climate.v013`, `1km.climate.v020` and so on.
  const found =
    masks.find(({ name }) => name === wanted) ?? masks.findLast(({ name }) => name.startsWith(`${wanted}.`));
  if (found) return join(folder, found.file);
  const present = preview(
    masks.map(({ name }) => name),
    "mask",
  );
  throw optionError("lsmNamed", `${named} is not in ${folder}, as lsm.${named}.grib or .mask. It holds: ${present}.`);
}

function maskPath(options: CheckedOptions, side: "Input" | "Output"): string {
  const { file, named = "" } = maskSourceOf(options, side);
  return resolve(file ?? pathOfNamed(options.lsmFolder ?? "", named));
}

export function maskFilesOf(options: CheckedOptions): string[] {
  return usesMask(options) ? [maskPath(options, "Input"), maskPath(options, "Output")] : [];
}

export async function findMask(options: CheckedOptions, side: "Input" | "Output"): Promise<Mask> {
  const { file, interpolation, threshold } = maskSourceOf(options, side);
  const path = maskPath(options, side);
  const option = file === undefined ? "lsmNamed" : "lsmFile";
  const { size, mtimeMs } = await stat(path).catch((cause) => {
    throw optionError(option, `cannot be read. ${fileError(path, cause).message}`, cause);
  });
  return { option, path, version: `${size} ${mtimeMs}`, isBitMap: /\.mask$/i.test(path), interpolation, threshold };
}

async function landInBitMap({ option, path }: Mask, layout: Layout): Promise<Uint8Array> {
  const bits = await readFile(path).catch((cause) => Promise.reject(fileError(path, cause)));
  const rowBytes = (rows: number): number => 4 * Math.ceil(rows / 16);
  let rows = Math.floor(Math.sqrt(4 * bits.length));
  while (rows * rowBytes(rows) > bits.length) rows--;
  if (rows < 2 || rows * rowBytes(rows) !== bits.length) {
    throw optionError(option, `names ${path}, whose ${bits.length} bytes are not a bit map of the globe.`);
  }
  const { latitudes, longitudes } = positionsOf(layout);
  return Uint8Array.from(latitudes, (latitude, point) => {
    const row = Math.floor(((90 - latitude) * (rows - 1)) / 180);
    const column = Math.floor((eastOf(0, longitudes[point]) * rows) / 180) % (2 * rows);
    return (bits[row * rowBytes(rows) + (column >> 3)] >> (7 - (column & 7))) & 1;
  });
}

/** 1 for each point of the layout that is land. */
export async function landOf(
  mask: Mask,
  layout: Layout,
  bringToGrid: (field: Field) => Promise<Values>,
): Promise<Uint8Array> {
  if (mask.isBitMap) return landInBitMap(mask, layout);
  const field = await (await firstEntryOf(mask.path)).read();
  if (field.grid.kind === "sh" || field.grid.kind === "unstructured_grid") {
    throw optionError(mask.option, `names ${mask.path}, whose grid ${field.grid} has no positions.`);
  }
  const fractions = await bringToGrid(field);
  const gap = fractions.findIndex(Number.isNaN);
  if (gap >= 0) {
    throw optionError(
      mask.option,
      `names ${mask.path}, which has no value at point ${gap} of the grid ${layout.grid}.`,
    );
  }
  const threshold = fractions.BYTES_PER_ELEMENT === 4 ? Math.fround(mask.threshold) : mask.threshold;
  return new Uint8Array(fractions.length).map((_, point) => Number(fractions[point] >= threshold));
}
