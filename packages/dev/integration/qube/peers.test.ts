import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { askPeer } from "@qubeflow/dev/peers";
import { sharedIsAbsent, sharedPath, withScratchFolder } from "@qubeflow/dev/repository";
import {
  decodeQube,
  encodeQube,
  type Identifier,
  type Label,
  type Metadata,
  Qube,
  QubeBuilder,
  type QubeFormat,
} from "qubeflow/qubed";
import { describe, expect, test } from "vitest";
import { mapLabels } from "../../../qubed-ts/src/index.ts";
import { contentOf, linesOf, plainOf } from "../../../qubed-ts/test/plain-sets.ts";

interface Found {
  readonly size: number;
  readonly listed: [Identifier, Metadata][] | null;
}

const WITH_METADATA: QubeFormat[] = ["tree", "cbor", "protobuf-0.3", "arena"];

const sharedQube = (name: string): Qube =>
  Qube.fromJSON(JSON.parse(readFileSync(sharedPath("data", "qubes", name), "utf8")));

/** qubed 0.4 takes 2025-01-31 for a date, and gives it back as 20250131. */
const withoutDashes = (label: Label, key: string): Label =>
  key === "date" ? String(label).replaceAll("-", "") : label;

/** Labels that the peers sort differently from us, under metadata that differs with each of them. */
function awkwardQube(): Qube {
  const builder = new QubeBuilder();
  let offset = 0;
  for (const date of ["2024-12-31", "2025-01-01"]) {
    for (const step of ["0", "6", "12", "0-6", "90m", "é", "ｆ", "💜"]) {
      for (const level of [50, 500, 1000])
        builder.add({ date, step, level }, { offset: offset++, path: `${date}.grib` });
    }
  }
  return builder
    .add({ date: "2025-01-02", param: [1, 2, 3, 4, 10, 20, 30] }, { name: "surface 💜" })
    .add({ origin: ["0001", "t03x"] })
    .build();
}

describe.skipIf(sharedIsAbsent)("the real qubeds", () => {
  test.each<[string, "main" | "qubed", QubeFormat[]]>([
    ["0.3.1", "main", ["tree", "cbor", "protobuf-0.3", "dict", "text-0.3"]],
    ["0.4.13", "qubed", ["arena", "tree-0.4", "dict", "text-0.4"]],
  ])("%s reads what we write, and we read what it writes", (_, peer, formats) =>
    withScratchFolder(async (folder) => {
      const inPeerSpelling = (qube: Qube): Qube => (peer === "main" ? qube : mapLabels(qube, withoutDashes));
      const qubes = [awkwardQube(), ...["test.json", "od.json", "climate-dt.json"].map(sharedQube)].map(inPeerSpelling);
      const cases = formats.flatMap((format) =>
        // The peers take seconds over the catalogue, so they get it in few formats.
        qubes.slice(0, format === formats[0] || format === "text-0.4" ? 4 : 3).map((qube, index) => ({
          format,
          qube: WITH_METADATA.includes(format) ? qube : qube.withoutMetadata(),
          path: join(folder, `${index}.${format}`),
        })),
      );
      for (const { qube, format, path } of cases) writeFileSync(path, await encodeQube(qube, format));
      const answers = await askPeer<Found[]>(
        peer,
        "qube_exchange.py",
        cases.map(({ format, path }) => `${format}:${path}`),
      );
      for (const [index, { qube, format, path }] of cases.entries()) {
        const { size, listed } = answers[index];
        expect(size, path).toBe(qube.size);
        if (listed) expect(linesOf(plainOf(listed)), path).toEqual(contentOf(qube));
        const reading = decodeQube(readFileSync(`${path}.back`), format, { source: path });
        if (format === "text-0.3" && !listed)
          await expect(reading).rejects.toThrow("as qubed 0.3 prints any long list");
        else if (listed) expect(contentOf(await reading), path).toEqual(contentOf(qube));
        else expect((await reading).equals(qube), path).toBe(true);
      }
    }),
  );

  test.each<[string, QubeFormat]>([
    ["climate_dt_with_metadata.json", "tree"],
    ["on-demand-extremes-dt.cbor", "cbor"],
  ])("0.3.1 finds in %s the same metadata as we do", (name, format) =>
    withScratchFolder(async (folder) => {
      const path = join(folder, name);
      copyFileSync(sharedPath("data", "qubes", name), path);
      const [{ size, listed }] = await askPeer<Found[]>("main", "qube_exchange.py", [`${format}:${path}`]);
      const qube = await decodeQube(readFileSync(path), format);
      expect(qube.size).toBe(size);
      expect(listed?.length).toBeGreaterThan(3000);
      expect(listed?.map(([identifier]) => [identifier, qube.metadataOf(identifier)])).toEqual(listed);
    }),
  );
});
