// The store in released/ was written by the first release. It is never written again.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { valuesOf } from "@qubeflow/dev/expectations";
import { withScratchFolder } from "@qubeflow/dev/repository";
import { Field, FieldList, fromSource, Grid } from "qubeflow";
import { pruneStore } from "qubeflow/cluster";
import { expect, test } from "vitest";
import { folderStore, readValue } from "../src/index.ts";
import { noise } from "./tasks/sample.ts";

const RELEASED = fileURLToPath(new URL("./released/store", import.meta.url));

// A run finds an entry by a key that covers the release's code, so this one is asked for by name.
test("an entry of format 1 opens whole", async () => {
  const { field, list, qube, plain } = await readValue(
    folderStore(RELEASED),
    "62f98968ebaafe69ea54dbf44b6f68bdb68f5a2b",
  );
  for (const each of [field, ...list]) {
    expect(each).toBeInstanceOf(Field);
    expect([each.keys, each.units, each.grid.equals(Grid.named("90/90"))]).toEqual([
      { param: "2t", step: 6 },
      "K",
      true,
    ]);
    expect(each.values).toEqual(
      Float32Array.of(270, 270.5, 271, Number.NaN, 272, 272.5, 273, 273.5, 274, 274.5, 275, 275.5),
    );
  }
  expect([list instanceof FieldList, list.size, String(qube)]).toEqual([true, 1, "step=0/6, param=2t"]);
  expect(plain).toEqual([new Map([[1, "one"]]), Int16Array.of(1, -2), 10n]);
});

test("a store of the first release can be pruned, and takes new results beside its own", () =>
  withScratchFolder(async (store) => {
    cpSync(RELEASED, store, { recursive: true });
    expect(await pruneStore(store, { maxBytes: 1e6 })).toMatchObject({ keptEntries: 3, keptBytes: 1640 });
    const action = fromSource(noise(), { number: [1, 2] });
    expect(valuesOf(await action.run({ store }))).toEqual(valuesOf(await action.run()));
    expect(readdirSync(join(store, "results"))).toEqual(expect.arrayContaining(readdirSync(join(RELEASED, "results"))));
  }));
