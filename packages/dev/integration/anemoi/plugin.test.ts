import { readFileSync } from "node:fs";
import { askPeer } from "@qubeflow/dev/peers";
import { sharedIsAbsent, sharedPath } from "@qubeflow/dev/repository";
import { type Datacube, FieldList, Qube } from "qubeflow";
import { fromInitialConditions, readCheckpoint } from "qubeflow/anemoi";
import { beforeAll, describe, expect, test } from "vitest";

type Answer = { error: string; branches?: undefined } | { branches: Record<string, Datacube> };

// No multiple of any of the models' steps, so that both sides must round it.
const LEAD_TIME = "27h";
const PLUGIN_FAILS = ["atmos.json", "ocean.json"];

describe.skipIf(sharedIsAbsent)("beside earthkit-workflows-anemoi", () => {
  const folder = sharedPath("data", "checkpoints");
  const names = sharedIsAbsent
    ? []
    : Object.keys(JSON.parse(readFileSync(sharedPath("expected", "checkpoints.json"), "utf8")));
  let answers: Record<string, Answer>;

  const ourGraph = async (name: string) =>
    fromInitialConditions(await readCheckpoint(`${folder}/${name}`), new FieldList(), {
      leadTime: LEAD_TIME,
      members: 2,
    });

  beforeAll(async () => {
    answers = await askPeer("model", "anemoi_plugin.py", [LEAD_TIME, ...names], { cwd: folder });
  });

  test.each(names.filter((name) => !PLUGIN_FAILS.includes(name)))(
    "%s has the same branches and coordinates",
    async (name) => {
      const theirs = Object.entries(answers[name].branches ?? {}).map(([path, coords]) => {
        // The plugin gives a lone branch no name, datasets a letter, and a lone dataset the coordinate "data".
        const { dataset, ...others } = coords;
        const ourPath = path === "/" ? "/surface" : path.replace(/^\/[a-z](?=\/)/, `/${dataset}`);
        return [
          ourPath,
          String(Qube.fromDatacube(dataset === "data" ? others : coords).reorder(Object.keys(coords).sort())),
        ];
      });
      const ours = [...(await ourGraph(name)).nodes].map(({ path, coords }) => [
        path,
        String(Qube.fromDatacube(coords).reorder(Object.keys(coords).sort())),
      ]);
      expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));
    },
  );

  test.each(PLUGIN_FAILS)("%s, whose step of 24 hours the plugin takes for none, has two steps", async (name) => {
    expect(answers[name]).toEqual({ error: expect.stringContaining("must not be zero") });
    expect((await ourGraph(name)).qube.axes().step).toEqual([24, 48]);
  });
});
