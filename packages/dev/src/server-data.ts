/**
 * A small made-up forecast for tests of the server, in which every field has values of its own.
 * @module
 */
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Datacube, Field, Grid, type Identifier, Qube } from "qubeflow";
import { encodeGrib } from "qubeflow/grib";

export interface Message {
  readonly keys: Identifier;
  readonly bytes: Uint8Array;
}

export const ARCHIVE_KEYS = { class: "od", expver: "0001", stream: "oper", type: "fc" } as const;

/** `offset` is added to every value, which makes another version of the same fields. */
export function messagesOf(
  cube: Datacube,
  { grid = "30/30", offset = 0 }: { grid?: string; offset?: number } = {},
): Message[] {
  const points = Grid.named(grid);
  return Array.from(Qube.fromDatacube({ ...ARCHIVE_KEYS, ...cube }).identifiers(), (keys) => {
    const base = offset + createHash("md5").update(JSON.stringify(keys)).digest().readUInt16BE() / 256;
    const values = new Float32Array(points.size);
    for (const { latitude, offset: first, count } of points.rows ?? [])
      values.fill(base + latitude / 10, first, first + count);
    return { keys, bytes: encodeGrib(new Field({ keys, grid: points, values })) };
  });
}

/** The messages that have these labels, one after another. */
export function joined(messages: readonly Message[], criteria: Datacube = {}): Buffer {
  const matches = ({ keys }: Message): boolean =>
    Object.entries(criteria).every(([key, labels]) => [labels].flat().includes(keys[key]));
  return Buffer.concat(messages.filter(matches).map(({ bytes }) => bytes));
}

/** Two dates and two times, each with 2t, msl and tp at the surface and t, u and v on two levels: 104 fields. */
export function writeForecast(folder: string): Message[] {
  const runs = { date: [20250101, 20250102], time: [0, 1200] };
  const surface = [
    ...messagesOf({ ...runs, levtype: "sfc", param: ["2t", "msl"], step: [0, 6, 12] }),
    ...messagesOf({ ...runs, levtype: "sfc", param: "tp", step: ["0-6", "0-12"] }),
  ];
  const upper = messagesOf({ ...runs, levtype: "pl", param: ["t", "u", "v"], level: [500, 850], step: [0, 6, 12] });
  mkdirSync(join(folder, "upper"), { recursive: true });
  writeFileSync(join(folder, "surface.grib"), joined(surface));
  writeFileSync(join(folder, "upper", "no-extension"), joined(upper));
  writeFileSync(join(folder, "README.txt"), "These are GRIB files.\n");
  return [...surface, ...upper];
}
